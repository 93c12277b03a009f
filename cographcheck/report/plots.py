"""Plots of a spectrum and of its bounds."""

from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from os import PathLike
from pathlib import Path

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.ticker import MaxNLocator

from cographcheck.errors import InputError

SUFFIXES = (".svg", ".png", ".pdf")
MAX_VALUE = 10**200
MAX_BARS = 60
Pairs = Sequence[tuple[int, int]]


def plot_spectrum(
    eigenvalues: Sequence[tuple[float, int, bool]], file: str | PathLike[str]
) -> None:
    """Draw a stem for each (value, multiplicity, is an integer)."""
    with _axes(file, [number for row in eigenvalues for number in row]) as axes:
        for exact, label, style in (True, "integer", "C0o"), (False, "irrational", "C1D"):
            if rows := [row[:2] for row in eigenvalues if row[2] == exact]:
                values, counts = np.array(rows, dtype=float).T
                axes.vlines(values, 0, counts, color=style[:2], linewidth=1)
                axes.plot(values, counts, style, label=label, markersize=5)
        if max(count for _, count, _ in eigenvalues) > 30:
            axes.set_yscale("symlog", linthresh=1)
        else:
            axes.yaxis.set_major_locator(MaxNLocator(integer=True, min_n_ticks=1))
        axes.set(xlabel="eigenvalue", ylabel="multiplicity", ylim=(0, None))


def plot_bounds(plain: Pairs, sharpened: Pairs, file: str | PathLike[str]) -> None:
    """Draw the interval of each eigenvalue, with the sharpened one inside it."""
    with _axes(file, [plain[0][1], plain[-1][0]]) as axes:
        places = np.arange(1, len(plain) + 1)
        for pairs, label, colour, width in (
            (plain, "interlacing", "0.78", 9),
            (sharpened, "sharpened", "C0", 2),
        ):
            low, high = np.array(pairs, dtype=float).T
            if len(pairs) <= MAX_BARS:
                axes.vlines(places, low, high, colour, linewidth=width, label=label)
                axes.plot(np.r_[places, places], np.r_[low, high], "_", color=colour, markersize=9)
            else:
                edges = np.flatnonzero(np.r_[1, abs(np.diff(low)) + abs(np.diff(high)), 1])
                band = {
                    "baseline": low[edges[:-1]],
                    "color": colour,
                    "linewidth": 1,
                    "label": label,
                }
                axes.stairs(high[edges[:-1]], edges + 0.5, fill=True, **band)
        axes.xaxis.set_major_locator(MaxNLocator(integer=True, min_n_ticks=1))
        axes.set(xlabel="k", ylabel="k-th largest eigenvalue")


@contextmanager
def _axes(file: str | PathLike[str], numbers: Sequence[float]) -> Iterator[Axes]:
    if Path(file).suffix.lower() not in SUFFIXES:
        raise InputError(f"{file}: a plot's name ends in one of {', '.join(SUFFIXES)}")
    if max(map(abs, numbers)) > MAX_VALUE:
        raise InputError("a plot is limited to numbers up to 10²⁰⁰")
    figure = Figure(figsize=(7, 3.6), dpi=150, layout="constrained")
    axes = figure.subplots()
    axes.spines[["top", "right"]].set_visible(False)
    yield axes
    figure.legend(loc="outside upper right", ncols=2, frameon=False)
    figure.savefig(file)
