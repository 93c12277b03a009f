"""Everything that the first release offered still works."""

import json
import shlex
import shutil

import pytest

from cographcheck import check, verify
from cographcheck.report.rendering import RENDERED, render
from tests.released import HERE, report_folder, surface
from tests.tools import by_id, report_in

SURFACE, ANSWERS = (json.loads((HERE / f"{n}.json").read_text()) for n in ("surface", "answers"))
FOLDERS = ["verify-pass", "verify-fail", "check-pass", "check-fail"]


def broken_calls(old, new):
    """Yield each way in which a call that fitted the old parameters no longer means the same."""
    by_name = {name: (kind, default) for name, kind, default in new}
    for place, (name, kind, default) in enumerate(old):
        if kind.startswith("VAR") or kind == "POSITIONAL_ONLY":  # no caller uses its name
            now = new[place][1:] if place < len(new) else None
            by_name.pop(new[place][0] if now else "", None)
        else:
            now = by_name.pop(name, None)
        if not now or now[0] not in (kind, "POSITIONAL_OR_KEYWORD"):
            yield f"{name} is gone"
        elif kind == "POSITIONAL_OR_KEYWORD" and [name] != [p[0] for p in new[place : place + 1]]:
            yield f"{name} has moved"
        elif default not in (None, now[1]):
            yield f"{name} has another default"
    for name, (kind, default) in by_name.items():
        if default is None and not kind.startswith("VAR"):
            yield f"{name} is new and required"


@pytest.mark.parametrize(
    ("changed", "problems"),
    [
        (lambda a, b=1, c=0, *, d=2, e=3: 0, []),
        (lambda a, b=1: 0, ["d is gone"]),
        (lambda a, *, b=1, d=2: 0, ["b is gone"]),
        (lambda a, c=0, b=1, *, d=2: 0, ["b has moved"]),
        (lambda a, b=5, *, d=2, e: 0, ["b has another default", "e is new and required"]),
    ],
)
def test_a_breaking_change_of_signature_is_noticed(changed, problems):
    old = surface.parameters(lambda a, b=1, *, d=2: 0)
    assert list(broken_calls(old, surface.parameters(changed))) == problems


def test_every_public_name_takes_the_calls_that_it_took():
    now, released = surface.names(), {k: v for k, v in SURFACE.items() if " " not in k}
    assert released.keys() - now.keys() == set()
    broken = {k: list(broken_calls(old, now[k] or [])) for k, old in released.items() if old}
    assert {name: problems for name, problems in broken.items() if problems} == {}


def test_every_option_takes_the_values_that_it_took():
    now, released = surface.options(), {k: v for k, v in SURFACE.items() if " " in k}
    assert released.keys() - now.keys() == set()
    for option, (values, may_repeat, choices) in released.items():
        assert now[option][0] == values, option
        assert now[option][1] >= may_repeat, option
        assert not now[option][2] or (choices and set(choices) <= set(now[option][2])), option


def without_new_keys(new, old):
    if isinstance(new, dict) and isinstance(old, dict):
        return {key: without_new_keys(new[key], old[key]) for key in old if key in new}
    if isinstance(new, list) and isinstance(old, list) and len(new) == len(old):
        return list(map(without_new_keys, new, old))
    return new


@pytest.mark.parametrize(("command", "answer"), ANSWERS.items(), ids=list(ANSWERS))
def test_a_command_gives_the_answer_that_it_gave(cli, command, answer):
    result = cli(*shlex.split(command))
    printed = json.loads(result.stdout) if "--json" in command else result.stdout
    assert (result.exit_code, without_new_keys(printed, answer)) == (0, answer)


@pytest.fixture
def examples(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    return shutil.copytree(HERE / "examples", tmp_path / "examples")


def test_the_claims_files_keep_their_statuses_and_replace_an_old_folder(examples, tmp_path):
    out = report_folder("verify-pass", tmp_path)
    old = {file: file.read_bytes() for file in out.glob("coverage/*.html")}
    report = verify(examples, profile="quick", jobs=1, out=out)
    assert {id: claim["status"] for id, claim in by_id(report).items()} == {
        "above-the-gap": "proved",
        "integral-means-regular": "failed",
        "least-eigenvalue": "tested",
        "unions-shrink": "proved",
    }
    assert old
    assert not any(file.exists() for file in old)


@pytest.mark.parametrize("name", FOLDERS)
def test_a_report_folder_still_opens_and_is_still_ours(name, tmp_path):
    report = report_in(out := report_folder(name, tmp_path))
    assert report["verdict"] == name.partition("-")[2]
    for file in RENDERED:
        assert report["claims"][0]["id"] in render(file, report)
    assert check(command="echo nonsense", out=out) == report_in(out)
    assert {file.name for file in out.glob("[!.]*")} <= {*RENDERED, "counterexamples.json"}


def test_a_printed_replay_still_fails(cli, examples, tmp_path):
    found = report_in(report_folder("verify-fail", tmp_path))["claims"][0]["counterexample"]
    result = cli(*shlex.split(found["replay"])[1:], "--jobs=1")
    assert (result.exit_code, found["message"] in result.stdout) == (1, True)


def test_a_saved_counterexample_is_tried_first(examples, tmp_path):
    old = report_in(out := report_folder("check-fail", tmp_path))
    new = check(function="examples/wrong_diagonalize.py:diagonalize", out=out)
    assert [item["test"] for item in new["claims"][0]["evidence"]] == ["saved"]
    assert (new["verdict"], new["counterexample"]) == ("fail", old["counterexample"])
