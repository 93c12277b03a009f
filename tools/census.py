"""Print the table of docs/census.md: ``python tools/census.py [LARGEST ORDER]``."""

import sys
from collections.abc import Iterator

from cographcheck import generate
from cographcheck.graphs.families import as_balanced
from cographcheck.graphs.ranks import known_count


def rows(largest: int, jobs: int | None = None) -> Iterator[str]:
    for n in range(1, largest + 1):
        integral = list(generate(n, connected=True, integral=True, jobs=jobs))
        balanced = sum(as_balanced(tree) is not None for tree in integral)
        yield f"| {n} | {known_count(n, connected=True):,} | {len(integral)} | {balanced} |"


if __name__ == "__main__":
    for row in rows(int(sys.argv[1]) if sys.argv[1:] else 18):
        print(row, flush=True)
