"""Diagonalize on a balanced cotree, a level at a time (Sections 2 to 5 of the paper).

All leaves at a level hold one value, x_level. Each function is a formula over any number type, and
`a` is a_level, the number of leaves under each node of the level above.
"""

from collections.abc import Sequence
from math import prod
from typing import Any

from cographcheck.graphs.balanced import Balanced, kind_at
from cographcheck.graphs.cotree import JOIN, Kind
from cographcheck.spectra.numbers import N


def equal_leaves(parent: Kind, y: N, j: Any) -> tuple[N, N]:
    """Lemmas 1 and 2: return d_k and d_l after step j on sibling leaves that all held y."""
    if parent is JOIN:
        return (y - 1) * (j + 1) / j, (y + j) / (j + 1)
    return y * (j + 1) / j, y / (j + 1)


def ascend(level: int, a: Any, x: N) -> N:
    """Return x_(level−1) from x_level: what the last leaf of each node holds."""
    return equal_leaves(kind_at(level - 1), x, a - 1)[1]


def descend(level: int, a: Any, x: Any) -> Any:
    """The recurrence: return x_level from x_(level−1)."""
    return a * x if level % 2 == 0 else a * x - a + 1


def start(level: int) -> int:
    """Return the value x_level at which the level's steps leave zeros."""
    return level % 2


def unroll(arities: Sequence[Any], i: int, x_i: Any) -> Any:
    """Run the recurrence from x_i down to the leaves."""
    x = x_i
    for level, a in enumerate(arities[i:], start=i + 1):
        x = descend(level, a, x)
    return x


def gamma(arities: Sequence[Any], n: int, l: int) -> Any:
    """Definition 1: γ_(n,l) = a_n ⋯ a_l."""
    return prod(arities[l - 1 : n])


def closed_form(arities: Sequence[Any], i: int) -> Any:
    """Return x_r^i = Σ (−1)^l γ_(r,l) over i < l ≤ r, plus 1 for odd r.

    This one formula is Theorems 3 and 4 and Corollaries 1 and 2. The sum is taken by Horner's rule.

    >>> [closed_form((2, 2, 2, 3), i) for i in range(5)]
    [-15, 9, -3, 3, 0]
    """
    total = 0
    for level, a in enumerate(arities[i:], start=i + 1):
        total = extend_sum(level, a, total)
    return close_sum(len(arities), total)


def extend_sum(level: int, a: Any, total: Any) -> Any:
    """Take the γ sum a level deeper: every γ gains the factor a, and (−1)^level·a is added."""
    return a * (total + (-1) ** (level % 2))


def close_sum(level: int, total: Any) -> Any:
    """Return x_level from its γ sum."""
    return total + level % 2


def multiplicity(nodes_above: Any, a: Any) -> Any:
    """Theorems 2 and 5: the number of leaves removed at level i, given P_(i−1) and a_i."""
    return nodes_above * (a - 1)


def balanced_spectrum(tree: Balanced) -> list[tuple[int, int]]:
    """Return each eigenvalue with its multiplicity, largest first, without building the leaves.

    >>> balanced_spectrum(Balanced((2, 2, 2)))
    [(5, 1), (1, 2), (-1, 4), (-3, 1)]
    """
    spectrum = [(-closed_form(tree.arities, 0), 1)]
    nodes_above = 1
    for i, a in enumerate(tree.arities, start=1):
        spectrum.append((-closed_form(tree.arities, i), multiplicity(nodes_above, a)))
        nodes_above *= a
    return sorted(spectrum, reverse=True)
