"""Options that several commands share."""

from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from tempfile import TemporaryDirectory

import click

seed = click.option("--seed", type=int, default=0, metavar="S", help="Seed of the generated cases.")
out = click.option(
    "--out", type=Path, metavar="DIR", help="Folder for the reports.  [default: reports]"
)
jobs = click.option(
    "--jobs", "-j", type=int, metavar="J", help="Local processes.  [default: one for each core]"
)
scheduler = click.option(
    "--scheduler", metavar="ADDRESS", help="Run the enumeration on this Dask cluster."
)


@contextmanager
def report_folder(out: Path | None, *, replaying: bool) -> Iterator[tuple[Path, Path | None]]:
    """Yield where to write, and what to tell the user. A replay leaves the reports as they are."""
    if out or not replaying:
        yield (folder := out or Path("reports")), folder
    else:
        with TemporaryDirectory() as scratch:
            yield Path(scratch), None
