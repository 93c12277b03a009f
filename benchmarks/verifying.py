"""Time the default `verify` side by side with that of an earlier commit.

For another commit than the first release: ``python -m benchmarks.verifying COMMIT``.
"""

import resource
import subprocess
import sys
from collections.abc import Iterator
from pathlib import Path
from tempfile import TemporaryDirectory
from time import perf_counter

from benchmarks.measuring import Row

ROOT = Path(__file__).parents[1]
RELEASE = "d1eaa6c"
TARGET = 0.6
ROUNDS = 3
SOURCE = "cographcheck", "properties"


def verify_against_release(commit: str = RELEASE) -> Iterator[Row]:
    """Both run in this environment, in turns, and each is given its best round."""
    with TemporaryDirectory() as scratch:
        archive = subprocess.check_output(["git", "-C", ROOT, "archive", commit, *SOURCE])
        subprocess.run(["tar", "-xC", scratch], input=archive, check=True)
        rounds = [(_timed(ROOT), _timed(Path(scratch))) for _ in range(ROUNDS)]
    (wall, cpu), (old_wall, old_cpu) = map(min, zip(*rounds, strict=True))
    measured = (
        f"{wall:.1f} s ({cpu:.0f} CPU s); {commit} {old_wall:.1f} s ({old_cpu:.0f} CPU s); "
        f"{wall / old_wall:.2f} of its time"
    )
    yield "The default `verify`", measured, f"at most {TARGET}", wall / old_wall <= TARGET


def _timed(source: Path) -> tuple[float, float]:
    """Return the seconds on the clock and on the processors. The run must pass."""
    with TemporaryDirectory() as out:
        command = [sys.executable, "-m", "cographcheck", "verify", "--out", out]
        started, spent = perf_counter(), _cpu_seconds()
        subprocess.run(command, cwd=source, check=True, stdout=subprocess.DEVNULL)
        return perf_counter() - started, _cpu_seconds() - spent


def _cpu_seconds() -> float:
    usage = resource.getrusage(resource.RUSAGE_CHILDREN)
    return usage.ru_utime + usage.ru_stime


if __name__ == "__main__":
    for what, measured, *_ in verify_against_release(*sys.argv[1:2]):
        print(f"{what}: {measured}")
