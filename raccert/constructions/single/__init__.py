"""Drawings of one graph, in order of preference."""

from raccert.constructions.base import Construction
from raccert.constructions.single import any_graph, cubic, cycle_matching, degree_four, degree_seven, planar

CONSTRUCTIONS = (
    Construction(
        name="planar",
        kinds=("planar", "rac"),
        takes="a planar graph",
        bends=(0,),
        grid="(2n-3) x (n-1)",
        source="de Fraysseix, Pach and Pollack",
        build=planar.build,
    ),
    Construction(
        name="cubic-colourable",
        kinds=("rac",),
        takes="degree at most 3, and 3-edge-colourable or Hamiltonian",
        bends=(0,),
        grid="2n x 2n",
        source="Angelini et al., Theorem 3",
        build=cubic.build_colourable,
    ),
    Construction(
        name="cubic-oddness-two",
        kinds=("rac",),
        takes="degree at most 3 and oddness at most 2",
        bends=(0,),
        grid="2n x 2n",
        source="Angelini et al., Theorem 8",
        build=cubic.build_oddness_two,
    ),
    Construction(
        name="cycle-matching",
        kinds=("rac",),
        takes="one graph that splits into a matching and a cycle or a path",
        bends=(0,),
        grid="(n+2)^2 for a Hamiltonian cubic graph, else at most floor(3n/2)^2",
        source="Argyriou et al., Corollary 1",
        build=cycle_matching.build,
    ),
    Construction(
        name="cubic-oddness",
        kinds=("rac",),
        takes="degree at most 3; with oddness k, at most k edges bend",
        bends=(1,),
        grid="2(n+k) x 2(n+k)",
        source="Angelini et al., Theorem 9",
        build=cubic.build_oddness,
    ),
    Construction(
        name="degree-four",
        kinds=("rac",),
        takes="degree at most 4; at least m/6 edges are straight",
        bends=(1,),
        grid="2n x 2n",
        source="Angelini et al., Theorems 10 and 11",
        build=degree_four.build,
    ),
    Construction(
        name="degree-seven",
        kinds=("rac",),
        takes="degree at most 6, plus a matching",
        bends=(2,),
        grid="8n x 8n",
        source="Angelini et al., Theorem 12 and Corollary 16",
        build=degree_seven.build,
    ),
    Construction(
        name="any-graph",
        kinds=("rac",),
        takes="any graph",
        bends=(3,),
        grid="(4m+2n) x (2m+2n)",
        source="Didimo, Eades and Liotta",
        build=any_graph.build,
    ),
)
