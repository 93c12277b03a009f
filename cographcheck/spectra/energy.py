"""The energy of a graph: the sum of the absolute values of its eigenvalues."""

from dataclasses import dataclass
from fractions import Fraction
from math import inf, nextafter

from cographcheck.spectra.spectrum import Spectrum


@dataclass(frozen=True)
class Energy:
    """The energy as an integer, or in a certified enclosure.

    If `exact`, then value = low = high. Otherwise the energy lies strictly between `low` and
    `high`, and `value` is their midpoint.
    """

    value: int | float
    exact: bool
    low: int | float
    high: int | float


def energy(spectrum: Spectrum) -> Energy:
    """Add up the enclosures of a spectrum, without rounding until the end.

    The eigenvalues sum to 0, so the energy is twice the sum of the positive ones, and also twice
    that of the negative ones, negated. Each gives bounds, and the tighter are kept.

    >>> from cographcheck.graphs.balanced import Balanced
    >>> from cographcheck.spectra.spectrum import spectrum
    >>> energy(spectrum(Balanced((2, 2))))
    Energy(value=4, exact=True, low=4, high=4)
    """
    ends = [(Fraction(e.low), Fraction(e.high), e.multiplicity) for e in spectrum.eigenvalues]
    sides = ends, [(-high, -low, count) for low, high, count in ends]
    low = max(2 * sum((a * count for a, _, count in side if a > 0), Fraction()) for side in sides)
    high = min(2 * sum((b * count for _, b, count in side if b > 0), Fraction()) for side in sides)
    if low == high:
        return Energy(int(low), True, int(low), int(high))
    return Energy(float((low + high) / 2), False, float_below(low), float_above(high))


def float_below(x: Fraction) -> float:
    """Return the largest float that is at most x."""
    return near if (near := float(x)) <= x else nextafter(near, -inf)


def float_above(x: Fraction) -> float:
    """Return the smallest float that is at least x."""
    return near if (near := float(x)) >= x else nextafter(near, inf)
