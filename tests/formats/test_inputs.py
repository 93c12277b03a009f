"""Inputs as people bring them."""

import json

import pytest

from cographcheck import InducedPath, InputError, Oracle, cotree, read, write
from cographcheck.formats import source

K2, K3, P3 = [1, -1], [2, -1, -1], [1.414, 0, -1.414]
CSV = "source,target\na,b\nb,c\n"


def spectra(graph, format=None):
    return [[round(v, 3) for v in Oracle(tree).eigenvalues] for tree in read(graph, format)]


@pytest.fixture(params=["text", "file"])
def given_as(request, tmp_path):
    def give(text):
        (file := tmp_path / "graph.txt").write_bytes(text.encode())
        return text if request.param == "text" else file

    return give


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        (">>graph6<<Bw\n", [K3]),
        ("Bw\r\n", [K3]),
        (":An", [K2]),
        (">>sparse6<<\n:An\n", [K2]),
        ("# comment\nBw\n\n# another\nA_\n:An\n", [K3, K2, K2]),
        ("```csv\n" + CSV + "```\n", [P3]),
        ("```\njoin(a, b)\n```\n", [K2]),
        ("% a tree\n```\n(a,b)series;\n```\n", [K2]),
        ("a,Zo\u00eb\nZoe\u0308,c\n", [P3]),
        ("gene1 gene2\ngene2 gene3\n", [P3]),
        ("graph tree {}\n", [K2]),
        ("0 1\n2\n", [[1, 0, -1]]),
        (CSV, [P3]),
        (CSV.replace(",", ";"), [P3]),
        (CSV.replace(",", "\t"), [P3]),
        ('"source","target"\n"a","b, x"\n"b, x","c"\n', [P3]),
        ("My graph\n" + CSV, [P3]),
        ("My graph\n" + CSV.replace(",", " "), [P3]),
        ("My graph,\n" + CSV, [P3]),
        ("sep=;\n" + CSV.replace(",", ";"), [P3]),
        (",source,target,weight\n0,a,b,1\n1,b,c,1.0\n", [P3]),
        (",a,b\n,b,c\n", [P3]),
        ("0 1 {}\n1 2 {}\n", [P3]),
        ("0 1 {'weight': 1.0}\n1\t2\n", [P3]),
        ("0 1\n1 0\n1 2\n2 1\n", [P3]),
        ("0.000000000000000000e+00 1.000000000000000000e+00\n1.0e+00 0.0e+00\n", [K2]),
        (",a,b\na,0,1\nb,1,0\n", [K2]),
        (",a,b,c\nb,1,0,1\nc,0,1,0\na,0,1,0\n", [P3]),
        (",0,1\n0,0,1\n1,1,0\n", [K2]),
        ("Title\n,a,b\na,False,True\nb,True,False\n", [K2]),
        ("a b c\n0 1 0\n1 0 1\n0 1 0\n", [P3]),
        ("[[0,1],[1,0]]", [K2]),
        ("array([[0, 1],\n  [1, 0]])", [K2]),
        ("010\n101\n010\n", [P3]),
        ("union(union(a,b),c)", [[0, 0, 0]]),
        ("JOIN(a)", [[0]]),
        ("J(U(a,a),a)", [P3]),
        ("2(a ⊗ b)", [[1, 1, -1, -1]]),
        ("K₃\nK_2 # an edge\n", [K3, K2]),
        ("(a ∪ b)\n⊗ c", [P3]),
        ("T(2,0|0,2)", [[2, 0, 0, -2]]),
        ("T(2) ∪ K1\nK1 ∪ T(2)", [[1, 0, -1]] * 2),
        ("((a,b)series,c)parallel;", [[1, 0, -1]]),
        ("((a:1,b)union[note],'c d')join:0.5;\n(a,b)series;", [P3, K2]),
        ('["join", ["union", 0, 1], 2]', [P3]),
    ],
)
def test_it_is_read(given_as, text, expected):
    assert spectra(given_as(text)) == expected


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("B!", "line 1, column 2: '!' is byte 33, outside the 63–126"),
        ("Bw\nD?", "line 2: too short for 5 vertices"),
        ("Bww", "too long for 3 vertices"),
        ("~?", "too short to give"),
        ("?", "no vertices"),
        ("&BP_", "directed"),
        ("Bw\n;An", "incremental"),
        (":A?", "a loop at vertex 0"),
        (":~~~~~~~~", "limit of 10,000,000 vertices"),
        ("0 1\n0 0\n", "not symmetric: row 1, column 2"),
        ("1 1\n1 0\n", "a loop"),
        ("0 2\n2 0\n", "weight 2"),
        ("0 1 0\n1 0 3\n0 3 0\n", "row 2, column 3 is '3'"),
        (",A,B\na,0,1\nb,1,0\n", "line 1: the column 'A' needs one row"),
        ("0 1 0 0\n1 0 0 0\n", "line 1: 4 entries"),
        ("a b\nb b\n", "line 2: a loop at 'b'"),
        ("a b 2.5\n", "line 1: the weight '2.5'"),
        ("a b {'weight': 3}\n", "the weight '3'"),
        ("a b {weight}\n", "cannot read"),
        ("a b\nc d e f g\n", "line 2: 5 fields"),
        ('a,"b\nc,d\n', "line 1: bad quoting"),
        ("source,target\n", "only a header"),
        ("source,target,x\n,,1\n", "no vertex is named"),
        ("left,right\n0,1\n1,2\n2,0\n", "may be a heading"),
        ("gene1\tgene2\nTP53\tMDM2\n", "may be a heading"),
        ("Person A,Person B\nAnn,Bo\n", "may be a heading"),
        ("K3,3", "3K1 ⊗ 3K1"),
        ("C4", "only K_n"),
        ("graph [\n  node [\n", "GML is not read"),
        ("%%MatrixMarket matrix\n2 2 1\n", "Matrix Market is not read"),
        ("graph G {\n a -- b\n}", "DOT is not read"),
        ("1-2, 2-3", "two names on a line"),
        ("[(0, 1), (1, 2)]", "two names on a line"),
        ("a: b\nb: c\n", "two names on a line"),
        ("a ⊗ b ∪ c", r"ambiguous; write \(a ⊗ b\) ∪ c"),
        ("a + b", r"ambiguous.*write join\(a, b\)"),
        ("join(a,\n b", r"line 2, column 3: a \) is missing"),
        ("join(a,)", "column 8: expected a vertex"),
        ("join(a b)", "unexpected 'b'"),
        ("meet(a,b)", "none of join"),
        ("P4 ⊗ K2", "only K_n names a graph"),
        ("K0", "at least one vertex"),
        ('join("\\q")', "backslash"),
        ("99999999K99999999", "limit"),
        ("T(2,1,2)", "a_i ≥ 2"),
        ("T(2,x)", "is written"),
        ("T(2,2|0,3)", "on each side"),
        ("((a,b),c)series;", "expected series or parallel"),
        ("(a,)series;", "expected a vertex name"),
        ("(a b)series;", "expected , or"),
        ('["meet", 0]', "expected a vertex"),
        ('["join", 0', "not JSON"),
        ("", "no graph in it"),
        ("# nothing\n", "no graph in it"),
        ("PK\x03\x04", "is not text"),
    ],
)
def test_it_is_refused_with_its_cause_and_place(given_as, text, message):
    with pytest.raises(InputError, match=message):
        list(read(given_as(text)))


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "cp1252"])
def test_other_encodings_give_the_same_names(tmp_path, encoding):
    (file := tmp_path / "g.csv").write_bytes(CSV.replace("a,", "Zoë’s,").encode(encoding))
    assert write(file) == 'join(union("Zoë’s", c), b)'


