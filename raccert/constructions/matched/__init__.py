"""Matched drawings: two planar graphs on sheets of their own, with each vertex at one height in both."""

from raccert.constructions.base import Construction
from raccert.constructions.matched import carousel, trees, ulp
from raccert.constructions.matched.levels import (
    Columns,
    Heights,
    Side,
    neighbouring_sides,
    on_coarse_grid,
    sides_of,
    width,
)
from raccert.constructions.matched.planar import triangulated
from raccert.constructions.matched.sheets import matched_drawing
from raccert.constructions.matched.straightening import straighten

# Beside the constructions, the parts of them that the solvers build on.
__all__ = [
    "CONSTRUCTIONS",
    "Columns",
    "Heights",
    "Side",
    "matched_drawing",
    "neighbouring_sides",
    "on_coarse_grid",
    "sides_of",
    "straighten",
    "triangulated",
    "width",
]

CONSTRUCTIONS = (
    Construction(
        name="matched-ulp",
        kinds=("matched",),
        takes="a planar graph + a generalised caterpillar, radius-2 star or generalised degree-3 spider",
        bends=(0, 0),
        grid="2n² rows; polynomial width, except for spiders",
        source="Di Giacomo et al., Theorem 3 and Corollary 4",
        build=ulp.build,
    ),
    Construction(
        name="matched-carousel",
        kinds=("matched",),
        takes="a planar graph + a cycle, or a carousel of cycles, caterpillars and radius-2 stars",
        bends=(0, 0),
        grid="O(n³) × O(n⁵)",
        source="Di Giacomo et al., Theorem 5 and Corollaries 6 and 7",
        build=carousel.build,
    ),
    Construction(
        name="matched-trees",
        kinds=("matched",),
        takes="two trees or forests",
        bends=(0, 0),
        grid="n rows; no polynomial bound on the columns",
        source="Di Giacomo et al., Theorem 8",
        build=trees.build,
    ),
)
