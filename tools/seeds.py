"""Run `verify` on many seeds, with different numbers of jobs, and compare the summaries."""

import sys
from pathlib import Path
from tempfile import TemporaryDirectory

from cographcheck import verify


def main(seeds: int = 20) -> int:
    summaries, fine = set(), True
    for seed in range(seeds):
        jobs = {3: 1, 7: 3}.get(seed, 2)
        with TemporaryDirectory() as out:
            report = verify(seed=seed, jobs=jobs, out=out)
            summaries.add(Path(out, "summary.md").read_bytes())
        rarest = min(report["subcases"].values()) / report["generated"]
        fine &= report["verdict"] == "pass" and rarest >= 0.1
        print(
            f"seed {seed:2}, {jobs} jobs: {report['verdict']} in {report['seconds']} s; "
            f"the rarest subcase is in {rarest:.1%} of {report['generated']} cases",
            flush=True,
        )
    print(f"different summaries: {len(summaries)}")
    return int(not fine or len(summaries) != 1)


if __name__ == "__main__":
    sys.exit(main(*map(int, sys.argv[1:])))
