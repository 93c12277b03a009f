"""One test while it runs: what it may spend, what it has found, and the case in hand."""

from collections.abc import Callable
from dataclasses import dataclass, field
from typing import Any, TypeVar

from cographcheck.errors import InconclusiveError
from cographcheck.evidence.results import Evidence
from cographcheck.testing.budget import Budget

F = TypeVar("F", bound=Callable[..., object])


@dataclass
class Trial:
    """`progress(done, total)` is a sign of life, and for a sweep its position."""

    budget: Budget
    evidence: Evidence
    progress: Callable[[int, int], object] = lambda done, total: None
    arguments: dict[str, Any] = field(default_factory=dict)
    replayed: dict[str, Any] | None = None  # the arguments of the only case to run
    export: Callable[[str], str] = lambda script: ""  # saves an obligation, and names its file

    def attempt(self, check: Callable[..., object], /, **arguments: Any) -> None:
        """Run one case. If it raises, `arguments` is the counterexample."""
        self.arguments = arguments
        require_nothing(check(**arguments))
        self.evidence.cases += 1


def require_nothing(returned: object) -> None:
    """A test that returns its answer, or a generator or coroutine, has checked nothing."""
    if returned is not None:
        raise InconclusiveError(
            f"the test returned a {type(returned).__name__}; state what must hold with assert"
        )


def tallied(test: F) -> F:
    """Count the subcases that this property's `case` reaches, and demand that it reach all six."""
    test.cographcheck_tallied = True  # type: ignore[attr-defined]
    return test
