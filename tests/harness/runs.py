"""Runs of `verify` that several test files look at. Each is made once."""

import atexit
import shutil
from functools import cache
from pathlib import Path
from tempfile import mkdtemp

from tests.tools import ROOT, run

GUARDED = ROOT / "tests" / "harness" / "guarded_claims.py"


@cache
def _run(*args):
    atexit.register(shutil.rmtree, folder := Path(mkdtemp()))
    (folder / "conftest.py").write_text("raise SystemExit('the conftest of the user was loaded')")
    (folder / "pytest.ini").write_text("[pytest]\naddopts = --no-such-option")
    return run("verify", *args, "--profile", "quick", cwd=folder), folder / "reports"


def paper():
    """Return the process and the reports of a quick run of the paper's claims."""
    return _run()


def guarded():
    return _run(GUARDED, "--timeout", 8)
