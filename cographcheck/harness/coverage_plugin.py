"""The pytest plugin that measures which lines of the code under verification the claims run.

It imports no package that it measures, since lines run before it starts would be lost. Tracing
makes Python up to three times slower, so it is on only for the first small cases of each test.
"""

import sqlite3
from collections.abc import Callable, Generator
from importlib import import_module
from typing import Any

import pytest
from coverage import Coverage, CoverageException

from cographcheck.harness.plugin import trial_of
from cographcheck.harness.spool import Spool
from cographcheck.harness.workers import PACKAGE

MEASURED = [str(PACKAGE / name) for name in ("graphs", "reference", "spectra")]
MEASURED_CASES = 40
MEASURED_GENERATED_CASES = 4  # or obligations; they cost more than the first cases of a sweep
MEASURED_ORDER = 100


class Tracer:
    def __init__(self) -> None:
        (folder := Spool.inherited().measured).mkdir(exist_ok=True)
        self._coverage = Coverage(
            folder / "data", data_suffix=True, branch=True, source_dirs=MEASURED, config_file=False
        )
        self._coverage.set_option("run:disable_warnings", ["no-data-collected"])
        self._is_on = False

    def switch(self, is_on: bool) -> None:
        if is_on != self._is_on:
            (self._coverage.start if is_on else self._coverage.stop)()
        self._is_on = is_on

    def pytest_collection_finish(self) -> None:
        self.switch(False)

    @pytest.hookimpl(wrapper=True)
    def pytest_runtest_call(self, item: pytest.Function) -> Generator[None, object, object]:
        trial = trial_of(item)
        progress, attempt, evidence = trial.progress, trial.attempt, trial.evidence
        limit = MEASURED_CASES if evidence.kind == "exhaustive" else MEASURED_GENERATED_CASES

        def is_early() -> bool:
            return evidence.cases + len(evidence.obligations) < limit

        def stop_when_long(done: int, total: int) -> None:
            progress(done, total)
            self.switch(self._is_on and is_early())

        def attempt_traced(check: Callable[..., object], /, **arguments: Any) -> None:
            self.switch(is_early() and not any(map(_is_large, arguments.values())))
            try:
                attempt(check, **arguments)
            finally:
                self.switch(False)

        vars(trial).update(progress=stop_when_long, attempt=attempt_traced)
        self.switch(evidence.kind != "property")  # Hypothesis itself is never traced
        try:
            return (yield)
        finally:
            self.switch(False)

    def pytest_sessionfinish(self) -> None:
        self.switch(False)
        try:
            self._coverage.save()
        except (CoverageException, OSError, sqlite3.Error) as error:
            Spool.inherited().put("unsaved", str(error))


def pytest_configure(config: pytest.Config) -> None:
    """Start before any claim is imported, but after the libraries that are slow to trace."""
    for library in "hypothesis.strategies", "numpy", "flint":
        import_module(library)
    config.pluginmanager.register(tracer := Tracer())
    tracer.switch(True)


def _is_large(argument: object) -> bool:
    order = getattr(getattr(argument, "tree", argument), "order", 0)
    return isinstance(order, int) and order > MEASURED_ORDER
