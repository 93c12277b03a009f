"""List or count the cographs of an order, here, on several processes or on a cluster."""

from collections.abc import Callable, Iterator
from functools import partial
from typing import TypeVar

from cographcheck.errors import InconclusiveError, InputError
from cographcheck.formats.graph6 import write_graph6
from cographcheck.graphs.cotree import Cotree
from cographcheck.graphs.generation import cographs
from cographcheck.graphs.ranks import Part, known_count

R = TypeVar("R")
Progress = Callable[[int, int], object]
# Cographs in a task, for about half a second of work. The census skips most that it is given.
TASK_SIZE, CENSUS_TASK_SIZE = 10_000, 5_000_000


def generate(
    order: int,
    *,
    connected: bool = False,
    integral: bool = False,
    part: tuple[int, int] = (0, 1),
    jobs: int | None = 1,
    scheduler: str | None = None,
    progress: Progress | None = None,
) -> Iterator[Cotree]:
    """Yield one cotree for each cograph on `order` vertices, in a fixed order and bounded memory.

    `part=(i, k)` is the i-th of k disjoint parts. `jobs=None` uses every core.

    >>> [str(tree) for tree in generate(4, connected=True, integral=True)]
    ['join(0, 1, 2, 3)', 'join(union(0, 1), union(2, 3))']
    """
    batches: Iterator[list[Cotree]] = in_batches(
        list, order, connected, integral, part, jobs, scheduler, progress
    )
    return (tree for batch in batches for tree in batch)


def count(
    order: int,
    *,
    connected: bool = False,
    integral: bool = False,
    part: tuple[int, int] = (0, 1),
    jobs: int | None = 1,
    scheduler: str | None = None,
    progress: Progress | None = None,
) -> int:
    """Count what `generate` yields. Only a search, or a cluster, goes through the graphs.

    >>> count(9), count(9, connected=True, integral=True)
    (1532, 4)
    """
    if not integral and not scheduler:
        return len(_piece(order, connected, part))
    return sum(in_batches(_length, order, connected, integral, part, jobs, scheduler, progress))


def graph6_lines(trees: Iterator[Cotree]) -> str:
    return "".join([f"{write_graph6(tree)}\n" for tree in trees])


def in_batches(
    digest: Callable[[Iterator[Cotree]], R],
    order: int,
    connected: bool,
    integral: bool,
    part: tuple[int, int],
    jobs: int | None,
    scheduler: str | None,
    progress: Progress | None,
) -> Iterator[R]:
    """Yield the digest of each task's cographs, and at the end make sure that none was lost."""
    from cographcheck.parallel.mapping import map_parts
    from cographcheck.parallel.processes import job_count

    whole, jobs = _piece(order, connected, part), job_count(jobs)
    known, (index, pieces) = known_count(order, connected=connected), part
    expected = known * (index + 1) // pieces - known * index // pieces
    size = CENSUS_TASK_SIZE if integral else TASK_SIZE
    tasks, work = whole.split(size), partial(_task, digest, integral)
    is_spread = scheduler or (jobs > 1 and len(whole) > 3 * size)
    done = 0
    for searched, result in (
        map_parts(work, tasks, jobs, scheduler) if is_spread else map(work, tasks)
    ):
        done += searched
        if progress:
            progress(done, expected)
        yield result
    if done != expected:
        raise InconclusiveError(f"{done:,} cographs were gone through, and there are {expected:,}")


def _piece(order: int, connected: bool, part: tuple[int, int]) -> Part:
    if not 0 <= part[0] < part[1]:
        raise InputError(f"a part is I/K with 0 ≤ I < K, not {part[0]}/{part[1]}")
    return Part.whole(order, connected=connected).piece(*part)


def _task(digest: Callable[[Iterator[Cotree]], R], integral: bool, part: Part) -> tuple[int, R]:
    """Return the number of cographs gone through, and the digest of those wanted."""
    if integral:
        from cographcheck.spectra.census import integral_cographs

        return len(part), digest(integral_cographs(part))
    trees = list(cographs(part))
    return len(trees), digest(iter(trees))


def _length(trees: Iterator[Cotree]) -> int:
    return sum(1 for _ in trees)
