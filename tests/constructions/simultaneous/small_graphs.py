"""Every small member of each class, by the class's definition and without raccert's recognisers."""

from functools import cache
from itertools import permutations

import networkx as nx


def degree(g):
    return max((d for _, d in g.degree), default=0)


def is_matching(g):
    return degree(g) <= 1


def is_forest(g):
    return not nx.cycle_basis(g)


def in_path(g):
    return degree(g) <= 2 and is_forest(g)


def in_cycle(g):
    return in_path(g) or (degree(g) == 2 and len(nx.cycle_basis(g)[0]) == g.size())


def in_spanning_cycle(g):
    return in_path(g) or (in_cycle(g) and g.size() == len(g))


def in_caterpillar(g):
    return is_forest(g) and in_path(g.subgraph(v for v in g if g.degree(v) > 1))


def in_wheel(g):
    rims = ((hub, g.subgraph(set(g) - {hub})) for hub in g)
    return any(in_path(rim) or (in_cycle(rim) and all(rim.degree(v) for v in g[hub])) for hub, rim in rims)


def in_outerpath(g):
    """Try every way to grow a maximal outerpath, one triangle at a time on the last edge."""
    near = {v: set(g[v]) for v in g}

    @cache
    def grows(rest, u, v):
        return not rest or any(
            grows(rest - {new}, min(new, kept), max(new, kept))
            for left, kept in ((u, v), (v, u))
            for new in rest
            if near[left] & rest <= {new}
        )

    return len(g) < 2 or any(grows(frozenset(g) - {u, v}, u, v) for u in g for v in g if u < v)


def is_outerplanar(g):
    return nx.is_planar(nx.Graph([*g.edges, *(("apex", v) for v in g)]))


CLASSES = {
    "path-matching": (in_path, is_matching),
    "cycle-matching": (in_cycle, is_matching),
    "three-matchings": (is_matching,) * 3,
    "two-paths-any-angle": (in_path, in_path),
    "two-cycles-any-angle": (in_spanning_cycle, in_spanning_cycle),
    "two-caterpillars-any-angle": (in_caterpillar, in_caterpillar),
    "tree-matching": (is_forest, is_matching),
    "two-paths": (in_path, in_path),
    "two-cycles": (in_cycle, in_cycle),
    "caterpillar-cycle": (in_caterpillar, in_cycle),
    "four-matchings": (is_matching,) * 4,
    "wheel-matching": (in_wheel, is_matching),
    "outerpath-matching": (in_outerpath, is_matching),
    "two-outerplanar": (is_outerplanar, is_outerplanar),
    "two-subhamiltonian": (nx.is_planar, nx.is_planar),  # the two classes agree up to ten vertices
    "two-planar": (nx.is_planar, nx.is_planar),
}

atlas = cache(nx.graph_atlas_g)


@cache
def shapes(is_member, n):
    """The members on n <= 7 vertices up to isomorphism, as edge lists."""
    return [list(g.edges) for g in atlas() if len(g) == n and is_member(g)]


@cache
def labelled(is_member, n):
    """All members on the vertices 0..n-1, as edge lists."""
    return sorted(
        {
            tuple(sorted((min(p[u], p[v]), max(p[u], p[v])) for u, v in edges))
            for edges in shapes(is_member, n)
            for p in permutations(range(n))
        }
    )
