"""The folder through which `verify` and its pytest workers talk.

A worker leaves each result here as soon as it has it, so whatever dies later takes nothing along.
"""

import fcntl
import os
import pickle
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from cographcheck.evidence.claims import Claim
from cographcheck.evidence.results import Evidence

VARIABLE = "COGRAPHCHECK_SPOOL"


@dataclass(frozen=True)
class Request:
    """Which tests to run. No ids means all claims, and no kinds all evidence."""

    ids: tuple[str, ...] = ()
    kinds: tuple[str, ...] = ()
    replay: str | None = None
    timeout: float = 300  # seconds without a sign of life


@dataclass(frozen=True)
class Plan:
    """What the workers found to do. `tests` pairs a claim's id with a blank record."""

    claims: dict[str, Claim]
    tests: list[tuple[str, Evidence]]
    left_out: list[str]


@dataclass(frozen=True)
class Spool:
    folder: Path

    @classmethod
    def inherited(cls) -> "Spool":
        return cls(Path(os.environ[VARIABLE]))

    @property
    def staged(self) -> Path:
        """Where files wait that go into the reports."""
        return self.folder / "staged"

    @property
    def measured(self) -> Path:
        """Where the workers leave their coverage data."""
        return self.folder / "measured"

    @property
    def log(self) -> Path:
        return self.folder / "log"

    def put(self, name: str, value: object) -> None:
        draft = self.folder / f"draft-{os.getpid()}"
        draft.write_bytes(pickle.dumps(value))
        draft.replace(self.folder / name)

    def put_first(self, name: str, value: object) -> bool:
        """Put the value unless another process has used the name, and say whether it was put."""
        if (file := self.folder / name).exists():
            return False
        with (self.folder / "turn").open("w") as lock:
            fcntl.flock(lock, fcntl.LOCK_EX)
            if is_free := not file.exists():
                self.put(name, value)
        return is_free

    def get(self, name: str) -> Any:
        """Return what was put under the name, or None."""
        file = self.folder / name
        return pickle.loads(file.read_bytes()) if file.exists() else None

    def names(self, prefix: str) -> list[str]:
        return sorted(file.name for file in self.folder.glob(f"{prefix}-*"))
