"""A fixed order on the cographs of each size, and parts of it.

A graph's rank is its place in that order, from 0. Read a cograph as a forest with one tree for each
component. Forests are ordered by their largest tree, then by the rest; trees by their size, then as
the forest under their root. So the forests whose trees are all at most a given tree come first, and
counting them tells where any rank lies without listing the graphs before it.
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
    """Some consecutive graphs of one order and family, by their ranks."""

    order: int
    ranks: range

    @classmethod
    def whole(cls, order: int, *, connected: bool = False) -> Part:
        """Return all cographs of the order, or the connected ones, which come last."""
        require_order(order, MAX_ORDER)
        return cls(order, COGRAPHS.ranks(order, connected=connected))

    def __len__(self) -> int:
        return len(self.ranks)

    def piece(self, index: int, pieces: int) -> Part:
        """Return one of `pieces` disjoint parts that together are this one."""
        start, stop = len(self) * index // pieces, len(self) * (index + 1) // pieces
        return Part(self.order, self.ranks[start:stop])

    def split(self, size: int) -> Iterator[Part]:
        """Yield consecutive parts of at most `size` graphs."""
        return (Part(self.order, self.ranks[i : i + size]) for i in range(0, len(self), size))


class Forests:
    """The ranks of all cographs, or if `rooted` of the quasi-threshold graphs.

    They differ only in their trees. A connected cograph is the complement of a forest of several
    trees. A connected quasi-threshold graph is any forest, with a root joined to all of it.
    """

    def __init__(self, *, rooted: bool) -> None:
        self.rooted = rooted
        self.count = cache(self._count)

    def ranks(self, n: int, *, connected: bool = False) -> range:
        """Return the ranks of all forests with n vertices, or of those that are one tree."""
        return range(self.count(n, n - 1) if connected else 0, self.count(n, n))

    def count_trees(self, n: int) -> int:
        """Count the trees with n vertices."""
        return self.count(n - self.rooted, n - 1) if n > 1 else 1

    def _count(self, n: int, largest: int) -> int:
        """Count the forests with n vertices whose trees have at most `largest` vertices."""
        return int(self.before(n, largest, self.count_trees(largest)) if n and largest else n == 0)

    def before(self, n: int, size: int, rank: Any) -> Any:
        """Count the forests with n vertices whose trees all come before that of this size and rank.

        `rank` is an integer or an array of them.
        """
        total, multisets = self.count(n, size - 1), 1
        for k in range(1, n // size + 1):
            multisets = multisets * (rank + k - 1) // k
            total = total + multisets * self.count(n - k * size, size - 1)
        return total

    def largest_trees(self, n: int, ranks: range) -> Iterator[tuple[int, range]]:
        """Yield the sizes and ranks that the largest tree has in these forests of several trees."""
        for size in range(1, n):
            if ranks and self.count(n, size - 1) < ranks.stop and ranks.start < self.count(n, size):
                trees, before = range(self.count_trees(size)), partial(self.before, n, size)
                first = max(0, bisect_right(trees, ranks.start, key=before) - 1)
                yield size, trees[first : bisect_left(trees, ranks.stop, key=before)]

    def several_and_single(self, n: int, ranks: range) -> tuple[range, range, int]:
        """Split ranks of forests into those of several trees, and those of one, ranked as trees.

        The third result is what the second must be shifted by to be ranks of forests again.
        """
        shift = self.count(n, n - 1)
        several = range(ranks.start, min(ranks.stop, shift))
        return several, range(max(0, ranks.start - shift), max(0, ranks.stop - shift)), shift


COGRAPHS, ROOTED_FORESTS = Forests(rooted=False), Forests(rooted=True)


def known_count(order: int, *, connected: bool = False) -> int:
    """Return the count from OEIS A000084 or A000669, or past the table from their recurrence."""
    total = A000084[order - 1] if order <= len(A000084) else COGRAPHS.count(order, order)
    return (total + 1) // 2 if connected else total


def require_order(order: int, limit: int) -> None:
    if not isinstance(order, int) or not 1 <= order <= limit:
        raise InputError(f"the order must be from 1 to the limit of {limit:,}, not {order!r}")
