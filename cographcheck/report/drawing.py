"""Draw a cotree as SVG that follows the colours of the page it is put in."""

import re
from html import escape
from itertools import accumulate

from cographcheck.errors import InputError
from cographcheck.graphs.cotree import JOIN, Cotree, Kind

MAX_DRAWN_ORDER = 10_000
ROW, RADIUS, LETTER = 44, 10, 8
_NOT_XML = re.compile("[^\t\n\r\x20-\ud7ff\ue000-\ufffd\U00010000-\U0010ffff]")


def draw_cotree(tree: Cotree) -> str:
    """Return a drawing with the root on top, ⊗ for a join and ∪ for a union."""
    if tree.order > MAX_DRAWN_ORDER:
        raise InputError(f"a drawing is limited to {MAX_DRAWN_ORDER:,} leaves")
    names = [printable(str(name)) for name in tree.names]
    edges = list(accumulate((max(28, LETTER * len(name) + 12) for name in names), initial=0))
    columns: list[float] = []  # of each node, in postorder

    def place(column: float) -> float:
        columns.append(column)
        return column

    tree.fold(
        lambda i: place((edges[i] + edges[i + 1]) / 2), lambda _, xs: place((xs[0] + xs[-1]) / 2)
    )
    lines, marks, parents = [], [], [(0.0, RADIUS + 4 - ROW)]
    for code, x in zip(reversed(tree.postorder), reversed(columns), strict=True):
        left, top = parents.pop()
        y = top + ROW
        parents += [(x, y)] * abs(code)
        if top > 0:
            lines.append(f"M{left:g} {top + RADIUS}L{x:g} {y - (RADIUS if code else 0)}")
        marks.append(
            _node(JOIN if code > 0 else JOIN.other, x, y) if code else _leaf(names.pop(), x, y)
        )
    width, height = edges[-1], ROW * tree.depth + 40
    return (
        f'<svg xmlns="http://www.w3.org/2000/svg" class="cotree" width="{width}" height="{height}" '
        f'viewBox="0 0 {width} {height}" role="img" fill="currentColor" font-family="sans-serif" '
        f'font-size="13" text-anchor="middle"><title>{escape(printable(str(tree)))}</title>'
        f'<path d="{"".join(lines)}" stroke="currentColor" opacity=".55"/>{"".join(marks)}</svg>'
    )


def printable(text: str) -> str:
    """Spell out the characters that XML forbids."""
    return _NOT_XML.sub(lambda match: ascii(match[0])[1:-1], text)


def _node(kind: Kind, x: float, y: int) -> str:
    symbol = "m-7 -7l14 14m0 -14l-14 14" if kind is JOIN else "m-4 -5v6a4 4 0 0 0 8 0v-6"
    return (
        f'<g fill="none" stroke="currentColor" stroke-width="1.4">'
        f'<circle cx="{x:g}" cy="{y}" r="{RADIUS}"/><path d="M{x:g} {y}{symbol}"/></g>'
    )


def _leaf(name: str, x: float, y: int) -> str:
    return (
        f'<circle cx="{x:g}" cy="{y}" r="3.5"/><text x="{x:g}" y="{y + 19}">{escape(name)}</text>'
    )
