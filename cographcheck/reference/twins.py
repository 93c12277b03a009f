"""The eigenvalues −1 and 0, which in a cograph come from twins alone."""

from operator import add
from typing import Any

from cographcheck.graphs.cotree import JOIN, Cotree, Kind
from cographcheck.graphs.folds import fold_pairs

# Four counts for a part. The first two are the leaves of its root if that is a join, and if it is a
# union; a lone leaf can become either. The others add up t − 1 over the joins and over the unions
# below the root.
Twins = tuple[Any, ...]


def twin_multiplicities(tree: Cotree) -> tuple[int, int]:
    """Return m(−1) and m(0).

    A join with t leaves gives −1 another t − 1 times, and a union does the same for 0. Isolated
    vertices give 0 once more.

    >>> from cographcheck.graphs.cotree import join, union
    >>> twin_multiplicities(union(join(0, 1, 2), 3, 4))
    (2, 2)
    """
    dominating, isolated, minus_ones, zeros = fold_pairs(tree, lambda _: (1, 1, 0, 0), merge_twins)
    return minus_ones + all_but_one(dominating), zeros + isolated


def merge_twins(parent: Kind, left: Twins, right: Twins) -> Twins:
    """A root of the parent's kind becomes part of the parent. One of the other kind is complete."""
    dominating, isolated, minus_ones, zeros = map(add, left, right)
    if parent is JOIN:
        return dominating, 0, minus_ones, zeros + all_but_one(left[1]) + all_but_one(right[1])
    return 0, isolated, minus_ones + all_but_one(left[0]) + all_but_one(right[0]), zeros


def all_but_one(leaves: Any) -> Any:
    """Return t − 1, or 0 for a node with no leaves."""
    return leaves - (leaves > 0)
