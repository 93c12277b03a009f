"""Our enumeration of cographs, and the pruned search for the integral ones."""

from unittest.mock import patch

from cographcheck import (
    Cotree,
    claim,
    every,
)
from cographcheck.graphs.generation import cographs
from cographcheck.graphs.ranks import Part, known_count
from cographcheck.spectra import census
from cographcheck.testing.oracles import oracle_of

HERE = "This package"

generation = claim(
    "generation",
    "Generation gives each cograph once up to isomorphism, whole or in parts, in the numbers of "
    "OEIS A000084 and A000669.",
    where=HERE,
    trusts="Isomorphic cographs have isomorphic cotrees",
)


@generation
@every(range(1, 10), "1 to 9 vertices")
def test_the_cotrees_differ_and_are_as_many_as_known(n: int) -> None:
    trees = list(cographs(whole := Part.whole(n)))
    shapes = {
        tree.fold(lambda _: "", lambda kind, below: f"{kind}{sorted(below)}") for tree in trees
    }
    assert len(shapes) == len(trees) == known_count(n)
    assert all(tree == Cotree.from_postorder(tree.postorder) for tree in trees)
    connected = list(cographs(Part.whole(n, connected=True)))
    assert connected == [tree for tree in trees if tree.connected]
    assert len(connected) == known_count(n, connected=True)
    assert [tree for i in range(7) for tree in cographs(whole.piece(i, 7))] == trees


integral_census = claim(
    "integral-census",
    "The pruned search finds exactly the integral cographs.",
    where=HERE,
    assumes="generation",
)


@integral_census
@every(range(1, 10), "1 to 9 vertices")
def test_the_pruned_search_matches_the_plain_one(n: int) -> None:
    """The pruned search matches the plain one, also when streaming and in unbounded integers."""
    whole = Part.whole(n)
    plain = [tree for tree in cographs(whole) if oracle_of(tree).integral]
    assert list(census.integral_cographs(whole)) == plain
    census.search_for.cache_clear()
    with patch.multiple(census, KEPT_ORDER=5, BATCH=64, INT64_ROOM=50):
        pieces = [census.integral_cographs(whole.piece(i, 3)) for i in range(3)]
        assert [tree for piece in pieces for tree in piece] == plain
    census.search_for.cache_clear()
