"""The public functions. The mathematics behind them is the subject of properties/."""

import subprocess
import sys
from fractions import Fraction

import networkx as nx
import numpy as np
import pytest
from scipy import sparse

import cographcheck as cc
from cographcheck.spectra import bisection
from cographcheck.testing.cases import threshold


@pytest.mark.parametrize(
    ("graph", "x", "diagonal", "last"),
    [
        ("(a ∪ b) ⊗ c", "4/3", ["8/3", "-1/9", "1"], "1c"),
        ("(a ⊗ b) ∪ c", "-1/3", ["-8/3", "1/3", "-1/3"], "2c"),
        ("K2", 1, ["0", "1"], "1b"),
        ("2K1", 0, ["0", "0"], "2b"),
    ],
)
def test_the_rare_subcases(graph, x, diagonal, last):
    assert list(map(str, cc.diagonalize(graph, x))) == diagonal
    assert list(cc.trace(graph, x))[-1].result.subcase == last


def test_one_vertex_takes_no_step():
    assert (cc.diagonalize("K1", 0.1), list(cc.trace("K1", 0))) == ([Fraction(1, 10)], [])


def test_a_node_left_with_no_child_is_deleted():
    steps = cc.trace("(((a ∪ b) ⊗ c) ∪ d) ⊗ e", "4/3")
    assert [(s.level, s.k, s.l) for s in steps] == [(4, 0, 1), (3, 1, 2), (1, 3, 4)]


def test_the_reference_handles_a_deep_tree():
    assert cc.Inertia.of(cc.diagonalize(threshold([1] * 3000), "1/2")) == (1501, 0, 1500)


@pytest.mark.parametrize(
    "graph",
    [
        nx.cycle_graph(4),
        nx.to_numpy_array(nx.cycle_graph(4)),
        nx.to_scipy_sparse_array(nx.cycle_graph(4), format="coo"),
        sparse.lil_matrix(nx.to_numpy_array(nx.cycle_graph(4))),
        ["join", ["union", 0, 1], ["union", 2, 3]],
        cc.Balanced((2, 2)),
        "Cl",
    ],
    ids=lambda graph: type(graph).__name__,
)
def test_every_kind_of_graph_is_taken(graph):
    assert cc.inertia(graph, 0) == (1, 2, 1)
    assert cc.spectrum(graph).integral
    assert cc.eigenvalue(graph, 4).value == -2
    assert cc.count_between(graph, -2, 0) == 3
    assert cc.bounds(graph).host.arities == (2, 2)


def test_a_sparse_matrix_is_not_made_dense():
    edges = sparse.kron(sparse.eye(100_000), [[0, 1], [1, 0]])  # 320 GB if it were
    assert cc.inertia(edges, 1) == (0, 100_000, 100_000)


def test_inertia_is_exact_next_to_an_irrational_eigenvalue():
    root_two = Fraction("1.414213562373095048801688724209698078569")
    assert cc.inertia("2K1 ⊗ K1", root_two).above == 1
    assert cc.inertia("2K1 ⊗ K1", root_two + Fraction(1, 10**39)).above == 0


def test_a_trillion_vertices_are_not_expanded():
    graph = "T(1000,1000,1000,1000)"
    assert sum(e.multiplicity for e in cc.spectrum(graph).eigenvalues) == 10**12
    assert cc.inertia(graph, 0).equal == 999 * 10**9


def test_a_large_spectrum_matches_lapack():
    tree, rounds = threshold([1, 2, 1] * 250), []
    found = cc.spectrum(tree, progress=lambda *position: rounds.append(position)).eigenvalues
    values = [e.value for e in found for _ in range(e.multiplicity)]
    assert values == pytest.approx(cc.Oracle(tree).eigenvalues, rel=1e-9, abs=1e-9)
    assert rounds


def test_one_irrational_eigenvalue_is_enclosed_and_reports_progress():
    rounds = []
    found = cc.eigenvalue("2K1 ⊗ K1", 3, progress=lambda *position: rounds.append(position))
    assert found.low < -(2**0.5) < found.high <= found.low + 1.5e-9
    assert [done for done, _ in rounds] == list(range(1, len(rounds) + 1))


