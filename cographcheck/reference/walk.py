"""Algorithm Diagonalize: the walk over the cotree that applies the subcases."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from functools import partial
from typing import Any, Generic, NamedTuple

from cographcheck.graphs.cotree import Cotree, Kind
from cographcheck.graphs.folds import Entry, fold_pairs, in_leaf_order
from cographcheck.reference.numbers import N
from cographcheck.reference.subcases import Elimination, eliminate


class Part(NamedTuple):
    """A finished subtree: the leaf that is still in the tree, if any, and the final entries."""

    survivor: Entry[Any] | None
    removed: tuple[Any, ...]  # nested, so that a merge copies nothing


def diagonalize(tree: Cotree, x: N) -> list[N]:
    """Return a diagonal congruent to A + xI, an entry for each leaf from left to right.

    The arithmetic is that of x, so it is exact for a `Fraction` and not for an `int` or `float`.

    >>> from fractions import Fraction
    >>> from cographcheck.graphs.cotree import join, union
    >>> [str(d) for d in diagonalize(join(union(0, 1), 2), Fraction(4, 3))]
    ['8/3', '-1/9', '1']
    """
    return in_leaf_order(fold_pairs(tree, partial(leaf, x), merge))


def leaf(x: N, number: int) -> Part:
    """Every leaf starts with the value x."""
    return Part(Entry(number, x), ())


def merge(
    parent: Kind, left: Part, right: Part, eliminate: Callable[..., Elimination[Any]] = eliminate
) -> Part:
    """Take the step of Figure 2 on the sibling leaves k and l that two parts have left.

    The figure leaves out the clean-up: the one leaf that remains takes its parent's place, and a
    part that subcase 1c or 2c has left without a leaf takes no further step.
    """
    k, l, removed = left.survivor, right.survivor, (left.removed, right.removed)
    if k is None or l is None:
        return Part(l if k is None else k, removed)
    step = eliminate(parent, k.value, l.value)
    k, l = Entry(k.leaf, step.d_k), Entry(l.leaf, step.d_l)
    return Part(l, (removed, k)) if step.keeps_l else Part(None, (removed, k, l))


@dataclass(slots=True)
class Step(Generic[N]):
    """One turn of the loop: leaves k and l, at `level` of the given cotree, held α and β."""

    level: int
    k: int
    l: int
    alpha: N
    beta: N
    result: Elimination[N]


def trace(tree: Cotree, x: N) -> Iterator[Step[N]]:
    """Yield the steps of Diagonalize: deepest nodes first, each pairing its leaves from the left.

    Disjoint parts do not affect each other, so these are the steps of the fold, sorted by level.
    """
    steps: list[Step[N]] = []
    levels = _levels_of_merges(tree)

    def noting(parent: Kind, left: Part, right: Part) -> Part:
        level, k, l = levels.pop(), left.survivor, right.survivor

        def noted(parent: Kind, alpha: N, beta: N) -> Elimination[N]:
            assert k
            assert l
            steps.append(Step(level, k.leaf, l.leaf, alpha, beta, eliminate(parent, alpha, beta)))
            return steps[-1].result

        return merge(parent, left, right, noted)

    fold_pairs(tree, partial(leaf, x), noting)
    yield from sorted(steps, key=lambda step: -step.level)


def _levels_of_merges(tree: Cotree) -> list[int]:
    """Return the level of the children that each merge takes, the last merge first."""
    levels: list[int] = []
    pending = [0]  # the levels of the nodes still to come, reading the postorder backwards
    for code in reversed(tree.postorder):
        children = [pending.pop() + 1] * abs(code)
        pending += children
        levels += children[1:]
    return levels
