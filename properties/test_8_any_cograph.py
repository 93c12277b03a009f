"""Facts about all cographs that the paper cites and uses."""

from hypothesis import given

from cographcheck import (
    JOIN,
    Cotree,
    Kind,
    Oracle,
    Prover,
    all_of,
    claim,
    cotrees,
    eliminate,
    every,
    every_cograph,
    join,
)
from cographcheck.reference.twins import twin_multiplicities
from cographcheck.reference.walk import diagonalize

from .common import INDUCTION, fewer
from .plain_graphs import Graph, assert_certificate, graphs, graphs_up_to, has_induced_path, plain

gap = claim(
    "eigenvalue-free-interval",
    "No cograph has an eigenvalue in (−1, 0). For a shift in (0, 1), every step removes a value "
    "other than 0 and keeps its leaf in (0, 1).",
    where="Section 7, cited",
    least="proved",
    assumes="theorem-1",
    trusts=INDUCTION,
)


@gap
def test_induction_on_the_steps_of_any_cotree(prover: Prover) -> None:
    eigenvalue, alpha, beta = prover.reals("eigenvalue alpha beta")
    with prover.case("base"):
        prover.assume(eigenvalue > -1, eigenvalue < 0)
        for (entry,) in prover.paths(diagonalize, join(0), -eigenvalue):
            prover.prove((entry > 0) & (entry < 1), "a leaf starts in (0, 1)")
    prover.assume(alpha > 0, alpha < 1, beta > 0, beta < 1)
    for parent in Kind:
        with prover.case(f"step, at a {parent.value}"):
            for step in prover.paths(eliminate, parent, alpha, beta):
                prover.prove(all_of([step.keeps_l, step.d_l > 0, step.d_l < 1]), "it stays there")
                signed = step.d_k < 0 if parent is JOIN else step.d_k > 0
                prover.prove(signed, "a join removes a negative value, and a union a positive one")


def assert_gap(tree: Cotree) -> None:
    oracle = Oracle(tree)
    assert oracle.inertia(-1).above == tree.order - oracle.inertia(0).below


@gap
@every_cograph
def test_no_small_cograph_has_one(tree: Cotree) -> None:
    assert_gap(tree)


@gap
@fewer
@given(cotrees(max_order=60))
def test_no_generated_cograph_has_one(tree: Cotree) -> None:
    assert_gap(tree)


twins = claim(
    "twin-multiplicities",
    "m(−1) is the sum of t − 1 over the joins with t ≥ 1 leaves. m(0) is the same sum over the "
    "unions, plus 1 if the graph has an isolated vertex.",
    where="Examples 4 and 5",
    note="The examples cite Theorem 2, which covers balanced cographs only.",
)


def assert_twins(tree: Cotree) -> None:
    found = Oracle(tree).integer_eigenvalues
    assert twin_multiplicities(tree) == (found.get(-1, 0), found.get(0, 0))


@twins
@every_cograph
def test_leaf_counts_give_both_on_small_cographs(tree: Cotree) -> None:
    assert_twins(tree)


@twins
@fewer
@given(cotrees(max_order=60))
def test_leaf_counts_give_both_on_generated_cographs(tree: Cotree) -> None:
    assert_twins(tree)


royle_rank = claim(
    "royle-rank",
    "The rank of a cograph's adjacency matrix is its number of distinct non-zero rows.",
    where="Section 1, cited from Royle",
)


def assert_rank(tree: Cotree) -> None:
    oracle = Oracle(tree)
    assert oracle.rank == len({tuple(row) for row in oracle.matrix.tolist() if any(row)})


@royle_rank
@every_cograph
def test_the_rank_of_small_cographs(tree: Cotree) -> None:
    assert_rank(tree)


@royle_rank
@fewer
@given(cotrees(max_order=60))
def test_the_rank_of_generated_cographs(tree: Cotree) -> None:
    assert_rank(tree)


p4_free = claim(
    "p4-free",
    "A graph has a cotree if and only if it has no induced path on four vertices.",
    where="Section 1, cited",
    note="The paper says “path of length four” for the path on four vertices, whose length is "
    "three.",
)


@p4_free
@every_cograph
def test_no_cotree_gives_an_induced_path(tree: Cotree) -> None:
    assert not has_induced_path(plain(tree))


@p4_free
@every(graphs_up_to(5), "every labelled graph up to 5 vertices")
def test_a_small_graph_has_a_cotree_or_a_path(graph: Graph) -> None:
    assert_certificate(graph)


@p4_free
@fewer
@given(graphs())
def test_a_generated_graph_has_a_cotree_or_a_path(graph: Graph) -> None:
    assert_certificate(graph)
