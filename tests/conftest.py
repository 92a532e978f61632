import os
import time
from pathlib import Path

import pytest
from hypothesis import HealthCheck, settings

_STARTED = time.monotonic()

settings.register_profile(
    "quick",
    derandomize=True,
    database=None,
    deadline=None,
    max_examples=15,
    suppress_health_check=list(HealthCheck),
)
settings.register_profile("thorough", settings.get_profile("quick"), max_examples=60)
settings.load_profile("quick")  # unless --hypothesis-profile names the other


def pytest_addoption(parser):
    parser.addoption(
        "--start-within", type=float, metavar="SECONDS", help="Skip the tests that start later."
    )


def pytest_runtest_setup(item):
    seconds = item.config.getoption("start_within")
    if seconds is not None and time.monotonic() > _STARTED + seconds:
        pytest.skip("no time was left for it")


@pytest.hookimpl(tryfirst=True)
def pytest_cmdline_main(config):
    """Share the whole suite among the cores, unless -n or a choice of tests says otherwise."""
    whole = config.args_source == config.ArgsSource.TESTPATHS and not config.option.keyword
    unset = getattr(config.option, "numprocesses", 0) is None and not config.option.usepdb
    if whole and unset and "PYTEST_XDIST_WORKER" not in os.environ:
        config.option.numprocesses = min(os.cpu_count() or 1, 4)


@pytest.fixture(scope="session")
def shared_graphs():
    """The folder of real graph files, with its manifest.tsv."""
    folder = os.environ.get("ROUNDWISE_GRAPHS")
    if not folder:
        pytest.skip("ROUNDWISE_GRAPHS names no folder of real graph files")
    return Path(folder)


def pytest_configure(config):
    """Where no bytecode may be written, each process that a test starts would compile Roundwise."""
    if os.environ.pop("PYTHONDONTWRITEBYTECODE", None):
        os.environ["PYTHONPYCACHEPREFIX"] = str(config.rootpath / ".pytest_cache" / "bytecode")
