"""Map a function over parts, with the results in order wherever they are computed."""

from collections import deque
from collections.abc import Callable, Iterable, Iterator
from functools import partial
from typing import Any, TypeVar

import cloudpickle

from cographcheck.errors import InconclusiveError
from cographcheck.parallel.cluster import cluster_workers
from cographcheck.parallel.processes import local_workers
from cographcheck.parallel.workers import fingerprint, require_same

P = TypeVar("P")
R = TypeVar("R")


def map_parts(
    function: Callable[[P], R], parts: Iterable[P], jobs: int, scheduler: str | None = None
) -> Iterator[R]:
    """Yield `function(part)` for each part, in order, with only a few parts under way at a time."""
    try:
        task = partial(_run, fingerprint(), cloudpickle.dumps(function))
    except Exception as error:
        raise InconclusiveError(f"the work cannot be sent to another process: {error}") from None
    with cluster_workers(scheduler) if scheduler else local_workers(jobs) as workers:
        pending: deque[Any] = deque()
        for part in parts:
            pending.append(workers.submit(task, part))
            while len(pending) > 3 * workers.size():
                yield workers.result(pending.popleft())
        while pending:
            yield workers.result(pending.popleft())


def _run(expected: str, function: bytes, part: object) -> object:
    require_same(expected, fingerprint(), "a worker")  # it may have joined after the first check
    try:
        loaded = cloudpickle.loads(function)
    except Exception as error:
        raise InconclusiveError(
            f"a worker cannot load the work ({error!r}); install what it lacks on every worker"
        ) from None
    return loaded(part)
