"""The reader of each format. It is imported when first needed, so that commands start fast."""

from collections.abc import Iterator
from importlib import import_module

from cographcheck.formats.text import Text
from cographcheck.graphs.balanced import Balanced
from cographcheck.graphs.cotree import Cotree, InducedPath

Reading = Cotree | Balanced | InducedPath

# These need only the characters.
_OF_STRINGS = {
    "newick": ("newick", "read_newick"),
    "json": ("nested", "read_nested"),
    "dimacs": ("dimacs", "read_dimacs"),
    "pace": ("dimacs", "read_dimacs"),
    "graphml": ("exchange", "read_graphml"),
    "gml": ("exchange", "read_gml"),
    "node-link": ("exchange", "read_node_link"),
    "matrix-market": ("matrix_market", "read_matrix_market"),
    "pajek": ("pajek", "read_pajek"),
}
# These take a `Text`, as they heed options and may have doubts.
_OF_TABLES = {
    "edges": ("edges", "read_edges"),
    "adjacency": ("adjacency", "read_adjacency"),
    "matrix": ("matrix", "read_matrices"),
    "creation": ("creation", "read_creation"),
    "graph6": ("graph6_table", "read_graph6_text"),
    "sparse6": ("graph6_table", "read_graph6_text"),
    "expression": ("expression", "read_expression_text"),
}
FORMATS = (*_OF_TABLES, *_OF_STRINGS)


def read_as(format: str, text: Text) -> Iterator[Reading]:
    module, function = (_OF_TABLES | _OF_STRINGS)[format]
    reader = getattr(import_module(f"cographcheck.formats.{module}"), function)
    graphs: Iterator[Reading] = reader(text if format in _OF_TABLES else text.whole)
    return graphs
