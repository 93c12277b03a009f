"""Run a test on the cographs up to an order, a part at a time, here or in other processes."""

import inspect
import sys
from collections.abc import Callable, Generator
from functools import partial
from pathlib import Path
from typing import Any, NamedTuple

import cloudpickle

from cographcheck.graphs.cotree import Cotree
from cographcheck.graphs.families import Family
from cographcheck.graphs.ranks import Part
from cographcheck.parallel.mapping import map_parts
from cographcheck.testing.budget import Budget

Check = Callable[[Any], object]
Where = Callable[[Cotree], bool] | None
LOCAL_ORDER = 9  # a sweep that goes no further is over before other processes could start
PART_SIZE = 1000
KEEPS_STATE = (
    "the test changes a value that outlives it, which the parts of a sweep cannot share; "
    f"keep nothing between cographs, or stay within {LOCAL_ORDER} vertices and off a cluster"
)


class Survey(NamedTuple):
    """What one part showed. The caller reruns a `failure`; if that holds, `problem` remains."""

    order: int
    seen: int
    held: int
    failure: Cotree | None = None
    problem: str = ""


def surveys(
    check: Check, family: Family, where: Where, order: int, budget: Budget
) -> Generator[Survey, None, None]:
    """Yield the survey of each part, smallest cographs first."""
    parts = (part for n in range(1, order + 1) for part in family.whole(n).split(PART_SIZE))
    if is_spread(order, budget):
        _send_source_of(check)
        survey = partial(_survey_apart, check, family, where)
        yield from map_parts(survey, parts, budget.jobs, budget.scheduler)
    else:
        yield from (_survey(check, family, where, part) for part in parts)


def is_spread(order: int, budget: Budget) -> bool:
    """Whether a sweep up to this order goes to other processes."""
    return order > LOCAL_ORDER or budget.scheduler is not None


def _survey(check: Check, family: Family, where: Where, part: Part) -> Survey:
    """Stop at the first cograph that does not plainly hold."""
    seen = held = 0
    for tree in family.members(part):
        seen += 1
        try:
            if where and not where(tree):
                continue
            if (outcome := check(tree)) is None:
                held += 1
                continue
        except KeyboardInterrupt:
            raise
        except BaseException as error:  # which includes pytest's own outcomes
            outcome = error
        problem = f"{tree} failed once, with {outcome!r:.200}, and held when rerun"
        return Survey(part.order, seen, held, tree, problem)
    return Survey(part.order, seen, held)


def _survey_apart(check: Check, family: Family, where: Where, part: Part) -> Survey:
    """Each part gets a fresh copy of the test, so one that remembers cographs would miss most."""
    before = cloudpickle.dumps((check, where))
    survey = _survey(check, family, where, part)
    is_unchanged = cloudpickle.dumps((check, where)) == before
    return survey if is_unchanged else survey._replace(problem=KEEPS_STATE)


def _send_source_of(check: Check) -> None:
    """Workers lack the test's file and its neighbours, so their code travels with the test."""
    folder = Path(inspect.getfile(check)).parent
    for name, module in list(sys.modules.items()):
        file = Path(getattr(module, "__dict__", {}).get("__file__") or "")
        is_package = file.name == "__init__.py" and name != "cographcheck"
        if file.parent == folder or (is_package and file.parent.parent == folder):
            cloudpickle.register_pickle_by_value(module)
