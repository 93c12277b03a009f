"""Section 7: bounds on the eigenvalues of any cograph, from a balanced host."""

from collections import defaultdict
from itertools import combinations, permutations, product

import pytest
from hypothesis import given

from cographcheck import (
    Balanced,
    Cotree,
    Oracle,
    claim,
    cotree,
    cotrees,
    every,
    every_cograph,
)
from cographcheck.graphs.generation import cographs_up_to
from cographcheck.reference.recurrence import balanced_spectrum
from cographcheck.reference.twins import twin_multiplicities
from cographcheck.spectra.host import balanced_host, embedding, interlacing_bounds
from cographcheck.testing.oracles import oracle_of

from .common import CAUCHY, fewer, listed
from .levels import adjacent_in_balanced

FIGURE_1 = cotree("((v1 ⊗ v2) ∪ (v3 ⊗ v4)) ⊗ ((v5 ⊗ v6) ∪ v7)")
FIGURE_23 = cotree("(K2 ∪ K2) ⊗ 2K1")

host = claim(
    "balanced-host",
    "Let aᵢ be the largest child count at level i − 1 of a cotree, after putting a join with two "
    "children above a disconnected graph. Then the graph is an induced subgraph of T(a₁, …, aᵣ).",
    where="Section 7, made precise",
    assumes="balanced-shape",
)
host_as_printed = claim(
    "balanced-host-as-printed",
    "A cotree of depth r becomes a balanced one of depth r when the edge above each leaf at a "
    "level s < r is replaced by a path of length r − s, and nodes and twins are added.",
    where="Section 7",
    false=True,
    corrected_by="balanced-host",
    note="The path must have length r − s + 1, and a disconnected graph needs one more level.",
)


def child_counts_and_leaf_levels(tree: Cotree) -> tuple[dict[int, list[int]], list[int]]:
    counts, leaf_levels, pending = defaultdict(list), [], [0]
    for code in reversed(tree.postorder):
        level = pending.pop()
        pending += [level + 1] * abs(code)
        if code:
            counts[level].append(abs(code))
        else:
            leaf_levels.append(level)
    return counts, leaf_levels


def is_embedding(tree: Cotree, into: Balanced, places: list[int] | tuple[int, ...]) -> bool:
    matrix, pairs = oracle_of(tree).matrix.tolist(), combinations(range(tree.order), 2)
    return len(set(places)) == len(places) == tree.order and (
        all(0 <= place < into.order and isinstance(place, int) for place in places)
        and all(matrix[u][v] == adjacent_in_balanced(into, places[u], places[v]) for u, v in pairs)
    )


def assert_host(tree: Cotree) -> None:
    counts, _ = child_counts_and_leaf_levels(tree)
    largest = [max(counts[level]) for level in sorted(counts)]
    assert list(balanced_host(tree).arities) == (largest if tree.connected else [2, *largest])
    assert is_embedding(tree, balanced_host(tree), embedding(tree))


@host
@every_cograph
def test_small_cographs_embed(tree: Cotree) -> None:
    assert_host(tree)


@host
@fewer
@given(cotrees())
def test_generated_cographs_embed(tree: Cotree) -> None:
    assert_host(tree)


@host_as_printed
@every(cographs_up_to(4), "every cograph up to 4 vertices")
def test_the_printed_path_brings_each_leaf_to_level_r(tree: Cotree) -> None:
    r, (_, levels), codes = tree.depth, child_counts_and_leaf_levels(tree), []
    for code in tree.postorder:
        length = 1 if code else max(1, r - levels.pop())  # of the path that replaces the edge above
        codes += [code, *[1] * (length - 1)]  # its inner nodes have one child each
    _, levels = child_counts_and_leaf_levels(Cotree(tuple(codes), tree.names))
    assert min(levels) == r, f"a leaf ends at level {min(levels)}, and the depth is {r}"


@host_as_printed
@every(cographs_up_to(3), "every cograph up to 3 vertices")
def test_there_is_a_host_of_the_same_depth(tree: Cotree) -> None:
    roomiest = Balanced((max(2, tree.order),) * tree.depth)  # n leaves use n children at most
    tries = permutations(range(roomiest.order), tree.order)
    found = any(is_embedding(tree, roomiest, places) for places in tries)
    assert found, f"no balanced cograph of depth {tree.depth} contains it"


theorem_6 = claim(
    "theorem-6",
    "Let a cograph have the eigenvalues β₁ ≥ ⋯ ≥ βₘ, and its host λ₁ ≥ ⋯ ≥ λₙ. Then "
    "λₖ ≥ βₖ ≥ λₖ₊ₙ₋ₘ.",
    where="Theorem 6",
    assumes=["balanced-host", "integrality"],
    trusts=CAUCHY,
)


def assert_within(tree: Cotree, bounds: list[tuple[int, int]]) -> None:
    oracle = oracle_of(tree)
    inertia = {end: oracle.inertia(end) for end in {end for pair in bounds for end in pair}}
    assert len(bounds) == tree.order
    for k, (low, high) in enumerate(bounds):
        assert inertia[high].above <= k < tree.order - inertia[low].below, f"β_{k + 1} is outside"


