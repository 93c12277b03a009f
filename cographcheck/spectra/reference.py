"""Algorithm Diagonalize: the walk over the cotree that applies the subcases."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Generic

from cographcheck.graphs.cotree import Cotree, Kind
from cographcheck.spectra.numbers import N
from cographcheck.spectra.subcases import Elimination, eliminate


@dataclass
class Step(Generic[N]):
    """One turn of the loop: leaves k and l, at `level` of the given cotree, held α and β."""

    level: int
    k: int
    l: int
    alpha: N
    beta: N
    result: Elimination[N]


def diagonalize(tree: Cotree, x: N) -> list[N]:
    """Return a diagonal congruent to A + xI, an entry for each leaf from left to right.

    The arithmetic is that of x, so it is exact for a `Fraction` and not for an `int` or `float`.

    >>> from fractions import Fraction
    >>> from cographcheck.graphs.cotree import join, union
    >>> [str(d) for d in diagonalize(join(union(0, 1), 2), Fraction(4, 3))]
    ['8/3', '-1/9', '1']
    """
    diagonal = [x] * tree.order
    for step in trace(tree, x):
        diagonal[step.k], diagonal[step.l] = step.result.d_k, step.result.d_l
    return diagonal


def trace(tree: Cotree, x: N) -> Iterator[Step[N]]:
    """Yield the steps of Diagonalize: deepest nodes first, each pairing its leaves from the left.

    Figure 2 leaves out the clean-up. When a node's pairs are done, the one leaf it has left takes
    its place; if subcase 1c or 2c left it none, it is deleted.
    """
    d = [x] * tree.order
    for level, node in _deepest_first(tree):
        for l in (child.leaf for child in node.children if child.leaf is not None):
            k, node.leaf = node.leaf, l
            if k is None:
                continue
            assert node.kind is not None
            result = eliminate(node.kind, d[k], d[l])
            yield Step(level, k, l, d[k], d[l], result)
            d[l] = result.d_l
            if not result.keeps_l:
                node.leaf = None


@dataclass(eq=False, repr=False)
class _Node:
    kind: Kind | None
    children: list[_Node]
    leaf: int | None = None  # the leaf that now stands here, if any


def _deepest_first(tree: Cotree) -> Iterator[tuple[int, _Node]]:
    """Yield every node after its children, with the level of those children."""
    levels = [[tree.fold(lambda leaf: _Node(None, [], leaf), _Node)]]
    while below := [child for node in levels[-1] for child in node.children]:
        levels.append(below)
    while levels:
        level = len(levels)
        yield from ((level, node) for node in levels.pop())
