"""Put cases to an outside implementation until one fails, and then make that one small."""

from collections import Counter
from collections.abc import Callable, Iterable
from dataclasses import dataclass, field
from functools import lru_cache
from itertools import takewhile

from cographcheck.conformance.candidate import Candidate, FaultError
from cographcheck.conformance.shrinking import shrink
from cographcheck.conformance.stages import small_cases
from cographcheck.errors import InconclusiveError
from cographcheck.evidence.results import Evidence
from cographcheck.spectra.inertia import Inertia, inertia
from cographcheck.testing.cases import Case
from cographcheck.testing.oracles import Oracle

SHRINK_SECONDS = 6
MAX_SKIP_REASONS = 20
_oracle = lru_cache(maxsize=512)(Oracle)


def expected_inertia(case: Case) -> Inertia:
    """Return the signs that a diagonal congruent to A + xI must have, by the oracles."""
    return _oracle(case.tree).inertia(-case.x)


@dataclass
class Examination:
    candidate: Candidate
    family: str
    progress: Callable[[], object]
    skipped: Counter[str] = field(default_factory=Counter)

    def run(self, cases: Iterable[Case], evidence: Evidence) -> None:
        """Count the right answers in `evidence`. Raise `FaultError` at the first other one."""
        for case in cases:
            if skip := self.candidate.judge(case, expected_inertia(case)):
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
        self.candidate.close()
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
        case = shrink(case, fails, self.family, SHRINK_SECONDS)
        if inertia(case.tree, -case.x) != expected_inertia(case):
            raise InconclusiveError(
                f"cographcheck's own inertia and the oracles disagree on {case}"
            )
        self.candidate.close()
        return self._fault_on(case) or faults[case]  # afresh, for this case's own standard error

    def _fault_on(self, case: Case) -> FaultError | None:
        """Search by the fast inertia. The oracles confirm the case that is reported."""
        self.progress()
        try:
            self.candidate.judge(case, inertia(case.tree, -case.x))
        except FaultError as fault:
            return fault
        return None
