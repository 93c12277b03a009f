"""Python objects as graphs."""

import io
import json
import subprocess
import sys

import igraph
import networkx as nx
import numpy as np
import pandas as pd
import pytest

from cographcheck import InputError, NotACographError, cotree, read, write
from tests.formats.samples import as_igraph, is_same, random_cograph

CONVERSIONS = {
    "igraph": as_igraph,
    "lists": nx.to_dict_of_lists,
    "dicts": nx.to_dict_of_dicts,
    "sets": lambda graph: {v: set(graph[v]) for v in graph},
    "frame": nx.to_pandas_adjacency,
    "reversed columns": lambda graph: nx.to_pandas_adjacency(graph).iloc[:, ::-1],
    "nullable": lambda graph: nx.to_pandas_adjacency(graph).astype("Int64"),
    "read_csv": lambda graph: pd.read_csv(
        io.StringIO(nx.to_pandas_adjacency(graph).iloc[::-1].to_csv()), index_col=0
    ),
    "no index": lambda graph: nx.to_pandas_adjacency(graph).reset_index(drop=True),
}


@pytest.mark.parametrize("kind", CONVERSIONS)
def test_the_graph_comes_back_with_its_names(kind):
    for seed in range(10):
        graph = random_cograph(seed, "abcdefghi" if seed % 2 else None)
        assert is_same(cotree(CONVERSIONS[kind](graph)), graph)


def test_a_path_in_a_data_frame_is_given_by_label():
    with pytest.raises(NotACographError) as caught:
        cotree(nx.to_pandas_adjacency(nx.path_graph("abcd"))[list("cadb")])
    assert "".join(caught.value.p4) in ("abcd", "dcba")


def test_numpy_integers_as_nodes_become_python_integers():
    graph = nx.Graph(list(map(tuple, np.array([[0, 2], [2, 1]]))))
    assert write(graph, "graph6") == "BW"
    assert json.dumps(sorted(cotree(graph).names)) == "[0, 1, 2]"


@pytest.mark.parametrize("text", ["Bw\r\n", "0 1\r\n1 2\r\n0 2\r\n"])
def test_bytes_and_open_files_are_read_and_left_open(tmp_path, text):
    (path := tmp_path / "graph").write_bytes(text.encode("utf-8-sig"))
    with path.open("rb") as binary, path.open(encoding="utf-8", newline="") as decoded:
        files = [binary, decoded, io.BytesIO(text.encode("utf-16")), io.StringIO(text)]
        assert {write(graph) for graph in [text.encode(), *files]} == {"join(0, 1, 2)"}
        assert not any(file.closed for file in files)
    with pytest.raises(InputError, match="not open for reading"):
        cotree(binary)


def test_an_open_file_of_graph6_is_read_as_it_is_needed():
    file = io.StringIO("Bw\n" * 1000)
    assert next(read(file)).order == 3
    assert file.tell() < 100


@pytest.mark.parametrize(
    ("graph", "message"),
    [
        (pd.DataFrame([[0, pd.NA], [1, 0]]), "row 1, column 2 .* is <NA>"),
        (pd.DataFrame([[0, 1], [1, 0]], [*"ab"], [*"ac"]), "the row 'b' needs a column"),
        (pd.DataFrame({"source": [0, 1], "target": [1, 2]}), "from_pandas_edgelist"),
        (np.array([[0, 1], [pd.NA, 0]]), "row 2, column 1 is '<NA>'"),
        (np.ma.masked_equal([[0, 1], [1, 0]], 1), "row 1, column 2"),
        (np.array([["0", "1"], ["1", "0"]]), "is the text '0'"),
        (igraph.Graph([(0, 1)], directed=True), "is directed"),
        (igraph.Graph([(0, 1), (0, 1)]), "multigraph"),
        (igraph.Graph([(0, 0)]), "a loop"),
        (igraph.Graph([(0, 1)], edge_attrs={"weight": [3]}), "the weight '3'"),
        (nx.Graph([(0, 1, {"weight": pd.NA})]), "weight <NA>"),
        ({0: [0]}, "a loop"),
        ({0: {1: 2}}, "the weight '2'"),
        ({0: [(1, 2.5)], 1: []}, "only unweighted"),
        ({0: [[1]]}, "not all vertex names"),
        ({"a": "bc"}, "not a list"),
        ({"a": [None]}, "missing value"),
        ({"a": [float("nan")]}, "missing value"),
        ({"nodes": [0, 1], "edges": [(0, 1)]}, "a part of a graph"),
        ({"a": [0, 1, 0], "b": [1, 0, 1], "c": [0, 1, 0]}, "a column of a matrix"),
        (nx.path_graph(3).edges, "EdgeView is not a graph"),
        (nx.path_graph(3).nodes, "NodeView is not a graph"),
        ([(0, 1), (1, 2)], "if these are edges"),
        ({}, "no vertices"),
        (None, "NoneType is not a graph"),
        ({(0, 1)}, "set is not a graph"),
        (iter([0]), "is not a graph"),
        (nx.Graph, "is not a graph"),
        (pd.Series([0, 1]), "square"),
        (["join", [np.ones(2), 1]], "expected a vertex"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_anything_else_raises_an_input_error(graph, message):
    with pytest.raises(InputError, match=message):
        cotree(graph)


def test_no_library_is_imported_before_its_format_is_met():
    code = """
import sys, cographcheck
for text in "K3", "Bw", "a b", "0011", "[[0]]", "p edge 1 0", {0: [1]}:
    cographcheck.cotree(text)
print(*{"networkx", "scipy", "pandas", "igraph"} & sys.modules.keys())
"""
    assert subprocess.check_output([sys.executable, "-c", code], text=True) == "\n"