def test_an_integer_is_set_apart_from_its_neighbours_in_one_bracket(monkeypatch):
    monkeypatch.setattr("cographcheck.spectra.spectrum.SMALL_ORDER", 0)
    monkeypatch.setattr(bisection, "enclose", lambda *_: [(-1.5, 0.5, 3, 1), (0.5, 1.5, 1, 0)])
    assert [e.exact for e in cc.spectrum("2K1 ⊗ K1").eigenvalues] == [False, True, False]
    monkeypatch.setattr(bisection, "enclose", lambda *_: [(-1.5, 0.9, 5, 1)])
    found = cc.spectrum("((K2 ∪ K1) ⊗ K1) ∪ K1").eigenvalues  # 2.17, 0.31, 0, −1, −1.48
    assert [(e.low, e.high, e.multiplicity) for e in found] == [
        (0, 0.9, 1),
        (0, 0, 1),
        (-1.5, 0, 2),
    ]
    monkeypatch.setattr(bisection, "enclose", lambda *_: [(-2.0, 0.9, 7, 1)])
    found = cc.spectrum(cc.union(cc.cotree("2K1 ⊗ K1"), cc.cotree("2K1"), cc.cotree("2K1")))
    assert [(e.exact, e.multiplicity) for e in found.eigenvalues] == [(True, 5), (False, 1)]


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: cc.eigenvalue("K2", 3), "from 1 to"),
        (lambda: cc.count_between("K2", 1, 0), "backwards"),
        (lambda: cc.write("K2", "dot"), "one of"),
        (lambda: cc.write("60000K1", "graph6"), "limit"),
        (lambda: cc.write("20000K1", "svg"), "limit"),
        (lambda: cc.inertia("K2", None), "expected a number"),
        (lambda: cc.inertia("K2", float("nan")), "not a number"),
        (lambda: cc.inertia("Bw\nBw", 0), "several graphs"),
        (lambda: cc.diagonalize(threshold([1] * 50_000), "1/3"), "limit"),
        (lambda: cc.spectrum(threshold([1] * 100_001)), "limit"),
        (lambda: cc.cotree(nx.DiGraph([(0, 1)])), "undirected"),
        (lambda: cc.cotree(nx.Graph()), "no vertices"),
        (lambda: cc.cotree(nx.Graph([(0, 0)])), "loop"),
        (lambda: cc.cotree(nx.Graph([(0, 1, {"weight": 2})])), "weight 2"),
        (lambda: cc.cotree(np.ones((2, 3))), "square"),
        (lambda: cc.cotree([[0, 1], [1]]), "differ in length"),
        (lambda: cc.cotree([[0, 0.5], [0.5, 0]]), "row 1, column 2"),
        (lambda: cc.cotree(sparse.csr_array([[0, 0], [7, 0]])), "row 2, column 1 is '7'"),
        (lambda: cc.cotree(sparse.csr_array([[0, 0], [1, 0]])), "not symmetric: row 2"),
        (lambda: cc.cotree(sparse.csr_array([[0, 0], [0, 1]])), "row 2, column 2 is 1, a loop"),
        (lambda: cc.cotree(sparse.coo_array((10**11, 10**11))), "limit"),
        (lambda: cc.inertia("K2", f"1{' ' * 5000}/{'3' * 5000}"), "limit"),
        (lambda: list(cc.read(sys.stdin)), "a path or text"),
        (lambda: list(cc.read("K2", "dot")), "one of"),
        (lambda: cc.plot("K2", "plot.png"), "the result of"),
        (lambda: cc.plot(cc.spectrum("K2"), "plot.doc"), "ends in"),
        (lambda: cc.plot(cc.spectrum(cc.Balanced((10**300,))), "plot.png"), "limited"),
    ],
)
def test_bad_arguments_are_named(call, message):
    with pytest.raises(cc.InputError, match=message):
        call()


def test_a_graph_computation_loads_no_heavy_library():
    code = """
import sys
from cographcheck.cli.main import main
main(["inertia", "K3", "--at", "0"], standalone_mode=False)
print(*{"z3", "cvc5", "hypothesis", "pytest", "numpy", "matplotlib"} & sys.modules.keys())
"""
    output = subprocess.check_output([sys.executable, "-c", code], text=True)
    assert output == "1 above, 0 equal, 2 below\n\n"


def test_the_public_names_are_documented():
    assert all(getattr(cc, name).__doc__ for name in cc.__all__)
