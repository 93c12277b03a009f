"""Count the eigenvalues above many points at once, in floating point.

This is Diagonalize, rearranged so that a whole node takes a few operations on arrays.

Under a union, siblings α and β leave the survivor αβ/(α + β), whose reciprocal is 1/α + 1/β. Under
a join the same holds with 1 taken from every value. So a subtree is carried as w, the reciprocal of
its survivor (of the survivor less 1, under a join), and a node adds up the w of its children. Equal
siblings are computed once.

Going on to the parent, which is of the other kind, gives that 1 back or takes it away. That maps w
to w/t, where t = 1 + w on leaving a join and t = 1 − w on leaving a union.

A step among siblings keeps the number of positive values, counting the final ones. So the count
starts at the number of positive leaves, and changes only where the 1 takes a survivor across zero,
which is just when t is negative: it goes up on leaving a join, and down on leaving a union.

Raising any w lowers a survivor. So, by the argument in `spectra.inertia`, a pass that pushes every
w up by more than its rounding error counts too few if anything, and a pass that pushes every w down
counts too many if anything. Where the two agree, the count is certain.
"""

from collections import Counter
from typing import Any, NamedTuple

import numpy as np

from cographcheck.graphs.cotree import JOIN, UNION, Cotree, Kind

NUDGE = 2.0**-50  # 8 units of rounding: a w takes at most 3 between nudges, and 1 in the nudge
BLOCK = 8192  # points at a time, to stay in the processor's cache


class _Shape(NamedTuple):
    kind: Kind
    leaves: int
    children: tuple[tuple[int, int], ...]  # (shape number, copies), the largest child first
    order: int


class _Visit(NamedTuple):
    shape: _Shape
    copies: int  # under one parent
    weight: int  # in the whole tree
    first: bool  # among its siblings


class FloatCounter:
    """The interior nodes of a cotree, ordered so that only O(log n) arrays are ever alive."""

    def __init__(self, tree: Cotree) -> None:
        numbers: dict[_Shape, int] = {}
        shapes: list[_Shape] = []

        def intern(kind: Kind, children: list[int | None]) -> int | None:
            inner = Counter(child for child in children if child is not None)
            leaves = len(children) - inner.total()
            ordered = sorted(inner.items(), key=lambda item: (-shapes[item[0]].order, item[0]))
            order = leaves + sum(shapes[child].order * copies for child, copies in ordered)
            shape = _Shape(kind, leaves, tuple(ordered), order)
            if numbers.setdefault(shape, len(shapes)) == len(shapes):
                shapes.append(shape)
            return numbers[shape]

        tree.fold(lambda _: None, intern)
        self._order = tree.order
        self._visits: list[_Visit] = []
        pending = [_Visit(shapes[-1] if shapes else _Shape(JOIN, 1, (), 1), 1, 1, True)]
        while pending:
            self._visits.append(visit := pending.pop())
            for i, (child, copies) in enumerate(visit.shape.children):
                pending.append(_Visit(shapes[child], copies, visit.weight * copies, i == 0))
        self._visits.reverse()

    def __len__(self) -> int:
        return len(self._visits)

    def estimate(self, points: Any) -> Any:
        """Return the number of eigenvalues above each point, give or take rounding."""
        return self._count(points, 0.0)[0]

    def certify(self, points: Any) -> tuple[Any, Any]:
        """Return the counts above each point, and a mask of those that are certain."""
        (fewest, sound), (most, also_sound) = (self._count(points, s * NUDGE) for s in (1, -1))
        return fewest, sound & also_sound & (fewest == most)

    def _count(self, points: Any, nudge: float) -> tuple[Any, Any]:
        blocks = np.array_split(points, len(points) // BLOCK + 1)
        underflows: list[object] = []  # after one, rounding errors are no longer relative
        with np.errstate(all="ignore", under="call", call=lambda *why: underflows.append(why)):
            counts, sound = zip(*(self._run(block, nudge) for block in blocks), strict=True)
        return np.concatenate(counts), np.concatenate(sound) & (not underflows)

    def _run(self, points: Any, nudge: float) -> tuple[Any, Any]:
        """A division by zero ends as NaN or ∞ at the root, and that point is not sound."""
        t, negative = np.empty_like(points), np.empty(len(points), dtype=bool)
        above = np.zeros(len(points), dtype=np.int32)
        flags, recent = negative.view(np.int8), np.zeros(len(points), np.int8)  # bytes add faster

        def nudged(w: Any) -> Any:
            if nudge:
                w += np.multiply(np.abs(w, out=t), nudge, out=t)
            return w

        leaf = {JOIN: -1 / (points + 1), UNION: -1 / points}
        leaves_seen: Counter[Kind] = Counter()
        stack: list[Any] = []
        for number, (shape, copies, weight, first) in enumerate(self._visits):
            kind, leaves, children, order = shape
            w = stack.pop() if children else np.zeros_like(points)
            if leaves:
                w += leaf[kind] if leaves == 1 and not nudge else nudged(leaves * leaf[kind])
                nudged(w)
                leaves_seen[kind] += leaves * weight
            if order == self._order and kind is UNION:
                break  # at the root, and w is already the reciprocal of the last entry
            (np.add if kind is JOIN else np.subtract)(1.0, w, out=t)
            np.less(t, 0.0, out=negative)
            if weight == 1:
                (np.add if kind is JOIN else np.subtract)(recent, flags, out=recent)
            else:
                above += negative * np.int32(kind.code(weight))
            if number % 127 == 0:  # before a byte can overflow
                above += recent
                recent.fill(0)
            w /= t
            if copies > 1:
                w *= copies
            nudged(w)
            if first:
                stack.append(w)
            else:
                stack[-1] += w
                nudged(stack[-1])
        for kind, count in leaves_seen.items():
            above += (leaf[kind] > 0) * np.int32(count)
        return above + recent, np.isfinite(w)
