"""Show that no verdict depends on the seed or on the number of jobs."""

import sys
from pathlib import Path
from tempfile import TemporaryDirectory

from cographcheck import verify


def agree(seeds: range) -> bool:
    """Whether every run passes, reaches each subcase in a tenth of its cases, and sums up alike."""
    summaries, fine = set(), True
    for seed in seeds:
        with TemporaryDirectory() as out:
            report = verify(seed=seed, jobs=1 + seed % 3, out=out)
            summaries.add(Path(out, "summary.md").read_bytes())
        rarest = min(report["subcases"].values()) / report["generated"]
        fine &= report["verdict"] == "pass" and rarest >= 0.1
        print(
            f"seed {seed:2}, {report['settings']['jobs']} jobs: {report['verdict']}; "
            f"the rarest subcase is in {rarest:.1%} of {report['generated']} cases",
            flush=True,
        )
    print(f"different summaries: {len(summaries)}")
    return fine and len(summaries) == 1


if __name__ == "__main__":
    sys.exit(not agree(range(20)))
