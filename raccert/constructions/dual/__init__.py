"""A planar graph drawn together with its dual."""

from raccert.constructions.base import Construction
from raccert.constructions.dual import grid, outerplanar, right_angled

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
