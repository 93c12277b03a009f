"""`cographcheck generate`."""

import re
import sys
from functools import partial
from typing import Any

import click

from cographcheck import enumeration
from cographcheck.cli import options
from cographcheck.cli.progress import move, progress_bar
from cographcheck.errors import InputError
from cographcheck.graphs.families import FAMILIES


@click.command(short_help="List or count the cographs on N vertices.")
@click.argument("order", type=int, metavar="N")
@click.option(
    "--family", type=click.Choice(list(FAMILIES)), default="all", help="Only this family."
)
@click.option("--connected", is_flag=True, help="Only the connected ones.")
@click.option("--integral", is_flag=True, help="Only those whose eigenvalues are all integers.")
@click.option("--count", is_flag=True, help="Print their number alone.")
@click.option("--part", default="0/1", metavar="I/K", help="One of the K parts 0/K to K-1/K.")
@options.jobs
@options.scheduler
def generate(count: bool, part: str, **settings: Any) -> None:
    """Print each cograph on N vertices once, up to isomorphism, as graph6.

    \b
    Examples:
      cographcheck generate 8
      cographcheck generate 12 --family threshold
      cographcheck generate 15 --connected --integral --count
      cographcheck generate 20 --part 3/1000
    """
    if not (match := re.fullmatch(r"([0-9]{1,30})/([0-9]{1,30})", part)):
        raise InputError(f"--part is written I/K, such as 0/4, not {part!r}")
    with progress_bar("generating", "cographs") as bar:
        settings |= {"part": (int(match[1]), int(match[2])), "progress": partial(move, bar)}
        if count:
            total = enumeration.count(**settings)
        else:
            sys.stdout.writelines(enumeration.in_batches(enumeration.graph6_lines, **settings))
    if count:
        click.echo(total)
