"""Graphs as plain lists of edges, which may or may not be cographs."""

from collections.abc import Iterator
from itertools import combinations, compress, pairwise, product
from typing import Any

import numpy as np
from hypothesis import strategies as st

from cographcheck import Cotree, InducedPath, cotrees
from cographcheck.graphs.recognition import recognize
from cographcheck.testing.oracles import oracle_of

Graph = tuple[int, list[tuple[int, int]]]  # the order, and the edges


def plain(tree: Cotree) -> Graph:
    """Return the edges that the oracle sees, between the names of the leaves."""
    pairs = np.argwhere(np.triu(oracle_of(tree).matrix)).tolist()
    names: Any = tree.names
    return tree.order, sorted((min(names[u], names[v]), max(names[u], names[v])) for u, v in pairs)


def graphs_up_to(order: int) -> Iterator[Graph]:
    for n in range(1, order + 1):
        pairs = list(combinations(range(n), 2))
        yield from ((n, list(compress(pairs, kept))) for kept in product((0, 1), repeat=len(pairs)))


@st.composite
def graphs(draw: st.DrawFn) -> Graph:
    """Generate cographs with shuffled vertices, and with up to two edges added or taken away."""
    tree = draw(cotrees(min_order=2, max_order=20))
    order, edges = plain(Cotree(tree.postorder, tuple(draw(st.permutations(tree.names)))))
    flips = draw(st.sets(st.sampled_from(list(combinations(range(order), 2))), max_size=2))
    return order, sorted(set(edges) ^ flips)


def has_induced_path(graph: Graph) -> bool:
    """Search for a–b–c–d by the definition."""
    order, edges = graph
    near = [{v} for v in range(order)]
    for u, v in edges:
        near[u].add(v)
        near[v].add(u)
    return any(near[c] - near[b] - near[a] for b, c in edges for a in near[b] - near[c])


def assert_certificate(graph: Graph, weight_bits: int = 64) -> None:
    """Recognition agrees with the search, and what it returns is what it says."""
    order, edges = graph
    ends = [u for u, _ in edges], [v for _, v in edges]
    found = recognize(range(order), *ends, weight_bits=weight_bits)
    assert isinstance(found, InducedPath) == has_induced_path(graph)
    if isinstance(found, InducedPath):
        induced = {frozenset(edge) for edge in edges if set(edge) <= set(found.vertices)}
        assert len(set(found.vertices)) == 4
        assert induced == set(map(frozenset, pairwise(found.vertices)))
    else:
        assert plain(found) == graph
