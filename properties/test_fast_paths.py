"""Our own faster code, held to the reference and the oracles, with its fall-backs forced."""

from fractions import Fraction
from functools import cache
from unittest.mock import patch

import numpy as np
from hypothesis import given, strategies as st

from cographcheck import (
    Balanced,
    Case,
    Cotree,
    Eigenvalue,
    Inertia,
    Oracle,
    balanced_cotrees,
    cases,
    claim,
    cotrees,
    every,
    every_cograph,
)
from cographcheck.graphs.generation import cographs
from cographcheck.graphs.ranks import Part, known_count
from cographcheck.reference.walk import diagonalize
from cographcheck.spectra import census
from cographcheck.spectra.bounds import bounds
from cographcheck.spectra.inertia import inertia
from cographcheck.spectra.spectrum import Spectrum, bisected, count_between, eigenvalue, spectrum
from cographcheck.spectra.vectorized import FloatCounter
from cographcheck.testing.cases import threshold
from cographcheck.testing.shifts import critical_shifts

from .common import fewer
from .plain_graphs import Graph, assert_certificate, graphs

HERE = "This package"

fast_inertia = claim(
    "fast-inertia",
    "The inertia found with directed rounding is exact, at an eigenvalue and next to one too.",
    where=HERE,
)


@fast_inertia
@fewer
@given(cases(), st.sampled_from([64, 1]))
def test_it_matches_the_reference_and_the_oracles(case: Case, bits: int) -> None:
    found = inertia(case.tree, -case.x, bits=bits)
    assert found == Oracle(case.tree).inertia(-case.x), "the oracles count otherwise"
    assert found == Inertia.of(diagonalize(*case)), "the reference counts otherwise"


@fast_inertia
@every_cograph(max_order=7)
def test_it_starts_from_one_bit_at_critical_shifts(tree: Cotree) -> None:
    oracle = Oracle(tree)
    for x in critical_shifts(tree):
        assert inertia(tree, -x, bits=1) == oracle.inertia(-x), f"wrong at {-x}"


@fast_inertia
@every([(k, digits) for k in (0, 1, 25, 49) for digits in (5, 30, 60)], "10⁻⁵ to 10⁻⁶⁰ away")
def test_it_raises_its_precision_next_to_an_eigenvalue(place: tuple[int, int]) -> None:
    (k, digits), oracle = place, Oracle(tree := threshold([1] * 49))
    below = oracle.near(k, digits)
    for x in below, below + Fraction(1, 10**digits):
        assert inertia(tree, x) == inertia(tree, x, bits=1) == oracle.inertia(x)


fast_spectrum = claim(
    "fast-spectrum",
    "The spectrum lists the integer eigenvalues exactly. Every other eigenvalue lies in an "
    "enclosure no wider than 10⁻⁹·max(1, |λ|), which holds just as many as it says.",
    where=HERE,
    assumes="fast-inertia",
)


def assert_enclosure(found: Eigenvalue, oracle: Oracle) -> range:
    """Return the places in the spectrum, from 1, that it stands for."""
    low, high = oracle.inertia(Fraction(found.low)), oracle.inertia(Fraction(found.high))
    if found.exact:
        assert oracle.integer_eigenvalues[int(found.value)] == found.multiplicity
        return range(high.above + 1, low.above + low.equal + 1)
    assert found.high - found.low <= 1e-9 * max(1, min(abs(found.low), abs(found.high)))
    assert low.above - high.above - high.equal == found.multiplicity > 0
    assert not any(found.low < value < found.high for value in oracle.integer_eigenvalues)
    return range(high.above + high.equal + 1, low.above + 1)


def assert_spectrum(tree: Cotree) -> None:
    found, oracle = Spectrum.of(tree.order, bisected(tree)), Oracle(tree)
    places = [k for each in found.eigenvalues for k in assert_enclosure(each, oracle)]
    assert places == list(range(1, tree.order + 1))
    assert found.integral == oracle.integral


@fast_spectrum
@fewer
@given(cotrees(max_order=40))
def test_enclosures_hold_on_generated_cographs(tree: Cotree) -> None:
    assert_spectrum(tree)


@fast_spectrum
@every_cograph(max_order=6)
def test_enclosures_hold_on_small_cographs(tree: Cotree) -> None:
    assert_spectrum(tree)


