"""The errors that callers are meant to catch."""

from collections.abc import Hashable


class InputError(ValueError):
    """Something the caller gave cannot be used. The message names the cause and the place."""


class InputWarning(UserWarning):
    """The input was read, but could mean another graph. The message says how to settle it."""


class NotACographError(ValueError):
    """The graph has an induced path on four vertices, which `p4` lists in path order."""

    def __init__(self, p4: tuple[Hashable, ...]) -> None:
        super().__init__(p4)
        self.p4 = p4

    def __str__(self) -> str:
        return f"not a cograph: {', '.join(map(str, self.p4))} is an induced path"


class InconclusiveError(Exception):
    """A check could say neither yes nor no, or part of the work was lost."""
