"""Edge lists: two names a line, or one for an isolated vertex."""

import ast
import re
from typing import NamedTuple

from cographcheck.errors import InputError
from cographcheck.formats.common import check_size, quoted, vertex_name
from cographcheck.formats.table import Row, number_in
from cographcheck.graphs.cotree import Cotree, InducedPath

_ENDS = [
    ("source", "target"),
    ("source", "destination"),
    ("src", "dst"),
    ("src", "dest"),
    ("from", "to"),
    ("tail", "head"),
    *((stem + i, stem + j) for stem in ("node", "vertex", "id", "name") for i, j in ("12", "ab")),
]
HEADER_ROWS = 6  # a header may be this far down, under a title


class Header(NamedTuple):
    row: int
    tail: int
    head: int
    weight: int | None


def find_header(rows: list[Row]) -> Header | None:
    """Return the row that names the columns, if there is one."""
    for i, row in enumerate(rows[:HEADER_ROWS]):
        words = [re.sub(r"[\W_]", "", cell).lower() for cell in row.cells]
        for tail, head in _ENDS:
            if tail in words and head in words:
                weight = next((k for k, w in enumerate(words) if w in ("weight", "value")), None)
                return Header(i, words.index(tail), words.index(head), weight)
        if i and len(row.cells) == 2 and not any(" " in c or ":" in c for c in row.cells):
            break  # an edge, so the titles are over
    return None


def read_edges(rows: list[Row]) -> Cotree | InducedPath:
    """Recognise the graph of an edge list."""
    from cographcheck.graphs.recognition import recognize

    header = find_header(rows)
    numbers: dict[str, int] = {}
    tails, heads = [], []
    check_size(edges=len(rows) // 2)
    for row in rows[header.row + 1 :] if header else rows:
        ends = _ends(row, header)
        tail = numbers.setdefault(ends[0], len(numbers))
        if len(ends) == 2:
            tails.append(tail)
            heads.append(numbers.setdefault(ends[1], len(numbers)))
    if not numbers:
        raise InputError("no graph in it, only a header")
    check_size(len(numbers))
    return recognize([vertex_name(name) for name in numbers], tails, heads)


def _ends(row: Row, header: Header | None) -> list[str]:
    cells: list[str] = row.cells
    if header:
        wanted = [header.tail, header.head, header.weight]
        cells = [cells[k] if k is not None and k < len(cells) else "" for k in wanted]
    elif len(cells) > 3:
        raise InputError(
            f"line {row.line}: {len(cells)} fields, and an edge has two, or a weight too"
        )
    ends = [cell for cell in cells[:2] if cell]
    if not ends:
        raise InputError(f"line {row.line}: no vertex is named")
    if len(ends) == 2 and ends[0] == ends[1]:
        raise InputError(
            f"line {row.line}: a loop at {quoted(ends[0])}; only simple graphs are read"
        )
    for weight in (*cells[2:], _weight_among(row) if row.attributes else ""):
        if weight and number_in(weight) != 1:
            raise InputError(
                f"line {row.line}: the weight {quoted(weight)} is not 1; only unweighted graphs "
                "are read, and a name with a space needs quotes"
            )
    return ends


def _weight_among(row: Row) -> str:
    try:
        return str(ast.literal_eval(row.attributes.strip()).get("weight", 1))
    except (ValueError, SyntaxError, TypeError, AttributeError, RecursionError, MemoryError):
        raise InputError(f"line {row.line}: cannot read {quoted(row.attributes)}") from None
