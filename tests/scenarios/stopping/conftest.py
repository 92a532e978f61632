import os
import subprocess
import sys
from contextlib import ExitStack

import pytest


@pytest.fixture
def start(tmp_path, monkeypatch):
    """Start `roundwise` as a process of its own, in an empty folder. None outlives the test."""
    if os.name != "posix":
        pytest.skip("needs signals, pipes and terminals")
    monkeypatch.setenv("PYTHONPATH", os.pathsep.join(map(os.path.abspath, sys.path)))
    monkeypatch.delenv("PYTHONUNBUFFERED", raising=False)  # it would hide failures of a late flush
    monkeypatch.chdir(tmp_path)

    def start(arguments, **options):
        command = [sys.executable, "-m", "roundwise", *arguments.split()]
        streams = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE, "text": True}
        process = stack.enter_context(subprocess.Popen(command, **streams | options))
        stack.callback(process.kill)
        return process

    with ExitStack() as stack:
        yield start
