"""What each family of clauses says, in a few words. docs/proofs has the exact statements."""

from __future__ import annotations

_SYMMETRY = "of the drawings that a symmetry exchanges, one is chosen"
_ANGLES = "some angles cannot add up if every crossing is a right angle"
_COUNT = "the problem limits the number of crossings or bent edges"
_FAN = "an edge cannot be perpendicular to two edges with a common end"
_ONE_PLACE = "each vertex and bend is at one grid point"
_BOOKKEEPING = "what the places of the ends say about a segment"

_STRAIGHT = {
    "interior": "a point on the same side of all sides of a triangle is inside it",
    "transitive": "in a half-plane, directions are ordered by angle",
    "crossing": "edges cross if each has its ends on different sides of the other",
    "sides": "an edge that crosses another has an end on each side of it",
    "convex": "the ends of two crossing edges form a convex quadrilateral",
    "plane": "two edges of one graph do not cross",
    "fan": _FAN,
    "parallel": "two edges that cross a third are parallel",
    "one-falls": "of two perpendicular lines, one falls",
    "one-rises": "of two perpendicular lines, one does not fall",
    "clear": "no vertex lies on an edge",
    "off-line": "the end of a crossing edge is not on the other's line",
    "mirror": "of a drawing and its mirror image, one is chosen",
    **dict.fromkeys(("leader", "tie-false", "tie-true"), _SYMMETRY),
    **dict.fromkeys(("lemma", "mirrored-lemma"), _ANGLES),
    **dict.fromkeys(("pinned", "pinned-between"), "three pinned vertices lie as their pins do"),
    "foot": "the perpendicular from a pin misses a pinned edge",
    "nowhere": "no point is on the given sides of some lines through pins",
    "unparallel": "an edge cannot be perpendicular to two pinned edges that are not parallel",
    "rotation": "the edges leave a vertex in the given rotation",
    **dict.fromkeys(("corner", "sharp"), "a vertex is a corner of the hull"),
    **dict.fromkeys(("uncrossed", "unlisted"), "the problem does not let these edges cross"),
    "required": "the problem makes these edges cross",
    "count": _COUNT,
}
_LEVELS = {
    "order": "heights are ordered",
    "between": "a vertex above one end of an edge and below the other is passed by it",
    "side": "edges that do not cross stay on the same sides of each other",
    "separates": "a triangle encloses one of two parts that it separates",
    "enclosed": "a vertex inside a triangle is between its highest and lowest corners",
}
_MEANINGS = {
    "order-types": _STRAIGHT,
    "directions": _STRAIGHT,
    "levels": _LEVELS,
    "nested-triangles": _LEVELS,
    "hanani-tutte": {
        "parity": "a sum of crossings has the same parity in every drawing",
        "forbidden": "the problem does not let these edges cross",
        "fan": _FAN,
        "ring": "an odd ring of edges cannot cross at right angles",
        "count": _COUNT,
    },
    "grid": {
        **dict.fromkeys(("somewhere", "once"), _ONE_PLACE),
        **dict.fromkeys(("takes", "joins", "hits", "meets", "across", "leaves"), _BOOKKEEPING),
        **dict.fromkeys(("spare", "spares-last"), "a bend that is not used sits on the edge's end"),
        **dict.fromkeys(("least", "reflected"), _SYMMETRY),
        **dict.fromkeys(("descent", "one-descent"), "the edges leave a vertex in the given rotation"),
        **dict.fromkeys(("corner", "outside"), "a vertex is a corner of the hull"),
        "apart": "no two vertices or bends share a point",
        "clear": "no vertex or bend lies on a segment",
        "conflict": "two segments would cross at a wrong angle, or where they may not",
        "margin": "the drawing is moved to touch the left and the bottom line",
        "pin": "pinned vertices are as far apart as their pins",
        "forbidden": "the problem does not let these edges cross",
        "must": "the problem makes these edges cross",
        "count": _COUNT,
    },
}


def meaning_of(method: str, family: str) -> str:
    return _MEANINGS.get(method, {}).get(family, f"a family of the method {method}")
