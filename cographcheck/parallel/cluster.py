"""Workers of a Dask scheduler."""

import asyncio
import logging
from collections.abc import Iterator
from concurrent.futures import CancelledError
from contextlib import contextmanager, suppress
from functools import partial
from time import monotonic
from typing import Any

from cographcheck.errors import InconclusiveError, InputError
from cographcheck.parallel.workers import Workers, fingerprint, require_same

CONNECT_SECONDS = 5
WORKER_SECONDS = 30  # how long a cluster may be without workers


def check_cluster(scheduler: str) -> None:
    """Raise `InputError` unless the scheduler answers and has workers that run this very code."""
    with cluster_workers(scheduler):
        pass


@contextmanager
def cluster_workers(address: str) -> Iterator[Workers]:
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
            yield Workers(partial(client.submit, pure=False), result, size)
        except (KilledWorker, CancelledError, OSError) as error:
            raise InconclusiveError(f"the cluster at {address} lost a part: {error}") from None


def _connect(address: str) -> Any:
    try:
        from distributed import Client
        from distributed.comm import get_address_host_port
    except ImportError:
        raise InputError("--scheduler needs Dask: install cographcheck's dask extra") from None
    try:
        get_address_host_port(address)  # a Client that fails on this prints a traceback as it ends
    except (ValueError, NotImplementedError):
        raise InputError(f"a scheduler's address is tcp://HOST:PORT, not {address!r}") from None
    logging.getLogger("distributed").setLevel(logging.CRITICAL)
    try:
        return Client(address, timeout=CONNECT_SECONDS, set_as_default=False)
    except (OSError, ValueError) as error:
        raise InputError(f"cannot reach a Dask scheduler at {address}: {error}") from None


def _check_workers(client: Any, address: str) -> None:
    def installed() -> str:
        """Sent whole, so that it also runs where cographcheck is missing."""
        try:
            from cographcheck.parallel.workers import fingerprint
        except ImportError as error:
            return str(error)
        return fingerprint()

    try:
        client.wait_for_workers(1, timeout=WORKER_SECONDS)
    except (TimeoutError, asyncio.TimeoutError):
        raise InputError(f"the Dask scheduler at {address} has no workers") from None
    for worker, found in client.run(installed, on_error="ignore").items():
        require_same(fingerprint(), found, f"the worker at {worker}")
