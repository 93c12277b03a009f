"""The pytest plugin that shares the tests out: a worker takes one only when it is free."""

import gc
import os
from functools import cached_property
from typing import Any

import pytest

from cographcheck.harness.spool import Spool


def pytest_runtestloop(session: pytest.Session) -> bool:
    gc.freeze()  # all that is loaded by now will stay, so the collector need not go through it
    gc.set_threshold(50_000)  # tests make many small objects and few cycles
    turn = _Turn(session.items, 0)
    while turn.number is not None:
        item, turn = session.items[turn.number], _Turn(session.items, turn.number + 1)
        item.config.hook.pytest_runtest_protocol(item=item, nextitem=turn)
    return True


class _Turn:
    """A worker's next test, which it takes when first asked.

    pytest asks at the end of the test before, to know which fixtures to keep.
    """

    def __init__(self, items: list[pytest.Item], first: int) -> None:
        self._items, self._first = items, first

    @cached_property
    def number(self) -> int | None:
        spool, numbers = Spool.inherited(), range(self._first, len(self._items))
        return next((n for n in numbers if spool.put_first(f"taken-{n}", os.getpid())), None)

    def listchain(self) -> list[Any]:
        return [] if self.number is None else self._items[self.number].listchain()
