from itertools import pairwise

import networkx as nx
import pytest

from cographcheck import NotACographError, cotree, read
from cographcheck.formats.reading import read_one
from cographcheck.graphs.recognition import BULK_ORDER
from cographcheck.testing.cases import threshold


def assert_induced_path(graph):
    with pytest.raises(NotACographError, match="not a cograph") as caught:
        cotree(graph)
    path = caught.value.p4
    assert set(map(frozenset, graph.subgraph(path).edges)) == set(map(frozenset, pairwise(path)))


@pytest.mark.parametrize(
    "graph", [nx.path_graph(20_000), nx.petersen_graph(), nx.gnp_random_graph(300, 0.5, seed=1)]
)
def test_a_path_is_found(graph):
    assert_induced_path(graph)


def test_one_missing_edge_in_a_deep_cograph_is_found():
    graph = nx.Graph(list(threshold([1] * 399).edges()))
    assert cotree(graph).depth == 399
    graph.remove_edge(200, 399)
    graph.remove_edge(100, 397)
    assert_induced_path(graph)


def test_a_large_sparse_cograph_keeps_its_names():
    graph = nx.Graph((("a", i), ("b", i)) for i in range(BULK_ORDER // 2))
    tree = cotree(graph)
    edges = {frozenset((tree.names[u], tree.names[v])) for u, v in tree.edges()}
    assert edges == set(map(frozenset, graph.edges))


def test_graph6_gives_the_same_cotree_or_path_as_any_other_format():
    larger = [nx.gnp_random_graph(n, 0.3, seed=n) for n in range(7, 63, 5)]
    for graph in nx.graph_atlas_g()[1:209] + larger:
        assert list(read(nx.to_graph6_bytes(graph))) == [read_one(graph)]
