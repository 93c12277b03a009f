"""`cographcheck check`."""

import json
from pathlib import Path
from typing import Any

import click

import cographcheck
from cographcheck.cli import options
from cographcheck.cli.progress import progress_bar
from cographcheck.cli.verdicts import show_verdict
from cographcheck.errors import InputError
from cographcheck.graphs.families import FAMILIES


@click.command(short_help="Test your own implementation of Diagonalize.")
@click.option("--function", metavar="MODULE:NAME", help="A Python function f(cotree, x).")
@click.option("--command", metavar="CMD", help="A program that speaks the line protocol.")
@click.option(
    "--family", type=click.Choice(list(FAMILIES)), default="all", help="Send only these cographs."
)
@click.option("--examples", type=int, metavar="N", help="Cases to generate.  [default: 200]")
@options.seed
@click.option(
    "--timeout", type=float, default=5, metavar="SECONDS", help="For each reply.  [default: 5]"
)
@click.option("--case", metavar="REQUEST", help="Run one case, as a failing run prints it.")
@options.out
def check(out: Path | None, case: str | None, **settings: Any) -> int:
    """Check your own Diagonalize against the oracles, and write the reports.

    \b
    A program reads one request a line:
      {"cotree": ["join", ["union", 0, 1], 2], "x": "4/3"}
    For each it prints and flushes one of these replies:
      {"diagonal": ["8/3", "-1/9", 1]}    congruent to A + xI, in any order
      {"inertia": [2, 0, 1]}              the counts of its three signs: + 0 −
      {"skip": "reason"}

    A function gets those nested lists and a Fraction, and returns the diagonal.

    \b
    Examples:
      cographcheck check --function my_module:diagonalize
      cographcheck check --command ./my-program --family threshold
    """
    try:
        request = None if case is None else json.loads(case) or {}
    except (ValueError, RecursionError) as error:
        raise InputError(f"--case is not JSON: {error}") from None
    with (
        options.report_folder(out, replaying=case is not None) as (folder, shown),
        progress_bar("checking", "cases") as bar,
    ):
        report = cographcheck.check(case=request, out=folder, progress=bar.update, **settings)
    return show_verdict(report, shown)
