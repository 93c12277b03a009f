"""Numbers that ordinary Python code can compute with, leaving terms behind."""

from __future__ import annotations

import operator
from collections.abc import Callable
from fractions import Fraction
from functools import reduce
from numbers import Rational
from typing import NoReturn

from cographcheck.errors import InconclusiveError
from cographcheck.proving.conditions import Condition, Observer, Truth, negation
from cographcheck.proving.terms import Term, add, constant, formula, multiply, subtract

ZERO, ONE = constant(0), constant(1)


class Symbolic:
    """A real number as a numerator and a denominator.

    No term has a division. The solvers define x/0, which Python does not, and cvc5 is far slower
    with one. A denominator is a product of divisors, each reported to the observer.
    """

    __slots__ = ("denominator", "numerator", "observer")
    __hash__ = None  # type: ignore[assignment]

    def __init__(
        self, numerator: Term | int, denominator: Term = ONE, observer: Observer | None = None
    ) -> None:
        self.numerator = constant(numerator) if isinstance(numerator, int) else numerator
        self.denominator, self.observer = denominator, observer

    @property
    def is_integer_term(self) -> bool:
        """Whether it was made from integers by +, − and × alone."""
        return self.numerator.sort == "Int" and self.denominator.head == 1

    def __add__(self, other: Operand) -> Symbolic:
        return self._sum(add, _lift(other))

    def __sub__(self, other: Operand) -> Symbolic:
        return self._sum(subtract, _lift(other))

    def __rsub__(self, other: Operand) -> Symbolic:
        return _lift(other) - self

    def __neg__(self) -> Symbolic:
        return 0 - self

    def __abs__(self) -> Symbolic:
        return -self if self < 0 else self

    def __mul__(self, other: Operand) -> Symbolic:
        other = _lift(other)
        return Symbolic(
            multiply(self.numerator, other.numerator),
            multiply(self.denominator, other.denominator),
            self.observer or other.observer,
        )

    def __truediv__(self, other: Operand) -> Symbolic:
        other = _lift(other)
        nonzero = other != 0
        if isinstance(nonzero, Condition):
            nonzero.observer.require_divisor(nonzero.term)
        elif not nonzero:
            raise ZeroDivisionError("division by the constant zero")
        if self.denominator is other.denominator:
            return Symbolic(self.numerator, other.numerator, self.observer or other.observer)
        return self * Symbolic(other.denominator, other.numerator, other.observer)

    def __rtruediv__(self, other: Operand) -> Symbolic:
        return _lift(other) / self

    def __pow__(self, exponent: int) -> Symbolic:
        if not isinstance(exponent, int):
            self._unsupported()
        power = reduce(Symbolic.__mul__, [self] * abs(exponent), Symbolic(1))
        return power if exponent >= 0 else 1 / power

    def __deepcopy__(self, _: object) -> Symbolic:
        return self

    def __pos__(self) -> Symbolic:
        return self

    def _unsupported(self, *_: object) -> NoReturn:
        raise InconclusiveError(
            "symbolic numbers have only + − * /, integer powers and comparisons"
        )

    def _unbracketed(self, _: object) -> NoReturn:
        raise InconclusiveError("& and | bind tightly, so write (x > 0) & (y > 0) with brackets")

    __and__ = __rand__ = __or__ = __ror__ = _unbracketed
    __radd__, __rmul__ = __add__, __mul__
    __mod__ = __floordiv__ = __rpow__ = __float__ = __int__ = _unsupported

    def __bool__(self) -> bool:
        return bool(self != 0)

    def __eq__(self, other: Operand) -> Truth:  # type: ignore[override]
        return (self - other)._compare_with_zero("=", operator.eq)

    def __ne__(self, other: Operand) -> Truth:  # type: ignore[override]
        return negation(self == other)

    def __lt__(self, other: Operand) -> Truth:
        return (self - other)._compare_with_zero("<", operator.lt)

    def __le__(self, other: Operand) -> Truth:
        return (self - other)._compare_with_zero("<=", operator.le)

    def __gt__(self, other: Operand) -> Truth:
        return (self - other)._compare_with_zero(">", operator.gt)

    def __ge__(self, other: Operand) -> Truth:
        return (self - other)._compare_with_zero(">=", operator.ge)

    def _sum(self, combine: Callable[[Term, Term], Term], other: Symbolic) -> Symbolic:
        observer = self.observer or other.observer
        left = multiply(self.numerator, other.denominator)
        right = multiply(other.numerator, self.denominator)
        denominator = multiply(self.denominator, other.denominator)
        return Symbolic(combine(left, right), denominator, observer)

    def _compare_with_zero(self, symbol: str, compare: Callable[[int, int], bool]) -> Truth:
        """n/d is zero when n is, and has the sign of n·d."""
        side = self.numerator if symbol == "=" else multiply(self.numerator, self.denominator)
        if isinstance(side.head, int):
            return compare(side.head, 0)
        assert self.observer is not None
        return Condition(formula(symbol, side, ZERO), self.observer)


Operand = Symbolic | Fraction | int


def _lift(value: object) -> Symbolic:
    if isinstance(value, Symbolic):
        return value
    if isinstance(value, float):
        raise InconclusiveError(f"a proof is exact: write a Fraction for the float {value}")
    if not isinstance(value, Rational):
        raise TypeError(f"a proof takes integers and Fractions, not {type(value).__name__}")
    return Symbolic(int(value.numerator), constant(int(value.denominator)))
