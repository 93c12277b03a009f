"""Make a failing case smaller, within its family and a time limit.

Hypothesis shrinks only what it generated, and saved or hand-picked cases need it too.
"""

from collections.abc import Callable, Iterator
from fractions import Fraction
from time import monotonic

from cographcheck.graphs.balanced import Balanced
from cographcheck.graphs.cotree import Cotree, Kind
from cographcheck.graphs.families import as_balanced, family_named
from cographcheck.testing.cases import Case
from cographcheck.testing.shifts import critical_shifts, simplicity

RESOLVED_ORDER = 30  # a tree up to this size is also tried at its own critical shifts


def shrink(case: Case, fails: Callable[[Case], bool], family: str, seconds: float) -> Case:
    """Return a failing case none of whose simplifications fails, or the best when time is up."""
    deadline, members, tried = monotonic() + seconds, family_named(family), {case}
    while True:
        for simpler in _simplifications(case):
            if monotonic() > deadline:
                return case
            if simpler not in tried and simpler.tree in members:
                tried.add(simpler)
                if fails(simpler):
                    case = simpler
                    break
        else:
            return case


def _simplifications(case: Case) -> Iterator[Case]:
    tree, x = case
    yield from (Case(smaller, x) for smaller in _smaller_trees(tree))
    rounded = (x.limit_denominator(10**digits) for digits in range(len(str(x.denominator))))
    shifts = {*map(Fraction, range(-3, 4)), *rounded, Fraction(int(x / 2)), *critical_shifts(tree)}
    yield from (
        Case(tree, y) for y in sorted(shifts, key=simplicity) if simplicity(y) < simplicity(x)
    )
    if tree.order <= RESOLVED_ORDER:
        for smaller in _smaller_trees(tree):
            yield from (Case(smaller, y) for y in critical_shifts(smaller))


def _smaller_trees(tree: Cotree) -> Iterator[Cotree]:
    if balanced := as_balanced(tree):
        for i, a in enumerate(arities := balanced.arities):
            for fewer in [], [max(2, a // 2)], [a - 1]:
                if fewer not in ([a], [1]):
                    yield Balanced((*arities[:i], *fewer, *arities[i + 1 :])).expand()
    size = tree.order // 2
    while size:
        yield from (_without(tree, range(i, i + size)) for i in range(0, tree.order, size))
        size = size // 2 if size != 3 else 2  # two leaves keep the kinds of a deep chain apart


def _without(tree: Cotree, leaves: range) -> Cotree:
    codes: list[int] = []

    def keep(leaf: int) -> bool:
        codes.extend([] if leaf in leaves else [0])
        return leaf not in leaves

    def node(kind: Kind, kept: list[bool]) -> bool:
        codes.extend([kind.code(sum(kept))] if any(kept) else [])
        return any(kept)

    tree.fold(keep, node)
    return Cotree.from_postorder(codes)
