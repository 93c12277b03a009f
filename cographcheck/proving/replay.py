"""Run a proof, and believe a solver's counterexample only if plain numbers reproduce it."""

from collections.abc import Callable, Iterator, Mapping
from contextlib import contextmanager, suppress
from copy import deepcopy
from fractions import Fraction
from typing import Any, TypeVar

from cographcheck.errors import InconclusiveError
from cographcheck.proving.conditions import Truth
from cographcheck.proving.obligations import ModelFoundError, ObligationLog
from cographcheck.proving.prover import Prover
from cographcheck.proving.symbolic_prover import SymbolicProver
from cographcheck.proving.terms import Sort

T = TypeVar("T")
Proof = Callable[[Prover], object]


class DisprovedError(Exception):
    """A goal is false, or code raises, at these values. Its cause tells which."""

    def __init__(self, message: str, values: Mapping[str, Fraction]) -> None:
        super().__init__(f"{message}\nat {', '.join(f'{k} = {v}' for k, v in values.items())}")
        self.values = dict(values)


def run_proof(proof: Proof, log: ObligationLog) -> None:
    """Return if it is proved. Raise `DisprovedError` or `InconclusiveError` if not."""
    prover = SymbolicProver(log)
    try:
        proof(prover)
    except ModelFoundError as error:
        found = error
    else:
        prover.finish()
        return
    replay(proof, found.model)
    raise InconclusiveError(f"z3's counterexample did not replay on rational numbers: {found}")


def replay(proof: Proof, values: Mapping[str, Fraction]) -> int:
    """Run the proof's code on these values, with no solver. Return the number of goals reached.

    Raise `DisprovedError` if it breaks.
    """
    prover = _ConcreteProver(values)
    try:
        with prover.case(""):
            proof(prover)
    except Exception as error:
        problem = f"{error} is false" if isinstance(error, _FalseGoalError) else repr(error)
        where = ": ".join(filter(None, [*prover.labels, problem]))
        raise DisprovedError(where, prover.used) from error
    return prover.goals


class _UnmetAssumptionError(Exception):
    """The values belong to another case."""


class _FalseGoalError(AssertionError):
    pass


class _ConcreteProver(Prover):
    def __init__(self, values: Mapping[str, Fraction]) -> None:
        self._values = values
        self.goals = 0
        self.used: dict[str, Fraction] = {}
        self.labels: list[str] = []  # left as they were when an error passes through

    def assume(self, *conditions: Truth) -> None:
        if not all(conditions):
            raise _UnmetAssumptionError

    @contextmanager
    def case(self, label: str) -> Iterator[None]:
        self.labels.append(label)
        with suppress(_UnmetAssumptionError):
            yield
        self.labels.pop()

    def paths(self, function: Callable[..., T], *args: Any) -> Iterator[T]:
        yield function(*deepcopy(args))

    def prove(self, goal: Truth, label: str = "the goal") -> None:
        self.goals += 1
        if not goal:
            raise _FalseGoalError(f"“{label}”")

    def prove_integer(self, value: Any, witness: Any, label: str = "it is an integer") -> None:
        self.prove(value == witness, label)

    def bounded(self, bound: str) -> None:
        pass

    def _variable(self, name: str, sort: Sort) -> Fraction:
        """A model leaves out the variables that do not matter."""
        value = self.used[name] = Fraction(self._values.get(name, 0))
        if sort == "Int" and value.denominator != 1:
            raise _UnmetAssumptionError
        return value
