"""Recognise a cograph in expected linear time, with a certificate: its cotree, or an induced P₄.

A graph is a cograph exactly when merging twins, again and again, leaves one vertex. Each vertex
gets a random weight, and the sum over its neighbours stands for its neighbourhood. A merged pair
takes the sum of its weights, so no other vertex's sum changes and a merge takes constant time. Sums
can collide, so the certificate is checked against the edges, and a bad one starts a new attempt.
"""

from __future__ import annotations

from collections.abc import Hashable, Sequence
from dataclasses import dataclass
from itertools import accumulate, pairwise, permutations
from random import Random
from typing import Any

import numpy as np

from cographcheck.graphs.cotree import JOIN, LEAF, UNION, Cotree, InducedPath, Kind

MAX_FAILURES = 100  # in a row, before suspecting a collision
WORD = 2**64


@dataclass(frozen=True)
class _Graph:
    """Vertices 0 to order − 1, and each edge once as (left[i], right[i]), in ascending order."""

    order: int
    left: Any
    right: Any

    def induced(self, vertices: Any) -> _Graph:
        number = np.full(self.order, -1)
        number[vertices] = np.arange(len(vertices))
        left, right = number[self.left], number[self.right]
        kept = (left >= 0) & (right >= 0)
        return _Graph(len(vertices), left[kept], right[kept])


def recognize(
    names: Sequence[Hashable], tails: Any, heads: Any, *, weight_bits: int = 64
) -> Cotree | InducedPath:
    """Recognise the graph with an edge from `tails[i]` to `heads[i]`, both positions in `names`.

    Edges may repeat, and there are no loops. Fewer `weight_bits` make collisions likely.

    >>> print(recognize("abc", [0, 1], [1, 2]))
    join(union(a, c), b)
    >>> recognize("abcd", [0, 1, 2], [1, 2, 3]).vertices
    ('a', 'b', 'c', 'd')
    """
    order = len(names)
    keys = _sorted_keys(order, np.asarray(tails, np.int64), np.asarray(heads, np.int64))
    graph = _Graph(order, *np.divmod(keys, order))
    random = Random(0)
    while True:
        kernel, merges = _merge_twins(graph, random, weight_bits)
        if len(kernel) == 1:
            tree, leaves = _cotree(order, merges)
            if _has_exactly(tree, leaves, keys):
                return Cotree(tree.postorder, tuple(names[v] for v in leaves))
        elif path := _find_path(graph, kernel, random, weight_bits):
            return InducedPath(order, tuple(names[v] for v in path))
        weight_bits = min(64, weight_bits + 1)


def _sorted_keys(order: int, tails: Any, heads: Any) -> Any:
    keys = np.sort(np.minimum(tails, heads) * order + np.maximum(tails, heads))
    return keys[np.diff(keys, prepend=-1) > 0]


def _merge_twins(
    graph: _Graph, random: Random, bits: int
) -> tuple[list[int], list[tuple[Kind, int, int]]]:
    """Return the vertices left, and each merge as (kind, vertex kept, vertex gone)."""
    weights = [random.getrandbits(bits) for _ in range(graph.order)]
    array, totals = np.array(weights, np.uint64), np.zeros(graph.order, np.uint64)
    np.add.at(totals, graph.left, array[graph.right])
    np.add.at(totals, graph.right, array[graph.left])
    sums = totals.tolist()
    by_open: dict[int, int] = {}
    by_closed: dict[int, int] = {}
    merges = []
    for v in range(graph.order):
        while True:
            closed = (sums[v] + weights[v]) % WORD
            if sums[v] in by_open:
                kind, u = UNION, by_open[sums[v]]
            elif closed in by_closed:
                kind, u = JOIN, by_closed[closed]
            else:
                by_open[sums[v]] = by_closed[closed] = v
                break
            del by_open[sums[u]], by_closed[(sums[u] + weights[u]) % WORD]
            kept, gone = min(u, v), max(u, v)
            sums[kept] = (sums[u] - weights[v]) % WORD if kind is JOIN else sums[u]
            weights[kept] += weights[gone]
            merges.append((kind, kept, gone))
            v = kept
    return sorted(by_open.values()), merges


def _cotree(order: int, merges: list[tuple[Kind, int, int]]) -> tuple[Cotree, list[int]]:
    """Return the cotree and the vertex at each leaf. A vertex heads a linked list of its nodes."""
    codes, following, last = [LEAF] * order, [0] * order, list(range(order))
    for kind, kept, gone in merges:
        following[last[kept]], following[last[gone]], last[kept] = gone, len(codes), len(codes)
        codes.append(kind.code(2))
        following.append(0)
    nodes = list(accumulate(codes[1:], lambda node, _: following[node], initial=0))
    tree = Cotree.from_postorder(codes[node] for node in nodes)
    return tree, [node for node in nodes if node < order]


def _has_exactly(tree: Cotree, leaves: list[int], keys: Any) -> bool:
    """Whether the cotree's edges are those given."""
    blocks = tree.bicliques()
    if sum(len(left) * len(right) for left, right in blocks) != len(keys):
        return False
    corners = [(a.start, b.start, len(b), len(a) * len(b)) for a, b in blocks]
    top, left, width, size = np.array(corners, np.int64).reshape(-1, 4).T
    within = np.arange(len(keys)) - np.repeat(np.cumsum(size) - size, size)
    row, column = np.divmod(within, np.repeat(width, size))
    vertex = np.array(leaves)
    tails, heads = vertex[np.repeat(top, size) + row], vertex[np.repeat(left, size) + column]
    return bool(np.array_equal(_sorted_keys(tree.order, tails, heads), keys))


def _find_path(graph: _Graph, kernel: list[int], random: Random, bits: int) -> list[int] | None:
    """Shrink a twin-free subgraph to four vertices, by dropping a random fifth while a P₄ is left.

    A given P₄ survives a try with probability at least 1/5, so the sizes fall geometrically.
    """
    vertices, graph = np.array(kernel), graph.induced(kernel)
    failures = 0
    while graph.order > 4 and failures < MAX_FAILURES:
        sample = np.sort(random.sample(range(graph.order), 4 * graph.order // 5))
        kernel, _ = _merge_twins(graph.induced(sample), random, bits)
        if len(kernel) > 1:
            vertices, graph, failures = vertices[sample[kernel]], graph.induced(sample[kernel]), 0
        else:
            failures += 1
    if graph.order == 4:
        edges = set(zip(graph.left.tolist(), graph.right.tolist(), strict=True))
        for path in permutations(range(4)):
            if edges == {(min(pair), max(pair)) for pair in pairwise(path)}:
                return [int(vertices[v]) for v in path]
    return None
