"""Sections 5 and 6: multiplicities, the last eigenvalue, and the main result."""

from collections.abc import Sequence
from fractions import Fraction
from math import prod
from typing import Any

import pytest
from hypothesis import given

from cographcheck import (
    JOIN,
    Balanced,
    Oracle,
    Prover,
    all_of,
    any_of,
    balanced_cotrees,
    claim,
    every,
    iff,
)
from cographcheck.graphs.balanced import kind_at
from cographcheck.reference.recurrence import (
    ascend,
    balanced_spectrum,
    closed_forms,
    descend,
    empty_sum,
    multiplicities,
    multiplicity,
    start,
)
from cographcheck.testing.budget import Budget

from .common import (
    INDUCTION,
    LEVELS,
    SMALL_BALANCED,
    arity_and_step,
    fewer,
    small_balanced,
    symbolic_arities,
)
from .levels import harmless, outside, prove_level_count, removed, run_by_level

lemma_5 = claim(
    "lemma-5",
    "With the shift xᵣⁱ, for 1 ≤ i ≤ r, no zero is made final above level i. Level i − 1 holds the "
    "same value as level i, and every value further up is strictly between 0 and 1.",
    where="Lemma 5",
    least="proved",
    assumes="lemma-3",
    trusts=INDUCTION,
    note="The paper appeals to Theorem 2 for a fact that it does not state. The interval closes "
    "that gap.",
)


@lemma_5
def test_induction_up_the_levels(prover: Prover) -> None:
    (a, j), (x,) = arity_and_step(prover), prover.reals("x")
    for level in LEVELS:
        above = ascend(level, a, x)
        with prover.case(f"base, at an {level} level"):
            prover.assume(x == start(level))
            prover.prove(all_of([above == x, harmless(level - 1, above)]), "the invariant begins")
        with prover.case(f"step, from an {level} level"):
            prover.assume(harmless(level, x))
            prover.prove(removed(level, x, j) != 0, "no removed leaf is zero")
            prover.prove(all_of([above > 0, above < 1, harmless(level - 1, above)]), "it goes on")
    prover.assume(harmless(0, x))
    prover.prove(x != 0, "the last leaf is not zero")


@lemma_5
@fewer
@given(balanced_cotrees())
def test_the_reference_makes_no_zero_above(tree: Balanced) -> None:
    for i, x in enumerate(closed_forms(tree.arities)[1:], start=1):
        passes = run_by_level(tree, x)
        assert all(value for level in range(1, i) for value in passes[level].removed)
        assert all(0 < value < 1 for level in range(1, i - 1) for value in passes[level].held)
        assert passes[i].removed.count(Fraction(0)) == Oracle(tree).integer_eigenvalues[-x]


theorem_5 = claim(
    "theorem-5",
    "For 1 ≤ i ≤ r, the eigenvalue −xᵣⁱ has multiplicity Pᵢ₋₁(aᵢ − 1).",
    where="Theorem 5",
    least="proved",
    assumes=["theorem-1", "lemma-4", "lemma-5", "corollary-1", "corollary-2"],
    trusts=INDUCTION,
)


@theorem_5
def test_level_i_gives_all_the_zeros(prover: Prover) -> None:
    """Level i gives all the zeros, and by Lemmas 4 and 5 no other level gives any."""
    prove_level_count(prover)
    (a, j), (x,) = arity_and_step(prover), prover.reals("x")
    for level in LEVELS:
        with prover.case(f"an {level} level"):
            prover.prove(
                ascend(level, a, descend(level, a, x)) == x, "a pass undoes the recurrence"
            )
            prover.prove(iff(removed(level, x, j) == 0, x == start(level)), "zeros come at xᵢ only")


@theorem_5
@fewer
@given(balanced_cotrees())
def test_multiplicities_match_flint(tree: Balanced) -> None:
    found = Oracle(tree).integer_eigenvalues
    for i, x in enumerate(closed_forms(tree.arities)[1:], start=1):
        printed = prod(tree.arities[: i - 1]) * (tree.arities[i - 1] - 1)
        assert found[-x] == multiplicities(tree.arities)[i] == printed


eigenvalue_count = claim(
    "eigenvalue-count",
    "The multiplicities Pᵢ₋₁(aᵢ − 1), for i from 1 to r, add up to n − 1.",
    where="Section 5, corrected",
    least="proved",
    assumes=["theorem-1", "theorem-2", "theorem-5"],
    trusts=INDUCTION,
)
eigenvalue_count_as_printed = claim(
    "eigenvalue-count-as-printed",
    "(a₁ − 1) + a₁(a₂ − 1) + ⋯ + Pᵣ₋₂(aᵣ₋₁ + 1) + Pᵣ₋₁(aᵣ − 1) = n − 1.",
    where="Section 5",
    false=True,
    corrected_by="eigenvalue-count",
    note="The last term but one has + 1 for − 1.",
)


