"""The folder through which `verify` and its pytest workers talk.

A worker leaves each result here as soon as it has it, so whatever dies later takes nothing along.
"""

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

    def put(self, name: str, value: object) -> None:
        draft = self.folder / f"draft-{os.getpid()}"
        draft.write_bytes(pickle.dumps(value))
        draft.replace(self.folder / name)

    def get(self, name: str) -> Any:
        """Return what was put under the name, or None."""
        file = self.folder / name
        return pickle.loads(file.read_bytes()) if file.exists() else None

    def names(self, prefix: str) -> list[str]:
        return sorted(file.name for file in self.folder.glob(f"{prefix}-*"))
