"""Tell the formats apart, and refuse to guess where two readings give different graphs."""

import re

from cographcheck.errors import InputError
from cographcheck.formats.common import meaningful, quoted
from cographcheck.formats.edges import HEADER_ROWS, find_header
from cographcheck.formats.expression import CLIQUES
from cographcheck.formats.matrix import BRACKETED, find_square
from cographcheck.formats.table import Row, number_in, read_rows

_EXPRESSION = re.compile(
    r"^(?:join|union|j|u|t|t_?g|\d*)\s*\(|[⊗∨∇∪]|(?<![\d.]e)\+(?!\+)\s*[\w(]", re.I
)
_NEWICK = re.compile(
    r"(?:\[[^\[\]]*\]\s*)?\(.*(?:\)\s*'?(?:series|parallel|join|union)|;\s*$)", re.I | re.S
)
_CONVERT = "is not read; load it with networkx, and save it as an edge list or graph6"
_AS_EDGES = "write an edge as two names on a line of its own, such as: a b"
# What people try that could otherwise pass for an edge list of some other graph.
_NOT_READ = {
    r"K_?\{?\d+(,\d+)+\}?$|[CPW]_?\d+$": "only K_n names a graph; write K3,3 as 3K1 ⊗ 3K1",
    r"%%MatrixMarket": f"Matrix Market {_CONVERT}",
    r"(Creator .*\s*)?graph\s*\[": f"GML {_CONVERT}",
    r"<\?xml|<graphml|<gexf": f"XML {_CONVERT}",
    r"(strict )?(di)?graph\b[^\n{]*\{(?!['}])": f"DOT {_CONVERT}",
    r"(?i)\*vertices": f"Pajek {_CONVERT}",
    r"\w+ *(--|->) *\w|\d+-\d+(, *\d+-\d+)*$|\[\(|\w+: +\w+\n\w+:": _AS_EDGES,
}


def detect(text: str) -> str:
    """Return the format of a text that is not plainly graph6."""
    numbered = list(meaningful(text.split("\n")))
    lines = [line.strip() for _, line in numbered]
    if not lines:
        raise InputError("no graph in it")
    body = "\n".join(lines)
    for pattern, advice in _NOT_READ.items():
        if re.match(pattern, text.lstrip()) or re.match(pattern, body):
            raise InputError(f"line {numbered[0][0]}: {advice}")
    if re.match(r'\[\s*"', body):
        return "json"
    if BRACKETED.match(body):
        return "matrix"
    if _NEWICK.match(body):
        return "newick"
    if len(lines) > 1 and _has_header(text):
        return "edges"
    is_call = len(lines) == 1 and re.match(r"\w+\(", body)
    if is_call or _EXPRESSION.search(lines[0]) or CLIQUES.fullmatch(lines[0]):
        return "expression"
    return _kind_of_table(read_rows(text))


def _has_header(text: str) -> bool:
    try:
        return find_header(read_rows(text[:10_000], HEADER_ROWS)) is not None
    except InputError:
        return False


def _kind_of_table(rows: list[Row]) -> str:
    if not rows:
        raise InputError("no graph in it")
    if all(len(row.cells) == 1 and not row.attributes for row in rows):
        words = [row.cells[0] for row in rows]
        if all(re.fullmatch("[01]+", word) and len(word) == len(words) for word in words):
            return "matrix"
        return "edges" if all(word.isdecimal() for word in words) else "graph6"
    if (square := find_square(rows)) and _is_matrix(*square):
        return "matrix"
    if len(rows[-1].cells) > 3 and all(number_in(cell) is not None for cell in rows[-1].cells[1:]):
        return "matrix"
    _refuse_unknown_heading(rows)
    return "edges"


def _is_matrix(names: list[str] | None, rows: list[Row]) -> bool:
    if len(rows) > 3:
        return True
    values = [[number_in(cell) for cell in row.cells] for row in rows]
    if any(len(row) != len(rows) or None in row for row in values):
        return False
    is_binary = all(value in (0, 1) for row in values for value in row)
    is_hollow = not any(row[i] for i, row in enumerate(values))
    if len(rows) == 2 and is_hollow and not is_binary and values[0][1] == values[1][0]:
        raise InputError(
            f"line {rows[0].line}: this is a matrix with the weight {values[0][1]}, or one edge "
            "listed both ways; for the edge, give --format edges"
        )
    return is_binary or (is_hollow and len(rows) == 3)


def _refuse_unknown_heading(rows: list[Row]) -> None:
    first, rest = rows[0], rows[1:]
    is_title = len(first.cells) == 1 and " " in first.cells[0]
    words_over_numbers = (
        len(first.cells) > 1
        and all(number_in(cell) is None for cell in first.cells)
        and all(cell.isdecimal() for row in rest for cell in row.cells[:2])
    )
    pair = re.fullmatch(r"(?i)(\D{3,})[1a]\n\1[2b]", "\n".join(first.cells[:2]))  # gene1, gene2
    names_columns = pair and not any(c.startswith(pair[1]) for row in rest for c in row.cells)
    if rest and (is_title or words_over_numbers or names_columns):
        raise InputError(
            f"line {first.line}: {quoted(' '.join(first.cells))} may be a heading or vertices; "
            "start a heading with #, or give --format edges"
        )
