from collections import Counter
from fractions import Fraction

import pytest
from hypothesis import find, given, seed, settings, strategies as st

from cographcheck import (
    InconclusiveError,
    InputError,
    Oracle,
    balanced_cotrees,
    cases,
    cotree,
    cotrees,
)
from cographcheck.graphs.families import FAMILIES


@pytest.mark.parametrize("number", range(3))
def test_each_subcase_is_reached_in_a_tenth_of_the_cases(number):
    reached = Counter()

    @seed(number)
    @settings(max_examples=400)
    @given(cases())
    def count(case):
        reached.update({*case.subcases(), "all"})

    count()
    assert len(reached) == 7
    assert min(reached.values()) >= reached["all"] / 10


@pytest.mark.parametrize("family", FAMILIES)
@given(st.data())
def test_cases_keep_to_their_family_and_sizes(family, data):
    tree, _ = data.draw(cases(min_order=5, max_order=24, min_depth=2, family=family))
    assert tree in FAMILIES[family]
    assert 5 <= tree.order <= 24
    assert tree.depth >= 2


@settings(max_examples=20)
@given(cotrees(min_order=200, max_order=220, min_depth=50))
def test_large_cotrees_are_as_large_and_deep_as_asked(tree):
    assert tree.order >= 200
    assert tree.depth >= 50


def test_cases_shrink_to_a_smallest_one():
    assert find(cotrees(), lambda tree: not Oracle(tree).integral).order == 3
    assert find(cases(), lambda case: "1c" in case.subcases()).tree.order == 3


@pytest.mark.parametrize(
    "call",
    [
        lambda: cotrees(min_order=5, max_order=4),
        lambda: cotrees(family="odd"),
        lambda: find(balanced_cotrees(max_order=1), bool),
        lambda: Oracle(cotree("6000K1")),
        lambda: Oracle("K3"),
    ],
)
def test_impossible_requests_are_refused(call):
    with pytest.raises(InputError):
        call()


def test_the_oracles_check_each_other():
    oracle = Oracle(cotree("K3"))
    assert oracle.inertia_by_both(Fraction(10**400)) == (0, 0, 3)
    oracle.eigenvalues = [2.0, 1.0, -1.0]
    with pytest.raises(InconclusiveError, match="disagree"):
        oracle.inertia_by_both(0)
