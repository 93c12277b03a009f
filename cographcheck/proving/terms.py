"""SMT-LIB terms, and the stand-alone scripts made of them.

Terms are built here and not by a solver's own API, so that both solvers read the very text that is
exported, and neither is loaded into the process that runs the claims.
"""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from functools import lru_cache
from typing import Literal

Sort = Literal["Int", "Real", "Bool"]


@dataclass(eq=False, repr=False, slots=True)
class Term:
    """An operator with its arguments, a variable (no arguments), or an integer constant."""

    head: str | int
    args: tuple[Term, ...]
    sort: Sort


@lru_cache(maxsize=4096)
def constant(value: int) -> Term:
    return Term(value, (), "Int")


def add(left: Term, right: Term) -> Term:
    if isinstance(left.head, int) and isinstance(right.head, int):
        return constant(left.head + right.head)
    return right if left.head == 0 else left if right.head == 0 else _arithmetic("+", left, right)


def subtract(left: Term, right: Term) -> Term:
    if isinstance(left.head, int) and isinstance(right.head, int):
        return constant(left.head - right.head)
    return left if right.head == 0 else _arithmetic("-", left, right)


def multiply(left: Term, right: Term) -> Term:
    if isinstance(left.head, int) and isinstance(right.head, int):
        return constant(left.head * right.head)
    if left.head == 0 or right.head == 0:
        return constant(0)
    return right if left.head == 1 else left if right.head == 1 else _arithmetic("*", left, right)


@lru_cache(maxsize=4096)  # so that a term built twice is one object, and can cancel
def _arithmetic(operator: str, left: Term, right: Term) -> Term:
    return Term(operator, (left, right), "Int" if left.sort == right.sort == "Int" else "Real")


@lru_cache(maxsize=4096)
def formula(operator: str, *args: Term) -> Term:
    """Apply a comparison or a connective."""
    return Term(operator, args, "Bool")


TRUE, FALSE = formula("true"), formula("false")


def script(assertions: Sequence[Term], expected: str, title: str) -> str:
    """Return a file with one ``(check-sat)`` that declares the answer it expects."""
    terms = list(_children_first(assertions))
    variables = {
        term.head: term.sort
        for term in terms
        if not term.args and term.sort != "Bool" and isinstance(term.head, str)
    }
    sorts = set(variables.values())
    logic = "QF_NRA" if "Int" not in sorts else "QF_NIRA" if "Real" in sorts else "QF_NIA"
    writer = _Writer(terms, mixed=logic == "QF_NIRA", integers="Int" in sorts)
    lines = [
        f"; {' '.join(title.split())}",
        f"(set-logic {logic})",
        f"(set-info :status {expected})",
        *(f"(declare-const {name} {sort})" for name, sort in variables.items()),
        *writer.definitions,
        *(f"(assert {writer.text[term]})" for term in assertions),
        "(check-sat)",
    ]
    return "\n".join(lines) + "\n"


class _Writer:
    """The text of every term. Long ones get a name, which keeps shared terms from multiplying."""

    LONG = 60

    def __init__(self, terms: list[Term], *, mixed: bool, integers: bool) -> None:
        self.text: dict[Term, str] = {}
        self.definitions: list[str] = []
        names: dict[str, str] = {}
        for term in terms:
            text = self._write(term, mixed)
            if len(text) > self.LONG and text not in names:
                names[text] = f"t!{len(names)}"
                sort = "Real" if term.sort == "Int" and not integers else term.sort
                self.definitions.append(f"(define-fun {names[text]} () {sort} {text})")
            self.text[term] = names.get(text, text)

    def _write(self, term: Term, mixed: bool) -> str:
        if isinstance(term.head, int) and term.head < 0:
            return f"(- {-term.head})"
        if not term.args:
            return str(term.head)
        args = list(map(self.text.__getitem__, term.args))
        if mixed and any(arg.sort == "Real" for arg in term.args):
            pairs = zip(term.args, args, strict=True)
            args = [f"(to_real {text})" if arg.sort == "Int" else text for arg, text in pairs]
        return f"({term.head} {' '.join(args)})"


def _children_first(roots: Sequence[Term]) -> dict[Term, None]:
    """Return each term once, after its arguments."""
    done: dict[Term, None] = {}
    stack = list(reversed(roots))
    while stack:
        for arg in stack[-1].args:
            if arg not in done:
                stack.append(arg)
                break
        else:
            done[stack.pop()] = None
    return done
