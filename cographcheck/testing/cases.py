"""An input of Diagonalize, and the families of cographs that inputs are drawn from."""

from collections.abc import Callable
from fractions import Fraction
from typing import NamedTuple

from cographcheck.errors import InputError
from cographcheck.graphs.balanced import Balanced
from cographcheck.graphs.cotree import JOIN, Cotree, Kind
from cographcheck.reference.walk import trace


class Case(NamedTuple):
    """A cotree and a shift: Diagonalize should return a diagonal congruent to A + xI."""

    tree: Cotree
    x: Fraction

    def subcases(self) -> list[str]:
        """Return the subcase of each step that the reference takes."""
        return [step.result.subcase for step in trace(self.tree, self.x)]


def as_balanced(tree: Cotree) -> Balanced | None:
    """Return the cotree as T(a_1, …, a_r), if it is one with r ≥ 1."""

    def arities(_: Kind, children: list[tuple[int, ...] | None]) -> tuple[int, ...] | None:
        first = children[0]
        return (len(children), *first) if first is not None and {*children} == {first} else None

    found = tree.fold(lambda _: (), arities)
    return Balanced(found) if found and tree.connected else None


def is_threshold(tree: Cotree) -> bool:
    """Whether no node has two children that are not leaves."""

    def chain(_: Kind, children: list[int]) -> int:
        return 1 if sum(children) <= 1 else 2  # a leaf is 0, and 2 is passed up to the root

    return tree.fold(lambda _: 0, chain) <= 1


FAMILIES: dict[str, Callable[[Cotree], bool]] = {
    "all": lambda _: True,
    "connected": lambda tree: tree.connected,
    "threshold": is_threshold,
    "balanced": lambda tree: as_balanced(tree) is not None,
}


def membership(family: str) -> Callable[[Cotree], bool]:
    """Return the test for a family."""
    if family not in FAMILIES:
        raise InputError(f"the family is one of {', '.join(FAMILIES)}, not {family!r}")
    return FAMILIES[family]


def complement(tree: Cotree) -> Cotree:
    """Swap joins and unions."""
    return Cotree(tuple(-code for code in tree.postorder), tree.names)


def threshold(runs: list[int], root: Kind = JOIN) -> Cotree:
    """Return the threshold graph with `runs[i]` leaves at level i + 1, and one more at the last.

    >>> print(threshold([1, 2]))
    join(union(0, 1, 2), 3)
    """
    codes = [0]
    for level, run in reversed(list(enumerate(runs))):
        codes += [*[0] * run, (root.other if level % 2 else root).code(run + 1)]
    return Cotree.from_postorder(codes)
