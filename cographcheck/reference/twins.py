"""The eigenvalues −1 and 0, which in a cograph come from twins alone."""

from cographcheck.graphs.cotree import JOIN, UNION, Cotree, Kind


def twin_multiplicities(tree: Cotree) -> tuple[int, int]:
    """Return m(−1) and m(0).

    A join with t leaves gives −1 another t − 1 times, and a union does the same for 0. Isolated
    vertices give 0 once more.

    >>> from cographcheck.graphs.cotree import join, union
    >>> twin_multiplicities(union(join(0, 1, 2), 3, 4))
    (2, 2)
    """
    counts = dict.fromkeys(Kind, 0)

    def tally(kind: Kind, children: list[tuple[bool, bool]]) -> tuple[bool, bool]:
        leaves = sum(is_leaf for is_leaf, _ in children)
        counts[kind] += max(0, leaves - 1)
        return False, kind is UNION and leaves > 0

    _, has_isolated_vertex = tree.fold(lambda _: (True, True), tally)
    return counts[JOIN], counts[UNION] + has_isolated_vertex
