"""A planar graph drawn together with its dual."""

from raccert.constructions.base import Construction
from raccert.constructions.dual import grid, outerplanar, right_angled
from raccert.constructions.dual.geometry import is_convex, is_drawing, nearest, scales, turn
from raccert.constructions.dual.outerplanar import build as draw_outerplanar
from raccert.constructions.dual.outline import close_outline
from raccert.constructions.dual.primal import certificate, face_names, plane_of
from raccert.constructions.dual.right_angled import right_angled_nodes
from raccert.constructions.dual.tutte import equilibrium

# Beside the constructions, the parts of them that the solvers build on.
__all__ = [
    "CONSTRUCTIONS",
    "certificate",
    "close_outline",
    "draw_outerplanar",
    "equilibrium",
    "face_names",
    "is_convex",
    "is_drawing",
    "nearest",
    "plane_of",
    "right_angled_nodes",
    "scales",
    "turn",
]

CONSTRUCTIONS = (
    Construction(
        name="dual-grid",
        kinds=("dual",),
        takes="a 3-connected planar graph, without right angles; with outer_vertex one dual edge bends once",
        bends=(0,),
        grid="(2N − 1)², N = vertices + faces",
        source="Erten and Kobourov, Theorem 1",
        build=grid.build,
        right_angles=False,
    ),
    Construction(
        name="dual-outerplanar",
        kinds=("dual",),
        takes="a connected outerplanar graph",
        bends=(0,),
        grid="integer points, no bound",
        source="Argyriou et al., Theorem 9",
        build=outerplanar.build,
    ),
    Construction(
        name="dual-right-angled",
        kinds=("dual",),
        takes="a 3-connected planar graph",
        bends=(0,),
        grid="rational points",
        source="Brightwell and Scheinerman's circle pattern, made exact",
        build=right_angled.build,
    ),
)
