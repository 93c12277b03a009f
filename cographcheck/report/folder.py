"""The output folder: never an old verdict in it, and never a file lost that is not ours."""

from __future__ import annotations

import hashlib
import json
import re
import shutil
from contextlib import suppress
from pathlib import Path

from cographcheck.errors import InputError
from cographcheck.evidence.document import Report
from cographcheck.report.rendering import RENDERED, render

MANIFEST = ".cographcheck-files"
# The four main files sign themselves, because summary.md is often committed without the manifest.
_SIGNATURE = re.compile(rb'"generator": "cographcheck"|<!-- Written by cographcheck')
_STAGED = ("coverage.xml", "coverage/index.html")


class ReportFolder:
    """While it is open, the reports say that the run has not finished.

    If the run is refused as bad input, it never began, and the earlier reports come back.
    """

    def __init__(self, path: Path, unfinished: Report) -> None:
        self._path, self._unfinished = path, unfinished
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
        self._path.mkdir(parents=True, exist_ok=True)
        self._write(self._unfinished)
        return self

    def __exit__(self, kind: object, error: BaseException | None, traceback: object) -> None:
        if isinstance(error, InputError):
            for name in RENDERED:
                (self._path / name).unlink()
            for name, content in self._earlier.items():
                (self._path / name).write_bytes(content)

    def publish(self, report: Report, staged: Path | None = None) -> None:
        """Replace the last run's files by the staged ones, and then write the verdict."""
        files = [file for file in staged.rglob("*") if file.is_file()] if staged else []
        names = {file.relative_to(staged or "").as_posix(): file for file in files}
        for name in names:
            self._require_free(name)
        self._remove_earlier()
        digests = {name: _digest(file) for name, file in names.items()}
        (self._path / MANIFEST).write_text(json.dumps(digests), encoding="utf-8")
        for name, file in names.items():
            (self._path / name).parent.mkdir(parents=True, exist_ok=True)
            shutil.copyfile(file, self._path / name)
        self._write(report)

    def _write(self, report: Report) -> None:
        for name in RENDERED:
            (self._path / name).write_text(render(name, report), encoding="utf-8")

    def _is_ours(self, name: str) -> bool:
        file = self._path / name
        if not file.is_file() or not file.resolve().is_relative_to(self._path.resolve()):
            return False
        if name in RENDERED:
            return bool(_SIGNATURE.search(file.read_bytes()[:400]))
        return self._digests.get(name) == _digest(file)

    def _require_free(self, name: str) -> None:
        if (self._path / name).exists() and not self._is_ours(name):
            raise InputError(
                f"{self._path / name} would be overwritten, and cographcheck did not write it; "
                "move it, or choose another --out"
            )

    def _remove_earlier(self) -> None:
        for name in filter(self._is_ours, self._digests):
            (self._path / name).unlink()
            for parent in Path(name).parents[:-1]:
                with suppress(OSError):  # it is not empty
                    (self._path / parent).rmdir()


def _digest(file: Path) -> str:
    return hashlib.sha256(file.read_bytes()).hexdigest()[:16]
