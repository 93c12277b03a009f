"""The characteristic polynomial of a cograph, by a fold over its cotree.

Each part carries two polynomials: P = det(tI − A), and W = P·1ᵀ(tI − A)⁻¹1, where 1 is the vector
of ones. A leaf has (t, 1). The matrix of a union is block diagonal, so parts (P, W) and (Q, V) give
(PQ, WQ + VP). A join adds two blocks of ones, a change of rank two, and the matrix determinant
lemma and the Woodbury identity give (PQ − WV, WQ + VP + 2WV).

With P + W in place of P, the rule for a join is the rule for a union, so the code has only one.

The k leaves of one node are twins. By that rule they make tᵏ⁻¹·(t, k) under a union, and
(t + 1)ᵏ⁻¹·(t + 1, k) under a join. A common factor of P and W is a factor of every pair above it,
so these powers are set aside, and only counted.
"""

from typing import Any

from cographcheck.graphs.cotree import Cotree


def characteristic(tree: Cotree) -> Any:
    """Return det(tI − A), as FLINT's `fmpz_poly`.

    >>> from cographcheck.graphs.cotree import join, union
    >>> characteristic(join(union(0, 1), 2)).coeffs()
    [0, -2, 0, 1]
    """
    from flint import fmpz_poly  # it takes a while to load, and `factored` does not need it

    t = fmpz_poly([0, 1])
    rest, zeros, minus_ones = factored(tree, t)
    return rest * t**zeros * (t + 1) ** minus_ones


def factored(tree: Cotree, t: Any) -> tuple[Any, int, int]:
    """Return (R, a, b) such that det(tI − A) = R·tᵃ·(t + 1)ᵇ. t is a variable, or a number."""
    twins = [0, 0]  # under unions, and under joins
    stack: list[tuple[Any, Any] | None] = []  # None is a leaf
    for code in tree.postorder:
        if not code:
            stack.append(None)
            continue
        edge, first = int(code > 0), -abs(code)
        children = stack[first:]
        if leaves := children.count(None):
            p, w = t + edge, leaves
            twins[edge] += leaves - 1
        else:
            p, w = 1, 0  # the graph with no vertices
        for q, v in filter(None, children):
            if edge:
                q = q + v
            p, w = p * q, w * q + v * p
        stack[first:] = [(p - w if edge else p, w)]
    return stack[0][0] if stack[0] else t, twins[0], twins[1]
