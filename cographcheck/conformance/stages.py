"""The cases that `check` puts to an implementation, stage by stage.

They stay within what ordinary programs can take: JSON nested less than 128 deep, and exact
diagonals whose numbers have fewer than the 4,300 digits that Python will print.
"""

from collections.abc import Iterator
from fractions import Fraction
from itertools import chain, groupby, product
from tempfile import TemporaryDirectory

import hypothesis
from hypothesis.configuration import set_hypothesis_home_dir

from cographcheck.graphs.balanced import Balanced
from cographcheck.graphs.cotree import Cotree
from cographcheck.graphs.families import family_named
from cographcheck.testing.cases import Case, complement, threshold
from cographcheck.testing.oracles import Oracle
from cographcheck.testing.shifts import critical_shifts, separating_shifts, simplicity
from cographcheck.testing.strategies import cases

SMALL_ORDER = {"all": 7, "connected": 7, "threshold": 8, "quasi-threshold": 7, "balanced": 27}
PROBED_ORDER = 6  # up to here, each cotree also goes in mirrored and at long shifts
WIDTHS = (12, 40, 70, 140, 300)
DEPTHS = (12, 25, 50, 100, 120)


def small_cases(family: str) -> Iterator[Case]:
    """Yield the small cographs by size, and those of one size from the simplest shift up."""
    trees = family_named(family).up_to(SMALL_ORDER[family])
    for order, group in groupby(trees, key=lambda tree: tree.order):
        found = []
        for tree in group:
            oracle, is_probed = Oracle(tree), order <= PROBED_ORDER
            shifts = {*separating_shifts(oracle), *(_long_shifts(oracle) if is_probed else ())}
            for variant in dict.fromkeys([tree, _mirrored(tree)] if is_probed else [tree]):
                found += [Case(variant, x) for x in shifts.union(critical_shifts(variant))]
        yield from sorted(found, key=lambda case: simplicity(case.x))


def extreme_cases(family: str) -> Iterator[Case]:
    """Yield wide, deep and large cotrees, at a few shifts each."""
    stars = [threshold([1, width - 2]) for width in WIDTHS]
    wide = [Balanced(a).expand() for w in WIDTHS for a in ((w,), (w // 2, 2), (2, w // 2))]
    deep = [threshold([1] * depth) for depth in DEPTHS]
    bushy = [Balanced(arities).expand() for arities in ((2,) * 5, (3, 2) * 2, (2,) * 7, (3,) * 4)]
    trees = [variant for t in stars + wide + deep + bushy for variant in (t, complement(t))]
    for tree in sorted(
        (t for t in trees if t in family_named(family)), key=lambda tree: tree.order
    ):
        shifts = [Fraction(4, 3), Fraction(-1, 3), Fraction(1, 2), Fraction(-7, 2)]
        if tree.order <= 70:  # an exact oracle is slow beyond
            shifts += [Fraction(-value) for value in Oracle(tree).integer_eigenvalues]
        yield from (Case(tree, x) for x in shifts)


def generated_cases(family: str, examples: int, seed: int) -> Iterator[Case]:
    """Yield what Hypothesis draws from `cases`."""
    drawn: list[Case] = []

    @hypothesis.seed(seed)
    @hypothesis.settings(
        max_examples=examples,
        deadline=None,
        database=None,
        phases=[hypothesis.Phase.generate],
        suppress_health_check=list(hypothesis.HealthCheck),
    )
    @hypothesis.given(cases(family=family))
    def collect(case: Case) -> None:
        drawn.append(case)

    with TemporaryDirectory() as scratch:
        set_hypothesis_home_dir(scratch)  # or it writes .hypothesis into the user's folder
        try:
            collect()
        finally:
            set_hypothesis_home_dir(None)
    yield from drawn


def _long_shifts(oracle: Oracle) -> Iterator[Fraction]:
    """Shifts that no float tells from an eigenvalue, and that overflow each width of integer."""
    for k, digits in product({0, oracle.order - 1}, (12, 30)):
        below = oracle.near(k, digits)
        yield from (-below - Fraction(side, 10**digits) for side in (1, -1))
    if oracle.order <= 4:
        for bits, sign in product((16, 32, 64, 128), (1, -1)):
            yield from (Fraction(sign * (2**bits + 1)), Fraction(sign * (2**bits + 1), 2**bits - 1))


def _mirrored(tree: Cotree) -> Cotree:
    mirror = tree.fold(
        lambda _: [0], lambda kind, below: [*chain(*below[::-1]), kind.code(len(below))]
    )
    return Cotree.from_postorder(mirror)
