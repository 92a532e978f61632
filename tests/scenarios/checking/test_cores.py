"""A search with helper processes is the search of one process."""

import os
import signal
import subprocess
import sys
import threading
import time

import psutil
import pytest

from scenarios import check
from scenarios.checking import _pool
from tests.scenarios.checking import bugs, fragile

SETTING = 0
RUNS_HERE = []


@pytest.fixture
def helped(monkeypatch):
    """Start a helper at once, and wait for it, however fast or busy the machine is."""
    start = _pool.Pool._start_if_worthwhile

    def start_and_wait(pool):
        start(pool)
        for future in pool._in_flight:
            future.exception()

    monkeypatch.setattr(_pool, "_SECONDS_ALONE", 0)
    monkeypatch.setattr(_pool, "_SECONDS_WORTH_HELP", 0)
    monkeypatch.setattr(_pool.Pool, "_start_if_worthwhile", start_and_wait)


def outcome(*arguments, **options):
    try:
        return check(*arguments, save=False, **options).as_json()
    except AssertionError as error:
        return error.findings.as_json()


async def fails_by_a_setting(node):
    RUNS_HERE.append(node.id)
    if node.n == SETTING and node.random.random() < 0.02:
        raise ValueError


@pytest.mark.slow
def test_a_helper_does_a_share_and_hides_no_failure(helped, brief, monkeypatch):
    monkeypatch.setitem(globals(), "SETTING", 3)  # a helper that imported this file would have 0
    answers, work = [], []
    for workers in (1, 2):
        RUNS_HERE.clear()
        answers.append(outcome(fails_by_a_setting, runs=1000, workers=workers))
        work.append(len(RUNS_HERE))
    assert answers[0] == answers[1] and answers[0]["nodes"] == 3
    assert work[1] < work[0]
    assert not [it for it in psutil.Process().children() if "popen_loky" in str(it.cmdline())]


async def counts_to_its_id_in_company(node):
    while node.n == 2 and node.now < min(node.id, 10**9):
        await node.sleep_until(node.now + 1 if node.id > 8 else node.id)
    assert node.n < 4 or node.id < 50


@pytest.mark.slow
@pytest.mark.parametrize(
    ("program", "problem", "options"),
    [
        (bugs.floods_half_a_ring, "leader", {"family": "rings", "parameters": {"hops": 5}}),
        (fragile.elects_in_one_round, "leader", {"crashes": 2, "family": "complete"}),
        (fragile.floodset, "consensus", {"crashes": 2, "family": "complete", "runs": 600}),
        (counts_to_its_id_in_company, None, {}),  # the search gives up large IDs on its way
    ],
)
def test_two_cores_come_to_the_same_as_one(helped, brief, program, problem, options):
    options = {"runs": 14_000, **options}
    assert outcome(program, problem, workers=1, **options) == outcome(
        program, problem, workers=2, **options
    )


def test_cleared_cases_count_as_run(helped):
    options = {"family": "complete", "crashes": 1, "max_nodes": 4, "runs": 120}
    alone, with_help = (
        outcome(fragile.floodset, "consensus", workers=it, **options) for it in (1, 2)
    )
    assert alone == with_help and alone["exhausted"] == 2


def test_a_program_that_cannot_be_copied_is_checked_on_one_core(helped):
    lock = threading.Lock()

    async def locks(node):
        with lock:
            return True

    findings = check(locks, "vertex-cover", runs=40, workers=2)
    assert findings.tried == 40 and "only one was used" in findings.text


@pytest.mark.slow
def test_a_helper_that_dies_costs_no_case(helped):
    here = os.getpid()

    async def kills_helpers(node):
        if os.getpid() != here:
            os._exit(1)
        assert node.n < 3

    assert outcome(kills_helpers, workers=2, runs=1000)["nodes"] == 3


@pytest.mark.slow
@pytest.mark.parametrize("stop", [signal.SIGINT, signal.SIGKILL])
def test_helpers_end_with_their_search(tmp_path, stop):
    (tmp_path / "mine.py").write_text("async def idle(node):\n    pass\n")
    command = [sys.executable, "-m", "roundwise", "check", "mine.py:idle", "--workers", "2"]
    search = psutil.Popen(
        [*command, "--seconds", "100"],
        cwd=tmp_path,
        stderr=subprocess.PIPE,
        text=True,
        start_new_session=True,
    )
    while not (helpers := [it for it in search.children() if "popen_loky" in str(it.cmdline())]):
        assert search.poll() is None
        time.sleep(0.05)
    if stop == signal.SIGINT:
        os.killpg(search.pid, stop)  # as Ctrl-C does, and while the helper is still starting
    else:
        search.kill()
    said = search.communicate()[1]  # which waits for all that hold the pipe
    assert all(not it.is_running() or it.status() == psutil.STATUS_ZOMBIE for it in helpers)
    if stop == signal.SIGINT:
        assert search.returncode == 130 and "Traceback" not in said
