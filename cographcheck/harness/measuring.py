"""Coverage of the code under verification: a plugin that measures it, and the reports of it.

It imports neither package that it measures, since lines run before it starts would be lost.
"""

import json
import os
from collections.abc import Generator
from importlib import import_module
from pathlib import Path
from typing import Any

import coverage
import pytest

from cographcheck.harness.child import PACKAGE
from cographcheck.harness.plugin import trial_of
from cographcheck.harness.spool import Spool

MEASURED = [str(PACKAGE / name) for name in ("graphs", "reference", "spectra")]
MEASURED_CASES = 40  # tracing makes a case up to three times slower, and later ones add few lines


def pytest_load_initial_conftests() -> None:
    """Start before any claim is imported, but after the libraries that are slow to trace."""
    if "PYTEST_XDIST_WORKER" in os.environ:
        for library in "hypothesis.strategies", "numpy", "flint":
            import_module(library)
        _measure(Spool.inherited(), data_suffix=True).start()


@pytest.hookimpl(wrapper=True)
def pytest_runtest_call(item: pytest.Function) -> Generator[None, object, object]:
    """Measure the start of each test, and save it, in case the worker dies in the next."""
    measure, trial = coverage.Coverage.current(), trial_of(item)
    assert measure
    progress, is_on = trial.progress, True

    def pause_when_long(done: int, total: int) -> None:
        nonlocal is_on
        progress(done, total)
        if is_on and trial.evidence.cases + len(trial.evidence.obligations) >= MEASURED_CASES:
            measure.stop()
            is_on = False

    trial.progress = pause_when_long
    try:
        return (yield)
    finally:
        measure.save()
        if not is_on:
            measure.start()


def pytest_unconfigure() -> None:
    """Stage coverage.xml and coverage/index.html, and spool the figures for report.json.

    This is not left to `verify`: a `Coverage` object there would switch off its caller's own.
    """
    if "PYTEST_XDIST_WORKER" in os.environ:
        return
    measure = _measure(spool := Spool.inherited())
    measure.combine()
    if not measure.get_data().measured_files():
        return
    measure.xml_report(outfile=str(spool.staged / "coverage.xml"))
    measure.html_report(directory=str(spool.staged / "coverage"), title="Coverage by the claims")
    measure.json_report(outfile=str(figures := spool.folder / "coverage.json"))
    found = json.loads(figures.read_text(encoding="utf-8"))
    files = {
        "/".join(Path(name).parts[-2:]): _figures(file["summary"])
        for name, file in found["files"].items()
        if file["summary"]["num_statements"]
    }
    spool.put("coverage", _figures(found["totals"]) | {"files": files})


def _measure(spool: Spool, *, data_suffix: bool | None = None) -> coverage.Coverage:
    data_file = spool.folder / "measured" / "data"
    data_file.parent.mkdir(exist_ok=True)
    measure = coverage.Coverage(
        data_file, data_suffix, branch=True, source=MEASURED, config_file=False
    )
    measure.set_option("run:disable_warnings", ["no-data-collected"])
    return measure


def _figures(summary: dict[str, int]) -> dict[str, Any]:
    return {
        "lines": {"covered": summary["covered_lines"], "total": summary["num_statements"]},
        "branches": {"covered": summary["covered_branches"], "total": summary["num_branches"]},
    }
