"""The refutations in corpora/."""

from functools import cache

from raccert.model.certificate import loads
from tests.paths import ROOT

FOLDER = ROOT / "corpora" / "refutations"


@cache
def stored(name):
    return loads((FOLDER / f"{name}.json").read_text(encoding="utf-8"))
