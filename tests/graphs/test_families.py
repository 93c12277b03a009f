import subprocess

import pytest

from cographcheck import InconclusiveError, InputError, Oracle, cotree, count, generate, verify
from cographcheck.graphs import generation
from cographcheck.graphs.families import A000081, FAMILIES, family_named
from cographcheck.graphs.ranks import ROOTED_FORESTS
from tests.tools import by_id, run, tool

NARROW = ["threshold", "quasi-threshold", "balanced"]


@pytest.mark.parametrize(
    ("family", "order", "known"),
    [("threshold", 15, 16384), ("quasi-threshold", 13, 32973), ("balanced", 48, 48)],
)
def test_nauty_finds_as_many_different_graphs_as_are_known(family, order, known):
    lines = run("generate", order, "--family", family, "--jobs", 2).stdout
    distinct = subprocess.check_output([tool("nauty-shortg"), "-q"], input=lines, text=True)
    assert len(lines.split()) == len(distinct.split()) == count(order, family=family) == known


def test_the_recurrence_for_rooted_trees_matches_oeis():
    assert tuple(map(ROOTED_FORESTS.count_trees, range(1, 22))) == A000081


@pytest.mark.parametrize("family", FAMILIES)
@pytest.mark.parametrize("order", [1, 2, 8])
@pytest.mark.parametrize("connected", [False, True])
def test_each_option_gives_what_filtering_would(family, order, connected):
    options = {"family": family, "connected": connected}
    trees = list(generate(order, **options))
    filtered = [t for t in generate(order, connected=connected) if t in family_named(family)]
    assert len(trees) == len(filtered) == count(order, **options)
    assert [tree for i in range(5) for tree in generate(order, part=(i, 5), **options)] == trees
    integral = [tree for tree in trees if Oracle(tree).integral]
    assert list(generate(order, integral=True, **options)) == integral


@pytest.mark.parametrize("family", NARROW)
def test_a_late_part_of_the_largest_order_is_reached_directly(family):
    order = family_named(family).max_order
    pieces = count(order, family=family) // 20
    trees = set(generate(order, family=family, part=(pieces - 2, pieces)))
    assert len(trees) >= 20
    assert all(tree.order == order and tree in family_named(family) for tree in trees)
    with pytest.raises(InputError, match=f"limit of {order:,}"):
        count(order + 1, family=family)


def test_a_lost_member_is_noticed(monkeypatch):
    whole = generation.threshold_graphs
    monkeypatch.setattr(generation, "threshold_graphs", lambda part: list(whole(part))[1:])
    with pytest.raises(InconclusiveError, match=r"15 cographs .* there are 16"):
        list(generate(5, family="threshold", integral=True))


@pytest.mark.parametrize(
    ("graph", "families"),
    [
        ("K1", "all connected threshold quasi-threshold"),
        ("K3", "all connected threshold quasi-threshold balanced"),
        ("2K2", "all quasi-threshold"),
        ("T(2,2)", "all connected balanced"),
    ],
)
def test_a_graph_is_in_its_families_only(graph, families):
    assert [name for name in FAMILIES if cotree(graph) in FAMILIES[name]] == families.split()


@pytest.mark.parametrize("name", ["split", "", None, ["all"]])
def test_an_unknown_family_is_told_the_known_ones(name):
    with pytest.raises(InputError, match="one of all, connected, threshold, quasi-threshold"):
        count(3, family=name)


SWEEPS = """
from cographcheck import claim, every_cograph

@claim("threshold")
@every_cograph(family="threshold")
def test_threshold(tree):
    assert tree.order

@claim("balanced")
@every_cograph(family="balanced")
def test_balanced(tree):
    assert tree.depth < 3
"""


def test_a_sweep_keeps_to_its_family_in_other_processes(tmp_path):
    (file := tmp_path / "mine.py").write_text(SWEEPS)
    claims = by_id(verify(file, order=12, jobs=2, out=tmp_path / "out"))
    assert (claims["threshold"]["status"], claims["threshold"]["cases"]) == ("tested", 4095)
    assert claims["threshold"]["evidence"][0]["bound"] == "every threshold graph up to 12 vertices"
    assert claims["balanced"]["counterexample"]["postorder"].count(0) == 8
