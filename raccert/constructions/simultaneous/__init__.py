"""Simultaneous drawings with right-angle crossings."""

from raccert.constructions.base import Construction
from raccert.constructions.simultaneous import (
    any_angle,
    caterpillar_cycle,
    cycle_matching,
    four_matchings,
    outerpath_matching,
    path_matching,
    three_matchings,
    tree_matching,
    two_cycles,
    two_outerplanar,
    two_paths,
    two_planar,
    two_subhamiltonian,
    wheel_matching,
)

# By bends, and among equal bends the narrower class first.
CONSTRUCTIONS: tuple[Construction, ...] = (
    path_matching.CONSTRUCTION,
    cycle_matching.CONSTRUCTION,
    three_matchings.CONSTRUCTION,
    *any_angle.CONSTRUCTIONS,
    tree_matching.CONSTRUCTION,
    two_paths.CONSTRUCTION,
    two_cycles.CONSTRUCTION,
    caterpillar_cycle.CONSTRUCTION,
    four_matchings.CONSTRUCTION,
    wheel_matching.CONSTRUCTION,
    outerpath_matching.CONSTRUCTION,
    two_outerplanar.CONSTRUCTION,
    two_subhamiltonian.CONSTRUCTION,
    two_planar.CONSTRUCTION,
)
