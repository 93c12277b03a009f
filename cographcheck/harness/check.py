"""Judge an outside Diagonalize by the oracles, and write the reports."""

import json
import pickle
import shlex
import sys
from collections.abc import Callable, Iterable, Iterator, Mapping
from contextlib import closing, contextmanager
from os import PathLike
from pathlib import Path
from tempfile import TemporaryDirectory
from time import monotonic
from typing import Any

import cloudpickle

from cographcheck.errors import InputError
from cographcheck.evidence.claims import Claim
from cographcheck.evidence.document import Report, build_report
from cographcheck.evidence.results import Counterexample, Evidence
from cographcheck.evidence.statuses import rule
from cographcheck.report.folder import ReportFolder
from cographcheck.testing import adapter, syllabus
from cographcheck.testing.budget import Budget, check_timeout
from cographcheck.testing.candidate import Candidate, FaultError
from cographcheck.testing.cases import Case, membership
from cographcheck.testing.examination import Examination, expected_inertia
from cographcheck.testing.protocol import from_request, to_request
from cographcheck.testing.saved import load_cases, save_case

ID = "implementation"
Stage = tuple[Evidence, Iterable[Case]]


def check(
    *,
    function: str | Callable[..., object] | None = None,
    command: str | None = None,
    family: str = "all",
    examples: int | None = None,
    seed: int = 0,
    timeout: float = 5,
    case: Mapping[str, Any] | None = None,
    out: str | PathLike[str] = "reports",
    progress: Callable[[], object] | None = None,
) -> Report:
    """Check a function or a program. Write the reports and return report.json.

    The arguments are the options of `cographcheck check`, and `function` may also be the function
    itself. A wrong implementation returns like any other; look at the "verdict".
    """
    examples = Budget.of("standard", examples=examples, seed=seed).examples
    membership(family)
    check_timeout(timeout)
    option, name = _naming(function, command)
    settings = {"family": family, "examples": examples, "seed": seed, "timeout": timeout}
    start = ["cographcheck", "check", option, name]
    words = [*start, *(f"--{key}={value}" for key, value in settings.items())]
    about: dict[str, Any] = {
        "settings": {"implementation": name} | settings,
        "reproduce": shlex.join(words + (["--case", json.dumps(case)] if case else [])),
    }
    stages = (
        _only(from_request(case))
        if case is not None
        else _stages(Path(out), family, examples, seed)
    )

    started = monotonic()
    with (
        ReportFolder(Path(out), build_report("check", {}, {}, {}, **about)) as folder,
        _program(function, command) as program,
        closing(Candidate(program, timeout)) as candidate,
    ):
        examination = Examination(candidate, family, progress or (lambda: None))
        evidence, fault = _examine(examination, stages, shrinks=case is None)
        if fault:
            alone = shlex.join([*start, "--case", json.dumps(to_request(fault.case))])
            _record(fault, evidence[-1], alone if fault.stands_alone else about["reproduce"])
            save_case(Path(out), fault.case)
        claims = {ID: _claim(family)}
        found = {ID: evidence}
        gaps = {
            "it replays one case": case is not None,
            f"only {family} cographs were tried": family != "all",
            f"{examination.skipped.total():,} cases were skipped": examination.skipped,
        }
        partial = [gap for gap, applies in gaps.items() if applies]
        report = build_report("check", claims, found, rule(claims, found), partial=partial, **about)
        report |= {"skipped": dict(examination.skipped), "seconds": round(monotonic() - started, 1)}
        folder.publish(report | _details(fault))
    return report | _details(fault)


def _naming(function: object, command: str | None) -> tuple[str, str]:
    if (function is None) == (command is None):
        raise InputError("give one of --function MODULE:NAME and --command CMD")
    if command is not None:
        if not command.strip():
            raise InputError("--command is empty")
        return "--command", command
    if callable(function):
        return "--function", f"{function.__module__}:{getattr(function, '__name__', 'function')}"
    if ":" not in str(function):
        raise InputError(f"--function takes MODULE:NAME or FILE.py:NAME, not {function!r}")
    return "--function", str(function)


@contextmanager
def _program(function: object, command: str | None) -> Iterator[list[str]]:
    if command is not None:
        yield ["/bin/sh", "-c", command]
        return
    with TemporaryDirectory() as scratch:
        if callable(function):
            file = Path(scratch, "function.pickle")
            file.write_bytes(pickle.dumps((sys.path, cloudpickle.dumps(function))))
            function = file
        yield [sys.executable, "-m", adapter.__name__, str(function)]


def _claim(family: str) -> Claim:
    which = "cotree" if family == "all" else f"{family} cotree"
    return Claim(ID, f"For every {which} and rational x, it returns the inertia of A + xI.")


def _only(case: Case) -> list[Stage]:
    return [(Evidence("example", "given", "The given case"), [case])]


def _stages(out: Path, family: str, examples: int, seed: int) -> list[Stage]:
    saved = [case for case in load_cases(out) if membership(family)(case.tree)]
    small = f"every one of the family up to {syllabus.SMALL_ORDER[family]} vertices"
    stages: list[Stage] = [
        (Evidence("example", "saved", "Cases that failed before"), saved),
        (
            Evidence("exhaustive", "small", "Small cographs at their critical shifts", bound=small),
            syllabus.small_cases(family),
        ),
        (
            Evidence("property", "generated", "Generated cases"),
            syllabus.generated_cases(family, examples, seed),
        ),
        (
            Evidence("example", "extreme", "Wide, deep and large cotrees"),
            syllabus.extreme_cases(family),
        ),
    ]
    return stages if saved else stages[1:]


def _examine(
    examination: Examination, stages: list[Stage], *, shrinks: bool
) -> tuple[list[Evidence], FaultError | None]:
    """Return the evidence of each stage that had an answer, ending at the one with a fault."""
    done: list[Evidence] = []
    for evidence, cases in stages:
        started = monotonic()
        try:
            examination.run(cases, evidence)
        except FaultError as fault:
            if shrinks:
                fault = examination.smallest(fault, small_cases_passed=evidence.test != "saved")
            return [*done, evidence], fault
        finally:
            evidence.seconds = round(monotonic() - started, 3)
        if evidence.cases:
            evidence.outcome = "held"
            done.append(evidence)
    evidence.reason = "it skipped every case, so nothing was checked"
    return done or [evidence], None


def _record(fault: FaultError, evidence: Evidence, replay: str) -> None:
    """A time-out shows no wrong answer, so it is inconclusive. Its case is still shown."""
    tree, x = fault.case
    values = {"cotree": str(tree), "x": str(x), "expected": str(list(expected_inertia(fault.case)))}
    values |= {"received": str(list(fault.received))} if fault.received else {}
    values["subcases of the reference"] = " ".join(fault.case.subcases()) or "none"
    evidence.counterexample = Counterexample(str(fault), values, list(tree.postorder), replay)
    evidence.outcome = "inconclusive" if fault.kind == "silence" else "counterexample"
    evidence.reason = str(fault)


def _details(fault: FaultError | None) -> dict[str, Any]:
    if not fault:
        return {}
    return {"counterexample": to_request(fault.case), "fault": fault.kind, "stderr": fault.stderr}