@pytest.mark.parametrize(("encoding", "name"), [("cp1251", "Вера"), ("cp932", "ポ表")])
def test_a_code_page_can_be_named(cli, tmp_path, encoding, name):
    (tmp_path / "g.csv").write_bytes(CSV.replace("a,", f"{name},").encode(encoding))
    assert cli("cotree", "g.csv", "--encoding", encoding).stdout == f"join(union({name}, c), b)\n"
    assert "said to be UTF-8" in cli("cotree", "g.csv", "--encoding", "utf-8").stderr
    assert "no encoding is named 'zip'" in cli("cotree", "g.csv", "--encoding", "zip").stderr


def test_broken_utf_16_is_refused(tmp_path):
    (file := tmp_path / "g.csv").write_bytes(CSV.encode("utf-16") + b"\x00\xd8x\x00")
    with pytest.raises(InputError, match="starts as UTF-16"):
        cotree(file)


def test_a_missing_file_is_not_a_vertex():
    with pytest.raises(InputError, match=r"graph\.g6: No such file"):
        cotree("graph.g6")


def test_a_path_comes_with_its_certificate():
    assert list(read("Ch")) == [InducedPath(4, (0, 1, 2, 3))]


def test_the_format_can_be_forced():
    assert spectra("0 2\n2 0\n", "edges") == spectra(":An", "sparse6") == [K2]


def test_text_past_the_limit_is_refused(monkeypatch):
    monkeypatch.setattr(source, "MAX_CHARACTERS", 10)
    with pytest.raises(InputError, match="limit of 10 characters"):
        cotree("join(a, b, c, d)")


def test_json_too_deep_for_python_is_refused():
    with pytest.raises(InputError, match="too deeply"):
        cotree('["join", 0, ' * 200_000 + json.dumps(0) + "]" * 200_000)
