"""The verdict decides the exit code, whatever has become of the standard streams."""

import os
from functools import partial
from pathlib import Path

import pytest

from scenarios import Run
from tests.actors.transports import needs_mpi

slow = partial(pytest.param, marks=pytest.mark.slow)

PROGRAMS = """
import sys

async def all_join(node):
    return True

async def chatty(node):
    print("x" * 10_000, flush=True)
    print("x" * 10_000, file=sys.stderr)
    return node.id

async def endless(node):
    while True:
        node.log("tick")
        await node.round()
"""


@pytest.fixture(autouse=True)
def files(start):
    Path("mine.py").write_text(PROGRAMS)
    Path("wrong.csv").write_text("node,color\n0,1\n1,1\n2,0\n")


def break_pipes():
    reading, writing = os.pipe()
    os.close(reading)
    os.dup2(writing, 1)
    os.dup2(writing, 2)


MISHAPS = {
    "broken pipes": break_pipes,
    "closed stdout": partial(os.close, 1),
    "closed stderr": partial(os.close, 2),
    "all closed": partial(os.closerange, 0, 3),
}
GOOD = "color karate --export c.csv --out run"
WRONG = "verify path:n=3 wrong.csv"
COMMANDS = {
    GOOD: 0,
    WRONG: 1,
    "check mine.py:all_join --problem mis": 1,
    "run mine.py:chatty --graph path:n=9 --check coloring --json": 0,
    "color missing.col": 2,
}
QUICK = {(GOOD, "broken pipes"), (GOOD, "all closed"), (WRONG, "broken pipes")}


@pytest.mark.parametrize(
    ("command", "mishap"),
    [(c, m) if (c, m) in QUICK else slow(c, m) for c in COMMANDS for m in MISHAPS],
)
def test_the_code_is_the_verdicts(start, command, mishap):
    process = start(command, preexec_fn=MISHAPS[mishap])
    assert "Traceback" not in "".join(process.communicate())
    assert process.returncode == COMMANDS[command]
    if command == GOOD:
        assert len(Path("c.csv").read_text().splitlines()) == 35
        assert Run("run").status == "done" and list(Run("run").log())


@needs_mpi
@pytest.mark.slow
def test_a_node_on_a_worker_may_print_into_a_broken_pipe(start):
    process = start("run mine.py:chatty --graph path:n=9 --workers 2", preexec_fn=break_pipes)
    assert process.wait() == 0


@pytest.mark.skipif(not os.path.exists("/dev/full"), reason="needs /dev/full")
def test_results_that_a_full_disk_has_lost_are_an_error(start):
    with open("/dev/full", "w") as full:
        process = start("--help", stdout=full)
    assert "cannot write to standard output: No space left" in process.communicate()[1]
    assert process.returncode == 1


@pytest.mark.slow
def test_following_a_log_ends_when_its_reader_leaves(start):
    run = start("run mine.py:endless --graph path:n=2 --trace events --out run")
    while not Path("run/run.json").exists():
        assert run.poll() is None
    follower = start("logs run --follow")
    assert "tick" in follower.stdout.readline()
    follower.stdout.close()
    assert (follower.wait(), follower.stderr.read(), run.poll()) == (0, "", None)
