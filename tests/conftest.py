import os
from pathlib import Path

import pytest
from hypothesis import HealthCheck, settings

settings.register_profile(
    "seeded",
    derandomize=True,
    database=None,
    deadline=None,
    max_examples=40,
    suppress_health_check=list(HealthCheck),
)
settings.load_profile("seeded")


@pytest.fixture(scope="session")
def shared_graphs():
    """The folder of real graph files, with its manifest.tsv."""
    folder = os.environ.get("ROUNDWISE_GRAPHS")
    if not folder:
        pytest.skip("ROUNDWISE_GRAPHS names no folder of real graph files")
    return Path(folder)
