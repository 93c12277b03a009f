"""Count the eigenvalues above, at and below x: exactly, and in linear time unless x is very close.

Exact rationals grow with the tree, so this walk rounds those that get long. Lowering a surviving
value by ε is the same as running Diagonalize exactly on A − xI − εJ, where J is all ones on that
subtree. That raises no eigenvalue. So a walk that only rounds down and one that only rounds up
enclose the true counts, and when they agree, they are the true counts. When they do not, both run
again with more bits, until at last nothing is rounded.
"""

from collections.abc import Iterable
from fractions import Fraction
from itertools import islice
from math import gcd
from typing import Any, NamedTuple

from cographcheck.graphs.balanced import Balanced
from cographcheck.graphs.cotree import Cotree
from cographcheck.reference.recurrence import balanced_spectrum

DOWN, UP = 0, 1


class Inertia(NamedTuple):
    """How many eigenvalues are above, equal to and below a number."""

    above: int
    equal: int
    below: int

    @classmethod
    def of(cls, diagonal: Iterable[Any]) -> "Inertia":
        """Count the positive, zero and negative entries of a diagonal."""
        signs = [1 if entry > 0 else -1 if entry else 0 for entry in diagonal]
        return cls(signs.count(1), signs.count(0), signs.count(-1))


def inertia(tree: Cotree | Balanced, x: Fraction, *, bits: int = 64) -> Inertia:
    """Compare every eigenvalue with x. `bits` is the precision to try first.

    >>> inertia(Balanced((2, 2, 2, 3)).expand(), Fraction(3))
    Inertia(above=1, equal=2, below=21)
    """
    if isinstance(tree, Balanced):
        spectrum = balanced_spectrum(tree)
        above = sum(count for value, count in spectrum if value > x)
        equal = sum(count for value, count in spectrum if value == x)
        return Inertia(above, equal, tree.order - above - equal)
    bits += x.denominator.bit_length()
    while True:
        counts, rounded = _walk(tree, -x, bits, DOWN)
        if not rounded or counts == _walk(tree, -x, bits, UP)[0]:
            return counts
        bits *= 4


def _walk(tree: Cotree, shift: Fraction, bits: int, direction: int) -> tuple[Inertia, bool]:
    """Diagonalize with each value as p/q, q ≥ 0. Also say whether anything was rounded.

    Less 1, the values under a join behave as under a union: α, β ↦ α + β, αβ/(α + β). Subcases 1c
    and 2c leave one negative entry and 1/0, which stands for the positive one.
    """
    long = 1 << 3 * bits
    leaf = shift.numerator, shift.denominator
    stack: list[tuple[int, int]] = []
    push, pop = stack.append, stack.pop
    positives = zeros = 0
    rounded = False
    p, q = leaf  # the top of the stack
    for code in islice(tree.postorder, 1, None):
        if not code:
            push((p, q))
            p, q = leaf
            continue
        is_join = code > 0
        if is_join:
            p -= q
        else:
            code = -code
        while code := code - 1:
            r, s = pop()
            if is_join:
                r -= s
            q = p * s + r * q
            p *= r
            if q > 0:
                positives += 1
            elif q:
                p, q = -p, -q
            elif p:
                positives += p > 0
                p = 1
            else:
                zeros += 1
                q = 1
            if q > long:
                p, q, changed = _shorten(p, q, bits, direction)
                rounded |= changed
        if is_join:
            p += q
    positives, zeros = positives + (p > 0), zeros + (p == 0)
    return Inertia(positives, zeros, tree.order - positives - zeros), rounded


def _shorten(p: int, q: int, bits: int, direction: int) -> tuple[int, int, bool]:
    """Reduce p/q, and if it is still long, round it to a multiple of 2^−bits."""
    common = gcd(p, q)
    p, q = p // common, q // common
    if q.bit_length() <= 2 * bits:
        return p, q, False
    return (p << bits) // q + direction, 1 << bits, True
