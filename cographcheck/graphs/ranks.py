"""A fixed order on the cographs of each size, and parts of it.

A cograph is a forest: the children of a node. Forests are ordered by their largest tree, then by
the rest, and trees by their size, then as the forest under their root. So the forests whose trees
are all at most a given tree form a prefix of the order, and counting tells where each prefix ends.
"""

from __future__ import annotations

from bisect import bisect_left, bisect_right
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cache, partial
from typing import Any

from cographcheck.errors import InputError

MAX_ORDER = 32
# OEIS A000084, the number of cographs on 1, 2, 3, … vertices. Runs are held to these counts.
A000084 = (
    *(1, 2, 4, 10, 24, 66, 180, 522, 1532, 4624, 14136, 43930, 137908, 437502, 1399068),
    *(4507352, 14611576, 47633486, 156047204, 513477502),
)


@dataclass(frozen=True)
class Part:
    """Some consecutive cographs of one order, by their ranks."""

    order: int
    ranks: range

    @classmethod
    def whole(cls, order: int, *, connected: bool = False) -> Part:
        """Return all cographs of the order, or the connected ones, which come last."""
        if not 1 <= order <= MAX_ORDER:
            raise InputError(f"the order must be from 1 to the limit of {MAX_ORDER}, not {order}")
        total = count_forests(order, order)
        return cls(order, range(total - count_trees(order) if connected else 0, total))

    def __len__(self) -> int:
        return len(self.ranks)

    def piece(self, index: int, pieces: int) -> Part:
        """Return one of `pieces` disjoint parts that together are this one."""
        start, stop = len(self) * index // pieces, len(self) * (index + 1) // pieces
        return Part(self.order, self.ranks[start:stop])

    def split(self, size: int) -> Iterator[Part]:
        """Yield consecutive parts of at most `size` cographs."""
        return (Part(self.order, self.ranks[i : i + size]) for i in range(0, len(self), size))


def known_count(order: int, *, connected: bool = False) -> int:
    """Return the count from OEIS A000084 or A000669, or past the table from their recurrence."""
    total = A000084[order - 1] if order <= len(A000084) else count_forests(order, order)
    return (total + 1) // 2 if connected else total


def count_trees(n: int) -> int:
    """Count the cotrees with n leaves and a given kind of root."""
    return count_forests(n, n - 1) if n > 1 else 1


@cache
def count_forests(n: int, largest: int) -> int:
    """Count the forests with n leaves whose trees have at most `largest` leaves."""
    return int(forests_before(n, largest, count_trees(largest)) if n and largest else n == 0)


def forests_before(n: int, size: int, rank: Any) -> Any:
    """Count the forests with n leaves whose trees all come before that of this size and rank.

    `rank` is an integer or an array of them.
    """
    total, multisets = count_forests(n, size - 1), 1
    for k in range(1, n // size + 1):
        multisets = multisets * (rank + k - 1) // k
        total = total + multisets * count_forests(n - k * size, size - 1)
    return total


def largest_trees(n: int, ranks: range) -> Iterator[tuple[int, range]]:
    """Yield the sizes and ranks that the largest tree has in these forests of several trees."""
    for size in range(1, n):
        if (
            ranks
            and count_forests(n, size - 1) < ranks.stop
            and ranks.start < count_forests(n, size)
        ):
            trees, before = range(count_trees(size)), partial(forests_before, n, size)
            first = max(0, bisect_right(trees, ranks.start, key=before) - 1)
            yield size, trees[first : bisect_left(trees, ranks.stop, key=before)]


def several_and_single(n: int, ranks: range) -> tuple[range, range, int]:
    """Split ranks of forests into those of several trees, and those of one, ranked as trees.

    The third result is what the second must be shifted by to be ranks of forests again.
    """
    shift = count_trees(n) if n > 1 else 0
    several = range(ranks.start, min(ranks.stop, shift))
    return several, range(max(0, ranks.start - shift), max(0, ranks.stop - shift)), shift
