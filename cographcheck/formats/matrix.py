"""Adjacency matrices, as text or as arrays."""

import re
from collections import Counter
from collections.abc import Hashable, Sequence
from typing import Any

from cographcheck.errors import InputError
from cographcheck.formats.common import check_size, meaningful, quoted, vertex_name
from cographcheck.formats.table import Row, number_in, read_rows
from cographcheck.graphs.cotree import Cotree, InducedPath

BRACKETED = re.compile(r"\s*(?:[\w.]+\()?\s*[\[{]\s*[\[{]")


def matrix_rows(text: str) -> list[Row]:
    """Split text as `read_rows` does, and also ``[[0,1],[1,0]]`` and rows packed as ``011``."""
    body = " ".join(line for _, line in meaningful(text.split("\n")))
    if BRACKETED.match(body):
        rows = enumerate(re.findall(r"[\[{]([^\[\]{}]*)[\]}]", body), start=1)
        return [Row(number, row.replace(",", " ").split()) for number, row in rows]
    table = read_rows(text)
    if all(len(row.cells) == 1 for row in table):
        return [Row(row.line, list(row.cells[0])) for row in table]
    return table


def find_square(rows: list[Row]) -> tuple[list[str] | None, list[Row]] | None:
    """Return the vertex names, if any, and the rows of entries, if the table is laid out so."""
    if (
        rows
        and len(rows[0].cells) == 1 < len(rows[-1].cells)
        and number_in(rows[0].cells[0]) is None
    ):
        rows = rows[1:]  # a title
    if not rows:
        return None
    width, top, below = len(rows[-1].cells), rows[0].cells, rows[1:]
    labels = ["".join(row.cells[:1]) for row in below]
    if (
        below
        and width == len(rows)
        and top[-len(below) :] == labels
        and len(set(labels)) == len(below)
    ):
        entries = [row._replace(cells=row.cells[1:]) for row in below]
        is_plain = len(top) == width and all(number_in(cell) is not None for cell in top)
        if not is_plain and len(top) <= width and (width > 2 or not top[0]):
            return labels, entries
    if width == len(rows) == len(top):
        has_labels = width > 2 and not top[0]  # as a pivot table has
        return _aligned(rows[0], below) if has_labels else (None, rows)
    if width == len(below) == len(top) == len(set(top)):
        return top, below
    return None


def _aligned(top: Row, below: list[Row]) -> tuple[list[str], list[Row]]:
    """Put the rows in the order of the columns of the same names."""
    names, by_name = top.cells[1:], {"".join(row.cells[:1]): row for row in below}
    for name, count in Counter(names).items():
        if name not in by_name or count > 1:
            raise InputError(
                f"line {top.line}: the column {quoted(name)} needs one row of that name, and a "
                "name that no other column has"
            )
    return names, [by_name[name]._replace(cells=by_name[name].cells[1:]) for name in names]


def read_matrix(rows: list[Row]) -> Cotree | InducedPath:
    """Recognise the graph of a square table of 0 and 1."""
    if not rows:
        raise InputError("no graph in it")
    names, rows = find_square(rows) or (None, rows)
    bits = []
    for i, row in enumerate(rows):
        if len(row.cells) != len(rows):
            raise InputError(
                f"line {row.line}: {len(row.cells)} entries, and a square matrix of {len(rows)} "
                f"rows needs {len(rows)}"
            )
        values = {cell: number_in(cell) for cell in dict.fromkeys(row.cells)}
        for cell, value in values.items():
            if value not in (0, 1):
                raise _weight_error(i, row.cells.index(cell), cell)
        bits.append([values[cell] == 1 for cell in row.cells])
    return from_matrix(bits, names and [vertex_name(name) for name in names])


def from_matrix(matrix: Any, names: Sequence[Hashable] | None = None) -> Cotree | InducedPath:
    """Recognise the graph of a square array of 0 and 1. A sparse one is never made dense."""
    from cographcheck.graphs.recognition import recognize

    matrix = _square(matrix)
    ones = matrix == 1
    if place := _first((matrix != 0) > ones):
        i, j = place
        raise _weight_error(i, j, matrix[i, j])
    if place := _first(ones.diagonal()):
        (i,) = place
        raise InputError(f"{_entry(i, i)} is 1, a loop; only simple graphs are read")
    if place := _first(ones > ones.T):
        i, j = place
        raise InputError(
            f"the matrix is not symmetric: {_entry(i, j)} is 1 and {_entry(j, i)} is 0"
        )
    check_size(edges=int(ones.sum()) // 2)
    tails, heads = ones.nonzero()
    once = tails < heads
    return recognize(names or range(matrix.shape[0]), tails[once], heads[once])


def _square(matrix: Any) -> Any:
    """Return it as a NumPy array, or if it is one of SciPy's sparse ones, as compressed rows."""
    import numpy as np

    is_sparse = hasattr(matrix, "tocsr")
    try:
        matrix = matrix if is_sparse else np.asarray(matrix)
    except ValueError:
        raise InputError("the rows of the matrix differ in length") from None
    if len(shape := matrix.shape) != 2 or shape[0] != shape[1] or not shape[0]:
        raise InputError(f"an adjacency matrix is square and not empty, not of shape {shape}")
    check_size(shape[0])
    return matrix.tocsr() if is_sparse else matrix


def _first(flags: Any) -> tuple[Any, ...] | None:
    return next(zip(*flags.nonzero(), strict=True), None)


def _weight_error(i: int, j: int, value: object) -> InputError:
    return InputError(f"{_entry(i, j)} is {quoted(value)}, and only the weights 0 and 1 are read")


def _entry(i: int, j: int) -> str:
    return f"row {i + 1}, column {j + 1}"
