"""Each printed algorithm fails as corpora/rejected says, and raccert draws the same input.

`python -m tests.constructions.simultaneous.test_departures` rewrites those files.
"""

from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import partial
from itertools import islice

import pytest

from raccert.checkers import verify
from raccert.constructions.registry import construct
from raccert.model.certificate import dumps, loads
from tests.constructions.simultaneous import printed
from tests.paths import ROOT

REJECTED = ROOT / "corpora" / "rejected"


@dataclass(frozen=True)
class Departure:
    source: str
    construction: str
    breaks: str
    repair: str
    drawings: Callable
    # The same algorithm with one change. An input counts only if the checker's answer then is `twin_passes`.
    twin: Callable | None = None
    twin_passes: bool = True


THEOREM_3 = partial(printed.argyriou_theorem_3, disjoint_after_contraction=True, columns_repaired=True)
THEOREM_5 = partial(printed.bekos_theorem_5, row_repaired=True)
THEOREM_6 = partial(printed.bekos_theorem_6, bend_repaired=True)
THEOREM_7, THEOREM_8 = printed.bekos_theorem_7, printed.bekos_theorem_8

DEPARTURES = {
    "argyriou-theorem-3-contraction": Departure(
        "Argyriou et al., Theorem 3",
        "path-matching",
        "overlap",
        "contract nothing, since contraction can make a new shared edge; draw shared edges horizontally",
        partial(THEOREM_3, disjoint_after_contraction=False),
    ),
    "argyriou-theorem-3-columns": Departure(
        "Argyriou et al., Theorem 3",
        "path-matching",
        "coincident-vertices",
        "x(u) + i + 1 should be x(u) + i; without contraction the step is not needed",
        partial(THEOREM_3, columns_repaired=False),
        THEOREM_3,
    ),
    "bekos-lemma-2-shared-edge": Departure(
        "Bekos et al., Lemma 2",
        "two-paths",
        "fixed-edges",
        "draw a shared edge straight",
        printed.bekos_lemma_2,
    ),
    "bekos-corollary-1-grid": Departure(
        "Bekos et al., Corollary 1",
        "two-subhamiltonian",
        "grid",
        "claim 11n - 20, the sum of the paper's own count, in place of 11n - 32",
        printed.bekos_corollary_1,
    ),
    "bekos-theorem-4-closing-edge": Departure(
        "Bekos et al., Theorem 4",
        "caterpillar-cycle",
        "crossing-within-graph",
        "a shared closing edge takes the cycle's route, with its bend at (1, 2n), in both graphs",
        printed.bekos_theorem_4,
    ),
    "bekos-theorem-5-row": Departure(
        "Bekos et al., Theorem 5",
        "four-matchings",
        "angle",
        "the bend's row is y(v') - 2, not x(v') - 2",
        partial(THEOREM_5, row_repaired=False),
        THEOREM_5,
    ),
    "bekos-theorem-5-shared-edge": Departure(
        "Bekos et al., Theorem 5",
        "four-matchings",
        "angle",
        "draw an edge straight if its ends are two columns and two rows apart",
        THEOREM_5,
    ),
    "bekos-theorem-6-bend": Departure(
        "Bekos et al., Theorem 6",
        "tree-matching",
        "vertex-on-edge",
        "the edge from parent u to v bends at (x(v), y(u) + sgn(y(v) - y(u)))",
        partial(THEOREM_6, bend_repaired=False),
        THEOREM_6,
    ),
    "bekos-theorem-6-partner-in-subtree": Departure(
        "Bekos et al., Theorem 6",
        "tree-matching",
        "crossing-within-graph",
        "order the subtrees of u after fixing the rows: first the one with vertices above and below u, then the "
        "one with u's partner; the edge to the first passes the second on its free side",
        THEOREM_6,
    ),
    "bekos-theorem-7-falling-rim": Departure(
        "Bekos et al., Theorem 7",
        "wheel-matching",
        "overlap",
        "in case (ii), bend at (x(v_i), y(v_(i+1)) + 1), off the next spoke",
        partial(THEOREM_7, shared=None),
    ),
    "bekos-theorem-7-matched-hub": Departure(
        "Bekos et al., Theorem 7",
        "wheel-matching",
        "bends",
        "end the rim at the hub's partner, and put the hub straight above it",
        partial(THEOREM_7, shared="spoke"),
    ),
    "bekos-theorem-7-closing-edge": Departure(
        "Bekos et al., Theorem 7",
        "wheel-matching",
        "bends",
        "draw a shared closing edge straight, along row 1",
        partial(THEOREM_7, shared="closing"),
    ),
    "bekos-theorem-8-rows": Departure(
        "Bekos et al., Theorem 8",
        "outerpath-matching",
        "crossing-within-graph",
        "the k-th edge between the paths has its lower end in row 4 m_ll - 1 + 2k and its upper end in row "
        "2n + 1 - 4 m_uu - 2k",
        partial(THEOREM_8, rows_repaired=False),
        THEOREM_8,
    ),
    "bekos-theorem-8-bend": Departure(
        "Bekos et al., Theorem 8",
        "outerpath-matching",
        "crossing-within-graph",
        "the first bend of a caterpillar edge is in row y(v) + sgn(y(v') - y(v))",
        partial(THEOREM_8, bend_repaired=False),
        THEOREM_8,
    ),
    "bekos-theorem-8-fixed-edges": Departure(
        "Bekos et al., Theorem 8",
        "outerpath-matching",
        "crossing-within-graph",
        "both routes of the shared edge are crossed, so move its ends together: a leg goes to the row next to "
        "its spine vertex, and a spine vertex goes next to its last child, with its other edges horizontal",
        partial(THEOREM_8, shared_route="matching"),
        partial(THEOREM_8, shared_route="outerpath"),
        twin_passes=False,
    ),
}


def failures(departure, n):
    twins = (departure.twin or departure.drawings)(n)
    for drawing, twin in zip(departure.drawings(n), twins, strict=True):
        if not verify(drawing) and (not departure.twin or verify(twin).verified == departure.twin_passes):
            yield drawing


def smallest_failure(departure):
    """Of the first few failures with fewest vertices, the one that breaks the rule with fewest violations."""
    found = next(some for n in range(2, 9) if (some := list(islice(failures(departure, n), 4))))
    broken = [(drawing, [v.rule for v in verify(drawing, every=True).violations]) for drawing in found]
    drawing, _ = min((pair for pair in broken if departure.breaks in pair[1]), key=lambda pair: len(pair[1]))
    graphs = (f"{g.name}: {', '.join(u + v for u, v in g.pairs())}" for g in drawing.graphs)
    meta = {"source": departure.source, "breaks": departure.breaks, "input": "; ".join(graphs)}
    return replace(drawing, meta={**meta, "repair": departure.repair})


@pytest.mark.parametrize("name", DEPARTURES)
def test_the_stored_drawing_is_the_smallest_failure(name):
    assert (REJECTED / f"{name}.json").read_text() == dumps(smallest_failure(DEPARTURES[name]))


@pytest.mark.parametrize("name", DEPARTURES)
def test_the_repaired_construction_draws_the_same_problem(name):
    problem = replace(loads((REJECTED / f"{name}.json").read_text()).problem(), grid=None)
    _, drawing = construct(problem, name=DEPARTURES[name].construction)
    assert verify(drawing, problem=problem).verified


if __name__ == "__main__":
    for name, departure in DEPARTURES.items():
        (REJECTED / f"{name}.json").write_text(dumps(smallest_failure(departure)))
