from fractions import Fraction

import pytest

from cographcheck import Case, Inertia, InputError, cotree
from cographcheck.conformance import adapter
from cographcheck.conformance.protocol import BadReplyError, Skip, read_reply
from cographcheck.conformance.saved_cases import load_cases, save_case
from cographcheck.conformance.shrinking import shrink
from cographcheck.graphs.families import as_balanced
from cographcheck.testing.cases import threshold
from tests.tools import ROOT


@pytest.mark.parametrize(
    ("line", "answer"),
    [
        ('{"diagonal": ["1/-3", "-0", 2.5e300]}', (1, 1, 1)),
        ('{"diagonal": ["0/7", "-8//3", "-1 / -2"], "inertia": [1, 1, 1]}\r', (1, 1, 1)),
        ('{"diagonal": [1e-999, 0e5, %s]}' % ("9" * 9000), (2, 1, 0)),
        ('{"inertia": [2.0, "0", 1], "diagonal": null, "skip": null}', (2, 0, 1)),
        ('{"skip": "too deep"}', Skip("too deep")),
    ],
    ids=range(5),
)
def test_replies_are_read_exactly(line, answer):
    assert read_reply(line, 3) == answer


@pytest.mark.parametrize(
    ("line", "message"),
    [
        ("debug: 3", "other text"),
        ("[1, 2]", "other text"),
        ('{"diagonal": [1]}', "1 entries, for 2 vertices"),
        ('{"diagonal": [1, 0, 1]}', 'three counts as {"inertia"'),
        ('{"diagonal": [1, NaN]}', "not a finite number"),
        ('{"diagonal": [1, "1/0"]}', "not a finite number"),
        ('{"diagonal": [1, true]}', "not a finite number"),
        ('{"inertia": [3, 0, -1]}', "three counts"),
        ('{"diagonal": [1, 1], "inertia": [1, 0, 1]}', "contradict"),
    ],
)
def test_bad_replies_are_named(line, message):
    with pytest.raises(BadReplyError, match=message):
        read_reply(line, 2)


def test_a_function_may_answer_in_each_form():
    def declines(*_):
        raise NotImplementedError

    request = {"cotree": 0, "x": "1/2"}
    assert adapter.answer(lambda _, x: (x,), request) == {"diagonal": [Fraction(1, 2)]}
    assert adapter.answer(lambda *_: Inertia(1, 0, 0), request) == {"inertia": [1, 0, 0]}
    assert adapter.answer(lambda *_: {"skip": "no"}, request) == {"skip": "no"}
    assert adapter.answer(lambda *_: {0: 5}, request) == {"diagonal": [5]}
    assert adapter.answer(declines, request) == {"skip": "not implemented"}
    with pytest.raises(TypeError, match="returned None"):
        adapter.answer(lambda *_: None, request)


def test_shrinking_keeps_to_the_family_and_finds_the_least():
    deep = shrink(Case(threshold([2] * 30), Fraction(22, 7)), lambda c: c.tree.depth > 8, "all", 60)
    assert (deep.tree.order, deep.x) == (10, 0)
    start = Case(cotree("T(3,7,2)"), Fraction(1))
    wide = shrink(start, lambda c: min(c.tree.postorder) < -4, "balanced", 60)
    assert as_balanced(wide.tree).arities == (2, 5)
    assert shrink(start, lambda _: True, "all", seconds=-1) == start


def test_cases_saved_in_format_1_still_open(tmp_path):
    first, second = load_cases(ROOT / "tests" / "data" / "schema-1")
    assert (str(first.tree), first.x, second.tree.order) == (
        "join(union(0, 1), 2)",
        Fraction(4, 3),
        1,
    )
    for case in first, second, first:
        save_case(tmp_path, case)
    assert load_cases(tmp_path) == [first, second]


@pytest.mark.parametrize(
    "text", ["{", "[]", '{"schema": 2, "cases": []}', '{"schema": 1, "cases": [1]}']
)
def test_a_damaged_file_of_cases_is_refused(tmp_path, text):
    (tmp_path / "counterexamples.json").write_text(text)
    with pytest.raises(InputError, match=r"counterexamples\.json"):
        load_cases(tmp_path)
