"""The refutations in corpora/."""

from functools import cache
from pathlib import Path

from raccert.certificate import loads

FOLDER = Path(__file__).parents[2] / "corpora" / "refutations"


@cache
def stored(name):
    return loads((FOLDER / f"{name}.json").read_text(encoding="utf-8"))
