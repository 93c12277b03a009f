"""Run independent parts of a job on local processes or on a Dask cluster, with ordered results."""

import asyncio
import hashlib
import logging
import multiprocessing
import os
import signal
from collections import deque
from collections.abc import Callable, Iterable, Iterator
from concurrent.futures import BrokenExecutor, CancelledError, ProcessPoolExecutor
from contextlib import contextmanager, suppress
from functools import cache, partial
from pathlib import Path
from threading import Thread
from time import monotonic
from typing import Any, NamedTuple, TypeVar

import cloudpickle

from cographcheck import __version__
from cographcheck.errors import InconclusiveError, InputError

P = TypeVar("P")
R = TypeVar("R")

MAX_JOBS = 1024
CONNECT_SECONDS = 5
WORKER_SECONDS = 30  # how long a cluster may be without workers


class _Workers(NamedTuple):
    submit: Callable[..., Any]
    result: Callable[[Any], Any]
    size: Callable[[], int]


def map_parts(
    function: Callable[[P], R], parts: Iterable[P], jobs: int, scheduler: str | None = None
) -> Iterator[R]:
    """Yield `function(part)` for each part, in order, with only a few parts under way at a time."""
    task = partial(_run, fingerprint(), cloudpickle.dumps(function))
    with _cluster(scheduler) if scheduler else _processes(jobs) as workers:
        pending: deque[Any] = deque()
        for part in parts:
            pending.append(workers.submit(task, part))
            while len(pending) > 3 * workers.size():
                yield workers.result(pending.popleft())
        while pending:
            yield workers.result(pending.popleft())


def job_count(jobs: int | None) -> int:
    """Return the number of processes to use: as given, or one for each core."""
    if jobs is None:
        affinity = getattr(os, "sched_getaffinity", None)
        return len(affinity(0)) if affinity else os.cpu_count() or 1
    if not 1 <= jobs <= MAX_JOBS:
        raise InputError(f"jobs must be from 1 to {MAX_JOBS:,}, not {jobs}")
    return jobs


def check_cluster(scheduler: str) -> None:
    """Raise `InputError` unless the scheduler answers and has workers that run this very code."""
    with _cluster(scheduler):
        pass


@cache
def fingerprint() -> str:
    """Return the version with a digest of the source, which also tells two commits apart."""
    package = Path(__file__).parent
    files = sorted(set(package.rglob("*.py")) - set(package.glob("properties/*.py")))
    return f"{__version__}+{hashlib.sha256(b''.join(map(Path.read_bytes, files))).hexdigest()[:8]}"


def _run(expected: str, function: bytes, part: object) -> object:
    _require_same(expected, fingerprint(), "a worker")  # it may have joined after the first check
    return cloudpickle.loads(function)(part)


def _require_same(expected: str, found: str, worker: str) -> None:
    if found != expected:
        raise InputError(
            f"{worker} has another version of cographcheck ({found}) than this one ({expected})"
        )


@contextmanager
def _processes(jobs: int) -> Iterator[_Workers]:
    pool = ProcessPoolExecutor(jobs, multiprocessing.get_context("spawn"), _end_with_parent)

    def submit(*call: Any) -> Any:
        """Workers start here, and inherit the mask that leaves Ctrl-C to the parent."""
        mask = signal.pthread_sigmask(signal.SIG_BLOCK, [signal.SIGINT])
        try:
            return pool.submit(*call)
        finally:
            signal.pthread_sigmask(signal.SIG_SETMASK, mask)

    try:
        yield _Workers(submit, lambda future: future.result(), lambda: jobs)
    except BrokenExecutor:
        raise InconclusiveError("a worker process died, and its part was lost") from None
    finally:
        pool.shutdown(cancel_futures=True)


def _end_with_parent() -> None:
    def watch() -> None:
        multiprocessing.parent_process().join()  # type: ignore[union-attr]
        os._exit(1)

    Thread(target=watch, daemon=True).start()


@contextmanager
def _cluster(address: str) -> Iterator[_Workers]:
    with _connect(address) as client:
        from distributed import KilledWorker

        def size() -> int:
            return max(1, sum(client.nthreads().values()))

        def result(future: Any) -> Any:
            last_seen = monotonic()
            while monotonic() < last_seen + WORKER_SECONDS:
                with suppress(TimeoutError, asyncio.TimeoutError):
                    return future.result(timeout=1)
                if client.nthreads():
                    last_seen = monotonic()
            raise InconclusiveError(f"every worker has left the scheduler at {address}")

        _check_workers(client, address)
        try:
            yield _Workers(partial(client.submit, pure=False), result, size)
        except (KilledWorker, CancelledError, OSError) as error:
            raise InconclusiveError(f"the cluster at {address} lost a part: {error}") from None


def _connect(address: str) -> Any:
    try:
        from distributed import Client
    except ImportError:
        raise InputError("--scheduler needs Dask: install cographcheck's dask extra") from None
    logging.getLogger("distributed").setLevel(logging.CRITICAL)
    try:
        return Client(address, timeout=CONNECT_SECONDS, set_as_default=False)
    except (OSError, ValueError) as error:
        raise InputError(f"cannot reach a Dask scheduler at {address}: {error}") from None


def _check_workers(client: Any, address: str) -> None:
    def installed() -> str:
        """Sent whole, so that it also runs where cographcheck is missing."""
        try:
            from cographcheck.parallel import fingerprint
        except ImportError as error:
            return str(error)
        return fingerprint()

    try:
        client.wait_for_workers(1, timeout=WORKER_SECONDS)
    except (TimeoutError, asyncio.TimeoutError):
        raise InputError(f"the Dask scheduler at {address} has no workers") from None
    for worker, found in client.run(installed, on_error="ignore").items():
        _require_same(fingerprint(), found, f"the worker at {worker}")
