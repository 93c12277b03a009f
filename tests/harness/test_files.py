"""Runs in odd places, and runs whose writes are cut short."""

import os
import resource
import sys

import pytest

from cographcheck import verify
from cographcheck.report.rendering import RENDERED
from tests.released import report_folder
from tests.tools import by_id, copy_of_the_source, report_in, run

CLAIMS = """
from pathlib import Path
from cographcheck import claim
from neighbour import TWO

@claim({id!r})
def test_it():
    assert TWO == 2 and Path(__file__).with_name("neighbour.py").exists()
"""
PLACES = [
    "paper [v2]/my_claims.py",
    "paper [v2]/claims[1].py",
    "a::b/claims.v2.py",
    "$HOME %s {x} *?/my_claims.py",
    "-é 'q' \"#\n@/my_claims.py",
    "package/my_claims.py",
    "again/package/my_claims.py",
    "taken/json.py",
    *([os.fsdecode(b"caf\xe9/my_claims.py")] if sys.platform == "linux" else []),
]


def write_claims(file, id="it"):
    file.parent.mkdir(parents=True, exist_ok=True)
    file.write_text(CLAIMS.format(id=id))
    file.with_name("neighbour.py").write_text("TWO = 2")
    if file.parent.name == "package":
        file.with_name("__init__.py").touch()
    return file


def test_a_claims_file_works_wherever_it_lies(tmp_path):
    files = [write_claims(tmp_path / place, f"in-{n}") for n, place in enumerate(PLACES)]
    report = verify([*files, files[0].parent], jobs=1, out=tmp_path / "out [1]")
    assert [claim["status"] for claim in report["claims"]] == ["tested"] * len(PLACES)


def test_a_run_works_inside_an_odd_folder_that_holds_the_package_too(tmp_path):
    folder = copy_of_the_source(tmp_path / "paper [v2] $HOME*")
    write_claims(folder / "mine" / "my_claims.py")
    write_claims(folder / "mine" / ".hidden" / "my_claims.py", "hidden")
    process = run("verify", "mine", "-j1", cwd=folder, env=os.environ | {"TMPDIR": str(folder)})
    report = report_in(folder / "reports")
    assert (process.returncode, list(by_id(report))) == (0, ["it"]), process.stderr
    measured = {name.partition("/")[0] for name in report["coverage"]["files"]}
    assert measured == {"graphs", "reference", "spectra"}


def test_a_changed_file_is_not_run_from_the_cache(tmp_path, monkeypatch):
    monkeypatch.delenv("PYTHONDONTWRITEBYTECODE", raising=False)
    monkeypatch.delenv("PYTHONPYCACHEPREFIX", raising=False)
    file, verdicts = write_claims(tmp_path / "my_claims.py"), []
    for _ in range(2):  # the second time, the claims come from the cache
        verdicts.append(verify(file, jobs=1, out=tmp_path / "out")["verdict"])
        file.with_name("neighbour.py").write_text("TWO = 3")
    assert (verdicts, len(list(tmp_path.glob("__pycache__/*")))) == (["pass", "fail"], 2)


@pytest.mark.parametrize("limit", [0, 1000, 20_000])
@pytest.mark.parametrize("command", ["verify", "check"])
def test_a_write_that_is_cut_short_leaves_no_verdict_and_no_obstacle(tmp_path, command, limit):
    out = report_folder("verify-pass", tmp_path).rename(tmp_path / "reports")
    assert report_in(out)["verdict"] == "pass"
    write_claims(tmp_path / "my_claims.py")
    words = {
        "verify": ["verify", "my_claims.py", "-j1"],
        "check": ["check", "--command", "yes " + "wrong " * 5000],  # which makes its report long
    }[command]

    def limited():
        resource.setrlimit(resource.RLIMIT_FSIZE, (limit, limit))

    kept = {name: value for name, value in os.environ.items() if "COVERAGE" not in name}
    kept["PYTHONDONTWRITEBYTECODE"] = "1"  # some Pythons would keep half of a .pyc file
    process = run(*words, cwd=tmp_path, preexec_fn=limited, env=kept)
    assert (process.returncode, "Traceback" in process.stderr) == (3, False), process.stderr
    for file in (out / name for name in RENDERED if (out / name).exists()):
        assert "has not finished" in file.read_text() or not report_in(out)["claims"]
    assert not list(out.glob(".*draft*"))
    assert verify(tmp_path / "my_claims.py", jobs=1, out=out)["verdict"] == "pass"


def test_the_empty_report_that_the_first_release_could_leave_is_replaced(tmp_path):
    (tmp_path / "report.json").touch()
    file = write_claims(tmp_path / "my_claims.py")
    assert verify(file, jobs=1, out=tmp_path)["verdict"] == "pass"
