"""Recognise a small cograph, with each set of vertices held in the bits of one integer.

Twins are merged in the same order as in `recognition`, so the cotree is the same. Here the
neighbourhoods themselves are compared, so there is no collision to check for.
"""

from collections.abc import Iterator, Sequence

from cographcheck.graphs.cotree import LEAF, Cotree, InducedPath

# A module is a set of merged vertices: (their bits, their cotree in postorder, its leaves).
_Module = tuple[int, list[int], list[int]]


def recognize_small(rows: Sequence[int]) -> Cotree | InducedPath:
    """Recognise the graph in which bit u of `rows[v]` says that u and v are adjacent.

    >>> print(recognize_small([0b010, 0b101, 0b010]))
    join(union(0, 2), 1)
    """
    # Each module is filed under its neighbours, where a twin that is not adjacent to it will look,
    # and under its neighbours with itself, where an adjacent twin will. A key that is left behind
    # by a merge holds only a part of the merged module, so nothing looks there again.
    filed: dict[int, _Module] = {}
    for v, neighbours in enumerate(rows):
        members, codes, leaves = 1 << v, [LEAF], [v]
        while True:
            if neighbours in filed:
                sign, (others, more_codes, more_leaves) = -1, filed.pop(neighbours)
            elif neighbours | members in filed:
                sign, (others, more_codes, more_leaves) = 1, filed.pop(neighbours | members)
                neighbours ^= others
            else:
                break
            members |= others
            # A root of the kind being made gives up its children to the new root.
            root = codes.pop() if codes[-1] * sign > 0 else sign
            root += more_codes.pop() if more_codes[-1] * sign > 0 else sign
            if more_leaves[0] < leaves[0]:
                codes, leaves = [*more_codes, *codes, root], more_leaves + leaves
            else:
                codes, leaves = [*codes, *more_codes, root], leaves + more_leaves
        filed[neighbours] = filed[neighbours | members] = members, codes, leaves
    if len(leaves) == len(rows):
        return Cotree(tuple(codes), tuple(leaves))
    return InducedPath(len(rows), next(_induced_paths(rows)))


def _induced_paths(rows: Sequence[int]) -> Iterator[tuple[int, int, int, int]]:
    for a, near_a in enumerate(rows):
        for b in _vertices(near_a):
            for c in _vertices(rows[b] & ~near_a & ~(1 << a)):
                for d in _vertices(rows[c] & ~near_a & ~rows[b]):
                    yield a, b, c, d


def _vertices(bits: int) -> Iterator[int]:
    while bits:
        yield (bits & -bits).bit_length() - 1
        bits &= bits - 1
