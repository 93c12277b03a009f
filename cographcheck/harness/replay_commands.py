"""The commands that a report of `verify` prints, to repeat the run or one case of it."""

import shlex
from collections.abc import Sequence
from dataclasses import replace
from typing import NamedTuple

from cographcheck.harness.spool import Request
from cographcheck.testing.budget import PROFILES, Budget


class Commands(NamedTuple):
    files: Sequence[str]
    with_paper: bool
    profile: str
    budget: Budget

    def of_run(self, request: Request) -> str:
        claims = [f"--claim={id}" for id in request.ids]
        kinds = [f"--evidence={kind}" for kind in request.kinds]
        return self._command(*self._sizes(), *claims, *kinds, *_replaying(request.replay))

    def of_case(self, id: str, call: str) -> str:
        """A case that is written out needs no seed, but its test may read the other sizes."""
        is_standard = replace(self.budget, seed=0, jobs=1, scheduler=None) == PROFILES["standard"]
        sizes = [] if call and is_standard else self._sizes()
        return self._command(*sizes, f"--claim={id}", *_replaying(call))

    def _sizes(self) -> list[str]:
        names = "depth", "order", "examples", "seed"
        return [f"--profile={self.profile}", *(f"--{n}={getattr(self.budget, n)}" for n in names)]

    def _command(self, *options: str) -> str:
        files = [f"./{file}" if file.startswith("-") else file for file in self.files]
        paper = ["--with-paper"] if self.with_paper else []
        return shlex.join(["cographcheck", "verify", *files, *paper, *options])


def _replaying(call: str | None) -> list[str]:
    return ["--replay", call] if call else []
