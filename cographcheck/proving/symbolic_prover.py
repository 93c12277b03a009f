"""The prover that turns a proof into obligations."""

from collections import defaultdict
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from copy import deepcopy
from typing import Any, TypeVar

from cographcheck.errors import InconclusiveError
from cographcheck.proving.conditions import Truth, term_of
from cographcheck.proving.obligations import ObligationLog
from cographcheck.proving.paths import Explorer, Path
from cographcheck.proving.prover import Prover
from cographcheck.proving.symbolic import Symbolic
from cographcheck.proving.terms import FALSE, TRUE, Sort, Term, formula

T = TypeVar("T")


class SymbolicProver(Prover):
    """Keeps the assumptions in force, and has every obligation solved and logged."""

    def __init__(self, log: ObligationLog) -> None:
        self._log = log
        self._assumptions: list[Term] = []
        self._labels: list[str] = []
        self._satisfiable: set[tuple[Term, ...]] = {()}
        self._divisors: dict[Term, list[set[Term]]] = defaultdict(list)  # and what each assumed
        self._sorts: dict[str, Sort] = {}
        self._explorer: Explorer | None = None
        self._goals = self._unfinished_loops = self._unanswered = 0

    def assume(self, *conditions: Truth) -> None:
        self._assumptions.extend(term for term in map(term_of, conditions) if term is not TRUE)

    @contextmanager
    def case(self, label: str) -> Iterator[None]:
        assumptions, labels = self._assumptions, self._labels
        self._assumptions, self._labels = list(assumptions), [*labels, label]
        try:
            yield
        finally:
            self._assumptions, self._labels = assumptions, labels

    def paths(self, function: Callable[..., T], *args: Any) -> Iterator[T]:
        self._unfinished_loops += 1
        paths = self._explore(lambda: function(*deepcopy(args)))
        for number, path in enumerate(paths, start=1):
            with self.case(f"path {number} of {len(paths)}" if len(paths) > 1 else ""):
                self._assumptions.extend(path.conditions)
                yield path.result
        self._unfinished_loops -= 1

    def prove(self, goal: Truth, label: str = "the goal") -> None:
        if not isinstance(label, str):
            raise InconclusiveError("prover.prove() takes one goal, and then its label")
        self._goals += goal is not True or self._unfinished_loops > 0
        self._discharge(term_of(goal), label)

    def prove_integer(self, value: Any, witness: Any, label: str = "it is an integer") -> None:
        if not (Symbolic(0) + witness).is_integer_term:
            raise InconclusiveError("the witness is not built from integers by +, − and × alone")
        self.prove(value == witness, label)

    def bounded(self, bound: str) -> None:
        if not bound.strip():
            raise InconclusiveError("prover.bounded() needs the bound, in words")
        self._log.evidence.bound = bound

    def finish(self) -> None:
        """Refuse a proof that proved nothing, skipped some paths, or hid a failure."""
        if self._unanswered:
            raise InconclusiveError("an obligation was not proved, and the test caught the error")
        if self._unfinished_loops:
            raise InconclusiveError("a loop over prover.paths() was left before its last path")
        if not self._goals:
            raise InconclusiveError("the proof never calls prover.prove() on a symbolic goal")

    def decide(self, condition: Term) -> bool:
        if self._explorer is None:
            raise InconclusiveError(
                "a symbolic condition was used as a bool: state goals with prover.prove(), combine "
                "them with & and |, and run code that branches through prover.paths()"
            )
        return self._explorer.decide(condition)

    def require_divisor(self, nonzero: Term) -> None:
        if self._explorer:
            self._explorer.require_divisor(nonzero)
        elif not any(needed <= set(self._assumptions) for needed in self._divisors[nonzero]):
            self._discharge(nonzero, "a divisor is not zero")
            self._divisors[nonzero].append(set(self._assumptions))

    def _variable(self, name: str, sort: Sort) -> Symbolic:
        if self._sorts.setdefault(name, sort) != sort:
            raise InconclusiveError(f"{name} is declared both as a real and as an integer")
        return Symbolic(Term(name, (), sort), observer=self)

    def _explore(self, function: Callable[[], Any]) -> list[Path]:
        """Return the paths, once they are proved complete and free of errors."""
        self._show_satisfiable()
        self._explorer = Explorer(lambda taken: self._log.possible(self._assumptions + taken))
        try:
            paths = self._explorer.explore(function)
        finally:
            self._explorer = None
        if any(path.conditions for path in paths):
            covered = _formula_of("or", [_formula_of("and", path.conditions) for path in paths])
            self._discharge(covered, "the paths cover every case")
        if divisors := [divisor for path in paths for divisor in path.divisors]:
            self._discharge(_formula_of("and", divisors), "no path divides by zero")
        for path in (path for path in paths if path.error):
            taken = _formula_of("and", path.conditions)
            self._discharge(formula("not", taken), f"no path raises {path.error!r}")
        return [path for path in paths if not path.error]

    def _discharge(self, goal: Term, label: str) -> None:
        self._show_satisfiable()
        self._require("unsat", [*self._assumptions, formula("not", goal)], self._name(label))

    def _show_satisfiable(self) -> None:
        if (assumptions := tuple(self._assumptions)) not in self._satisfiable:
            self._require("sat", assumptions, self._name("the assumptions are satisfiable"))
            self._satisfiable.add(assumptions)

    def _require(self, expected: str, assertions: Sequence[Term], label: str) -> None:
        self._unanswered += 1
        self._log.require(expected, assertions, label)
        self._unanswered -= 1

    def _name(self, label: str) -> str:
        return ": ".join(filter(None, [*self._labels, label]))


def _formula_of(connective: str, terms: list[Term]) -> Term:
    """SMT-LIB wants at least two arguments for `and` and `or`."""
    if len(terms) > 1:
        return formula(connective, *terms)
    return terms[0] if terms else TRUE if connective == "and" else FALSE
