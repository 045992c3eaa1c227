"""Stored certificates must give the same verdict in every release."""

from pathlib import Path

import pytest

import raccert

CORPORA = Path(__file__).parents[1] / "corpora"
ANSWERS = {"drawings": "drawable", "refutations": "not_drawable", "rejected": None}


@pytest.mark.parametrize("path", sorted(CORPORA.rglob("*.json")), ids=lambda p: f"{p.parent.name}/{p.stem}")
def test_corpus(path):
    document = raccert.load(path)
    for engine in ("sweep", "reference") if document.is_drawing else ("sweep",):
        verdict = raccert.check(document, engine=engine, all=True)
        assert verdict.answer == ANSWERS[path.parent.name]
        assert verdict or document.meta["breaks"] in {violation.rule for violation in verdict.violations}
