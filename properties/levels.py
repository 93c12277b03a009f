"""What happens at one level of a balanced cotree, for the claims of Sections 3 to 7."""

from collections import defaultdict
from fractions import Fraction
from typing import Any, NamedTuple

from cographcheck import Balanced, Prover, all_of, any_of
from cographcheck.graphs.balanced import kind_at
from cographcheck.proving.conditions import Truth
from cographcheck.reference.recurrence import equal_leaves, multiplicity, start
from cographcheck.reference.walk import trace


def removed(level: int, x: Any, j: Any) -> Any:
    """Return the final value of the j-th leaf removed from a node whose leaves hold x."""
    return equal_leaves(kind_at(level - 1), x, j)[0]


def outside(x: Any) -> Truth:
    """The invariant below level i. For an integer it says: neither 0 nor 1."""
    return any_of([x <= -1, x >= 2])


def harmless(level: int, x: Any) -> Truth:
    """The invariant above level i."""
    return all_of([x >= 0, x <= 1, x != start(level)])


def prove_level_count(prover: Prover) -> None:
    """A level loses all its leaves but one for each node above it."""
    nodes, a = prover.reals("nodes a")
    prover.prove(multiplicity(nodes, a) == nodes * a - nodes, "a level takes Pᵢ − Pᵢ₋₁ steps")


class Pass(NamedTuple):
    held: set[Fraction]  # by the level's leaves when it begins
    removed: list[Fraction]


def run_by_level(tree: Balanced, x: Fraction | int) -> dict[int, Pass]:
    """Run the reference on every leaf, and sort what it did by level."""
    passes: dict[int, Pass] = defaultdict(lambda: Pass(set(), []))
    for step in trace(tree.expand(), Fraction(x)):
        passes[step.level].held.add(step.beta)
        passes[step.level].removed.append(step.result.d_k)
    return dict(passes)


def adjacent_in_balanced(tree: Balanced, u: int, v: int) -> bool:
    """Whether two different leaves part at a join, found without building the cotree."""
    level = tree.depth
    while u != v:
        level -= 1
        u, v = u // tree.arities[level], v // tree.arities[level]
    return level % 2 == 0
