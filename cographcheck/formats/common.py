"""What the readers share: vertex names, size limits, and the wording of errors."""

import re
from collections.abc import Iterable, Iterator
from itertools import islice

from cographcheck.errors import InputError
from cographcheck.graphs.cotree import MAX_EDGES, MAX_VERTICES

_INTEGER = re.compile(r"0|-?[1-9][0-9]{0,17}")


def vertex_name(word: str) -> int | str:
    """Return a plain integer as one, so that vertex 3 is the same in every format."""
    return int(word) if _INTEGER.fullmatch(word) else word


def check_size(vertices: int = 0, edges: int = 0) -> None:
    for count, limit, what in (vertices, MAX_VERTICES, "vertices"), (edges, MAX_EDGES, "edges"):
        if count > limit:
            raise InputError(f"the graph is past the limit of {limit:,} {what}")


def quoted(text: object) -> str:
    """Return the start of a user's text, fit to show in a message."""
    text = str(text)
    return repr(text if len(text) <= 40 else text[:39] + "…")


def meaningful(lines: Iterable[str]) -> Iterator[tuple[int, str]]:
    """Yield each line that is not blank, a comment or a Markdown fence, with its number."""
    for number, line in enumerate(lines, start=1):
        if (text := line.lstrip()) and not text.startswith(("#", "%", "```")):
            yield number, line.rstrip("\r\n")


def token_error(pattern: re.Pattern[str], text: str, index: int, problem: str) -> InputError:
    """Return an error placed at the index-th match of the pattern, or at the end of the text."""
    match = next(islice(pattern.finditer(text), index, None), None)
    offset = min(match.start() if match else len(text), len(text.rstrip()))
    line, column = text.count("\n", 0, offset) + 1, offset - text.rfind("\n", 0, offset)
    return InputError(f"line {line}, column {column}: {problem}")
