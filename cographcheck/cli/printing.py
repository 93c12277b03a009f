"""Print the answers to a stream of graphs in few writes, yet never keep anyone waiting for one.

A write for each small graph would be much of the work. So answers are held for a moment, but never
while we wait for input: whoever writes it may be waiting for the last answer.
"""

import io
import os
import sys
from collections.abc import Callable
from time import monotonic
from typing import IO, Any

HOLD_SECONDS = 0.02


class Printer:
    """Holds the answers that are not yet printed. `source` is what to read the graphs from."""

    def __init__(self, graph: str, print_answers: Callable[[list[str]], None]) -> None:
        self._print, self._due, self._gap = print_answers, 0.0, ""
        self._held: list[str] = []
        is_named_pipe = os.path.exists(graph) and not os.path.isfile(graph)  # noqa: PTH110, PTH113
        self._hold = 0.0 if is_named_pipe else HOLD_SECONDS
        self.source: str | IO[bytes] = (
            io.BufferedReader(_StandardInput(self.flush)) if graph == "-" else graph
        )

    def add(self, text: str) -> None:
        """Take one graph's answer. A blank line parts one of several lines from the next."""
        self._held.append(f"{self._gap}{text}\n")
        self._gap = "\n" if "\n" in text else ""
        if monotonic() >= self._due:
            self.flush()

    def flush(self) -> None:
        ready, self._held = self._held, []
        if ready:
            self._print(ready)
            self._due = monotonic() + self._hold


class _StandardInput(io.RawIOBase):
    """Standard input, which gives notice before each read that may have to wait."""

    name = "standard input"

    def __init__(self, before_waiting: Callable[[], None]) -> None:
        self._before_waiting = before_waiting

    def readable(self) -> bool:
        return True

    def readinto(self, buffer: Any) -> int:
        self._before_waiting()
        data: bytes = sys.stdin.buffer.read1(len(buffer))  # type: ignore[union-attr]
        buffer[: len(data)] = data
        return len(data)
