"""The geometry of the page's charts. The templates draw them."""

from collections.abc import Mapping
from graphlib import TopologicalSorter
from statistics import mean
from typing import Any, NamedTuple

HEIGHT, ROW, GAP, LETTER = 26, 62, 12, 7.4
Grounds = dict[str, list[str]]  # what each claim rests on, with every claim after its grounds


class Box(NamedTuple):
    claim: dict[str, Any]
    x: float  # of its middle
    y: float
    width: float


class Diagram(NamedTuple):
    boxes: list[Box]
    arrows: list[str]  # SVG paths
    width: float
    height: float


def dependencies(claims: list[dict[str, Any]]) -> Diagram:
    """Lay out the claims that rest on others or bear them, each below all that it rests on."""
    by_id = {claim["id"]: claim for claim in claims}
    grounds = {id: [g for g in claim["assumes"] if g in by_id] for id, claim in by_id.items()}
    linked = {id for id in grounds if grounds[id]}.union(*grounds.values())
    order = [id for id in TopologicalSorter(grounds).static_order() if id in linked]
    grounds = _without_implied({id: grounds[id] for id in order})
    rows = _rows(grounds)
    widths = {id: LETTER * len(id) + 34 for id in order}
    layers = [[id for id in by_id if rows.get(id) == row] for row in sorted({*rows.values()})]
    width = max((sum(widths[id] + GAP for id in layer) for layer in layers), default=0)
    boxes: dict[str, Box] = {}
    for row, layer in enumerate(layers):
        layer.sort(key=lambda id: mean([boxes[g].x for g in grounds[id]] or [width / 2]))
        gap = (width - sum(widths[id] for id in layer)) / len(layer)
        left = gap / 2
        for id in layer:
            boxes[id] = Box(by_id[id], round(left + widths[id] / 2), row * ROW + 2, widths[id])
            left += widths[id] + gap
    arrows = [_arrow(boxes[ground], boxes[id]) for id in order for ground in grounds[id]]
    return Diagram(list(boxes.values()), arrows, round(width), ROW * (len(layers) - 1) + HEIGHT + 4)


def _without_implied(grounds: Grounds) -> Grounds:
    """Drop each ground that another one already rests on."""
    direct: Grounds = {}
    beneath: dict[str, set[str]] = {}
    for id, own in grounds.items():
        indirect = set[str]().union(*(beneath[ground] for ground in own))
        beneath[id] = indirect.union(own)
        direct[id] = [ground for ground in own if ground not in indirect]
    return direct


def _rows(grounds: Grounds) -> dict[str, int]:
    """Put each claim below its grounds, and then sink it to just above its first use."""
    rows: dict[str, int] = {}
    for id, own in grounds.items():
        rows[id] = max((rows[ground] + 1 for ground in own), default=0)
    for id in reversed(grounds):
        users = [user for user in grounds if id in grounds[user]]
        rows[id] = min((rows[user] - 1 for user in users), default=rows[id])
    return rows


def _arrow(start: Box, end: Box) -> str:
    top, bottom = start.y + HEIGHT, end.y - 1
    x = end.x + max(-end.width / 3, min(end.width / 3, (start.x - end.x) / 8))
    return f"M{start.x} {top}C{start.x} {top + 24} {x:.0f} {bottom - 28} {x:.0f} {bottom}"


def doubling_bins(counts: Mapping[str, int]) -> dict[str, int]:
    """Sum counts over 0, 1, 2–3, 4–7 and so on, with the last bin ending at the largest key.

    >>> doubling_bins({"1": 5, "4": 1, "6": 2})
    {'1': 5, '2–3': 0, '4–6': 3}
    """
    keys, bins = list(map(int, counts)), {}
    for bits in range(min(keys).bit_length(), max(keys).bit_length() + 1):
        low, high = (1 << bits) // 2, min((1 << bits) - 1, max(keys))
        label = f"{low}–{high}" if low < high else str(low)
        bins[label] = sum(counts[str(key)] for key in keys if low <= key <= high)
    return bins