@eigenvalue_count
def test_induction_on_the_depth(prover: Prover) -> None:
    total, nodes, a = prover.reals("total nodes a")
    prover.prove(sum(multiplicities([a])[1:]) == a - 1, "base: depth 1")
    prover.assume(total == nodes - 1)
    prover.prove(total + multiplicity(nodes, a) == nodes * a - 1, "step: one more level")


@eigenvalue_count
def test_the_sum_unrolled(prover: Prover, budget: Budget) -> None:
    for arities in symbolic_arities(prover, budget.depth):
        prover.prove(sum(multiplicities(arities)) == prod(arities), f"depth {len(arities)}")


@eigenvalue_count
@fewer
@given(balanced_cotrees())
def test_one_eigenvalue_is_left_by_flint(tree: Balanced) -> None:
    found = Oracle(tree).integer_eigenvalues
    assert sum(found[-x] for x in closed_forms(tree.arities)[1:]) == tree.order - 1


def printed_count(arities: Sequence[Any]) -> Any:
    misprint = len(arities) - 2
    return sum(
        prod(arities[:i]) * (a + (1 if i == misprint else -1)) for i, a in enumerate(arities)
    )


@eigenvalue_count_as_printed
@every(small_balanced([4]), "balanced cotrees of depth 4 with child counts 2 and 3")
def test_the_printed_sum(tree: Balanced) -> None:
    count = printed_count(tree.arities)
    assert count == tree.order - 1, f"the printed sum is {count}, and n − 1 is {tree.order - 1}"


@eigenvalue_count_as_printed
def test_the_printed_sum_at_depth_five(prover: Prover) -> None:
    arities = prover.integers("a_1 a_2 a_3 a_4 a_5")
    prover.assume(*(a >= 2 for a in arities))
    prover.prove(printed_count(arities) == prod(arities) - 1, "the printed sum is n − 1")


corollary_3 = claim(
    "corollary-3",
    "The remaining eigenvalue is λ = Σ Pᵢ₋₁(aᵢ − 1) xᵣⁱ over 1 ≤ i < r, plus Pᵣ₋₁(aᵣ − 1) for odd "
    "r. It equals −xᵣ⁰, the degree of every vertex.",
    where="Corollary 3, corrected",
    least="proved",
    assumes=["theorem-1", "eigenvalue-count"],
    trusts=[INDUCTION, "The eigenvalues of A add up to its trace"],
)
corollary_3_as_printed = claim(
    "corollary-3-as-printed",
    "The remaining eigenvalue is λ = −Σ m(xᵣⁱ) xᵣⁱ over 1 ≤ i ≤ n, plus aᵣ − 1 for odd r.",
    where="Corollary 3",
    false=True,
    corrected_by="corollary-3",
    note="The sign is wrong, and the odd case lacks the factor Pᵣ₋₁. The sum is read as ending at "
    "r − 1, since no later xᵣⁱ is defined. Examples 2 and 3 use the trace correctly.",
)


def remaining(arities: Sequence[Any]) -> Any:
    counts, shifts, r = multiplicities(arities), closed_forms(arities), len(arities)
    return sum(counts[i] * shifts[i] for i in range(1, r)) + r % 2 * counts[r]


@corollary_3
def test_induction_on_the_trace_and_the_degree(prover: Prover) -> None:
    """Induction on r: the mean of xᵣ⁰, …, xᵣʳ, weighted by multiplicity, is 0, as is the trace."""
    a, nodes, x, y, share, degree = prover.reals("a nodes x y share degree")
    prover.prove(closed_forms([]) == [start(0)] == [0], "base: one vertex, of degree 0")
    for r in LEVELS:
        with prover.case(f"step, to an {r} depth"):
            mean = share * descend(r, a, x) + (1 - share) * descend(r, a, y)
            prover.prove(mean == descend(r, a, share * x + (1 - share) * y), "means descend")
            trace = nodes * descend(r, a, 0) + multiplicity(nodes, a) * start(r)
            prover.prove(trace == 0, "the new eigenvalue brings the mean back to 0")
            deeper = a * degree + (a - 1 if kind_at(r - 1) is JOIN else 0)
            prover.prove(descend(r, a, -degree) == -deeper, "−xᵣ⁰ is the degree")


@corollary_3
def test_the_trace_identity_unrolled(prover: Prover, budget: Budget) -> None:
    for arities in symbolic_arities(prover, budget.depth):
        prover.prove(remaining(arities) == -closed_forms(arities)[0], f"depth {len(arities)}")


