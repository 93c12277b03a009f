"""A fault that needs ten million vertices, or a depth of 5,000, stops the proofs."""

import pytest

from tests.tools import by_id, copy_of_the_source, report_in, run

WALK = "    return in_leaf_order("
MERGE = "    step = eliminate(parent, k.value, l.value)\n"
GAMMA = "    gamma = gamma * a"
SPECTRUM = "    shifts, counts = closed_forms"


@pytest.mark.parametrize(
    ("file", "line", "fault", "claim"),
    [
        ("walk.py", WALK, "if tree.order >= 10**7: x = x + 1", "theorem-1"),
        ("walk.py", WALK, "if isinstance(tree, Cotree) and tree.depth > 5000: x = -x", "theorem-1"),
        ("walk.py", "    return Part(Entry(number", "if number > 10**7: x = x + 1", "theorem-1"),
        ("walk.py", MERGE, "if l.leaf - k.leaf > 10**7: parent = parent.other", "theorem-1"),
        ("walk.py", MERGE, "merge.calls = vars(merge).get('calls', 0) + 1", "theorem-1"),
        ("walk.py", "\n\ndef diagonalize", "order: int = 1", "theorem-1"),
        ("recurrence.py", GAMMA, "if isinstance(a, int) and gamma >> 50_000: a += 1", "theorem-3"),
        ("recurrence.py", GAMMA, "if type(a) is int and gamma >> 50_000: a += 1", "theorem-3"),
        ("recurrence.py", SPECTRUM, "if tree.order > 10**7: return []", "integrality"),
        ("recurrence.py", "    return scan_up(", "arities = arities[:5000]", "theorem-3"),
        (
            "recurrence.py",
            "    return scan_down(",
            "if len(arities) > 5000: return []",
            "theorem-3",
        ),
        ("recurrence.py", GAMMA, "if l > 5000: total = total + 1", "theorem-3"),
        ("recurrence.py", GAMMA, "if gamma > 10**7: a = a + 1", "theorem-3"),
    ],
)
def test_it_is_not_proved(tmp_path, file, line, fault, claim):
    copy_of_the_source(tmp_path, f"cographcheck/reference/{file}", line, f"    {fault}\n{line}")
    options = "--evidence", "proof", "--profile", "quick", "--jobs", 1
    assert run("verify", "--claim", claim, *options, cwd=tmp_path).returncode in (1, 3)
    evidence = by_id(report_in(tmp_path / "reports"))[claim]["evidence"]
    assert any(item["outcome"] == "inconclusive" and not item["bound"] for item in evidence)
