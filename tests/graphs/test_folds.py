"""The trusted loops, on wide, deep and large cotrees."""

from fractions import Fraction
from math import prod

import pytest
from flint import nmod

from cographcheck import JOIN, UNION, Balanced, Cotree, diagonalize, trace
from cographcheck.graphs.folds import Entry, fold_pairs, in_leaf_order, ranked, scan_down, scan_up
from cographcheck.reference import walk

SIZE = 100_000
SHAPES = {
    "wide": lambda: [*[0] * SIZE, JOIN.code(SIZE)],
    "deep on the left": lambda: [0, *(c for i in range(SIZE) for c in (0, (-1) ** i * 2))],
    "deep on the right": lambda: [*[0] * SIZE, *((-1) ** i * 2 for i in range(SIZE - 1))],
    "bushy": lambda: Balanced((3, 2, 5) * 3 + (4,)).expand().postorder,
}
each_shape = pytest.mark.parametrize("shape", SHAPES)


@each_shape
def test_each_merge_joins_neighbouring_ranges_under_their_own_kind(shape):
    tree, joined = Cotree.from_postorder(SHAPES[shape]()), []

    def merge(kind, left, right):
        assert left.stop == right.start
        joined.extend([(left, right)] if kind is JOIN else [])
        return range(left.start, right.stop)

    assert fold_pairs(tree, lambda number: range(number, number + 1), merge) == range(tree.order)
    assert joined == tree.bicliques()


@each_shape
def test_every_entry_comes_out_once_and_in_its_place(shape):
    tree = Cotree.from_postorder(SHAPES[shape]())
    nested = fold_pairs(tree, lambda n: Entry(n, -n), lambda _, left, right: (right, None, left))
    assert in_leaf_order(nested) == [-n for n in range(tree.order)]


@each_shape
def test_the_product_of_a_long_diagonal_is_the_determinant(shape):
    """With P = det(A + xI) and W = P·1ᵀ(A + xI)⁻¹1, modulo a prime."""
    tree, x = Cotree.from_postorder(SHAPES[shape]()), nmod(123456789, 2**61 - 1)
    stack = []
    for code in tree.postorder:
        stack += [] if code else [(x, 1)]
        for _ in range(abs(code) - 1):
            (p, w), (q, v), edge = stack.pop(), stack.pop(), code > 0
            stack.append((p * q - edge * w * v, w * q + v * p - 2 * edge * w * v))
    assert prod(walk.diagonalize(tree, x)) == stack[0][0]


def test_the_scans_visit_every_level_of_a_deep_cotree_in_order():
    arities = range(2, 20_002)

    def up(level, a, expected, _):
        assert (level, a) == (expected, level + 1)
        return level - 1, level - 1

    def down(level, a, expected, _):
        assert (level, a) == (expected, level + 1)
        return level + 1, -level

    levels = list(range(len(arities) + 1))
    ups, downs = scan_up(arities, lambda r: (r, r), up), scan_down(arities, (1, 0), down)
    assert ranked(ups, downs, lambda i, j: (i, -j)) == [(i, i) for i in reversed(levels)]
    assert ups == levels


def test_the_public_functions_only_parse_for_the_reference():
    tree = Cotree.from_postorder([0, 0, UNION.code(2), 0, 0, 0, JOIN.code(4)])
    assert diagonalize(str(tree), "4/3") == walk.diagonalize(tree, Fraction(4, 3))
    assert [(step.level, step.k, step.l) for step in trace(tree, 5)][:2] == [(2, 0, 1), (1, 1, 2)]
