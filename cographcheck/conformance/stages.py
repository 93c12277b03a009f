"""The cases that `check` puts to an implementation, stage by stage."""

from collections.abc import Iterator
from fractions import Fraction
from itertools import groupby, product, repeat
from random import Random

from cographcheck.conformance import large_cases
from cographcheck.graphs.families import family_named
from cographcheck.testing.cases import Case, mirrored
from cographcheck.testing.oracles import Oracle
from cographcheck.testing.random_cases import Wanted, random_case
from cographcheck.testing.shifts import critical_shifts, separating_shifts, simplicity

SMALL_ORDER = {"all": 7, "connected": 7, "threshold": 8, "quasi-threshold": 7, "balanced": 27}
PROBED_ORDER = 6  # up to here, each cotree also goes in mirrored and at long shifts
GENERATED_ORDER = 30  # and one more case for every three has up to `large_cases.MAX_ORDER` vertices


def small_cases(family: str) -> Iterator[Case]:
    """Yield the small cographs by size, and those of one size from the simplest shift up."""
    trees = family_named(family).up_to(SMALL_ORDER[family])
    for order, group in groupby(trees, key=lambda tree: tree.order):
        found = []
        for tree in group:
            oracle, is_probed = Oracle(tree), order <= PROBED_ORDER
            shifts = {*separating_shifts(oracle), *(_long_shifts(oracle) if is_probed else ())}
            for variant in dict.fromkeys([tree, mirrored(tree)] if is_probed else [tree]):
                found += [Case(variant, x) for x in shifts.union(critical_shifts(variant))]
        yield from sorted(found, key=lambda case: simplicity(case.x))


def generated_cases(family: str, examples: int, seed: int) -> Iterator[Case]:
    """Yield random cases of the sort that the `cases` strategy makes, and then larger ones."""
    random, members = Random(seed), family_named(family)
    yield from (random_case(random, Wanted(members, 1, GENERATED_ORDER)) for _ in range(examples))
    steps, ratio = examples // 3, large_cases.MAX_ORDER / GENERATED_ORDER
    for step in range(1, steps + 1):
        order = round(GENERATED_ORDER * ratio ** (step / steps))
        tries = map(random_case, repeat(random), repeat(Wanted(members, order, order)))
        yield next(filter(large_cases.is_within_limits, tries))


def extreme_cases(family: str) -> Iterator[Case]:
    """Yield wide, deep and large cotrees, at plain shifts and at their integer eigenvalues."""
    return (case for case in large_cases.plain_cases() if case.tree in family_named(family))


def crossed_cases(family: str) -> Iterator[Case]:
    """Yield such cotrees with rare subcases, high multiplicities and shifts next to eigenvalues."""
    return (case for case in large_cases.crossed_cases() if case.tree in family_named(family))


def _long_shifts(oracle: Oracle) -> Iterator[Fraction]:
    """Shifts that no float tells from an eigenvalue, and that overflow each width of integer."""
    for k, digits in product({0, oracle.order - 1}, (12, 30)):
        below = oracle.near(k, digits)
        yield from (-below - Fraction(side, 10**digits) for side in (1, -1))
    if oracle.order <= 4:
        for bits, sign in product((16, 32, 64, 128), (1, -1)):
            yield from (Fraction(sign * (2**bits + 1)), Fraction(sign * (2**bits + 1), 2**bits - 1))
