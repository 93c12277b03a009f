"""Right and wrong Diagonalize programs: ``python programs.py NAME`` speaks the protocol."""

import json
import sys
from fractions import Fraction


def wrapped(bits):
    """Return rationals whose parts overflow as signed integers of this width do."""

    def wrap(value):
        p, q = ((n + 2 ** (bits - 1)) % 2**bits - 2 ** (bits - 1) for n in value.as_integer_ratio())
        return Fraction(p, q or 1)

    return wrap


def diagonalize(tree, x, fault="", number=Fraction, tolerance=0):
    final = []

    def survivors(node, depth):
        if isinstance(node, int):
            return [number(x)]
        edge, children = int(node[0] == "join"), node[1:]
        children = children[::-1] if fault == "other-order" else children
        below = [survivors(child, depth + 1) for child in children]
        if fault == "empty-node-ends-its-parent" and [] in below:
            final.extend(value for values in below for value in values)
            return []
        left = [value for values in below for value in values]
        if (fault == "wide" and len(left) > 255) or (fault == "deep" and depth > 64):
            edge = 1 - edge
        while len(left) > 1:
            alpha, beta = left.pop(0), left.pop(0)
            pivot = number(alpha + beta - 2 * edge)
            if abs(pivot) > tolerance:
                final.append(pivot)
                place = len(left) if fault == "other-order" else 0
                left.insert(place, number((alpha * beta - edge) / pivot))
            elif abs(beta - edge) <= tolerance:
                final.append(0)
                left.insert(0, number(edge))
            else:
                subcase = "1c" if edge else "2c"
                d_k, d_l = (-((1 - beta) ** 2), 1) if edge else (-beta, beta)
                final.append(-d_k if fault == f"sign-in-{subcase}" else d_k)
                if fault == f"leaf-stays-after-{subcase}":
                    left.insert(0, number(d_l))
                else:
                    final.append(d_l)
        return left

    if fault == "disconnected" and isinstance(tree, list):
        tree = ["join", *tree[1:]]
    if fault == "one-vertex" and tree == 0:
        return []
    if fault == "depth-one":
        assert tree == 0 or any(isinstance(child, list) for child in tree[1:]), "no second level"
    last = survivors(tree, 0)
    if fault == "tree-never-ends-empty":
        last = last or [final.pop() * 0]
    return [0 if abs(d) <= tolerance else d for d in final + last * (fault != "short")]


def signs(diagonal):
    return [sum(d > 0 for d in diagonal), diagonal.count(0), sum(d < 0 for d in diagonal)]


NUMBERS = {
    "float": {"number": float},
    "float-with-tolerance": {"number": float, "tolerance": 1e-9},
    "int32": {"number": wrapped(32)},
    "int64": {"number": wrapped(64)},
    "int128": {"number": wrapped(128)},
}
WRONG = [
    *NUMBERS,
    *("sign-in-1c", "sign-in-2c", "leaf-stays-after-1c", "leaf-stays-after-2c"),
    *("empty-node-ends-its-parent", "tree-never-ends-empty"),
    *("wide", "deep", "disconnected", "one-vertex", "depth-one", "short"),
]
RIGHT = ["other-order", "scaled", "inertia-only"]


def reply(name, request):
    diagonal = diagonalize(request["cotree"], Fraction(request["x"]), name, **NUMBERS.get(name, {}))
    if name == "inertia-only":
        return {"inertia": signs(diagonal)}
    if name == "scaled":
        diagonal = [d * Fraction(i + 1, 10**400) for i, d in enumerate(reversed(diagonal))]
    return {"diagonal": diagonal}


if __name__ == "__main__":
    for line in sys.stdin:
        print(json.dumps(reply(sys.argv[1], json.loads(line)), default=str), flush=True)
