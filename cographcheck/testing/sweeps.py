"""Tests that run on every cograph up to an order, or on every value of a list."""

import inspect
import sys
from collections import Counter
from collections.abc import Callable, Generator, Iterable
from contextlib import closing
from functools import partial
from pathlib import Path
from typing import Any, NamedTuple, overload

import cloudpickle

from cographcheck.errors import InconclusiveError, InputError
from cographcheck.graphs.cotree import Cotree
from cographcheck.graphs.generation import cographs
from cographcheck.graphs.ranks import Part, known_count
from cographcheck.parallel.mapping import map_parts
from cographcheck.testing.budget import Budget
from cographcheck.testing.trial import Trial

Check = Callable[[Any], object]
Test = Callable[[Trial], None]
LOCAL_ORDER = 9  # a sweep that goes no further is over before other processes could start
PART_SIZE = 1000


@overload
def every_cograph(check: Check, /) -> Test: ...
@overload
def every_cograph(
    *, where: Callable[[Cotree], bool] | None = None, max_order: int | None = None
) -> Callable[[Check], Test]: ...
def every_cograph(
    check: Check | None = None,
    /,
    *,
    where: Callable[[Cotree], bool] | None = None,
    max_order: int | None = None,
) -> Test | Callable[[Check], Test]:
    """Run a test on one cotree of each cograph up to `--order` vertices, smallest first.

    Only those that meet `where` count as cases. `max_order` caps the order for a costly test.
    """
    if check is None:
        return partial(every_cograph, where=where, max_order=max_order)

    def sweep(trial: Trial, attempt: Callable[[object], None]) -> None:
        order = min(trial.budget.order, max_order or trial.budget.order)
        condition = " that meets the test's condition" if where else ""
        trial.evidence.bound = f"every cograph up to {order} vertices{condition}"
        expected = Counter({n: known_count(n) for n in range(1, order + 1)})
        seen: Counter[int] = Counter()
        with closing(_surveys(check, where, order, trial.budget)) as surveys:
            for survey in surveys:
                seen[survey.order] += survey.seen
                trial.evidence.cases += survey.held
                trial.progress(seen.total(), expected.total())
                if survey.failure:
                    if not where or where(survey.failure):
                        attempt(survey.failure)
                    raise InconclusiveError(f"{survey.failure} failed once, and held when rerun")
        for n in (n for n in expected if seen[n] != expected[n]):
            raise InconclusiveError(
                f"{seen[n]:,} cographs on {n} vertices were checked, and there are {expected[n]:,}"
            )

    return _as_test(check, sweep)


def every(values: Iterable[Any], described: str) -> Callable[[Check], Test]:
    """Run a test on each of the values, in order. The report prints `described` as its scope."""
    values = list(values)

    def sweep(trial: Trial, attempt: Callable[[object], None]) -> None:
        trial.evidence.bound = described
        for value in values:
            attempt(value)
            trial.progress(trial.evidence.cases, len(values))

    return partial(_as_test, sweep=sweep)


def is_spread(budget: Budget) -> bool:
    """Whether sweeps go to other processes."""
    return budget.order > LOCAL_ORDER or budget.scheduler is not None


def _as_test(check: Check, sweep: Callable[[Trial, Callable[[object], None]], None]) -> Test:
    if len(names := list(inspect.signature(check).parameters)) != 1:
        raise InputError(f"{check.__name__} must be a plain function of one argument, the case")

    def test(cographcheck_trial: Trial) -> None:
        trial = cographcheck_trial
        sweep(trial, lambda value: trial.attempt(check, **{names[0]: value}))

    vars(test).update(vars(check), cographcheck_check=check)
    test.__name__, test.__doc__, test.__module__ = check.__name__, check.__doc__, check.__module__
    return test


class _Survey(NamedTuple):
    order: int
    seen: int
    held: int
    failure: Cotree | None = None


def _surveys(
    check: Check, where: Callable[[Cotree], bool] | None, order: int, budget: Budget
) -> Generator[_Survey, None, None]:
    parts = (part for n in range(1, order + 1) for part in Part.whole(n).split(PART_SIZE))
    survey = partial(_survey, check, where)
    if order <= LOCAL_ORDER and not budget.scheduler:
        yield from map(survey, parts)
    else:
        _send_source_of(check)
        yield from map_parts(survey, parts, budget.jobs, budget.scheduler)


def _survey(check: Check, where: Callable[[Cotree], bool] | None, part: Part) -> _Survey:
    """Stop at the first cograph that does not plainly hold; the caller reruns it to see why."""
    seen = held = 0
    for tree in cographs(part):
        seen += 1
        try:
            if where and not where(tree):
                continue
            if check(tree) is None:
                held += 1
                continue
        except KeyboardInterrupt:
            raise
        except BaseException:  # which includes pytest's own outcomes
            pass
        return _Survey(part.order, seen, held, tree)
    return _Survey(part.order, seen, held)


def _send_source_of(check: Check) -> None:
    """Workers lack the test's file and its neighbours, so their code travels with the test."""
    folder = Path(inspect.getfile(check)).parent
    for module in list(sys.modules.values()):
        if Path(getattr(module, "__dict__", {}).get("__file__") or "").parent == folder:
            cloudpickle.register_pickle_by_value(module)
