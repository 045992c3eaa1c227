import os
from contextlib import nullcontext
from pathlib import Path

import pytest
from hypothesis import HealthCheck, settings

from raccert.backends.workers import Workers

settings.register_profile(
    "quick", derandomize=True, deadline=None, max_examples=40, suppress_health_check=list(HealthCheck)
)
settings.load_profile("quick")


@pytest.fixture(scope="session")
def samples():
    """The folder that holds `real/` and `cases/`, for tests marked `real`."""
    folder = os.environ.get("RACCERT_SAMPLES")
    if not folder or not Path(folder, "real").is_dir():
        pytest.fail("set RACCERT_SAMPLES to the folder that holds real/ and cases/")
    return Path(folder)


@pytest.fixture(scope="session")
def crew():
    with Workers() as workers:
        yield workers


@pytest.fixture
def warm(crew, monkeypatch):
    """Keeps worker processes from one test to the next, since starting them takes most of the time."""
    for module in (
        "raccert.api.solving",
        "raccert.cli.solve",
        "raccert.api.optimising",
        "raccert.cli.optimise",
    ):
        monkeypatch.setattr(f"{module}.Workers", lambda: nullcontext(crew))
