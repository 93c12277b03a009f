"""The rules that turn evidence into statuses, and statuses into a verdict."""

from collections.abc import Collection, Iterable, Mapping, Sequence
from dataclasses import dataclass
from graphlib import CycleError, TopologicalSorter

from cographcheck.errors import InputError
from cographcheck.evidence.claims import STRENGTHS, Claim, Strength
from cographcheck.evidence.results import Evidence

EXIT_CODES = {"pass": 0, "fail": 1, "inconclusive": 3}


@dataclass(frozen=True)
class Ruling:
    """A claim's status, and why it is not a better one."""

    status: str
    reason: str = ""


def rule(
    claims: Mapping[str, Claim],
    evidence: Mapping[str, Sequence[Evidence]],
    *,
    has_proofs: bool = True,
    left_out: Collection[str] = (),
) -> dict[str, Ruling]:
    """Rule on each claim.

    A run without proofs cannot be held to each claim's `least` status. A run of only some kinds of
    evidence takes for granted the claims in `left_out`, which have none of those kinds.
    """
    rulings: dict[str, Ruling] = {}
    for id in dependency_order(claims):
        ruling = _on_its_own(claims[id], evidence.get(id, ()), has_proofs)
        lacking = [
            other
            for other in claims[id].assumes
            if other not in left_out
            and (other not in rulings or rulings[other].status not in STRENGTHS)
        ]
        if lacking and ruling.status not in ("failed", "inconclusive"):
            reason = f"it rests on {', '.join(lacking)}, which this run did not establish"
            ruling = Ruling("inconclusive", reason)
        rulings[id] = ruling
    return {id: rulings[id] for id in claims}


def verdict(statuses: Iterable[str]) -> str:
    """Return pass, fail or inconclusive. Checking nothing is not a pass."""
    statuses = set(statuses)
    if "failed" in statuses:
        return "fail"
    return "pass" if statuses and statuses <= {*STRENGTHS, "refuted"} else "inconclusive"


def dependency_order(claims: Mapping[str, Claim]) -> list[str]:
    """Return the ids, each after those that it rests on."""
    sorter = TopologicalSorter({id: claim.assumes for id, claim in claims.items()})
    try:
        return [id for id in sorter.static_order() if id in claims]
    except CycleError as error:
        raise InputError(f"claims rest on each other: {' → '.join(error.args[1])}") from None


def _on_its_own(claim: Claim, evidence: Sequence[Evidence], has_proofs: bool) -> Ruling:
    for item in evidence:
        if item.outcome == "disagreement":
            return Ruling("failed", item.reason)
        if item.counterexample and item.outcome == "counterexample" and not claim.false:
            return Ruling("failed", item.counterexample.message)
        if item.outcome == "held" and claim.false:
            return Ruling("failed", f"it is declared false, but held in {item.test}")
    for item in evidence:
        if item.outcome == "inconclusive":
            return Ruling("inconclusive", item.reason or f"{item.test} left no result")
    if not evidence:
        return Ruling("inconclusive", "it has no evidence")
    if claim.false:
        return Ruling("refuted")
    best = max(map(_strength, evidence), key=STRENGTHS.index)
    if has_proofs and STRENGTHS.index(best) < STRENGTHS.index(claim.least):
        return Ruling("inconclusive", f"it should be {claim.least}, and is only {best}")
    return Ruling(best)


def _strength(evidence: Evidence) -> Strength:
    if evidence.kind != "proof":
        return "tested"
    return "bounded" if evidence.bound else "proved"
