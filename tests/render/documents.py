"""Small documents of every kind, with awkward names and coordinates."""

from raccert.model.certificate import from_json

NAMES = ["<b>", "a_b", "50%", "é ß α 中", "</script><!--", '\\x{y}$^~#&"', "{{style}}"]
HUGE = 10**400


def document(kind, *graphs, **fields):
    graphs = [graph if isinstance(graph, dict) else {"edges": list(map(list, graph))} for graph in graphs]
    return from_json({"raccert": 1, "kind": kind, "graphs": graphs, **fields})


def cross(scale=1, shift=0, tilt=0):
    """Two slanted edges at a right angle, unless tilted."""
    spots = {"a": (0, 0), "b": (8, 4), "c": (5, 0), "d": (3 + tilt, 4)}
    points = {v: [f"{x}*{scale}+{shift}", f"{y}*{scale}-{shift}"] for v, (x, y) in spots.items()}
    return document("rac", ["ab", "cd"], points=points)


def lattice(n):
    """n * n right angles."""
    points = {f"{v}{i}": p for i in range(n) for v, p in zip("lrbt", ([-1, i], [n, i], [i, -1], [i, n]))}
    return document(
        "simultaneous", *([(f"{u}{i}", f"{v}{i}") for i in range(n)] for u, v in ("lr", "bt")), points=points
    )


NAMED = document(
    "simultaneous",
    {"name": NAMES[0], "edges": [NAMES[0:2]], "vertices": NAMES[6:]},
    {"name": NAMES[5], "edges": [NAMES[2:4], [*NAMES[4:6], [3, "1/3"]]]},
    points=dict(zip(NAMES, [[0, 0], [2, 1], [0, 2], [1, 0], [2, 0], [2, "5/3"], [1, 2]])),
)
ALGEBRAIC = document(
    "rac", ["ab", "cd"], points={"a": [0, 0], "b": ["sqrt(2)", 1], "c": [0, "sqrt(2)"], "d": [1, 0]}
)
DUAL = document(
    "dual",
    ["ab", "ac", "bc", "ad", "bd"],
    ["fg"],
    points={"a": [0, 0], "b": [0, 6], "c": [-7, 3], "d": [7, 3], "f": ["-7/3", 3], "g": [2, 3]},
)
MATCHED = document(
    "matched",
    {"edges": [["a", "b"], ["b", "c"]], "points": {"a": [0, 0], "b": [HUGE, 1], "c": [0, 3]}},
    {"edges": [["a", "c"], ["b", "c"]], "points": {"a": [5, 0], "b": [7, 1], "c": [6, 3]}},
)
# Two violations, each 10^400 times smaller than the drawing.
NEEDLE = document(
    "rac",
    ["ab", "ef", "gh"],
    points={"a": [-HUGE, -HUGE], "b": [HUGE, HUGE], "e": [3, 2], "f": [4, 7], "g": [5, 5], "h": [8, 4]},
)
PROBLEM = document("simultaneous", ["ab", "bc", "cd", "de"], ["ac", "be"])
SHARED = document(
    "simultaneous",
    [["a", "b", [3, 2]], "bc"],
    [["b", "a", [3, 2], [3, 2]], "ac"],
    points={"a": [0, 0], "b": [6, 0], "c": [5, -4]},
)
CONDITIONED = document(
    "rac",
    ["ab", "cd", "ac", "ad", "bc", "de", "be", "ef", "bf"],
    points={"a": [0, 4], "b": [10, 4], "c": [4, 0], "d": [4, 9], "e": [9, 9], "f": [13, 7]},
    pins={"e": [9, 9]},
    hull=["c"],
    rotation={"b": ["e", "a", "c"]},
    uncrossed=[["d", "e"]],
    must_cross=[[["a", "b"], ["c", "d"]]],
    may_cross=[[["a", "d"], ["b", "f"]]],
)
