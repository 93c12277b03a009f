from functools import cache

import pytest

from cographcheck.conformance import stages
from cographcheck.conformance.fault_search import expected_inertia
from cographcheck.conformance.protocol import to_request
from tests.conformance import programs


@cache
def crossed():
    return [
        (case, to_request(case), expected_inertia(case)) for case in stages.crossed_cases("all")
    ]


@pytest.mark.parametrize("name", programs.CROSSED)
def test_a_program_that_is_wrong_only_where_two_things_meet_is_caught_without_luck(name):
    assert any(
        programs.signs(programs.reply(name, request)["diagonal"]) != list(expected)
        for _, request, expected in crossed()
    )
