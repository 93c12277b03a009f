"""Each answer about a graph in two forms: JSON fields, and lines for people."""

from collections.abc import Iterable, Iterator
from fractions import Fraction
from itertools import groupby
from typing import Any, NamedTuple

from cographcheck import api
from cographcheck.cli.progress import rounds_bar
from cographcheck.errors import NotACographError
from cographcheck.graphs.balanced import Balanced
from cographcheck.graphs.cotree import Cotree, InducedPath
from cographcheck.spectra.bounds import Bounds, Interval
from cographcheck.spectra.inertia import Inertia
from cographcheck.spectra.spectrum import Eigenvalue

Tree = Cotree | Balanced


class Answer(NamedTuple):
    data: dict[str, Any]
    lines: Iterable[str]  # lazy where it is long


def induced_path(path: InducedPath) -> Answer:
    data = {"cograph": False, "p4": list(path.vertices)}
    return Answer(data, [str(NotACographError(path.vertices))])


def cotree(tree: Tree, to: str) -> Answer:
    text = api.write(tree, to)
    return Answer({"cograph": True, to: text}, [text])


def diagonal(tree: Tree, x: Fraction, traced: bool) -> Answer:
    tree = api.cotree(tree)
    entries, names = api.diagonalize(tree, x), tree.names
    data: dict[str, Any] = {"diagonal": list(map(str, entries))}
    if traced:
        data["trace"] = [
            {"level": step.level, "k": names[step.k], "l": names[step.l]}
            | {"alpha": str(step.alpha), "beta": str(step.beta), "subcase": step.result.subcase}
            | {"d_k": str(step.result.d_k), "d_l": str(step.result.d_l)}
            | {"keeps_l": step.result.keeps_l}
            for step in api.trace(tree, x)
        ]

    def lines() -> Iterator[str]:
        if traced:
            keys = ["level", "k", "l", "alpha", "beta", "subcase", "d_k", "d_l"]
            rows = [[*map(s.get, keys), "k" if s["keeps_l"] else "k and l"] for s in data["trace"]]
            yield from _table(["level", "k", "l", "α", "β", *keys[5:], "removed"], rows)
            yield ""
        yield from _table(["vertex", "d"], zip(names, data["diagonal"], strict=True))
        yield "{} positive, {} zero, {} negative".format(*Inertia.of(entries))

    return Answer(data, lines())


def inertia(tree: Tree, x: Fraction) -> Answer:
    found = api.inertia(tree, x)
    return Answer(found._asdict(), ["{} above, {} equal, {} below".format(*found)])


def between(tree: Tree, low: Fraction, high: Fraction) -> Answer:
    count = api.count_between(tree, low, high)
    return Answer({"count": count}, [f"{count} in [{low}, {high}]"])


def spectrum(tree: Tree, plot: str | None) -> Answer:
    with rounds_bar(tree.order) as progress:
        found = api.spectrum(tree, progress=progress)
    if plot:
        api.plot(found, plot)
    data = {"integral": found.integral, "eigenvalues": list(map(_fields, found.eigenvalues))}
    heading = f"{_vertices(tree)}, {'integral' if found.integral else 'not integral'}"
    return Answer(data, [heading, *_eigenvalue_table(found.eigenvalues)])


def eigenvalue(tree: Tree, k: int) -> Answer:
    with rounds_bar(tree.order) as progress:
        found = api.eigenvalue(tree, k, progress=progress)
    return Answer({"k": k, "eigenvalue": _fields(found)}, _eigenvalue_table([found]))


def bounds(tree: Tree, plot: str | None) -> Answer:
    found = api.bounds(tree)
    if plot:
        api.plot(found, plot)
    data = {"host": found.host.arities, "bounds": found.interlacing}
    return Answer(data, _bounds_lines(tree, found))


def _bounds_lines(tree: Tree, found: Bounds) -> Iterator[str]:
    yield f"{_vertices(tree)}, in the host {found.host} with {_vertices(found.host)}"
    yield f"m(0) = {found.zeros}, m(−1) = {found.minus_ones}, and no eigenvalue is in (−1, 0)"
    rows, k = [], 1
    for (plain, sharp), run in groupby(zip(found.interlacing, found.sharpened, strict=True)):
        last = k + sum(1 for _ in run) - 1
        rows.append([f"{k}–{last}" if last > k else k, Interval(*plain), sharp])
        k = last + 1
    yield from _table(["k", "by interlacing", "with those facts"], rows)


def _fields(found: Eigenvalue) -> dict[str, Any]:
    fields = {"value": found.value, "multiplicity": found.multiplicity, "exact": found.exact}
    return fields if found.exact else fields | {"low": found.low, "high": found.high}


def _eigenvalue_table(eigenvalues: Iterable[Eigenvalue]) -> Iterator[str]:
    rows = [
        (e.value, e.multiplicity, "exact")
        if e.exact
        else (f"{e.value:.9g}", e.multiplicity, f"({e.low!r}, {e.high!r})")
        for e in eigenvalues
    ]
    return _table(["eigenvalue", "multiplicity", "enclosure"], rows)


def _vertices(tree: Tree) -> str:
    return f"{tree.order:,} {'vertex' if tree.order == 1 else 'vertices'}"


def _table(heading: list[str], rows: Iterable[Iterable[object]]) -> Iterator[str]:
    """Align columns to the right, except around the odd cell that is very long."""
    cells = [heading, *([str(cell) for cell in row] for row in rows)]
    widths = [min(44, max(map(len, column))) for column in zip(*cells, strict=True)]
    for row in cells:
        yield "  ".join(cell.rjust(width) for cell, width in zip(row, widths, strict=True))
