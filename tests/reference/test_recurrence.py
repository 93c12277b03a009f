from fractions import Fraction

from cographcheck import JOIN, UNION
from cographcheck.reference.recurrence import ascend, equal_leaves, start, unroll


def test_the_recurrence_gives_the_shifts_of_example_2():
    assert [unroll((2, 2, 2, 3), i, start(i)) for i in (1, 2, 3)] == [9, -3, 3]


def test_a_pass_gives_the_values_of_example_1():
    assert equal_leaves(UNION, Fraction(-3), 2) == (Fraction(-9, 2), -1)
    assert equal_leaves(JOIN, Fraction(-1), 1) == (-4, 0)
    assert (ascend(4, 3, Fraction(-3)), ascend(3, 2, Fraction(-1))) == (-1, 0)
