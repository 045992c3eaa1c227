"""A 3-connected planar graph and its weak dual, crossing at exact right angles, with rational coordinates.

Brightwell and Scheinerman's circle pattern gives such a drawing as a limit. Right angles are equations, and
everything else that a drawing needs is an open condition. So the pattern is approximated, and then rounded in
a way that solves the equations exactly, ever more finely until the open conditions hold.
"""

from __future__ import annotations

from itertools import chain, cycle, islice

from raccert.constructions.base import Options
from raccert.constructions.dual.geometry import is_drawing, scales
from raccert.constructions.dual.primal import certificate, three_connected_plane
from raccert.errors import NotApplicable
from raccert.graphs.plane import Plane
from raccert.model import Document, Point

HEAD_START = 5  # roundings
COMPARE_UP_TO = 50  # vertices; this far the equilibrium is cheap, and sometimes the shorter
GUARD_BITS = 8


def build(problem: Document, options: Options) -> Document:
    require_weak_dual(problem)
    plane = three_connected_plane(problem)
    nodes = right_angled_nodes(plane)
    centres = {f: nodes[plane.size + f] for f in plane.bounded}
    return certificate(problem, plane, nodes[: plane.size], centres, right_angles=True)


def require_weak_dual(problem: Document) -> None:
    if problem.outer_vertex:
        raise NotApplicable("it draws the weak dual, and the problem asks for `outer_vertex`")


def right_angled_nodes(plane: Plane) -> list[Point]:
    """Points by node, for a 2-connected plane graph whose bounded faces share no separating pair.

    The power diagram is usually much the shorter, so it has a head start. The equilibrium always succeeds.
    """
    from raccert.constructions.dual.circles import Pattern
    from raccert.constructions.dual.power import power_diagram, short_order
    from raccert.constructions.dual.tutte import reciprocal_figure

    pattern = Pattern(plane)
    order = short_order(plane, pattern.log_radius.tolist())

    def by_power(scale: int) -> list[Point] | None:
        bits = (plane.size + 16) * scale.bit_length()  # past this, the equilibrium would be shorter
        nodes = power_diagram(plane, order, pattern.circles(scale.bit_length() + GUARD_BITS), scale, bits)
        return nodes if nodes and is_drawing(plane, nodes) else None

    def by_equilibrium(scale: int) -> list[Point] | None:
        nodes = reciprocal_figure(plane, pattern.circles(scale.bit_length() + GUARD_BITS), scale)
        return nodes if is_drawing(plane, nodes) else None

    powers, equilibria = map(by_power, scales()), map(by_equilibrium, scales())
    turns = chain([powers] * HEAD_START, cycle((equilibria, powers)))
    nodes = next(filter(None, map(next, turns)))
    if plane.size <= COMPARE_UP_TO:
        return min([nodes, *filter(None, islice(equilibria, 2))], key=_bits)
    return nodes


def _bits(nodes: list[Point]) -> int:
    return max(c.numerator.bit_length() + c.denominator.bit_length() for point in nodes for c in point)
