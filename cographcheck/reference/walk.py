"""Algorithm Diagonalize: the walk over the cotree that applies the subcases."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass
from functools import lru_cache
from typing import Generic, NamedTuple

from cographcheck.graphs.cotree import Cotree, Kind
from cographcheck.reference.numbers import N
from cographcheck.reference.subcases import Elimination, eliminate


@dataclass(slots=True)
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
    standing: dict[int, int | None] = {leaf: leaf for leaf in range(tree.order)}  # at each node
    for level, number, kind, children in _deepest_first(tree):
        k = None
        for child in children:
            if (l := standing[child]) is None:
                continue
            if k is None:
                k = l
                continue
            result = eliminate(kind, d[k], d[l])
            yield Step(level, k, l, d[k], d[l], result)
            d[l] = result.d_l
            k = l if result.keeps_l else None
        standing[number] = k


class _Node(NamedTuple):
    level: int  # of its children
    number: int  # the leaves come first
    kind: Kind
    children: list[int]


@lru_cache(maxsize=1)  # one tree is often run at many shifts
def _deepest_first(tree: Cotree) -> list[_Node]:
    found: list[tuple[int, Kind, list[int]]] = []

    def note(kind: Kind, children: list[int]) -> int:
        found.append((number := tree.order + len(found), kind, children))
        return number

    depth = {tree.fold(lambda leaf: leaf, note): 0}
    for number, _, children in reversed(found):
        depth |= dict.fromkeys(children, depth[number] + 1)
    nodes = [_Node(depth[number] + 1, number, kind, children) for number, kind, children in found]
    return sorted(nodes, key=lambda node: -node.level)
