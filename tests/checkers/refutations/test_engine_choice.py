"""`--engine` holds for the refutations that look at a drawing, too."""

from dataclasses import replace

import pytest

import raccert
from raccert.checkers import drawings
from raccert.model import Document, Graph
from tests.paths import ROOT

CROSSED = {"a": (0, 0), "b": (2, 2), "c": (0, 2), "d": (2, 0)}
SQUARE = (Graph.of(["ab", "bc", "cd", "da"], max_bends=0),)
REFUTED = {
    "fixed primal": raccert.load(ROOT / "corpora/refutations/dual-fixed-primal.json"),
    "fixed octahedron": raccert.load(ROOT / "corpora/refutations/dual-fixed-octahedron.json"),
    "crossed primal": Document("dual", SQUARE, CROSSED, refutation={"method": "dual-plain"}),
    "pins": Document("planar", SQUARE, pins=CROSSED, refutation={"method": "pins", "vertices": list("abcd")}),
}


@pytest.mark.parametrize("engine", drawings.ENGINES)
@pytest.mark.parametrize("certificate", REFUTED.values(), ids=REFUTED)
def test_only_the_chosen_engine_runs(monkeypatch, certificate, engine):
    ran = set()
    for name, examine in dict(drawings.ENGINES).items():
        monkeypatch.setitem(drawings.ENGINES, name, lambda *a, n=name, f=examine: ran.add(n) or f(*a))
    assert raccert.check(certificate, engine=engine).answer == "not_drawable"
    assert ran == {engine}


@pytest.mark.parametrize("engine", drawings.ENGINES)
def test_either_engine_rejects_the_twin_that_does_not_cross(engine):
    plane = {**CROSSED, "b": (2, 0), "c": (2, 2), "d": (0, 2)}
    for twin in replace(REFUTED["crossed primal"], points=plane), replace(REFUTED["pins"], pins=plane):
        assert raccert.check(twin, engine=engine).verdict == "rejected"
