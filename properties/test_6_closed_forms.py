"""Section 4: the γ sums that solve the recurrence."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from math import prod
from typing import Any

from hypothesis import assume, given

from cographcheck import Balanced, Claim, Oracle, Prover, all_of, balanced_cotrees, claim, every
from cographcheck.reference.recurrence import (
    add_term,
    closed_forms,
    descend,
    empty_sum,
    start,
    unroll,
)
from cographcheck.testing.budget import Budget

from .common import (
    EVEN,
    INDUCTION,
    LEVELS,
    ODD,
    SMALL_BALANCED,
    fewer,
    small_balanced,
    symbolic_arities,
)

GAMMA = "Here γ(r, l) = aᵣ⋯aₗ, and k runs from 1 to r − i."

theorem_3 = claim(
    "theorem-3",
    "From xᵢ = 0 at an even level, the recurrence gives xᵣ = Σ (−1)ᵏ γ(r, i + k), plus 1 for odd "
    f"r. {GAMMA}",
    where="Theorem 3",
    least="proved",
    trusts=INDUCTION,
)
theorem_4 = claim(
    "theorem-4",
    "From xᵢ = 1 at an odd level, the recurrence gives xᵣ = Σ (−1)ᵏ⁺¹ γ(r, i + k), plus 1 for "
    f"odd r. {GAMMA}",
    where="Theorem 4, corrected",
    least="proved",
    trusts=INDUCTION,
)
theorem_4_as_printed = claim(
    "theorem-4-as-printed",
    "From xᵢ = 0 at an odd level, the recurrence gives xᵣ = Σ (−1)ᵏ⁺¹ γ(r, i + k), plus 1 for odd "
    "r.",
    where="Theorem 4",
    false=True,
    corrected_by="theorem-4",
    note="The statement repeats the start value of Theorem 3. Its proof starts from 1, as it "
    "should.",
)
corollary_1 = claim(
    "corollary-1",
    "For odd r, the shift that reaches level i is xᵣⁱ = 1 + Σ (−1)ⁱ⁺ᵏ γ(r, i + k).",
    where="Corollary 1",
    least="proved",
    assumes=["theorem-3", "theorem-4"],
    trusts=INDUCTION,
)
corollary_2 = claim(
    "corollary-2",
    "For even r, the shift that reaches level i is xᵣⁱ = Σ (−1)ⁱ⁺ᵏ γ(r, i + k).",
    where="Corollary 2",
    least="proved",
    assumes=["theorem-3", "theorem-4"],
    trusts=INDUCTION,
)


def printed_sum(arities: Sequence[Any], i: int) -> Any:
    """The paper's formula for x_r^i, term by term."""
    r = len(arities)
    terms = ((-1) ** (k + i % 2) * prod(arities[i + k - 1 :]) for k in range(1, r - i + 1))
    return sum(terms) + r % 2


@dataclass(frozen=True)
class Parities:
    """The four claims are one formula, for these parities of the start i and the depth r."""

    starts: Sequence[Any] = LEVELS
    depths: Sequence[Any] = LEVELS

    def start_levels(self, r: int) -> list[int]:
        if r % 2 not in [depth % 2 for depth in self.depths]:
            return []
        return [i for i in range(r + 1) if i % 2 in [level % 2 for level in self.starts]]

    def prove_by_induction(self, prover: Prover) -> None:
        """Upwards from level r: the recurrence takes x at level l to total + γ·(x − start(l))."""
        x, a, gamma, total = prover.reals("x a gamma total")

        def image(level: int, sums: tuple[Any, Any], x: Any) -> Any:
            return sums[1] + sums[0] * (x - start(level))

        for r in self.depths:
            prover.prove(image(r, empty_sum(r), x) == x, f"base: level r, which is {r}")
        for l in LEVELS:
            longer = add_term(l, a, gamma, total)
            kept = image(l - 1, longer, x) == image(l, (gamma, total), descend(l, a, x))
            prover.prove(kept, f"step: up from an {l} level")
            term = (-1) ** (l % 2) * gamma * a
            prover.prove(
                all_of([longer[0] == gamma * a, longer[1] == total + term]),
                "the sum gains (−1)ˡ γ(r, l)",
            )
        for i in self.starts:
            prover.prove(
                image(i, (gamma, total), i % 2) == total, f"from an {i} start, it is the sum"
            )

    def prove_as_polynomials(self, prover: Prover, depth: int) -> None:
        for arities in symbolic_arities(prover, depth):
            shipped = closed_forms(arities)
            if starts := self.start_levels(len(arities)):
                sides = [
                    (shipped[i], printed_sum(arities, i), unroll(arities, i, i % 2)) for i in starts
                ]
                same = all_of(all_of([one == other, other == third]) for one, other, third in sides)
                prover.prove(same, f"depth {len(arities)}: code, printed sum and recurrence agree")

    def assert_eigenvalues(self, tree: Balanced) -> None:
        assume(starts := self.start_levels(tree.depth))
        eigenvalues = Oracle(tree).integer_eigenvalues
        for i in starts:
            assert closed_forms(tree.arities)[i] == printed_sum(tree.arities, i)
            assert -printed_sum(tree.arities, i) in eigenvalues


def evidence_for(claim: Claim, parities: Parities) -> tuple[Callable[..., None], ...]:
    @claim
    def induction(prover: Prover) -> None:
        """Induction on the number of terms."""
        parities.prove_by_induction(prover)

    @claim
    def polynomials(prover: Prover, budget: Budget) -> None:
        """The sums equal the unrolled recurrence as polynomials."""
        parities.prove_as_polynomials(prover, budget.depth)

    @claim
    @fewer
    @given(balanced_cotrees())
    def oracle(tree: Balanced) -> None:
        """Each sum, negated, is an eigenvalue by FLINT."""
        parities.assert_eigenvalues(tree)

    return induction, polynomials, oracle


test_theorem_3_by_induction, test_theorem_3_unrolled, test_theorem_3_by_flint = evidence_for(
    theorem_3, Parities(starts=[EVEN])
)
test_theorem_4_by_induction, test_theorem_4_unrolled, test_theorem_4_by_flint = evidence_for(
    theorem_4, Parities(starts=[ODD])
)
test_corollary_1_by_induction, test_corollary_1_unrolled, test_corollary_1_by_flint = evidence_for(
    corollary_1, Parities(depths=[ODD])
)
test_corollary_2_by_induction, test_corollary_2_unrolled, test_corollary_2_by_flint = evidence_for(
    corollary_2, Parities(depths=[EVEN])
)


@theorem_4_as_printed
@every(small_balanced(), SMALL_BALANCED)
def test_the_recurrence_from_zero_gives_the_sum(tree: Balanced) -> None:
    for i in range(1, tree.depth, 2):
        found, formula = unroll(tree.arities, i, 0), printed_sum(tree.arities, i)
        assert found == formula, (
            f"for i = {i} the recurrence gives {found}, and the formula {formula}"
        )


@theorem_4_as_printed
def test_the_recurrence_from_zero_at_depth_two(prover: Prover) -> None:
    arities = prover.integers("a_1 a_2")
    prover.assume(*(a >= 2 for a in arities))
    prover.prove(unroll(arities, 1, 0) == printed_sum(arities, 1), "the recurrence gives the sum")
