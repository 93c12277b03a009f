"""Put cases to an outside implementation until one fails, and then make that one small."""

from collections import Counter
from collections.abc import Callable, Iterable
from dataclasses import dataclass, field
from functools import lru_cache
from itertools import takewhile
from time import monotonic

from cographcheck.conformance.running_program import FaultError, RunningProgram
from cographcheck.conformance.shrinking import shrink
from cographcheck.conformance.stages import GENERATED_ORDER, small_cases
from cographcheck.errors import InconclusiveError
from cographcheck.evidence.results import Evidence
from cographcheck.spectra.inertia import Inertia, inertia
from cographcheck.testing.cases import Case
from cographcheck.testing.oracles import Oracle
from cographcheck.testing.quick_oracle import QuickOracle

SHRINK_SECONDS = 6
LATE_SECONDS = 8  # a fault found later gets less time to shrink, down to a third
MAX_SKIP_REASONS = 20
# Small cotrees come in turn, sorted by shift. A large one comes with all its shifts at once.
_small_oracle, _large_oracle = lru_cache(maxsize=512)(Oracle), lru_cache(maxsize=1)(QuickOracle)


def expected_inertia(case: Case) -> Inertia:
    """Return the signs that a diagonal congruent to A + xI must have, by the oracles."""
    oracle = _small_oracle if case.tree.order <= GENERATED_ORDER else _large_oracle
    return oracle(case.tree).inertia(-case.x)


def confirm(fault: FaultError) -> None:
    """Blame a wrong answer on the program only if all our own ways to count agree."""
    tree, x = case = fault.case
    if fault.kind == "wrong" and not (
        expected_inertia(case) == inertia(tree, -x) == Oracle(tree).inertia(-x)
    ):
        raise InconclusiveError(f"cographcheck's own inertia and the oracles disagree on {case}")


@dataclass
class FaultSearch:
    program: RunningProgram
    family: str
    progress: Callable[[], object]
    skipped: Counter[str] = field(default_factory=Counter)
    started: float = field(default_factory=monotonic)

    def run(self, cases: Iterable[Case], evidence: Evidence) -> None:
        """Count the right answers in `evidence`. Raise `FaultError` at the first other one."""
        for case in cases:
            if skip := self.program.judge(case, expected_inertia(case)):
                has_room = skip.reason in self.skipped or len(self.skipped) < MAX_SKIP_REASONS
                self.skipped[skip.reason if has_room else "other reasons"] += 1
            else:
                evidence.cases += 1
                evidence.tally.add(case.tree.order, case.tree.depth, case.subcases())
            self.progress()

    def smallest(self, fault: FaultError, *, small_cases_passed: bool) -> FaultError:
        """Return the same kind of fault on as small a case as can be found."""
        if fault.kind == "silence":  # every try would cost a time-out
            return fault
        self.program.close()
        if not (again := self._fault_on(fault.case)) or again.kind != fault.kind:
            fault.args = (f"{fault}. It does not do so on this case alone, only after others",)
            fault.stands_alone = False
            return fault
        faults = {fault.case: again}

        def fails(case: Case) -> bool:
            if (found := self._fault_on(case)) and found.kind == again.kind:
                faults[case] = found
            return case in faults

        case = fault.case
        if not small_cases_passed:
            smaller = takewhile(lambda c: c.tree.order <= case.tree.order, small_cases(self.family))
            case = next(filter(fails, smaller), case)
        late = max(0, monotonic() - self.started - LATE_SECONDS)
        case = shrink(case, fails, self.family, max(SHRINK_SECONDS - late, SHRINK_SECONDS / 3))
        self.program.close()
        return self._fault_on(case) or faults[case]  # afresh, for this case's own standard error

    def _fault_on(self, case: Case) -> FaultError | None:
        """Judge by the fast inertia. The case that is reported goes through `confirm`."""
        self.progress()
        try:
            self.program.judge(case, inertia(case.tree, -case.x))
        except FaultError as fault:
            return fault
        return None
