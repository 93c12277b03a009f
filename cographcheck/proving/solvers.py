"""The one door to the solvers. Each runs in a process of its own, where it can be killed."""

import json
import sys
from dataclasses import dataclass, field
from fractions import Fraction

from cographcheck.parallel.line_process import EndedError, HangError, LineProcess

GRACE_SECONDS = 10.0  # for starting, and for noticing its own time-out


@dataclass(frozen=True)
class Answer:
    """`verdict` is sat, unsat, unknown (which includes a time-out), hang or crash."""

    verdict: str
    model: dict[str, Fraction] = field(default_factory=dict)


class Solver:
    """z3 or cvc5, started at the first question and again after a hang or a crash."""

    def __init__(self, name: str) -> None:
        self.name = name
        self.command = [sys.executable, "-m", "cographcheck.proving.solver_process", name]
        self._process: LineProcess | None = None

    def solve(self, script: str, seconds: float) -> Answer:
        """Decide an SMT-LIB script."""
        self._process = self._process or LineProcess(self.command)
        request = json.dumps([script, max(1, round(1000 * seconds))])
        try:
            verdict, model = json.loads(self._process.ask(request, seconds + GRACE_SECONDS))
            return Answer(verdict, {name: Fraction(value) for name, value in model.items()})
        except (HangError, EndedError, ValueError) as error:
            self.close()
            return Answer("hang" if isinstance(error, HangError) else "crash")

    def close(self) -> None:
        if self._process:
            self._process.close(grace=0.2)
        self._process = None
