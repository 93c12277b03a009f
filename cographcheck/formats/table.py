"""Split text into rows of cells, whatever separator and quoting the program that saved it used."""

import csv
import re
import unicodedata
from collections.abc import Iterator
from decimal import Decimal
from functools import lru_cache
from itertools import islice
from typing import NamedTuple

from cographcheck.errors import InputError
from cographcheck.formats.common import meaningful

_ATTRIBUTES = re.compile(r"[\s,;]\{.*\}\s*$")  # what networkx writes after an edge


class Row(NamedTuple):
    line: int
    cells: list[str]
    attributes: str = ""


def read_rows(text: str, limit: int | None = None) -> list[Row]:
    """Return the rows that are not empty, without empty cells at the right or in a left margin."""
    text = unicodedata.normalize("NFC", text)  # or one name, typed on two systems, is two vertices
    lines = list(islice(meaningful(text.split("\n")), limit))
    if lines and (declared := re.fullmatch(r"sep=(.)", lines[0][1])):
        separator, lines = declared[1], lines[1:]
    else:
        separator = _separator([line for _, line in lines[:50]])
    rows = [row for row in _split(lines, separator) if row.cells]
    while rows and not any(row.cells[0] for row in rows):
        rows = [row._replace(cells=row.cells[1:]) for row in rows]
    return rows


@lru_cache(maxsize=1024)
def number_in(cell: str) -> Decimal | None:
    """Return the number that a cell spells, exactly."""
    if cell.lower() in ("true", "false"):
        return Decimal(cell.lower() == "true")
    cell = cell.replace(",", ".")
    if not re.fullmatch(r"[-+]?(\d+(\.\d*)?|\.\d+)([eE][-+]?\d{1,9})?", cell):
        return None
    return Decimal(cell)


def _separator(lines: list[str]) -> str:
    """Return the separator on the most lines, or a space. A title or a comma in a name loses."""
    bare = [re.sub(r'"[^"]*"|\s#.*', "x", _ATTRIBUTES.sub("", line)) for line in lines]
    bare = [line.strip(" ") for line in bare]
    counts = {mark: sum(mark in line for line in bare) for mark in "\t;,|"}
    best = max(counts, key=counts.__getitem__)
    if best == "\t" and all(len(line.split()) <= 2 for line in bare) and " " in "".join(bare):
        return " "  # tabs and spaces mixed
    spaced = sum(" " in line and best not in line for line in bare[1:])
    return best if counts[best] and counts[best] >= spaced else " "


def _split(lines: list[tuple[int, str]], separator: str) -> Iterator[Row]:
    for number, line in lines:
        attributes = ""
        if "{" in line and (match := _ATTRIBUTES.search(line)):
            line, attributes = line[: match.start()], match[0][1:]
        if '"' in line:
            line = line.replace("\t", " ") if separator == " " else line
            try:
                (cells,) = csv.reader(
                    [line.strip(" ")], delimiter=separator, skipinitialspace=True, strict=True
                )
            except csv.Error as error:
                raise InputError(f"line {number}: bad quoting ({error})") from None
        elif separator == " ":
            yield Row(number, line.partition(" #")[0].split(), attributes)
            continue
        else:
            cells = line.split(separator)
        cells = [cell.strip() for cell in cells]
        while cells and not cells[-1]:
            cells.pop()
        yield Row(number, cells, attributes)
