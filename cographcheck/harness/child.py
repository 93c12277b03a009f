"""Run pytest in a child process that none of the user's pytest settings can reach."""

import os
import signal
import site
import subprocess
import sys
from collections.abc import Callable, Sequence
from contextlib import suppress
from pathlib import Path

from cographcheck.harness.spool import VARIABLE, Spool

PACKAGE = Path(__file__).parents[1]
PLUGINS = [
    "xdist.plugin",
    *(f"cographcheck.harness.{n}" for n in ("measuring", "plugin", "recorder")),
]
INI = "[pytest]\npython_files = test_*.py *_test.py *claims*.py *conjecture*.py\n"


def shipped_properties() -> Path:
    """Return the paper's claims: inside an installed package, and beside it in a checkout."""
    inside = PACKAGE / "properties"
    return inside if inside.is_dir() else PACKAGE.parent / "properties"


def run_pytest(paths: Sequence[Path], spool: Spool, jobs: int, poll: Callable[[], None]) -> str:
    """Run the tests, calling `poll` meanwhile, and return pytest's output. Leave no process."""
    (ini := spool.folder / "pytest.ini").write_text(INI, encoding="utf-8")
    command = [
        *(sys.executable, "-m", "pytest", "-c", ini, "--noconftest", "-p", "no:cacheprovider"),
        *(f"-p{plugin}" for plugin in PLUGINS),
        *(f"--numprocesses={jobs}", "--maxschedchunk=1", "--max-worker-restart=1000"),
        *("--tb=no", f"--rootdir={paths[0].parent}", f"--basetemp={spool.folder / 'tmp'}", *paths),
    ]
    only_ours = paths == [shipped_properties()]
    with (log := spool.folder / "log").open("w") as output:
        child = subprocess.Popen(
            list(map(str, command)),
            cwd=spool.folder if only_ours else None,
            env=_environment(spool),
            stdin=subprocess.DEVNULL,
            stdout=output,
            stderr=output,
            start_new_session=True,
        )
    try:
        while child.poll() is None:
            poll()
            with suppress(subprocess.TimeoutExpired):
                child.wait(0.2)
    finally:
        with suppress(ProcessLookupError, PermissionError):
            os.killpg(child.pid, signal.SIGKILL)
        child.wait()
    return log.read_text(errors="replace")


def _environment(spool: Spool) -> dict[str, str]:
    ignored = ("PYTEST_", "HYPOTHESIS_", "PYTHONOPTIMIZE", "PYTHONWARNINGS")
    kept = {name: value for name, value in os.environ.items() if not name.startswith(ignored)}
    search = [str(Path(p).resolve()) for p in kept.get("PYTHONPATH", "").split(os.pathsep) if p]
    if str(PACKAGE.parent) not in site.getsitepackages():
        search.insert(0, str(PACKAGE.parent))  # the child must verify this copy, and no other
    return kept | {
        VARIABLE: str(spool.folder),
        "PYTHONPATH": os.pathsep.join(search),
        "PYTEST_DISABLE_PLUGIN_AUTOLOAD": "1",
        "HYPOTHESIS_STORAGE_DIRECTORY": str(spool.folder / "hypothesis"),
        "PYTHONHASHSEED": "0",  # workers must collect the same tests in the same order
        "OPENBLAS_NUM_THREADS": "1",  # each worker has one core
    }
