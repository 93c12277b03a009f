"""What a pool of workers offers, and the check that they run this very code."""

import hashlib
from collections.abc import Callable
from functools import cache
from pathlib import Path
from typing import Any, NamedTuple

from cographcheck import __version__
from cographcheck.errors import InputError


class Workers(NamedTuple):
    """`submit(function, argument)` returns a future, for which `result` waits."""

    submit: Callable[..., Any]
    result: Callable[[Any], Any]
    size: Callable[[], int]


@cache
def fingerprint() -> str:
    """Return the version with a digest of the source, which also tells two commits apart."""
    package = Path(__file__).parents[1]
    files = sorted(set(package.rglob("*.py")) - set(package.glob("properties/*.py")))
    return f"{__version__}+{hashlib.sha256(b''.join(map(Path.read_bytes, files))).hexdigest()[:8]}"


def require_same(expected: str, found: str, worker: str) -> None:
    if found != expected:
        raise InputError(
            f"{worker} has another version of cographcheck ({found}) than this one ({expected})"
        )
