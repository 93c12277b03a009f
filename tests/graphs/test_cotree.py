import pickle

import pytest
from hypothesis import given

from cographcheck import Balanced, Cotree, InputError, Oracle, cotrees, join, union
from cographcheck.testing.cases import threshold


def test_nesting_of_one_kind_and_single_children_vanish():
    assert union(union("a", "b"), join("c")) == union("a", "b", "c")
    assert repr(join("a")) == "join('a')"


@given(cotrees())
def test_edges_are_those_of_the_matrix(tree):
    matrix = Oracle(tree).matrix
    assert sorted(tree.edges()) == [(u, v) for u, v in zip(*matrix.nonzero(), strict=True) if u < v]


def test_nothing_recurses_on_depth():
    tree = threshold([1] * 30_000)
    copy = pickle.loads(pickle.dumps(tree))
    assert (copy, hash(copy), copy.depth) == (tree, hash(tree), 30_000)
    assert str(tree).count("(") == repr(tree).count(")") == 30_000


@pytest.mark.parametrize(
    ("build", "message"),
    [
        (lambda: join(Balanced((2,)), "a"), "use cotree"),
        (lambda: join(["a", "b"]), "use cotree"),
        (join, "at least one part"),
        (lambda: Cotree.from_postorder([0, 2]), "2 children, but 1"),
        (lambda: Cotree.from_postorder([0, 0]), "one root"),
        (lambda: Cotree.from_postorder([0], "ab"), "1 leaves and 2 names"),
        (lambda: Balanced((2, 1, 2)), "a_2 is 1"),
        (lambda: Balanced((2,) * 40_000), "limit"),
        (Balanced((1000,) * 4).expand, "limit"),
    ],
)
def test_bad_trees_are_refused(build, message):
    with pytest.raises(InputError, match=message):
        build()
