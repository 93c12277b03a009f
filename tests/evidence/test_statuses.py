import pytest

from cographcheck import Claim, InputError, claim
from cographcheck.evidence.claims import ledger
from cographcheck.evidence.results import Counterexample, Evidence
from cographcheck.evidence.statuses import rule, verdict

PROOF = Evidence("proof", "t", outcome="held")
BOUNDED = Evidence("proof", "t", outcome="held", bound="depth 3")
CASES = Evidence("property", "t", outcome="held", cases=9)
BROKEN = Evidence("property", "t", outcome="counterexample", counterexample=Counterexample("no"))
LOST = Evidence("proof", "t")
DISAGREEMENT = Evidence("proof", "t", outcome="disagreement")


@pytest.mark.parametrize(
    ("options", "evidence", "status"),
    [
        ({}, [CASES, BOUNDED, PROOF], "proved"),
        ({}, [CASES, BOUNDED], "bounded"),
        ({}, [CASES], "tested"),
        ({}, [], "inconclusive"),
        ({}, [PROOF, LOST], "inconclusive"),
        ({}, [PROOF, LOST, BROKEN], "failed"),
        ({}, [PROOF, DISAGREEMENT], "failed"),
        ({"least": "proved"}, [CASES, BOUNDED], "inconclusive"),
        ({"false": True}, [BROKEN], "refuted"),
        ({"false": True}, [], "inconclusive"),
        ({"false": True}, [BROKEN, LOST], "inconclusive"),
        ({"false": True}, [BROKEN, CASES], "failed"),
        ({"false": True}, [DISAGREEMENT], "failed"),
        ({"assumes": ("nowhere",)}, [PROOF], "inconclusive"),
    ],
)
def test_the_status_follows_from_the_evidence(options, evidence, status):
    assert rule({"a": Claim("a", **options)}, {"a": evidence})["a"].status == status


@pytest.mark.parametrize("ground", [Claim("a"), Claim("a", false=True)])
def test_what_rests_on_a_broken_claim_is_inconclusive_all_the_way_up(ground):
    claims = {"c": Claim("c", assumes=("b",)), "b": Claim("b", assumes=("a",)), "a": ground}
    rulings = rule(claims, {"a": [BROKEN], "b": [PROOF], "c": [PROOF]})
    assert rulings["b"].status == rulings["c"].status == "inconclusive"


def test_checking_nothing_is_not_a_pass():
    assert verdict([]) == verdict(["proved", "inconclusive"]) == "inconclusive"
    assert verdict(["failed", "inconclusive"]) == "fail"
    assert verdict(["refuted", "tested"]) == "pass"


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: Claim("a")(int), "is a class"),
        (lambda: claim("../up"), "id is"),
        (lambda: claim("a", least="sure"), "least is"),
        (lambda: Claim("a")(Claim("b")(lambda: None)), "two claims"),
        (lambda: ledger([Claim("a", "one"), Claim("a"), Claim("a", "other")]), "declared twice"),
        (lambda: rule({"a": Claim("a", assumes=("a",))}, {}), "rest on each other"),
    ],
)
def test_bad_claims_are_refused(call, message):
    with pytest.raises(InputError, match=message):
        call()