@corollary_3
@fewer
@given(balanced_cotrees())
def test_it_is_the_largest_eigenvalue_and_the_degree(tree: Balanced) -> None:
    oracle = Oracle(tree)
    assert remaining(tree.arities) == -closed_forms(tree.arities)[0]
    assert {remaining(tree.arities)} == {max(oracle.integer_eigenvalues)} == {*oracle.matrix.sum(0)}


def assert_printed_eigenvalue(tree: Balanced) -> None:
    counts, shifts, r = multiplicities(tree.arities), closed_forms(tree.arities), tree.depth
    printed = -sum(counts[i] * shifts[i] for i in range(1, r)) + r % 2 * (tree.arities[-1] - 1)
    actual = max(Oracle(tree).integer_eigenvalues)
    assert printed == actual, f"the formula gives {printed}, and the eigenvalue is {actual}"


@corollary_3_as_printed
@every(small_balanced([2, 4]), f"{SMALL_BALANCED}, of even depth")
def test_the_printed_formula_for_even_r(tree: Balanced) -> None:
    assert_printed_eigenvalue(tree)


@corollary_3_as_printed
@every(small_balanced([1, 3]), f"{SMALL_BALANCED}, of odd depth")
def test_the_printed_formula_for_odd_r(tree: Balanced) -> None:
    assert_printed_eigenvalue(tree)


integrality = claim(
    "integrality",
    "Every balanced cograph is integral. Its distinct eigenvalues are the r + 1 integers −xᵣ⁰, …, "
    "−xᵣʳ.",
    where="The main result",
    least="proved",
    assumes=["theorem-1", "lemma-4", "theorem-5", "corollary-3"],
    trusts=INDUCTION,
    note="The introduction cites a count of 325 integral graphs on 12 vertices. That count is over "
    "all connected graphs, and is out of scope here.",
)


@integrality
def test_induction_keeps_the_eigenvalues_integers(prover: Prover) -> None:
    a, x = prover.integers("a x")
    (deeper,) = prover.reals("deeper")
    prover.prove_integer(closed_forms([])[0], 0, "base: one vertex")
    prover.assume(a >= 2)
    for r in LEVELS:
        with prover.case(f"step, to an {r} depth"):
            prover.assume(ascend(r, a, deeper) == x)
            prover.prove_integer(deeper, descend(r, a, x), "the shift that leads to an old one")
            prover.prove_integer(empty_sum(r)[1], start(r), "the new shift")


@integrality
def test_induction_keeps_the_eigenvalues_apart(prover: Prover) -> None:
    a, x, y = prover.reals("a x y")
    prover.prove(closed_forms([]) == [start(0)], "base: one vertex")
    for r in LEVELS:
        with prover.case(f"step, to an {r} depth"):
            prover.assume(a >= 2, x != y, any_of([x == start(r - 1), outside(x)]))
            deeper = descend(r, a, x)
            prover.prove(deeper != descend(r, a, y), "two old values stay apart")
            prover.prove(all_of([outside(deeper), deeper != start(r)]), "the new value is another")


@integrality
@given(balanced_cotrees(max_order=96))
def test_the_closed_spectrum_matches_flint_and_numpy(tree: Balanced) -> None:
    oracle, spectrum = Oracle(tree), balanced_spectrum(tree)
    assert oracle.integral
    assert spectrum == list(oracle.integer_eigenvalues.items())
    assert len(spectrum) == tree.depth + 1
    repeated = [value for value, count in spectrum for _ in range(count)]
    assert oracle.eigenvalues == pytest.approx(repeated, abs=oracle.margin)


@claim("example-2", "T(2,2,2,3) has the spectrum {15, 3², 0¹⁶, (−3)⁴, −9}.", where="Example 2")
def test_the_shifts_and_spectrum_of_example_2() -> None:
    tree, printed = Balanced((2, 2, 2, 3)), {15: 1, 3: 2, 0: 16, -3: 4, -9: 1}
    assert closed_forms(tree.arities)[1:-1] == [9, -3, 3]
    assert dict(balanced_spectrum(tree)) == Oracle(tree).integer_eigenvalues == printed


@claim("example-3", "T(2,2,2) has the spectrum {5, 1², (−1)⁴, −3}.", where="Example 3")
def test_the_shifts_and_spectrum_of_example_3() -> None:
    tree, printed = Balanced((2, 2, 2)), {5: 1, 1: 2, -1: 4, -3: 1}
    assert closed_forms(tree.arities)[1:-1] == [3, -1]
    assert dict(balanced_spectrum(tree)) == Oracle(tree).integer_eigenvalues == printed
