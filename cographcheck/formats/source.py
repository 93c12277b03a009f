"""Find a graph's text, in a file, on standard input or in the argument itself, and decode it."""

import codecs
import io
import os
import re
import sys
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import NamedTuple

from cographcheck.errors import InputError
from cographcheck.formats.common import quoted

MAX_CHARACTERS = 1_000_000_000  # of one graph's text; a file of graph6 lines may be any length
_FILE_NAME = re.compile(r"[^\n(),\[⊗∪]*(\.[A-Za-z]\w{0,7}|/[^\s(),]*)")
_BOMS = [
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
]


class Source(NamedTuple):
    name: str  # for messages; empty for text given directly
    lines: Iterator[str]
    size: int | None  # None for a stream, which must not be read ahead


@contextmanager
def open_source(graph: str | os.PathLike[str], encoding: str | None = None) -> Iterator[Source]:
    """Open `-`, a file, or else the text itself."""
    if graph == "-":
        yield Source("standard input", _decoded(sys.stdin.buffer, encoding), None)  # type: ignore[arg-type]
    elif isinstance(graph, str) and not os.path.exists(graph) and not _FILE_NAME.fullmatch(graph):  # noqa: PTH110
        yield Source("", _lines(io.StringIO(graph, newline=None)), len(graph))
    else:
        path = Path(graph)
        try:
            file = path.open("rb")
        except (OSError, ValueError) as error:
            raise InputError(f"{path}: {getattr(error, 'strerror', error)}") from None
        with file:
            size = path.stat().st_size if path.is_file() else None
            yield Source(str(path), _decoded(file, encoding), size)


def _decoded(stream: io.BufferedReader, given: str | None) -> Iterator[str]:
    """Unless an encoding is given, stray bytes in UTF-8 are read as Windows-1252."""
    encoding = given or _encoding_of(stream.peek(4)[:4])
    errors = "cographcheck.cp1252" if encoding == "utf-8" and not given else "strict"
    try:
        text = io.TextIOWrapper(stream, encoding, errors)
    except LookupError:
        raise InputError(f"no encoding is named {quoted(given)}; try cp1251 or gbk") from None
    try:
        yield from _lines(text)
    except UnicodeError:
        why = "is said to be" if given else "starts as"
        raise InputError(f"it {why} {encoding.upper()}, but is not") from None
    finally:
        if not stream.closed:
            text.detach()


def _encoding_of(start: bytes) -> str:
    marked = next((name for bom, name in _BOMS if start.startswith(bom)), None)
    if not marked and start[:2].count(0) == 1:
        return "utf-16-le" if start[0] else "utf-16-be"
    return marked or "utf-8"


def _lines(text: io.TextIOBase) -> Iterator[str]:
    for number, line in enumerate(iter(lambda: text.readline(MAX_CHARACTERS + 1), ""), start=1):
        check_length(len(line))
        line = line.lstrip("\ufeff").rstrip("\x1a")
        if control := re.search(r"[\x00-\x08\x0e-\x1f]", line):
            raise InputError(
                f"line {number}, column {control.start() + 1}: {quoted(control[0])} is not text; "
                "unpack or export the file first"
            )
        yield line


def check_length(characters: int) -> None:
    if characters > MAX_CHARACTERS:
        raise InputError(f"one graph's text is past the limit of {MAX_CHARACTERS:,} characters")


def _as_cp1252(error: UnicodeError) -> tuple[str, int]:
    assert isinstance(error, UnicodeDecodeError)
    return error.object[error.start : error.end].decode("cp1252", "backslashreplace"), error.end


codecs.register_error("cographcheck.cp1252", _as_cp1252)
