"""Claims in a user's own pytest suite."""

import pytest

from cographcheck import InputError, every_cograph
from cographcheck.harness.counterexamples import read_call
from tests.tools import ROOT

SUITE = """
from hypothesis import given
from cographcheck import claim, cotrees, every_cograph

def test_ordinary():
    assert True

def test_a_proof_needs_no_claim(prover, budget):
    (x,) = prover.reals("x")
    prover.prove(x * x + budget.depth >= 6)

def test_a_false_proof(prover):
    prover.prove(prover.reals("x")[0] != 3)

@claim("small", false=True)
@given(cotrees())
def test_a_refutation_passes(tree):
    assert tree.order < 3

@claim("empty", false=True)
@every_cograph(max_order=3)
def test_a_false_claim_that_holds_fails(tree):
    assert tree.order

@claim("vacuous")
def test_an_inconclusive_proof_fails(prover):
    prover.assume(False)
    prover.prove(True)
"""


def test_a_suite_passes_and_fails_as_its_claims_do(pytester):
    pytester.makepyfile(SUITE)
    result = pytester.runpytest_subprocess("--cographcheck-profile=quick")
    result.assert_outcomes(passed=3, failed=3)
    result.stdout.fnmatch_lines(
        ["*DisprovedError*", "*at x = 3", "*declared false*", "*contradict*"]
    )


def test_without_the_plugin_nothing_passes_unchecked(pytester):
    pytester.makepyfile(SUITE)
    result = pytester.runpytest_subprocess("-p", "no:cographcheck.harness.plugin")
    result.assert_outcomes(passed=1, failed=1, errors=4)


def test_pytest_runs_the_properties_by_kind(pytester):
    result = pytester.runpytest_subprocess(
        ROOT / "properties", "-m", "evidence_example", "-p", "no:cacheprovider"
    )
    assert result.ret == 0
    assert result.parseoutcomes()["passed"] >= 5


def test_pytest_runs_all_the_properties(pytester):
    options = "--cographcheck-profile=quick", "-p", "no:cacheprovider"
    result = pytester.runpytest_subprocess(ROOT / "properties", *options)
    assert (result.ret, set(result.parseoutcomes()) - {"warnings"}) == (0, {"passed"})


def test_a_sweep_takes_one_argument():
    with pytest.raises(InputError, match="one argument"):
        every_cograph(lambda tree, x: None)


def test_a_call_is_read_without_running_code():
    name, values = read_call(
        "test_it[a-(b)](case=Case(tree=join(0, 1), x=Fraction(-1, 3)), k=[1, (2,)])"
    )
    assert (name, values["case"].x * 3, values["k"]) == ("test_it[a-(b)]", -1, [1, (2,)])
    for text in "test_it", "test_it(1)", "test_it(x=__import__('os'))", "test_it(x=Fraction(1, 0))":
        with pytest.raises(InputError, match="--replay"):
            read_call(text)
