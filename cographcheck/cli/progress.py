"""The progress bar of every long command."""

from __future__ import annotations

import sys
from typing import TYPE_CHECKING, NoReturn

if TYPE_CHECKING:
    from tqdm import tqdm


def progress_bar(label: str, unit: str, total: int | None = None) -> tqdm[NoReturn]:
    """Return a bar with the time left. It shows on a terminal only, after a second."""
    from tqdm import tqdm

    hidden = not sys.stderr.isatty()
    return tqdm(desc=label, unit=f" {unit}", total=total, delay=1, leave=False, disable=hidden)


def move(bar: tqdm[NoReturn], done: int, total: int) -> None:
    """Put a bar at a position. Going back starts it afresh."""
    if done < bar.n:
        bar.reset(total)
    bar.total = total or None
    bar.update(done - bar.n)
