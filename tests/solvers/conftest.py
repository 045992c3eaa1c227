from contextlib import nullcontext

import pytest

from raccert.backends.workers import Workers


@pytest.fixture(scope="session")
def crew():
    with Workers() as workers:
        yield workers


@pytest.fixture
def warm(crew, monkeypatch):
    """Keeps worker processes from one test to the next, since starting them takes most of the time."""
    for module in ("raccert.api.solving", "raccert.cli.solve"):
        monkeypatch.setattr(f"{module}.Workers", lambda: nullcontext(crew))
