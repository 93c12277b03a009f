"""The families of cographs that `generate`, the sweeps and the strategies offer."""

from itertools import combinations, product
from math import prod

import numpy as np

from cographcheck import Balanced, Cotree, Oracle, claim, every, every_cograph, generate
from cographcheck.graphs.families import A000081, FAMILIES

HERE = "This package"
A074206 = (1, 1, 1, 2, 1, 3, 1, 4, 2, 3, 1, 8)  # ordered factorizations of 1, 2, 3, …
# No other graph on four vertices has the degrees of one of these.
P4, C4, TWO_K2 = (1, 1, 2, 2), (2, 2, 2, 2), (1, 1, 1, 1)


def shape(tree: Cotree) -> str:
    """Return text that two cotrees share just when they are isomorphic."""
    return tree.fold(lambda _: "0", lambda kind, below: f"{kind}({','.join(sorted(below))})")


def induced_on_four(tree: Cotree) -> set[tuple[int, ...]]:
    """Return the sorted degrees of each subgraph that four vertices induce."""
    fours = np.array([*combinations(range(tree.order), 4)], dtype=int).reshape(-1, 4)
    degrees = Oracle(tree).matrix[fours[:, :, None], fours[:, None, :]].sum(axis=2)
    return set(map(tuple, np.sort(degrees).tolist()))


counts = claim(
    "family-counts",
    "On n vertices, generation gives 2ⁿ⁻¹ threshold graphs, as many quasi-threshold graphs as "
    "there are rooted trees on n + 1 vertices (OEIS A000081), and for n ≥ 2 a balanced cograph for "
    "each ordered factorization of n (A074206). All are members, and no two are isomorphic.",
    where=HERE,
    trusts="Isomorphic cographs have isomorphic cotrees",
)


def assert_listing(family: str, n: int, count: int, connected: int) -> None:
    trees = list(generate(n, family=family))
    assert len(trees) == len(set(map(shape, trees))) == count
    assert all(tree.order == n and tree in FAMILIES[family] for tree in trees)
    assert [t for i in range(3) for t in generate(n, family=family, part=(i, 3))] == trees
    wanted = [tree for tree in trees if tree.connected]
    assert list(generate(n, family=family, connected=True)) == wanted
    assert len(wanted) == connected


@counts
@every(range(1, 12), "1 to 11 vertices")
def test_threshold_graphs(n: int) -> None:
    assert_listing("threshold", n, 2 ** (n - 1), 2 ** max(0, n - 2))


@counts
@every(range(1, 10), "1 to 9 vertices")
def test_quasi_threshold_graphs(n: int) -> None:
    assert_listing("quasi-threshold", n, A000081[n], A000081[n - 1])


@counts
@every(range(2, 13), "2 to 12 vertices")
def test_balanced_cographs(n: int) -> None:
    assert_listing("balanced", n, A074206[n - 1], A074206[n - 1])
    rows = (row for r in (1, 2, 3) for row in product(range(2, n + 1), repeat=r) if prod(row) == n)
    assert set(generate(n, family="balanced")) == {Balanced(row).expand() for row in rows}


forbidden = claim(
    "family-membership",
    "The quasi-threshold family holds just the cographs with no induced C₄, and the threshold "
    "family just those that have no induced 2K₂ either.",
    where=HERE,
    assumes="generation",
)


@forbidden
@every_cograph
def test_members_are_the_graphs_without_the_forbidden_subgraphs(tree: Cotree) -> None:
    induced = induced_on_four(tree)
    assert (tree in FAMILIES["quasi-threshold"]) == (not induced & {P4, C4})
    assert (tree in FAMILIES["threshold"]) == (not induced & {P4, C4, TWO_K2})
