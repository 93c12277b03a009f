"""What `check` was given, a function or a command: its name, and how to start it."""

import pickle
import sys
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path
from tempfile import TemporaryDirectory

import cloudpickle

from cographcheck.conformance import adapter
from cographcheck.errors import InputError

# A right answer may be longer than the 4,300 digits that Python prints by default.
SHELL = "/usr/bin/env", "PYTHONINTMAXSTRDIGITS=0", "/bin/sh", "-c"


@dataclass(frozen=True)
class Implementation:
    function: str | Callable[..., object] | None
    command: str | None

    def __post_init__(self) -> None:
        if (self.function is None) == (self.command is None):
            raise InputError("give one of --function MODULE:NAME and --command CMD")
        if self.command is not None and not self.command.strip():
            raise InputError("--command is empty")
        if self.command is None and ":" not in self.name:
            raise InputError(f"--function takes MODULE:NAME or FILE.py:NAME, not {self.name!r}")

    @property
    def name(self) -> str:
        if callable(function := self.function):
            return f"{function.__module__}:{getattr(function, '__name__', 'function')}"
        return self.command or str(function)

    @property
    def check_command(self) -> list[str]:
        return ["cographcheck", "check", "--command" if self.command else "--function", self.name]

    @contextmanager
    def start_command(self) -> Iterator[list[str]]:
        """Yield the words of a command that speaks the line protocol."""
        serve = [sys.executable, "-m", adapter.__name__]
        if callable(self.function):
            with TemporaryDirectory() as scratch:
                file = Path(scratch, "function.pickle")
                file.write_bytes(pickle.dumps((sys.path, cloudpickle.dumps(self.function))))
                yield [*serve, str(file)]
        else:
            yield [*SHELL, self.command] if self.command else [*serve, self.name]
