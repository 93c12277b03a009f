"""Run a function on symbolic numbers, once for each way through its branches."""

from collections.abc import Callable
from dataclasses import dataclass, field
from typing import Any

from cographcheck.errors import InconclusiveError
from cographcheck.proving.terms import Term, formula

MAX_BRANCHES = 200
MAX_PATHS = 5_000


@dataclass
class Path:
    """One run: the branches it took, and what it returned or raised."""

    choices: list[bool]
    conditions: list[Term] = field(default_factory=list)
    divisors: list[Term] = field(default_factory=list)  # "not zero, if the run got this far"
    branches: int = 0
    result: Any = None
    error: Exception | None = None


class Explorer:
    """Follows every branch that `possible` allows.

    `possible` only saves work: the prover goes on to prove that the paths found cover every case.
    """

    def __init__(self, possible: Callable[[list[Term]], bool]) -> None:
        self._possible = possible
        self._pending: list[list[bool]] = [[]]
        self._path = Path([])

    def explore(self, function: Callable[[], Any]) -> list[Path]:
        paths: list[Path] = []
        while self._pending:
            self._path = Path(self._pending.pop())
            try:
                self._path.result = function()
            except InconclusiveError:
                raise
            except Exception as error:
                self._path.error = error
            paths.append(self._path)
            if len(paths) > MAX_PATHS:
                raise InconclusiveError(f"the code has more than {MAX_PATHS} paths")
        return paths

    def decide(self, condition: Term) -> bool:
        choices, taken = self._path.choices, self._path.conditions
        opposite = formula("not", condition)
        self._path.branches += 1
        if self._path.branches > MAX_BRANCHES:
            raise InconclusiveError(f"the code branches more than {MAX_BRANCHES} times on one path")
        if condition in taken or opposite in taken:  # the very same term, as twins often give
            return condition in taken
        if len(taken) == len(choices):
            if not self._possible([*taken, opposite]):
                choices.append(True)
            else:
                if self._possible([*taken, condition]):
                    self._pending.append([*choices, True])
                choices.append(False)
        choice = choices[len(taken)]
        taken.append(condition if choice else opposite)
        return choice

    def require_divisor(self, nonzero: Term) -> None:
        taken = self._path.conditions
        self._path.divisors.append(formula("=>", *taken, nonzero) if taken else nonzero)
