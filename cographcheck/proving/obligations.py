"""Put obligations to both solvers, export them, and insist on the expected answers."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from fractions import Fraction

from cographcheck.errors import InconclusiveError
from cographcheck.evidence.results import Evidence, Obligation
from cographcheck.proving.solvers import Solver
from cographcheck.proving.terms import Term, script

DECIDED = ("sat", "unsat")


class ModelFoundError(Exception):
    """z3 found values that break a goal. They count only after a replay."""

    def __init__(self, label: str, model: dict[str, Fraction]) -> None:
        super().__init__(label)
        self.model = model


class DisagreementError(Exception):
    """One solver says sat and the other unsat."""


@dataclass
class SolverPair:
    """The two solvers, and the seconds that they get for an obligation."""

    z3: Solver = field(default_factory=lambda: Solver("z3"))
    cvc5: Solver = field(default_factory=lambda: Solver("cvc5"))
    seconds: float = 30.0
    cvc5_seconds_if_bounded: float = 0.02

    def close(self) -> None:
        self.z3.close()
        self.cvc5.close()


@dataclass
class ObligationLog:
    """The obligations of one proof. They go into `evidence`, and `export` saves each script."""

    solvers: SolverPair
    evidence: Evidence
    export: Callable[[str], str] = lambda script: ""

    def possible(self, assertions: Sequence[Term]) -> bool:
        """Ask z3, off the record, whether a branch is worth following."""
        text = script(assertions, "unknown", "")
        verdict = self.solvers.z3.solve(text, self.solvers.seconds).verdict
        if verdict not in DECIDED:
            raise InconclusiveError(f"z3 gave no answer ({verdict}) about a branch")
        return verdict == "sat"

    def require(self, expected: str, assertions: Sequence[Term], label: str) -> None:
        """Return only if z3 gives the expected answer and cvc5 confirms it.

        In a bounded proof cvc5 may instead run out of time, which the report shows as "z3 only".
        """
        solvers, bounded = self.solvers, bool(self.evidence.bound)
        text = script(assertions, expected, label)
        first = solvers.z3.solve(text, solvers.seconds)
        seconds = solvers.cvc5_seconds_if_bounded if bounded else solvers.seconds
        second = solvers.cvc5.solve(text, seconds).verdict
        self.evidence.obligations.append(
            Obligation(label, expected, first.verdict, second, self.export(text))
        )
        if {first.verdict, second} == set(DECIDED):
            raise DisagreementError(f"z3 says {first.verdict} and cvc5 says {second} on: {label}")
        if first.verdict not in DECIDED:
            raise InconclusiveError(f"z3 gave no answer ({first.verdict}) on: {label}")
        if first.verdict != expected:
            if expected == "sat":
                raise InconclusiveError(f"contradictory assumptions: z3 denies “{label}”")
            raise ModelFoundError(label, first.model)
        if second != expected and not (bounded and second == "unknown"):
            raise InconclusiveError(f"cvc5 gave no answer ({second}) on: {label}")
