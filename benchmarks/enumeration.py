"""Work on all cographs of an order."""

import subprocess
import sys
from collections.abc import Iterator
from functools import partial
from pathlib import Path
from tempfile import TemporaryDirectory

import numpy as np

from benchmarks.measuring import Row, against, best_time, command
from cographcheck import Oracle, count
from cographcheck.graphs.generation import cographs
from cographcheck.graphs.ranks import Part

PEER = """
from cograph_generator import generate_cographs_final_g6
generate_cographs_final_g6(13, "graphs.g6", connected_only=False)
"""


def generation_against_peer() -> Iterator[Row]:
    """Both use every core."""
    with TemporaryDirectory() as scratch:
        peer = partial(
            subprocess.run,
            [sys.executable, "-c", PEER],
            cwd=scratch,
            capture_output=True,
            check=True,
        )
        theirs = best_time(peer)
        assert len(Path(scratch, "graphs.g6").read_text().split()) == len(Part.whole(13))
    yield against(
        "generate 13, to graph6", command("generate", 13).seconds, "cograph-generator", theirs, 2
    )


def families() -> Iterator[Row]:
    for order, family in (17, "threshold"), (13, "quasi-threshold"):
        seconds = command("generate", order, f"--family={family}", "--jobs=1").seconds
        yield (
            f"generate {order} --family {family}, 1 process",
            f"{seconds:.2g} s",
            "10 s",
            seconds < 10,
        )


def census_against_dense() -> Iterator[Row]:
    """The peer is timed on the eigensolver alone: its matrices are built beforehand."""
    found, theirs = [], 0.0
    ours = best_time(lambda: found.append(count(15, connected=True, integral=True)))
    integral = 0
    for part in Part.whole(15, connected=True).split(20_000):
        matrices, values = np.array([Oracle(t).matrix for t in cographs(part)], float), []
        theirs += best_time(lambda: values.append(np.linalg.eigvalsh(matrices)))  # noqa: B023
        integral += (abs(values[0] - values[0].round()) < 1e-8).all(axis=1).sum()
    assert found == [integral]
    yield against("connected integral census, 15", ours, "batched eigvalsh", theirs, 10)


def sweep_on_one_and_two_workers() -> Iterator[Row]:
    """Each is run twice, in turn, because a shared machine drifts within minutes."""
    with TemporaryDirectory() as out:
        sweep = "verify", "--claim=theorem-1", "--evidence=exhaustive", "--order=13", f"--out={out}"
        costs = [command(*sweep, f"--jobs={jobs}") for jobs in (2, 1, 2, 1)]
    two, one = min(costs[::2]), min(costs[1::2])
    measured = f"{two.seconds:.0f} s; {two.megabytes:.0f} MB"
    met = two.seconds <= 300 and two.megabytes < 500
    yield "theorem-1 on every cograph up to 13, 2 workers", measured, "300 s; 500 MB", met
    yield against("the same", two.seconds, "1 worker", one.seconds, 1.7)


def memory_at_high_orders() -> Iterator[Row]:
    for options in (
        "15",
        "32 --part 777777777/10000000000",
        "18 --connected --integral",
        "24 --integral --part 7000/10000",
        "32 --integral --part 77777777/100000000",
    ):
        megabytes = command("generate", *options.split(), "--jobs=1").megabytes
        yield f"memory of generate {options}", f"{megabytes:.0f} MB", "500 MB", megabytes < 500
