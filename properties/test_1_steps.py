"""Section 2: one step of Figure 2 is a congruence."""

from fractions import Fraction
from itertools import combinations, pairwise, permutations, product
from math import prod
from typing import Any

import pytest
from flint import fmpq, fmpq_mat
from hypothesis import given, strategies as st

from cographcheck import JOIN, Elimination, Kind, Prover, all_of, claim, eliminate, iff

from .common import fewer

Matrix = list[list[Any]]
K, L, U, V = PLACES = range(4)  # the pair, and any two other vertices

step_congruence = claim(
    "step-congruence",
    "For all real α and β exactly one subcase applies, and it does not divide by zero. Each is a "
    "congruence of the whole matrix, the pair's shared neighbours included.",
    where="Figure 2",
    least="proved",
    note="Subcase 2c prints vₖ where it means dₖ. The proof's matrix has the pair and two other "
    "vertices. They stand for all, because P adds only the pair's rows to a row.",
)


def before(parent: Kind, alpha: Any, beta: Any, rest: list[Any]) -> Matrix:
    """Siblings have the same entries u and v towards other vertices."""
    (u, v, p, q, r), edge = rest, int(parent is JOIN)
    return [[alpha, edge, u, v], [edge, beta, u, v], [u, u, p, q], [v, v, q, r]]


def after(step: Elimination[Any], rest: list[Any]) -> Matrix:
    """A leaf that has left the tree has nothing off the diagonal."""
    u, v, p, q, r = rest
    u, v = (u, v) if step.keeps_l else (0, 0)
    return [[step.d_k, 0, 0, 0], [0, step.d_l, u, v], [0, u, p, q], [0, v, q, r]]


def witness(subcase: str, matrix: Matrix) -> Matrix:
    """Return a P for which P·before·Pᵀ should be `after`, as a product of row additions."""
    alpha, beta, edge = matrix[K][K], matrix[L][L], matrix[K][L]
    additions: list[tuple[int, Any, int]] = [(K, -1, L)]
    if subcase.endswith("a"):
        additions += [(L, (beta - edge) / (alpha + beta - 2 * edge), K)]
    if subcase.endswith("c"):
        additions += [(other, matrix[L][other] / (beta - edge), K) for other in (U, V)]
        additions += [(L, Fraction(1, 2), K), (K, beta - 1, L)] if edge else [(K, 1, L)]
    rows: Matrix = [[int(i == j) for j in PLACES] for i in PLACES]
    for target, factor, source in additions:
        rows[target] = [rows[target][j] + times(factor, rows[source][j]) for j in PLACES]
    return rows


def times(*factors: Any) -> Any:
    """Multiply, keeping plain zeros out of the formulas."""
    return 0 if any(type(f) is int and f == 0 for f in factors) else prod(factors)


def congruent(p: Matrix, m: Matrix) -> Matrix:
    pm = [[sum(times(p[i][k], m[k][j]) for k in PLACES) for j in PLACES] for i in PLACES]
    return [[sum(times(pm[i][k], p[j][k]) for k in PLACES) for j in PLACES] for i in PLACES]


def determinant_of(m: Matrix) -> Any:
    return sum(
        times((-1) ** sum(a > b for a, b in combinations(p, 2)), *(m[i][p[i]] for i in PLACES))
        for p in permutations(PLACES)
    )


each_parent = pytest.mark.parametrize("parent", Kind, ids=str)


@step_congruence
def test_exactly_one_subcase_applies(prover: Prover) -> None:
    alpha, beta = prover.reals("alpha beta")
    for parent in Kind:
        case, edge = ("1", 1) if parent is JOIN else ("2", 0)
        guards = {
            f"{case}a": alpha + beta != 2 * edge,
            f"{case}b": (alpha + beta == 2 * edge) & (beta == edge),
            f"{case}c": (alpha + beta == 2 * edge) & (beta != edge),
        }
        with prover.case(parent.value):
            for step in prover.paths(eliminate, parent, alpha, beta):
                chosen = all_of(iff(guard, name == step.subcase) for name, guard in guards.items())
                prover.prove(chosen, f"subcase {step.subcase} is the one that Figure 2 selects")
                prover.prove(step.keeps_l is (step.subcase != f"{case}c"), "only c removes both")


@step_congruence
@each_parent
def test_each_subcase_is_a_congruence(prover: Prover, parent: Kind) -> None:
    alpha, beta, *rest = prover.reals("alpha beta u v p q r")
    matrix = before(parent, alpha, beta, rest)
    for step in prover.paths(eliminate, parent, alpha, beta):
        p = witness(step.subcase, matrix)
        reached, wanted = congruent(p, matrix), after(step, rest)
        same = all_of(reached[i][j] == wanted[i][j] for i, j in product(PLACES, repeat=2))
        prover.prove(same, f"subcase {step.subcase} turns M into PMPᵀ")
        prover.prove(determinant_of(p) != 0, f"the P of subcase {step.subcase} is invertible")
        local = all_of(p[i][j] == int(i == j) for i in PLACES for j in (U, V))
        prover.prove(local, "P adds only the pair's rows to a row")


halves = st.integers(-4, 4).map(lambda n: Fraction(n, 2))


@step_congruence
@fewer
@given(
    st.booleans(),
    halves,
    st.sampled_from([0, 2]) | halves,
    st.lists(halves, min_size=5, max_size=5),
)
def test_a_step_keeps_the_inertia_of_a_weighted_matrix(
    joined: bool, alpha: Fraction, total: Fraction, rest: list[Fraction]
) -> None:
    def signs(matrix: Matrix) -> tuple[int, int]:
        """Descartes' rule on FLINT's characteristic polynomial, and the rank."""
        exact = fmpq_mat([[fmpq(e.numerator, e.denominator) for e in row] for row in matrix])
        positive = [c > 0 for c in exact.charpoly().coeffs() if c]
        return sum(a != b for a, b in pairwise(positive)), exact.rank()

    parent, beta = JOIN if joined else JOIN.other, total - alpha
    step = eliminate(parent, alpha, beta)
    assert signs(after(step, rest)) == signs(before(parent, alpha, beta, rest))


determinant = claim(
    "determinant",
    "Each step keeps the determinant, so the product of D is det(A + xI).",
    where="Figure 2",
    least="proved",
    assumes=["step-congruence", "theorem-1"],
    note="The paper claims only congruence.",
)


@determinant
@each_parent
def test_each_subcase_keeps_the_determinant(prover: Prover, parent: Kind) -> None:
    alpha, beta, *rest = prover.reals("alpha beta u v p q r")
    matrix = before(parent, alpha, beta, rest)
    for step in prover.paths(eliminate, parent, alpha, beta):
        same = determinant_of(after(step, rest)) == determinant_of(matrix)
        prover.prove(same, f"subcase {step.subcase} keeps det M")
        prover.prove(determinant_of(witness(step.subcase, matrix)) == 1, "det P = 1, at any size")
