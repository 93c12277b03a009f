import subprocess

import pytest

from cographcheck import InconclusiveError, InputError, Oracle, count, generate
from cographcheck.graphs import generation
from cographcheck.graphs.generation import cographs
from cographcheck.graphs.ranks import A000084, Part, known_count
from cographcheck.spectra.census import integral_cographs
from tests.tools import run, tool

A000669 = [1, 1, 2, 5, 12, 33, 90, 261, 766, 2312, 7068, 21965]


def test_counts_match_oeis():
    assert [len(set(generate(n))) for n in range(1, 13)] == list(A000084[:12])
    assert [len(set(generate(n, connected=True))) for n in range(1, 13)] == A000669
    assert [count(n) for n in range(1, 21)] == list(A000084)
    assert known_count(21) == len(Part.whole(21))


def test_nauty_finds_no_two_isomorphic():
    lines = run("generate", 11, "--jobs", 1).stdout
    distinct = subprocess.check_output([tool("nauty-shortg"), "-q"], input=lines, text=True)
    assert len(lines.split()) == len(distinct.split()) == 14136


def test_the_graphs_are_those_that_nauty_has_without_an_induced_path():
    everything = subprocess.check_output([tool("nauty-geng"), "-q", "7"], text=True)
    theirs = run("cotree", "-", "--to", "graph6", input=everything).stdout.splitlines()

    def canonical(lines):
        kept = "".join(f"{line}\n" for line in lines if " " not in line)
        labelled = subprocess.check_output([tool("nauty-labelg"), "-q"], input=kept, text=True)
        return sorted(labelled.split())

    assert canonical(theirs) == canonical(run("generate", 7).stdout.splitlines())


@pytest.mark.parametrize("pieces", [2, 13, 200])
@pytest.mark.parametrize("options", [{}, {"connected": True}, {"integral": True}])
def test_parts_are_disjoint_and_complete(pieces, options):
    parts = [tree for i in range(pieces) for tree in generate(7, part=(i, pieces), **options)]
    assert parts == list(generate(7, **options))


def test_a_late_part_of_a_huge_order_is_reached_directly():
    trees = list(generate(30, part=(10**11 - 2, 10**11)))
    assert len(set(trees)) == len(trees) > 100
    assert {tree.order for tree in trees} == {30}


def test_the_connected_integral_counts():
    found = [count(n, connected=True, integral=True) for n in range(1, 13)]
    assert found == [1, 1, 1, 2, 3, 3, 4, 8, 4, 12, 11, 18]


@pytest.mark.parametrize("part", [Part.whole(11), Part.whole(17).piece(1500, 3000)], ids=str)
def test_the_pruned_search_matches_the_plain_one(part):
    plain = [tree for tree in cographs(part) if Oracle(tree).integral]
    assert list(integral_cographs(part)) == plain != []


def test_a_lost_graph_is_noticed(monkeypatch):
    monkeypatch.setattr(generation, "cographs", lambda part: list(cographs(part))[1:])
    with pytest.raises(InconclusiveError, match=r"23 cographs .* there are 24"):
        list(generate(5))


@pytest.mark.parametrize("options", [{"order": 0}, {"order": 33}, {"part": (2, 2)}, {"jobs": 0}])
def test_bad_arguments_are_refused(options):
    with pytest.raises(InputError):
        list(generate(**{"order": 3} | options))
