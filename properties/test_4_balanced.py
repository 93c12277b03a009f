"""Section 3: balanced cotrees, their twins, and Example 1."""

from collections import Counter
from fractions import Fraction
from itertools import combinations
from math import prod

from hypothesis import given, strategies as st

from cographcheck import (
    Balanced,
    Inertia,
    Oracle,
    Prover,
    balanced_cotrees,
    claim,
    eliminate,
    every,
)
from cographcheck.graphs.balanced import kind_at
from cographcheck.reference.recurrence import ascend, empty_sum, multiplicities, multiplicity, start
from cographcheck.reference.walk import diagonalize, trace

from .common import INDUCTION, LEVELS, fewer
from .levels import adjacent_in_balanced, harmless, prove_level_count, run_by_level

balanced_shape = claim(
    "balanced-shape",
    "T(a₁, …, aᵣ) has Pᵢ = a₁⋯aᵢ nodes at level i, and Kₙ is T(0|n). One pass over the last level "
    "removes Pᵣ₋₁(aᵣ − 1) leaves and leaves T(a₁, …, aᵣ₋₁), with one value at all its leaves.",
    where="Section 3 and Remark 1",
)


@balanced_shape
@fewer
@given(balanced_cotrees())
def test_levels_have_their_sizes_and_kinds(tree: Balanced) -> None:
    heights: Counter[tuple[int, object]] = Counter()

    def height(kind: object, below: list[int]) -> int:
        heights[below[0] + 1, kind] += 1
        return below[0] + 1

    tree.expand().fold(lambda _: 0, height)
    r = tree.depth
    assert heights == {(r - i, kind_at(i)): prod(tree.arities[:i]) for i in range(r)}
    matrix = Oracle(tree).matrix
    for u, v in combinations(range(tree.order), 2):
        assert matrix[u, v] == adjacent_in_balanced(tree, u, v)


@balanced_shape
@every(range(2, 13), "2 to 12 vertices")
def test_depth_one_is_the_complete_graph(n: int) -> None:
    assert Oracle(Balanced((n,))).matrix.sum() == n * (n - 1)


@balanced_shape
@fewer
@given(balanced_cotrees(), st.builds(Fraction, st.integers(-9, 9), st.integers(1, 3)))
def test_one_pass_leaves_the_shallower_cotree(tree: Balanced, x: Fraction) -> None:
    (*upper, a), r = tree.arities, tree.depth
    steps, shallower = list(trace(tree.expand(), x)), Balanced(tuple(upper))
    removed = multiplicity(shallower.order, a)
    assert [step.level for step in steps].count(r) == removed
    rest = trace(shallower.expand(), ascend(r, a, x))
    assert [(s.level, s.result) for s in steps[removed:]] == [(s.level, s.result) for s in rest]


theorem_2 = claim(
    "theorem-2",
    "In a balanced cograph, m(−1) for odd r, and m(0) for even r, is Pᵣ₋₁(aᵣ − 1). The other of "
    "the two is 0.",
    where="Theorem 2",
    least="proved",
    assumes=["theorem-1", "lemma-5"],
    trusts=INDUCTION,
    note="The paper uses the second sentence, in Lemma 5, without stating it.",
)


@theorem_2
def test_the_last_level_gives_all_the_zeros_or_none(prover: Prover) -> None:
    """The last level gives all the zeros or none, and Lemma 5 takes over above it."""
    prove_level_count(prover)
    (x,) = prover.reals("x")
    for r in LEVELS:
        eigenvalue, other = (-1, 0) if r % 2 else (0, -1)
        with prover.case(f"r {r}, at {eigenvalue}"):
            prover.assume(x == -eigenvalue)
            prover.prove((x == start(r)) & (x == empty_sum(r)[1]), "the shift is xᵣʳ")
            for step in prover.paths(eliminate, kind_at(r - 1), x, x):
                stays = (step.d_l == x) & step.keeps_l
                prover.prove(
                    (step.d_k == 0) & stays, "each step removes a zero and changes nothing"
                )
        with prover.case(f"r {r}, at {other}"):
            prover.assume(x == -other)
            prover.prove(harmless(r, x), "the invariant of Lemma 5 holds from the start")


@theorem_2
@fewer
@given(balanced_cotrees())
def test_twin_eigenvalues_match_flint(tree: Balanced) -> None:
    found, twins = Oracle(tree).integer_eigenvalues, multiplicities(tree.arities)[-1]
    assert twins == prod(tree.arities[:-1]) * (tree.arities[-1] - 1)
    assert (found.get(-1, 0), found.get(0, 0)) == ((twins, 0) if tree.depth % 2 else (0, twins))


example_1 = claim(
    "example-1",
    "Diagonalize(T(2,2,2,3), −3) gives eight −6, eight −9/2, four −4, two 0, one −2 and one 1/2. "
    "So one eigenvalue is above 3, two equal it, and 21 are below.",
    where="Example 1",
)


@example_1
def test_the_diagonal_and_each_level_are_as_printed() -> None:
    tree, x = Balanced((2, 2, 2, 3)), Fraction(-3)
    diagonal = diagonalize(tree.expand(), x)
    assert Counter(map(str, diagonal)) == {"-6": 8, "-9/2": 8, "-4": 4, "0": 2, "-2": 1, "1/2": 1}
    steps = Counter((step.level, step.result.subcase) for step in trace(tree.expand(), x))
    assert steps == {(4, "2a"): 16, (3, "1a"): 4, (2, "2b"): 2, (1, "1a"): 1}
    held = {level: values for level, (values, _) in run_by_level(tree, x).items()}
    assert held == {4: {-3}, 3: {-1}, 2: {0}, 1: {0}}
    assert Inertia.of(diagonal) == Oracle(tree).inertia(3) == (1, 2, 21)
