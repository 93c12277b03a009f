"""Hypothesis strategies for cotrees and shifts, aimed at the branches that chance would miss."""

from collections import defaultdict
from fractions import Fraction
from functools import cache, partial
from itertools import product
from math import isqrt
from typing import Any

from hypothesis import strategies as st

from cographcheck.errors import InputError
from cographcheck.graphs.balanced import Balanced
from cographcheck.graphs.cotree import JOIN, LEAF, UNION, Cotree, Kind, union
from cographcheck.graphs.families import family_named
from cographcheck.testing.cases import Case, complement, threshold
from cographcheck.testing.oracles import Oracle
from cographcheck.testing.shifts import critical_shifts

AIMS = ("", "", "1b", "1c", "2b", "2c", "1b 1c", "2b 2c")
MODULE_ORDER = 9


def cotrees(
    *, min_order: int = 1, max_order: int = 30, min_depth: int = 0, family: str = "all"
) -> st.SearchStrategy[Cotree]:
    """Generate cotrees that are bushy, deep, wide, threshold, balanced or disconnected.

    `family` is all, connected, threshold, quasi-threshold or balanced.
    They shrink towards fewer vertices.
    """
    members = family_named(family)
    min_order = max(min_order, min_depth + 1)
    if not 1 <= min_order <= max_order:
        raise InputError(f"no cotree has {min_order} to {max_order} leaves and depth {min_depth}")
    if family == "threshold":
        return _thresholds(min_order, max_order, min_depth)
    if family == "balanced":
        trees = balanced_cotrees(max_order=max_order).map(Balanced.expand)
        return trees.filter(lambda tree: tree.order >= min_order and tree.depth >= min_depth)
    shapes = [_grown(min_order, max_order, min_depth)] * 3
    shapes.append(_thresholds(min_order, max_order, min_depth))
    if min_order <= 2 <= max_order:
        shapes.append(balanced_cotrees(max_order=max_order).map(Balanced.expand))
    trees = st.sampled_from(shapes).flatmap(lambda shape: shape)
    return trees.map(_connected) if members.connected else trees.filter(members.__contains__)


@st.composite
def balanced_cotrees(draw: st.DrawFn, *, max_order: int = 64) -> Balanced:
    """Generate balanced cotrees T(a_1, …, a_r) with r ≥ 1, unexpanded."""
    if max_order < 2:
        raise InputError(f"a balanced cotree has at least 2 leaves, not {max_order}")
    arities, room = [], max_order
    for levels_below in reversed(range(draw(st.integers(1, max_order.bit_length() - 1)))):
        arities.append(draw(st.integers(2, room >> levels_below)))
        room //= arities[-1]
    return Balanced(tuple(draw(st.permutations(arities))))


def shifts(tree: Cotree) -> st.SearchStrategy[Fraction]:
    """Generate shifts for a cotree: critical, plain, a hair from an eigenvalue, or huge."""
    critical = st.sampled_from(critical_shifts(tree))
    plain = st.builds(Fraction, st.integers(-tree.order - 1, tree.order + 1), st.integers(1, 6))
    huge = st.builds(Fraction, st.integers(-(10**40), 10**40), st.integers(1, 10**40))
    return st.one_of(critical, plain, _near_eigenvalues(tree), huge)


@st.composite
def cases(
    draw: st.DrawFn,
    *,
    min_order: int = 1,
    max_order: int = 30,
    min_depth: int = 0,
    family: str = "all",
) -> Case:
    """Generate a `Case`, most often with a module planted in it that takes a rare subcase at x."""
    aim = draw(st.sampled_from(AIMS)) if family in ("all", "connected") else ""
    room = max_order - max(min_order, min_depth + 1)
    sized = partial(cotrees, min_order=min_order, min_depth=min_depth, family=family)
    if not (fitting := [module for module in _modules()[aim] if module.tree.order < room]):
        tree = draw(sized(max_order=max_order))
        return Case(tree, draw(shifts(tree)))
    module, x = draw(st.sampled_from(fitting))
    tree = draw(sized(max_order=max_order - module.order - 1))
    tree = _planted(tree, draw(st.integers(0, tree.order - 1)), module)
    if family == "connected" and not tree.connected:
        tree = Cotree.from_postorder([*tree.postorder, LEAF, JOIN.code(2)])
    return Case(tree, x)


