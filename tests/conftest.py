import os
from pathlib import Path

import pytest
from hypothesis import HealthCheck, settings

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
