"""A formula reads as its term means."""

from fractions import Fraction

import pytest
from hypothesis import given, strategies as st

from cographcheck import iff, implies, negation
from cographcheck.proving.formulas import Formulas
from cographcheck.proving.symbolic import Symbolic, lift
from cographcheck.proving.terms import Term, Valuation

x, y = (Symbolic(Term(name, (), "Real")) for name in "xy")


@pytest.mark.parametrize(
    ("condition", "text"),
    [
        (x > -1, "x > −1"),
        (negation(x + y != 2), "x + y = 2"),
        (-((1 - -x) ** 2) > 0, "(1 + x)² < 0"),
        (x * 2 * x - (y - 1) <= 0, "2·x² ≤ y − 1"),
        (implies((x > 0) & (y > 0), (x == y) | (x < 1)), "(x > 0 ∧ y > 0) ⇒ (x = y ∨ x < 1)"),
        (iff(negation((x > 0) | (y > 0)), x + (y > 0) == 1), "¬(x > 0 ∨ y > 0) ⇔ x + [y > 0] = 1"),
    ],
)
def test_it_is_written_plainly(condition, text):
    assert Formulas()(condition.term) == text


def combined(parts):
    pairs = st.tuples(parts, parts)
    operations = (
        lambda p: p[0] + p[1],
        lambda p: p[0] - p[1],
        lambda p: p[0] * p[1],
        lambda p: -p[0],
    )
    return st.one_of(*(pairs.map(operation) for operation in operations))


numbers = st.recursive(
    st.sampled_from([x, y]) | st.integers(-2, 2).map(lift), combined, max_leaves=9
)


@given(numbers)
def test_python_reads_the_text_as_the_same_number(number):
    text, point = Formulas()(number.top), {"x": Fraction(7), "y": Fraction(-11)}
    powers = {ord(raised): f"**{n}" for n, raised in enumerate("⁰¹²³⁴⁵⁶⁷⁸⁹")}
    source = text.translate({ord("−"): "-", ord("·"): "*"} | powers)
    assert eval(source, dict(point)) == Valuation(point)(number.top)
