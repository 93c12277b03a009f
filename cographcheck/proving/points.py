"""The rational points at which a proof is run again."""

import operator
from collections.abc import Callable, Iterable, Iterator
from fractions import Fraction
from random import Random
from types import CodeType
from typing import Any

from cographcheck.proving.obligations import Point
from cographcheck.proving.record import Guard, Record
from cographcheck.proving.terms import Valuation

PLAIN = [*map(Fraction, ["0", "1", "2", "3", "7", "1/2", "1/3", "5/3", "22/7", "1e-9", "1e12"])]
EFFORT, FEWEST, MOST = 400, 4, 60  # a proof of n obligations gets about EFFORT / n more points


def points(record: Record, code: Iterable[CodeType]) -> Iterator[Point]:
    """Yield a point of every case and path that z3 found a rational one for, and then others.

    The others take their values from plain numbers, and from the constants of the code.
    """
    found: list[tuple[Guard, Valuation]] = []
    for guard, model in record.models.items():
        known = (value_of for _, value_of in found)
        if not any(_meets(value_of, guard) for value_of in known):
            found.append((guard, Valuation(model)))
            yield model
    constants = sorted({Fraction(c) for each in code for c in _integers(each)} - {Fraction(0)})
    pool = [*PLAIN, *(near for c in constants for near in (c, c + 1, c - 1, 1 / c))]
    names = [name for name, sort in record.sorts.items() if sort != "Bool"]
    wanted = min(MOST, max(FEWEST, EFFORT // max(1, len(record.evidence.obligations))))
    random, tried = Random(0), set[frozenset[tuple[str, Fraction]]]()
    for _ in range(10 * wanted if names and found else 0):
        guard, value_of = random.choice(found)
        point = dict(value_of.point)
        for name in random.sample(names, random.randint(1, min(3, len(names)))):
            point[name] = random.choice(pool) * random.choice((1, -1))
        key = frozenset(point.items())
        if key not in tried and any(_meets(Valuation(point), g) for g in (guard, found[0][0])):
            tried.add(key)
            yield point
        if len(tried) == wanted:
            return


def _meets(value_of: Valuation, guard: Guard) -> bool:
    return all(map(value_of, reversed(guard)))


def _integers(code: CodeType) -> Iterator[int]:
    for constant in code.co_consts:
        if isinstance(constant, CodeType):
            yield from _integers(constant)
        elif isinstance(constant, int) and constant.bit_length() < 200:
            yield constant


class ExactInt(int):
    """An `int` to code that asks, whose quotients are fractions and not floats."""

    def __neg__(self) -> "ExactInt":
        return ExactInt(-int(self))

    def __abs__(self) -> "ExactInt":
        return ExactInt(abs(int(self)))

    def __pos__(self) -> "ExactInt":
        return self


def _exactly(operation: Callable[[Any, Any], Any], *, reflected: bool) -> Callable[..., Any]:
    def method(self: int, other: Any) -> Any:
        if not isinstance(other, int | Fraction):
            return NotImplemented
        operands = Fraction(int(self)), Fraction(other.numerator, other.denominator)
        result = operation(*operands[:: -1 if reflected else 1])
        return ExactInt(result) if result == int(result) else result

    return method


for _name in "add", "sub", "mul", "truediv", "pow":
    setattr(ExactInt, f"__{_name}__", _exactly(getattr(operator, _name), reflected=False))
    setattr(ExactInt, f"__r{_name}__", _exactly(getattr(operator, _name), reflected=True))
