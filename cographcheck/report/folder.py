"""The output folder: never an old verdict in it, and never a file lost that is not ours."""

from __future__ import annotations

import errno
import hashlib
import json
import os
import re
from collections.abc import Iterator, Mapping
from contextlib import contextmanager, suppress
from pathlib import Path

from cographcheck.errors import InconclusiveError, InputError
from cographcheck.evidence.document import Report
from cographcheck.report.rendering import RENDERED, render

MANIFEST = ".cographcheck-files"
# The four main files sign themselves, because summary.md is often committed without the manifest.
_SIGNATURE = re.compile(rb'"generator": "cographcheck"|<!-- Written by cographcheck')
_STAGED = ("coverage.xml", "coverage/index.html")
_DRAFT = ".cographcheck-draft-"


class ReportFolder:
    """While it is open, the reports say that the run has not finished.

    If the run is refused as bad input, it never began, and the earlier reports come back.
    Each file is written whole or not at all, so a run that is cut short never blocks the next.
    """

    def __init__(self, path: Path, unfinished: Report) -> None:
        self._path, self._unfinished = path, unfinished
        self._inside = os.path.realpath(path).rstrip(os.sep) + os.sep
        self._earlier: dict[str, bytes] = {}
        self._digests: dict[str, str] = {}

    def __enter__(self) -> ReportFolder:
        if self._path.exists() and not self._path.is_dir():
            raise InputError(f"{self._path} is a file, and the reports need a folder")
        with suppress(FileNotFoundError, ValueError, TypeError):
            self._digests = dict(json.loads((self._path / MANIFEST).read_bytes()))
        for name in *RENDERED, *(_STAGED if self._unfinished["command"] == "verify" else ()):
            self._require_free(name)
        self._earlier = {n: f.read_bytes() for n in RENDERED if (f := self._path / n).exists()}
        self._remove_verdict()  # which works even on a full disk
        with self._needing_room():
            self._path.mkdir(parents=True, exist_ok=True)
            self._write(_rendered(self._unfinished))
        return self

    def __exit__(self, kind: object, error: BaseException | None, traceback: object) -> None:
        with self._needing_room():
            if isinstance(error, InputError):
                self._remove_verdict()
                self._write(self._earlier)
            elif error and _is_out_of_room(error):
                raise error

    def publish(self, report: Report, staged: Path | None = None) -> None:
        """Replace the last run's files by the staged ones, and then write the verdict."""
        files = [file for file in staged.rglob("*") if file.is_file()] if staged else []
        names = {file.relative_to(staged or "").as_posix(): file for file in files}
        for name in names:
            self._require_free(name)
        self._remove_earlier()
        digests = {name: _digest(file) for name, file in names.items()}
        self._write({MANIFEST: json.dumps(digests).encode()})
        for name, file in names.items():
            (self._path / name).parent.mkdir(parents=True, exist_ok=True)
            self._write({name: file.read_bytes()})
        self._write(_rendered(report))

    def _write(self, contents: Mapping[str, bytes]) -> None:
        """No file takes its name until all of them are complete."""
        drafts = {name: self._path / f"{_DRAFT}{n}" for n, name in enumerate(contents)}
        try:
            for name, draft in drafts.items():
                draft.write_bytes(contents[name])
            for name, draft in drafts.items():
                draft.replace(self._path / name)
        except BaseException:
            for draft in drafts.values():
                draft.unlink(missing_ok=True)
            raise

    @contextmanager
    def _needing_room(self) -> Iterator[None]:
        try:
            yield
        except OSError as error:
            if not _is_out_of_room(error):
                raise
            problem = f"a write was cut short ({error.strerror}), so {self._path} has no verdict"
            raise InconclusiveError(problem) from error

    def _remove_verdict(self) -> None:
        for name in RENDERED:
            (self._path / name).unlink(missing_ok=True)

    def _is_ours(self, name: str) -> bool:
        file = self._path / name
        if not file.is_file() or not os.path.realpath(file).startswith(self._inside):
            return False
        if name in RENDERED:  # an empty one holds nothing to lose
            return not (start := file.read_bytes()[:400]) or bool(_SIGNATURE.search(start))
        return self._digests.get(name) == _digest(file)

    def _require_free(self, name: str) -> None:
        if (self._path / name).exists() and not self._is_ours(name):
            raise InputError(
                f"{self._path / name} would be overwritten, and cographcheck did not write it; "
                "move it, or choose another --out"
            )

    def _remove_earlier(self) -> None:
        ours = list(filter(self._is_ours, self._digests))
        for name in ours:
            (self._path / name).unlink()
        folders = {folder for name in ours for folder in Path(name).parents[:-1]}
        for folder in sorted(folders, reverse=True):  # each before the one that holds it
            with suppress(OSError):  # it is not empty
                (self._path / folder).rmdir()


def _is_out_of_room(error: BaseException) -> bool:
    """Whether a write failed on a full disk, a quota or a limit on the size of files."""
    return isinstance(error, OSError) and error.errno in (errno.ENOSPC, errno.EDQUOT, errno.EFBIG)


def _rendered(report: Report) -> dict[str, bytes]:
    return {name: render(name, report).encode() for name in RENDERED}


def _digest(file: Path) -> str:
    return hashlib.sha256(file.read_bytes()).hexdigest()[:16]
