"""The GRAPH argument, and the options that say how to read it. They are passed on to `read`."""

from collections.abc import Callable

import click

from cographcheck.formats.reading import FORMATS

ABOUT_GRAPH = """GRAPH is a file, - for standard input, or the text itself: an expression such as
'join(a, union(b, c))' or 'T(2,2,3)', Newick, graph6, sparse6, an edge list or an adjacency matrix.
A number is exact: 3, -7/3, 0.1 or 1e-3."""


def graph_command(function: Callable[..., int]) -> click.Command:
    formats = click.option("--format", type=click.Choice(FORMATS), help="Do not detect the format.")
    encoding = click.option("--encoding", metavar="NAME", help="A code page, such as cp1251.")
    return click.command(epilog=ABOUT_GRAPH)(click.argument("graph")(formats(encoding(function))))