@st.composite
def _grown(draw: st.DrawFn, min_order: int, max_order: int, min_depth: int) -> Cotree:
    """Start from one vertex and add twins. That gives every cograph, and shrinks well."""
    reach = draw(st.sampled_from([max_order, 2]))  # among the newest leaves only makes it deep
    kinds = draw(st.sampled_from([(JOIN, UNION), (JOIN, *[UNION] * 7), (UNION, *[JOIN] * 7)]))
    twins = st.tuples(st.sampled_from(kinds), st.integers(0, reach))
    least, most = min_order - 1 - min_depth, max_order - 1 - min_depth
    least = draw(st.sampled_from([least, (least + most) // 2]))
    spine = [(kinds[0].other if i % 2 else kinds[0], 0) for i in range(min_depth)]
    root: list[Any] = []  # a leaf is empty, and a node is [kind, left, right]
    leaves = [root]
    for kind, back in spine + draw(st.lists(twins, min_size=least, max_size=most)):
        leaf = leaves.pop(-1 - back % len(leaves))
        leaf += [kind, [], []]
        leaves += leaf[:0:-1] if back % 2 == 0 else leaf[1:]
    codes, pending = [], [root]
    while pending:
        node = pending.pop()
        codes.append(node[0].code(2) if node else LEAF)
        pending += node[1:]
    return Cotree.from_postorder(reversed(codes))


@st.composite
def _thresholds(draw: st.DrawFn, min_order: int, max_order: int, min_depth: int) -> Cotree:
    order = draw(st.integers(min_order, max_order))
    runs = [1] * draw(st.integers(max(min_depth, min(1, order - 1)), order - 1))
    while spare := order - 1 - sum(runs):
        runs[draw(st.integers(0, len(runs) - 1))] += draw(st.integers(isqrt(spare), spare))
    return threshold(runs, draw(st.sampled_from(Kind)))


@st.composite
def _near_eigenvalues(draw: st.DrawFn, tree: Cotree) -> Fraction:
    oracle, digits = Oracle(tree), draw(st.integers(3, 40))
    value = oracle.near(draw(st.integers(0, tree.order - 1)), digits)
    return -value + Fraction(draw(st.sampled_from([1, -1])), 10**digits)


def _connected(tree: Cotree) -> Cotree:
    return tree if tree.connected else complement(tree)


def _planted(tree: Cotree, leaf: int, module: Cotree) -> Cotree:
    """Put the module in place of a leaf, keeping the leaf where the module would dissolve."""
    place = [i for i, code in enumerate(tree.postorder) if code == LEAF][leaf]
    before, after = tree.postorder[:place], tree.postorder[place + 1 :]
    planted = Cotree.from_postorder([*before, *module.postorder, *after])
    if len(planted.postorder) == len(before) + len(module.postorder) + len(after):
        return planted
    shield = (UNION if module.connected else JOIN).code(2)
    return Cotree.from_postorder([*before, *module.postorder, LEAF, shield, *after])


@cache
def _modules() -> dict[str, list[Case]]:
    """Return small cases that take the subcases of each aim, smallest first.

    The survivors of aK₁ and bK₁ hold x/a and x/b, and under a join these must add up to 2. The
    complement at 1 − x does the same under a union. The reference is not asked, so a fault in it
    cannot steer the generator away.
    """
    found = defaultdict(list)
    for b in range(1, MODULE_ORDER):
        for a in range(1, min(b, MODULE_ORDER - b) + 1):
            codes = [*[LEAF] * b, UNION.code(b), *[LEAF] * a, UNION.code(a), JOIN.code(2)]
            tree, x = Cotree.from_postorder(codes), Fraction(2 * a * b, a + b)
            letter = "b" if a == b else "c"
            found[f"1{letter}"].append(Case(tree, x))
    for one, other in product(found["1b"], found["1c"]):
        if one.x == other.x:
            both = Cotree.from_postorder(union(one.tree, other.tree).postorder)
            found["1b 1c"].append(Case(both, one.x))
    for aim, modules in list(found.items()):
        found[aim.replace("1", "2")] = [Case(complement(tree), 1 - x) for tree, x in modules]
    return found
