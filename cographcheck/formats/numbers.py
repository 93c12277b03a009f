"""Exact numbers from what people type."""

import re
from decimal import Decimal
from fractions import Fraction
from numbers import Rational, Real

from cographcheck.errors import InputError
from cographcheck.formats.common import quoted

MAX_DIGITS = 4_000


def exact_number(value: object) -> Fraction:
    """Return the number as a fraction. Text and floats mean the decimal that is written.

    >>> exact_number("-7/3"), exact_number("1e-3"), exact_number(0.1)
    (Fraction(-7, 3), Fraction(1, 1000), Fraction(1, 10))
    """
    if isinstance(value, Rational):
        return Fraction(int(value.numerator), int(value.denominator))
    if not isinstance(value, str | Real | Decimal):
        raise InputError(f"expected a number, not {type(value).__name__}")
    text = "/".join(side.strip() for side in str(value).split("/")).replace("−", "-")
    exponent = re.search(r"[eE][-+]?(\d[\d_]*)$", text[:MAX_DIGITS])
    if len(text) > MAX_DIGITS or (exponent and int(exponent[1].replace("_", "")) > MAX_DIGITS):
        raise InputError(f"{quoted(text)} is past the limit of {MAX_DIGITS:,} digits")
    try:
        return Fraction(text)
    except (ValueError, ZeroDivisionError):
        raise InputError(f"{quoted(text)} is not a number; write 3, -7/3, 0.1 or 1e-3") from None