@theorem_6
@every_cograph
def test_the_bounds_hold_on_small_cographs(tree: Cotree) -> None:
    assert_within(tree, interlacing_bounds(tree))


@theorem_6
@fewer
@given(cotrees())
def test_the_bounds_hold_on_generated_cographs(tree: Cotree) -> None:
    assert_within(tree, interlacing_bounds(tree))


@theorem_6
@every_cograph(max_order=6)
def test_the_bounds_are_the_eigenvalues_of_the_host(tree: Cotree) -> None:
    values = [round(value) for value in Oracle(balanced_host(tree)).eigenvalues]
    assert interlacing_bounds(tree) == list(zip(values[-tree.order :], values, strict=False))


example_4 = claim(
    "example-4",
    "The graph of Figure 23 has the host T(2,2,2), which gives 1 ≤ β₁ ≤ 5, −1 ≤ β₂, β₃ ≤ 1, "
    "β₄ = β₅ = −1 and −3 ≤ β₆ ≤ −1.",
    where="Example 4, corrected",
    assumes=["theorem-6", "twin-multiplicities"],
)
example_4_as_printed = claim(
    "example-4-as-printed",
    "The graph of Figure 23 is that of Figure 1. Its host has the spectrum {5, 3, 1², (−1)⁴}, so "
    "β₆ = −1 and 0 < β₄ ≤ 1.",
    where="Example 4",
    false=True,
    corrected_by="example-4",
    note="The example quotes +3 for the −3 of Example 3, and its conclusions follow from that.",
)
on_figure_23 = pytest.mark.parametrize("tree", [FIGURE_23], ids=["figure-23"])


@example_4
def test_the_corrected_bounds() -> None:
    corrected = [(1, 5), (-1, 1), (-1, 1), (-1, -1), (-1, -1), (-3, -1)]
    assert balanced_host(FIGURE_23) == Balanced((2, 2, 2))
    assert interlacing_bounds(FIGURE_23) == corrected
    assert twin_multiplicities(FIGURE_23) == (2, 1)
    assert_within(FIGURE_23, corrected)


def rounded_spectrum(tree: Cotree | Balanced) -> str:
    return listed(f"{round(value, 3) + 0.0:g}" for value in oracle_of(tree).eigenvalues)


@example_4_as_printed
@on_figure_23
def test_the_printed_last_eigenvalue(tree: Cotree) -> None:
    above, _, below = oracle_of(tree).inertia(-1)
    assert (above < 6, below) == (True, 0), (
        f"β₆ is not −1: the spectrum is {rounded_spectrum(tree)}"
    )


@example_4_as_printed
@on_figure_23
def test_the_printed_fourth_eigenvalue(tree: Cotree) -> None:
    oracle = oracle_of(tree)
    holds = oracle.inertia(1).above < 4 <= oracle.inertia(0).above
    assert holds, f"β₄ is not in (0, 1]: the spectrum is {rounded_spectrum(tree)}"


@example_4_as_printed
@on_figure_23
def test_the_printed_spectrum_of_the_host(tree: Cotree) -> None:
    found = Oracle(host := balanced_host(tree)).integer_eigenvalues
    assert found == {5: 1, 3: 1, 1: 2, -1: 4}, f"the host has the spectrum {rounded_spectrum(host)}"


@example_4_as_printed
@on_figure_23
def test_the_two_figures_show_one_graph(tree: Cotree) -> None:
    assert tree.order == FIGURE_1.order, (
        f"it has {tree.order} vertices, and Figure 1 {FIGURE_1.order}"
    )


example_5 = claim(
    "example-5",
    "For t ≥ 2 and p ≥ 1, (tK₁ ⊗ tK₁) ⊗ Kₚ has m(0) = 2t − 2, m(−1) = p − 1 and the host T(p + 2, "
    "t). Its three other eigenvalues satisfy β₁ ≤ t(p + 1) and −t ≤ β₃ ≤ β₂ < −1.",
    where="Example 5",
    assumes=["theorem-6", "twin-multiplicities"],
    note="The paper's condition t > p is not needed.",
)


@example_5
@every(product(range(2, 9), range(1, 9)), "2 ≤ t ≤ 8 and 1 ≤ p ≤ 8")
def test_the_bounds_of_example_5(t_and_p: tuple[int, int]) -> None:
    t, p = t_and_p
    oracle = Oracle(tree := cotree(f"({t}K1 ⊗ {t}K1) ⊗ K{p}"))
    assert balanced_host(tree) == Balanced((p + 2, t))
    spectrum = [(t * (p + 1), 1), (0, (p + 2) * (t - 1)), (-t, p + 1)]
    assert balanced_spectrum(balanced_host(tree)) == spectrum
    assert oracle.inertia(0) == (1, 2 * t - 2, p + 1)
    assert oracle.inertia(-1) == (2 * t - 1, p - 1, 2)
    assert oracle.inertia(t * (p + 1)).above == oracle.inertia(-t).below == 0
