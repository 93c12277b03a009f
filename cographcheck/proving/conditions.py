"""Statements about symbolic numbers, and the connectives that combine them without branching."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass
from typing import NoReturn, Protocol

from cographcheck.errors import InconclusiveError
from cographcheck.proving.terms import FALSE, TRUE, Term, formula


class Observer(Protocol):
    """Who is told when code branches on, or divides by, a symbolic value."""

    def decide(self, condition: Term) -> bool: ...
    def require_divisor(self, nonzero: Term) -> None: ...


@dataclass(eq=False)
class Condition:
    """A statement about symbolic numbers. Asking for its truth value is a branch."""

    term: Term
    observer: Observer

    def __bool__(self) -> bool:
        return self.observer.decide(self.term)

    def __deepcopy__(self, _: object) -> Condition:
        return self

    def __invert__(self) -> NoReturn:
        raise InconclusiveError("write negation(p) for ~p, which is wrong for a plain bool")

    def __and__(self, other: Truth) -> Truth:
        return all_of([self, other])

    def __or__(self, other: Truth) -> Truth:
        return any_of([self, other])

    def __eq__(self, other: object) -> bool:
        raise InconclusiveError("compare conditions with iff(p, q), not with == or !=")

    __rand__, __ror__ = __and__, __or__


Truth = Condition | bool


def term_of(truth: Truth) -> Term:
    if isinstance(truth, Condition):
        return truth.term
    if hasattr(truth, "observer"):  # a symbolic number
        raise InconclusiveError("expected a condition, such as x > 0, and not a number")
    if not isinstance(truth, bool):
        raise TypeError(f"expected a condition, such as x > 0, not {type(truth).__name__}")
    return TRUE if truth else FALSE


def all_of(truths: Iterable[Truth]) -> Truth:
    """Return the conjunction, without branching as `all` would."""
    return _connect("and", truths, decisive=False)


def any_of(truths: Iterable[Truth]) -> Truth:
    """Return the disjunction, without branching as `any` would."""
    return _connect("or", truths, decisive=True)


def negation(truth: Truth) -> Truth:
    """Return the opposite, without branching as `not` would."""
    if isinstance(truth, Condition):
        return Condition(formula("not", truth.term), truth.observer)
    return term_of(truth) is FALSE


def implies(premise: Truth, conclusion: Truth) -> Truth:
    """Return "if the premise, then the conclusion"."""
    return any_of([negation(premise), conclusion])


def iff(left: Truth, right: Truth) -> Truth:
    """Return "left if and only if right"."""
    return all_of([implies(left, right), implies(right, left)])


def _connect(connective: str, truths: Iterable[Truth], *, decisive: bool) -> Truth:
    truths = list(truths)
    if term_of(decisive) in [term_of(truth) for truth in truths]:
        return decisive
    conditions = [truth for truth in truths if isinstance(truth, Condition)]
    if len(conditions) < 2:
        return conditions[0] if conditions else not decisive
    return Condition(formula(connective, *(c.term for c in conditions)), conditions[0].observer)
