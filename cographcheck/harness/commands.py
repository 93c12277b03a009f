"""The commands that a report of `verify` prints, to repeat the run or one case of it."""

import shlex
from collections.abc import Mapping, Sequence
from typing import NamedTuple

from cographcheck.evidence.results import EvidenceKind
from cographcheck.harness.spool import Request


class Commands(NamedTuple):
    start: list[str]
    sizes: list[str]

    @classmethod
    def of(
        cls, files: Sequence[str], with_paper: bool, profile: str, sizes: Mapping[str, int]
    ) -> "Commands":
        start = ["cographcheck", "verify", *files, *(["--with-paper"] if with_paper else [])]
        return cls(start, [f"--profile={profile}", *(f"--{k}={v}" for k, v in sizes.items())])

    def of_run(self, request: Request) -> str:
        claims = [f"--claim={id}" for id in request.ids]
        kinds = [f"--evidence={kind}" for kind in request.kinds]
        return shlex.join([*self.start, *self.sizes, *claims, *kinds, *_replaying(request.replay)])

    def of_case(self, id: str, call: str, kind: EvidenceKind) -> str:
        """A case that is written out needs no sizes, unless a proof reads them."""
        sizes = [] if call and kind != "proof" else self.sizes
        return shlex.join([*self.start, *sizes, f"--claim={id}", *_replaying(call)])


def _replaying(call: str | None) -> list[str]:
    return ["--replay", call] if call else []
