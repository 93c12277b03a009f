"""The formats, and which of them a text is in.

Most formats open with a mark of their own, such as ``p edge``. Tables do not, so every reader of
tables is asked, and each accepts only what its grammar covers.
"""

import re
from collections.abc import Callable, Iterable, Iterator
from itertools import chain, islice
from typing import NamedTuple

from cographcheck.errors import InputError
from cographcheck.formats import adjacency, creation, dimacs, exchange, graph6_table, matrix
from cographcheck.formats.common import MisfitError
from cographcheck.formats.edges import read_edges
from cographcheck.formats.expression import CLIQUES, read_expressions
from cographcheck.formats.foreign import refuse_foreign
from cographcheck.formats.header import find_header
from cographcheck.formats.nested import read_nested
from cographcheck.formats.newick import read_newick
from cographcheck.formats.pajek import read_pajek
from cographcheck.formats.text import Text
from cographcheck.graphs.balanced import Balanced
from cographcheck.graphs.cotree import Cotree, InducedPath

Reading = Cotree | Balanced | InducedPath

READERS: dict[str, Callable[[Text], Iterable[Reading]]] = {
    "expression": lambda text: read_expressions(text.whole),
    "newick": lambda text: read_newick(text.whole),
    "json": lambda text: read_nested(text.whole),
    "graph6": graph6_table.read_graph6_text,
    "sparse6": graph6_table.read_graph6_text,
    "creation": creation.read_creation,
    "edges": read_edges,
    "adjacency": adjacency.read_adjacency,
    "matrix": matrix.read_matrices,
    "dimacs": lambda text: dimacs.read_dimacs(text.whole),
    "pace": lambda text: dimacs.read_dimacs(text.whole),
    "graphml": lambda text: exchange.read_graphml(text.whole),
    "gml": lambda text: exchange.read_gml(text.whole),
    "pajek": lambda text: read_pajek(text.whole),
    "node-link": lambda text: exchange.read_node_link(text.whole),
    "matrix-market": lambda text: exchange.read_matrix_market(text.whole),
}


def _starts(pattern: str | re.Pattern[str]) -> Callable[[Text], object]:
    return lambda text: re.match(pattern, text.start)


_BRACKET_OR_PLUS = re.compile(
    r"(?i)^(?:join|union|j|u|t|t_?g|\d*)\s*\(|[⊗∨∇∪]|\s\+\s|[)\d]\+\d*[K(]"
)
_ON_ONE_LINE = re.compile(r"^\w+\(|(?<![\d.][eE])\+(?!\+)\s*[\w(]")


def _is_expression(text: Text) -> bool:
    """Whether it starts as an expression does, and not as a literal or a title over a header."""
    first, _, rest = text.start.partition("\n")
    is_like = _BRACKET_OR_PLUS.search(first) or (not rest and _ON_ONE_LINE.search(first))
    if not is_like and not CLIQUES.fullmatch(first.partition("#")[0].strip()):
        return False
    if re.match(r"(?i)(join|union|j|u|t)\(", first):
        return True
    try:
        table = text.tables[0]
        if not table.may_have_header:
            return first[0] == "(" and len(table.top[0].cells) == 1  # a vertex in brackets
        return not rest or not find_header(table.top)
    except MisfitError:
        return True


# The first mark that a text has gives its format.
_MARKS: dict[str, Callable[[Text], object]] = {
    "matrix-market": lambda text: re.match(r"(?i)[\s`]*%%?MatrixMarket\b", text.whole),
    "graphml": _starts(r"(?s)<(?:.*<)?graphml\b"),
    "gml": _starts(r"(?:(?:Creator|Version|comment)\b.*\s*)*graph\s*\["),
    "pajek": _starts(r"(?i)\*(?:vertices|network)\b"),
    "dimacs": lambda text: text.start[0] in "cp" and dimacs.OPENING.match(text.whole),
    "node-link": lambda text: (
        re.match(r'\{\s*"', text.start)
        and re.search(r'"nodes"\s*:\s*\[\s*[{\]]|"(?:edges|links)"\s*:\s*\[\s*[\[{]', text.whole)
    ),
    "json": _starts(r'\[\s*"(?:(?:join|union)"|(?![^\[\]]*\],?\n\[))'),
    "adjacency": lambda text: (
        adjacency.DICTIONARY.match(text.start) or adjacency.NETWORKX_HEADING.match(text.whole)
    ),
    "newick": lambda text: (
        (
            re.match(r"(?:\[[^\[\]]*\]\s*)?\(", text.start)
            and re.search(r"(?i)\)\s*'?(?:series|parallel|join|union)|;\s*(?:```\s*)?$", text.whole)
        )
        or re.fullmatch(r"(?:[\w.]+|'[^']*')(?::[\d.]+)?;", text.start)
    ),
    "expression": _is_expression,
    "graph6": graph6_table.has_graph6_column,
}

# A quick test for each kind of table. Where two of them read a text, the earlier is taken.
_TABLES: dict[str, Callable[[Text], object]] = {
    "matrix": matrix.may_be_matrix,
    "creation": creation.may_be_creation,
    "adjacency": adjacency.may_be_adjacency,
    "edges": lambda text: not creation.may_be_creation(text) and not adjacency.is_evident(text),
    "graph6": graph6_table.may_be_graph6,
}


class _Attempt(NamedTuple):
    format: str
    error: InputError | None
    shapes: list[object]  # of the first two graphs, without their names
    graphs: Iterator[Reading]
    doubts: list[str]


def read_text(text: Text) -> Iterable[Reading]:
    """Return the graphs of a text, in the format that is given or else in the one that fits."""
    if not text.start:
        return []
    if text.options.format:
        return READERS[text.options.format](text)
    refuse_foreign(text)
    if text.options.are_for_edges:
        return read_edges(text)
    if format := next((name for name, has_mark in _MARKS.items() if has_mark(text)), None):
        return READERS[format](text)
    formats = [name for name, may_fit in _TABLES.items() if may_fit(text)]
    return _choose([_attempt(format, text) for format in formats], text)


def _attempt(format: str, text: Text) -> _Attempt:
    text.doubts = []
    try:
        graphs = iter(READERS[format](text))
        first = list(islice(graphs, 2))
    except InputError as error:
        return _Attempt(format, error, [], iter([]), [])
    shapes: list[object] = [(graph.order, getattr(graph, "postorder", None)) for graph in first]
    return _Attempt(format, None, shapes, chain(first, graphs), text.doubts)


def _choose(attempts: list[_Attempt], text: Text) -> Iterator[Reading]:
    """Take the first format that fits, and speak of any other that gives another graph."""
    fitting = [attempt for attempt in attempts if not isinstance(attempt.error, MisfitError)]
    if all(attempt.error for attempt in fitting):
        near = [attempt for attempt in attempts if getattr(attempt.error, "is_near", True)]
        nearest = near[0] if near else attempts[-1]
        if isinstance(text.literals, MisfitError) and not near:
            raise InputError(f"{text.literals} (the nearest format is a literal in brackets)")
        raise InputError(f"{nearest.error} (the nearest format is {nearest.format})")
    best, *others = fitting
    rivals = [other.format for other in others if not other.error and other.shapes != best.shapes]
    if best.error:
        raise InputError(
            f"{best.error}. That is with --format {best.format}; the text gives a graph with "
            f"--format {rivals[0]}"
        )
    text.doubts = best.doubts
    if rivals and rivals[0] != "creation":  # which every row such as 011 is
        text.doubt(
            text.first_line,
            f"this is read as with --format {best.format}, and with --format {rivals[0]} it is "
            "another graph; give one of them",
        )
    return best.graphs
