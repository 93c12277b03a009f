"""Run one test of any kind, and write down what it showed."""

import inspect
from collections.abc import Callable
from functools import wraps
from time import perf_counter
from typing import Any

import pytest
from hypothesis.errors import HypothesisException

from cographcheck.errors import InconclusiveError, InputError
from cographcheck.evidence.claims import claim_of
from cographcheck.evidence.results import SUBCASES
from cographcheck.harness.counterexamples import describe, place
from cographcheck.proving.obligations import DisagreementError, ObligationLog
from cographcheck.proving.prover import Prover
from cographcheck.proving.replay import DisprovedError, replay, run_proof
from cographcheck.testing.assertions import require_nothing
from cographcheck.testing.budget import PROFILES
from cographcheck.testing.current_test import Trial

# Says nothing about the claim: a skip, a health check, a bad strategy, a machine out of memory.
UNDECIDED = InconclusiveError, InputError, HypothesisException, MemoryError, pytest.skip.Exception
FALSE = AssertionError, pytest.fail.Exception


def gather(item: pytest.Function, trial: Trial) -> None:
    """Fill in the trial's evidence. Return only if that supports the claim as it is declared."""
    claim, evidence, started = claim_of(item.obj), trial.evidence, perf_counter()
    is_false = bool(claim and claim.false)
    fixtures = inspect.signature(item.obj).parameters.keys() & item.funcargs.keys()
    try:
        _run(item.obj, {name: item.funcargs[name] for name in fixtures}, trial)
    except DisagreementError as error:
        evidence.outcome, evidence.reason = "disagreement", str(error)
        raise
    except (*UNDECIDED, pytest.xfail.Exception) as error:
        evidence.reason = f"{str(error) or type(error).__name__} ({place(error, item.path)})"
        raise
    except (Exception, pytest.fail.Exception) as error:
        cause = error.__cause__ if isinstance(error, DisprovedError) else error
        if is_false and not isinstance(cause, FALSE):
            evidence.reason = f"the test crashed, which refutes nothing: {cause!r}"
            raise
        evidence.outcome, evidence.counterexample = "counterexample", describe(error, item, trial)
        if not is_false:
            raise
    else:
        evidence.outcome = "held"
        if is_false:
            pytest.fail("the claim is declared false, but this test held", pytrace=False)
    finally:
        evidence.seconds = round(perf_counter() - started, 3)


def _run(test: Any, fixtures: dict[str, Any], trial: Trial) -> None:
    kind = trial.evidence.kind
    if "subtests" in fixtures:
        raise InconclusiveError("subtests hide failures from a claim; use @every or parametrize")
    if kind == "proof" and hasattr(test, "hypothesis"):
        raise InconclusiveError("a proof cannot take generated cases; drop @given or prover")
    if kind == "proof":
        _prove(test, fixtures, trial)
        return
    if kind == "example":
        trial.attempt(test, **fixtures)
    elif trial.replayed is not None and kind == "exhaustive":
        trial.attempt(test.cographcheck_check, **trial.replayed)
    elif trial.replayed is not None:
        trial.attempt(test.hypothesis.inner_test, **fixtures, **trial.replayed)
    elif kind == "exhaustive":
        test(**fixtures)
    else:
        _generate(test, fixtures, trial)
    if not trial.evidence.cases:
        raise InconclusiveError("no case was run")


def _prove(test: Callable[..., object], fixtures: dict[str, Any], trial: Trial) -> None:
    def proof(prover: Prover) -> None:
        require_nothing(test(**fixtures | {"prover": prover}))

    if trial.replayed is None:
        run_proof(proof, ObligationLog(fixtures["prover"], trial.evidence, trial.export))
    else:
        if not replay(proof, trial.replayed):
            raise InconclusiveError("these values do not meet the assumptions of any goal")
        trial.evidence.kind, trial.evidence.cases = "example", 1  # one point proves nothing


def _generate(test: Any, fixtures: dict[str, Any], trial: Trial) -> None:
    """Let Hypothesis run the test, while counting its cases and keeping the last."""
    inner, tally = test.hypothesis.inner_test, trial.evidence.tally

    @wraps(inner)
    def observed(*args: Any, **arguments: Any) -> None:
        trial.attempt(lambda **given: inner(*args, **given), **arguments)
        trial.progress(0, 0)
        if hasattr(test, "cographcheck_tallied"):
            case = arguments["case"]
            tally.add(case.tree.order, case.tree.depth, case.subcases())

    test.hypothesis.inner_test = observed
    try:
        test(**fixtures)
    finally:
        test.hypothesis.inner_test = inner
    missed = [subcase for subcase in SUBCASES if not tally.subcases[subcase]]
    if missed and tally.generated >= PROFILES["standard"].examples // 2:
        raise InconclusiveError(f"no generated case reached subcase {', '.join(missed)}")