@fast_spectrum
@fewer
@given(cotrees(max_order=10), st.sampled_from([0.0, 1e-7]))
def test_bad_estimates_and_no_certificates_only_cost_time(tree: Cotree, error: float) -> None:
    estimate = FloatCounter.estimate
    with (
        patch.object(FloatCounter, "estimate", lambda self, points: estimate(self, points + error)),
        patch.object(FloatCounter, "certify", lambda _, p: (np.zeros(len(p), int), np.isnan(p))),
        patch("cographcheck.spectra.bisection.POINTS_A_ROUND", 16),
    ):
        assert_spectrum(tree)


@fast_spectrum
@fewer
@given(cotrees())
def test_no_wrong_count_is_certified_next_to_an_eigenvalue(tree: Cotree) -> None:
    centres = {*Oracle(tree).eigenvalues, *(-float(x) for x in critical_shifts(tree))}
    points = np.array([c + ulps * np.spacing(c) for c in centres for ulps in (-64, -1, 0, 2, 4096)])
    points = points[abs(points) > 1e-100]
    counts, certain = FloatCounter(tree).certify(points)
    for point, count in zip(points[certain], counts[certain], strict=True):
        assert count == inertia(tree, Fraction(point)).above


@claim(
    "fast-selection",
    "The k-th eigenvalue and the count in an interval are right without the rest of the spectrum.",
    where=HERE,
    assumes="fast-inertia",
)
@fewer
@given(cases(), st.integers(0, 99), st.integers(0, 5))
def test_one_eigenvalue_and_one_interval(case: Case, index: int, width: int) -> None:
    (tree, x), oracle = case, Oracle(case.tree)
    k = 1 + index % tree.order
    assert k in assert_enclosure(eigenvalue(tree, k), oracle)
    low, high = oracle.inertia(-x), oracle.inertia(width - x)
    assert count_between(tree, -x, width - x) == low.above + low.equal - high.above


@claim(
    "fast-balanced",
    "The closed form gives a balanced cograph the same answers as its expanded cotree.",
    where=HERE,
    assumes="integrality",
)
@fewer
@given(balanced_cotrees(max_order=32))
def test_the_closed_form_matches_the_expanded_cotree(tree: Balanced) -> None:
    expanded, oracle = tree.expand(), Oracle(tree)
    assert spectrum(tree) == spectrum(expanded)
    assert [eigenvalue(tree, k + 1).value for k in range(tree.order)] == list(
        map(round, oracle.eigenvalues)
    )
    for x in (value + Fraction(half, 2) for value in oracle.integer_eigenvalues for half in (0, 1)):
        assert inertia(tree, x) == Inertia.of(diagonalize(expanded, -x)) == oracle.inertia(x)


@claim(
    "fast-recognition",
    "Recognition returns the right cotree or a true induced path, even when its hashes collide.",
    where=HERE,
)
@fewer
@given(graphs(), st.sampled_from([1, 3, 64]))
def test_collisions_only_cost_time(graph: Graph, weight_bits: int) -> None:
    assert_certificate(graph, weight_bits)


@claim(
    "sharpened-bounds",
    "The bounds stay true when they are sharpened by m(0), m(−1) and the gap (−1, 0).",
    where=HERE,
    assumes=["theorem-6", "twin-multiplicities", "eigenvalue-free-interval"],
)
@every_cograph(max_order=8)
def test_each_eigenvalue_is_in_its_sharpened_interval(tree: Cotree) -> None:
    found, at = bounds(tree), cache(Oracle(tree).inertia)
    for k, (sharp, (low, high)) in enumerate(zip(found.sharpened, found.interlacing, strict=True)):
        assert low <= sharp.low <= sharp.high <= high
        assert at(sharp.high).above + sharp.open_high * at(sharp.high).equal <= k
        assert k < at(sharp.low).above + (not sharp.open_low) * at(sharp.low).equal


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
    plain = [tree for tree in cographs(whole) if Oracle(tree).integral]
    assert list(census.integral_cographs(whole)) == plain
    census.search_for.cache_clear()
    with patch.multiple(census, KEPT_ORDER=5, BATCH=64, INT64_ROOM=50):
        pieces = [census.integral_cographs(whole.piece(i, 3)) for i in range(3)]
        assert [tree for piece in pieces for tree in piece] == plain
    census.search_for.cache_clear()
