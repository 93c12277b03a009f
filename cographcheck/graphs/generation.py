"""Every cograph of a part, once up to isomorphism, in bounded memory."""

from collections.abc import Iterable, Iterator
from functools import cache

from cographcheck.graphs.cotree import LEAF, UNION, Cotree, Kind
from cographcheck.graphs.ranks import (
    Part,
    count_trees,
    forests_before,
    largest_trees,
    several_and_single,
)

Postorder = tuple[int, ...]
KEPT_ORDER = 10  # trees up to this size are listed once; larger ones are made as they are needed


def cographs(part: Part) -> Iterator[Cotree]:
    """Yield the cotrees of a part, without making any that come before it.

    >>> [str(tree) for tree in cographs(Part.whole(3, connected=True))]
    ['join(0, 1, 2)', 'join(union(0, 1), 2)']
    """
    names = tuple(range(part.order))
    return (Cotree(postorder, names) for postorder in _forests(UNION, part.order, part.ranks))


def cographs_up_to(order: int) -> Iterator[Cotree]:
    """Yield every cograph with at most this many vertices, smallest first."""
    return (tree for n in range(1, order + 1) for tree in cographs(Part.whole(n)))


def _forests(kind: Kind, n: int, ranks: range) -> Iterator[Postorder]:
    several, single, _ = several_and_single(n, ranks)
    if several:
        yield from _trees(kind, n, several)
    if single:
        yield from _trees(kind.other, n, single)


def _trees(kind: Kind, n: int, ranks: range) -> Iterable[Postorder]:
    if n <= KEPT_ORDER:
        return _all_trees(kind, n)[ranks.start : ranks.stop]
    return _build(kind, n, ranks)


@cache
def _all_trees(kind: Kind, n: int) -> list[Postorder]:
    return list(_build(kind, n, range(count_trees(n)))) if n > 1 else [(LEAF,)]


def _build(kind: Kind, n: int, ranks: range) -> Iterator[Postorder]:
    """Put each largest tree in front of each rest that may follow it."""
    one = kind.code(1)
    for size, tree_ranks in largest_trees(n, ranks):
        low = forests_before(n, size, tree_ranks.start)
        for rank, tree in zip(tree_ranks, _trees(kind.other, size, tree_ranks), strict=True):
            high = forests_before(n, size, rank + 1)
            rests = range(max(low, ranks.start) - low, min(high, ranks.stop) - low)
            for rest in _forests(kind, n - size, rests):
                if rest[-1] * one > 0:
                    yield (*tree, *rest[:-1], rest[-1] + one)
                else:
                    yield (*tree, *rest, 2 * one)
            low = high
