"""Section 7 of the paper: a balanced host for any cograph, and the bounds that it gives."""

from collections.abc import Iterable, Iterator
from itertools import islice
from typing import Any

from cographcheck.graphs.balanced import Balanced
from cographcheck.graphs.cotree import Cotree
from cographcheck.reference.recurrence import balanced_spectrum


def balanced_host(tree: Cotree) -> Balanced:
    """Return the balanced cotree whose a_i is the largest child count at level i − 1.

    A disconnected graph is first hung under a new join, which gets two children.

    >>> from cographcheck.graphs.cotree import join, union
    >>> print(balanced_host(join(union(0, 1, 2), 3)), balanced_host(union(0, 1, 2)))
    T(2,3) T(2,3)
    """
    arities, level = [], [_nested(tree)]
    while nodes := [node for node in level if isinstance(node, list)]:
        arities.append(max(2, *map(len, nodes)))
        level = [child for node in nodes for child in node]
    return Balanced(tuple(arities))


def embedding(tree: Cotree) -> list[int]:
    """Return, for each leaf, the leaf of `balanced_host(tree)` that it becomes.

    The c-th child goes to the c-th child, and a leaf above the last level sinks along first
    children.

    >>> from cographcheck.graphs.cotree import join, union
    >>> embedding(join(0, union(1, 2, 3)))
    [0, 3, 4, 5]
    """
    level = [(0, _nested(tree))]
    for a in balanced_host(tree).arities:
        level = [
            (place * a + c, child)
            for place, node in level
            for c, child in enumerate(node if isinstance(node, list) else [node])
        ]
    return [place for place, _ in level]


def interlacing_bounds(tree: Cotree) -> list[tuple[int, int]]:
    """Theorem 6: return (low, high) for each eigenvalue, from the largest to the smallest.

    >>> from cographcheck.graphs.cotree import join, union
    >>> interlacing_bounds(join(0, union(1, 2)))
    [(0, 2), (0, 0), (-2, 0)]
    """
    spectrum = balanced_spectrum(balanced_host(tree))
    highs = islice(_repeated(spectrum), tree.order)
    lows = list(islice(_repeated(reversed(spectrum)), tree.order))
    return list(zip(reversed(lows), highs, strict=True))


def _nested(tree: Cotree) -> Any:
    """Return the tree as lists of lists with a join on top; anything else is a leaf."""
    root: Any = tree.fold(int, lambda _, children: children)  # type: ignore[arg-type,return-value]
    return root if tree.connected else [root]


def _repeated(spectrum: Iterable[tuple[int, int]]) -> Iterator[int]:
    return (value for value, multiplicity in spectrum for _ in range(multiplicity))
