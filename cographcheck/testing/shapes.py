"""Read any string of bytes as a cotree, so that one random draw gives a tree of any size.

Picture the leaves in a row. Each byte is an operator between two of them: a join or a union, with
a precedence. Those of lowest precedence are applied first. Deleting a byte takes away about one
leaf and leaves the rest alone, which is why these trees shrink well.
"""

from collections.abc import Iterable
from itertools import cycle
from typing import NamedTuple

from cographcheck.graphs.cotree import JOIN, LEAF, UNION, Cotree, Kind


class Shape(NamedTuple):
    """How to read the bytes."""

    slope: int  # added to the precedence at each step to the right, which makes the tree deep
    spread: int  # the number of precedences that a byte chooses from
    joins: tuple[int, ...]  # how many operators in 8 are joins, at each place in turn


BUSHY = Shape(slope=0, spread=32, joins=(4,))
WIDE_UNIONS = Shape(slope=0, spread=32, joins=(1,))
WIDE_JOINS = Shape(slope=0, spread=32, joins=(7,))
DEEP_ON_THE_LEFT = Shape(slope=1, spread=6, joins=(4,))
DEEP_ON_THE_RIGHT = Shape(slope=-1, spread=6, joins=(4,))
CHAIN = Shape(slope=1, spread=1, joins=(4,))  # a threshold graph
ZIGZAG = Shape(slope=1, spread=1, joins=(7, 1))  # one about as deep as it is large
SHAPES = BUSHY, WIDE_UNIONS, WIDE_JOINS, DEEP_ON_THE_LEFT, DEEP_ON_THE_RIGHT, CHAIN, ZIGZAG


def from_bytes(data: bytes, shape: Shape, leaf_on_right: frozenset[Kind] = frozenset()) -> Cotree:
    """Return a cotree with one more leaf than there are bytes.

    An operator of a kind in `leaf_on_right` takes the next leaf alone as its right side.

    >>> print(from_bytes(bytes([7, 80, 7]), BUSHY))
    join(union(0, 1), union(2, 3))
    """
    codes = [LEAF]
    waiting: list[tuple[int, int]] = []  # the operators whose right side is not complete yet
    for place, (byte, joins) in enumerate(zip(data, cycle(shape.joins))):
        kind = JOIN if byte % 8 < joins else UNION
        precedence = shape.slope * place + byte // 8 % shape.spread
        while waiting and waiting[-1][0] <= precedence:
            codes.append(waiting.pop()[1])
        codes.append(LEAF)
        if kind in leaf_on_right:
            codes.append(kind.code(2))
        else:
            waiting.append((precedence, kind.code(2)))
    return Cotree.from_postorder([*codes, *(code for _, code in reversed(waiting))])


def with_vertices(tree: Cotree, kinds: Iterable[Kind]) -> Cotree:
    """Add a vertex for each kind in turn: adjacent to all before it for a join, else to none."""
    added = (code for kind in kinds for code in (LEAF, kind.code(2)))
    return Cotree.from_postorder([*tree.postorder, *added])
