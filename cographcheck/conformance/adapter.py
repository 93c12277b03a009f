"""Serve a Python function over the line protocol, in a process where it may safely crash."""

import json
import os
import pickle
import runpy
import sys
import traceback
from collections.abc import Callable
from fractions import Fraction
from pathlib import Path
from pkgutil import resolve_name
from typing import Any

CANNOT_START = 127  # as a shell says it


def load(spec: str) -> Callable[..., Any]:
    """Return the function of MODULE:NAME, of FILE.py:NAME, or of a pickle."""
    place, _, name = spec.rpartition(":")
    if spec.endswith(".pickle"):
        sys.path[:0], pickled = pickle.loads(Path(spec).read_bytes())
        function = pickle.loads(pickled)
    elif place.endswith(".py"):
        sys.path.insert(0, str(Path(place).parent))
        if (function := runpy.run_path(place, run_name=Path(place).stem).get(name)) is None:
            raise AttributeError(f"{place} defines no {name}")
    else:
        function = resolve_name(spec)
    if not callable(function):
        raise TypeError(f"{spec} is not a function")
    return function  # type: ignore[no-any-return]


def answer(function: Callable[..., Any], request: dict[str, Any]) -> object:
    try:
        result = function(request["cotree"], Fraction(request["x"]))
    except NotImplementedError as error:
        return {"skip": str(error) or "not implemented"}
    if isinstance(result, dict):
        is_reply = result.keys() & {"diagonal", "inertia", "skip"}
        return result if is_reply else {"diagonal": list(result.values())}
    if hasattr(result, "equal") and hasattr(result, "above"):
        return {"inertia": list(result)}
    if isinstance(result, str) or not hasattr(result, "__iter__"):
        raise TypeError(f"the function returned {result!r}, and should return the diagonal")
    return {"diagonal": list(result)}


def _print_error(kind: type[BaseException], error: BaseException, frames: Any) -> None:
    """Start the traceback at the user's function, or leave it out if the error arose here."""
    while frames and frames.tb_frame.f_globals.get("__name__") in ("runpy", __name__):
        frames = frames.tb_next
    traceback.print_exception(kind, error, frames)


def serve(spec: str) -> None:
    sys.excepthook = _print_error
    replies = os.fdopen(os.dup(1), "w")
    os.dup2(2, 1)  # the function may print what it likes
    sys.stdout = sys.stderr
    sys.set_int_max_str_digits(0)
    sys.path.insert(0, "")
    try:
        function = load(spec)
    except Exception as error:
        print(f"{type(error).__name__}: {error}", file=sys.stderr)
        sys.exit(CANNOT_START)
    for line in sys.stdin:
        print(json.dumps(answer(function, json.loads(line)), default=str), file=replies, flush=True)


if __name__ == "__main__":
    serve(sys.argv[1])
