"""The one way in: anything that describes graphs, to cotrees or proofs that there are none."""

import os
from collections.abc import Callable, Iterable, Iterator
from itertools import chain, islice
from typing import Any

from cographcheck.errors import InputError
from cographcheck.formats.common import check_size, meaningful, quoted
from cographcheck.formats.creation import read_creation
from cographcheck.formats.detection import detect
from cographcheck.formats.edges import read_edges
from cographcheck.formats.expression import read_expressions
from cographcheck.formats.graph6 import is_graph6, read_graph6
from cographcheck.formats.matrix import from_matrix, matrix_rows, read_matrix
from cographcheck.formats.nested import from_nested, read_nested
from cographcheck.formats.newick import read_newick
from cographcheck.formats.source import Source, check_length, open_source
from cographcheck.formats.table import read_rows
from cographcheck.graphs.balanced import Balanced
from cographcheck.graphs.cotree import Cotree, InducedPath

Reading = Cotree | Balanced | InducedPath

_READERS: dict[str, Callable[[str], Iterable[Reading]]] = {
    "expression": read_expressions,
    "newick": read_newick,
    "json": read_nested,
    "graph6": lambda text: read_graph6(text.split("\n")),
    "creation": read_creation,
    "edges": lambda text: [read_edges(read_rows(text))],
    "matrix": lambda text: [read_matrix(matrix_rows(text))],
}
FORMATS = (*_READERS, "sparse6")
LINES_AHEAD = 20


def read(
    graph: str | os.PathLike[str], format: str | None = None, *, encoding: str | None = None
) -> Iterator[Reading]:
    """Yield each graph of a file, of standard input (`-`), or of the text itself.

    A graph that is not a cograph comes as an `InducedPath`. graph6 and sparse6 are streamed.

    >>> print(*read("0 1\\n2\\n"))
    union(join(0, 1), 2)
    """
    if not isinstance(graph, str | os.PathLike):
        raise InputError(f"read() takes a path or text, not a {type(graph).__name__}")
    if format not in (None, *FORMATS):
        raise InputError(f"the format is one of {', '.join(FORMATS)}, not {format!r}")
    with open_source(graph, encoding) as source:
        try:
            graphs = iter(_graphs(source, format))
            if (first := next(graphs, None)) is None:
                raise InputError("no graph in it")
            yield from chain([first], graphs)
        except InputError as error:
            raise InputError(f"{source.name or quoted(graph)}: {error}") from None


def read_one(graph: object) -> Reading:
    """Return the graph that a text, path, nested list, networkx graph or matrix describes."""
    if isinstance(graph, Cotree | Balanced | InducedPath):
        return graph
    if isinstance(graph, str | os.PathLike):
        first, *others = islice(read(graph), 2)
        if others:
            raise InputError(f"{quoted(graph)} holds several graphs; loop over cographcheck.read()")
        return first
    if isinstance(graph, int) or (
        isinstance(graph, list | tuple) and graph and isinstance(graph[0], str)
    ):
        return from_nested(graph)
    if hasattr(graph, "is_directed"):
        return _from_networkx(graph)
    return from_matrix(graph)


def _graphs(source: Source, format: str | None) -> Iterable[Reading]:
    start = _first_lines(source.lines, 1 if source.size is None else LINES_AHEAD)
    if format is None and _is_graph6([line for _, line in meaningful(start)]):
        format = "graph6"
    lines = chain(start, source.lines)
    if format in ("graph6", "sparse6"):
        return read_graph6(lines)
    check_length(source.size or 0)
    text = "".join(_within_limit(lines))
    return _READERS[format or detect(text)](text)


def _first_lines(lines: Iterator[str], count: int) -> list[str]:
    """Take lines until `count` of them are neither blank nor comments."""
    taken: list[str] = []
    while count and (line := next(lines, None)) is not None:
        taken.append(line)
        count -= any(meaningful([line]))
    return taken


def _is_graph6(lines: list[str]) -> bool:
    has_separator = any(mark in line.strip() for line in lines[1:] for mark in " \t,")
    return bool(lines) and is_graph6(lines[0]) and not has_separator


def _within_limit(lines: Iterable[str]) -> Iterator[str]:
    length = 0
    for line in lines:
        check_length(length := length + len(line))
        yield line


def _from_networkx(graph: Any) -> Reading:
    import numpy as np

    from cographcheck.graphs.recognition import recognize

    if graph.is_directed() or graph.is_multigraph():
        raise InputError("only simple undirected graphs are read; convert with networkx.Graph(G)")
    if not (neighbours := dict(graph.adjacency())):
        raise InputError("the graph has no vertices")
    degrees = [len(row) for row in neighbours.values()]
    check_size(len(degrees), sum(degrees) // 2)
    for u, row in neighbours.items():
        if u in row:
            raise InputError(f"a loop at {quoted(u)}; only simple graphs are read")
        for v, data in row.items() if any(row.values()) else ():
            if data.get("weight", 1) != 1:
                raise InputError(
                    f"the edge {quoted(u)}, {quoted(v)} has weight {data['weight']}, not 1"
                )
    number = {name: i for i, name in enumerate(neighbours)}
    heads = np.fromiter(
        map(number.__getitem__, chain(*neighbours.values())), np.int64, sum(degrees)
    )
    tails = np.repeat(np.arange(len(degrees)), degrees)
    once = tails < heads
    return recognize(list(neighbours), tails[once], heads[once])
