"""SIGINT, SIGTERM and SIGHUP end a run as interrupted, whenever they come."""

import json
import os
import signal
import sys
import time
import traceback
from collections import defaultdict
from pathlib import Path
from random import Random

import pytest

from scenarios import Run
from scenarios.cli import main
from tests.actors.transports import needs_mpi

PROGRAMS = """
async def idle(node):
    while True:
        await node.round()

async def busy(node):
    while True:
        node.log("tick")
        node.broadcast(node.now % 100)
        await node.round()
"""
SIGNALS = ["SIGINT", "SIGTERM", "SIGHUP"]


@pytest.fixture(autouse=True)
def files(start):
    Path("mine.py").write_text(PROGRAMS)
    Path("ring.txt").write_text("".join(f"{v} {(v + 1) % 40}\n" for v in range(40)))


def ignoring(*names):
    """Start with these signals ignored, and the others as usual, whatever pytest started with."""
    for name in SIGNALS:
        usual = signal.default_int_handler if name == "SIGINT" else signal.SIG_DFL
        signal.signal(getattr(signal, name), signal.SIG_IGN if name in names else usual)


def wait_for(condition):
    deadline = time.monotonic() + 60
    while not condition():
        assert time.monotonic() < deadline
        time.sleep(0.002)


def ticks(folder):
    """Return the rounds that each node has logged so far."""
    rounds = defaultdict(list)
    if Path(folder, "run.json").exists():
        for line in Run(folder).log(events="tick"):
            rounds[line["node"]].append(line["round"])
    return rounds


def assert_interrupted(folder):
    """The logs have no gap and no line twice, and nothing temporary is left."""
    assert Run(folder).status == "interrupted"
    assert all(rounds == list(range(len(rounds))) for rounds in ticks(folder).values())
    assert not list(Path(folder).glob(".*"))


def stop_a_forked_run(seed, graph, more=""):
    """Forking saves the start of Python, which allows hundreds of trials."""
    random, folder = Random(seed), f"run-{seed}"
    sent, program = SIGNALS[seed % 3], random.choice(["idle", "busy"])
    in_background = sent != "SIGINT" and random.random() < 0.5
    if not (pid := os.fork()):
        try:
            with open(f"{folder}.err", "w", buffering=1) as sys.stderr:
                sys.unraisablehook = sys.__unraisablehook__
                ignoring(*["SIGINT"] * in_background)
                command = f"run mine.py:{program} --graph {graph} --trace events --out {folder}"
                try:
                    main([*command.split(), *more.split()])
                except SystemExit as exit:
                    os._exit(exit.code)
                except BaseException:
                    traceback.print_exc()
        finally:
            os._exit(99)
    ended = []

    def has_ended():
        if not ended and (state := os.waitpid(pid, os.WNOHANG))[0]:
            ended.append(os.waitstatus_to_exitcode(state[1]))
        return ended

    try:
        wait_for(lambda: Path(folder, "run.json").exists() or has_ended())
        time.sleep(random.random() ** 2 * (0.8 if "workers" in more else 0.05))
        os.kill(pid, getattr(signal, sent))
        wait_for(has_ended)
    finally:
        if not has_ended():
            os.kill(pid, signal.SIGKILL)
            os.waitpid(pid, 0)
    said = Path(f"{folder}.err").read_text()
    assert ended == [130] and "Traceback" not in said and "Interrupted." in said, (seed, said)
    assert_interrupted(folder)


@pytest.fixture
def imported(cli):
    cli("color ring.txt --out warm")


forks = pytest.mark.filterwarnings("ignore:.*fork.*:DeprecationWarning")


@forks
@pytest.mark.parametrize("seeds", [range(6), pytest.param(range(6, 206), marks=pytest.mark.slow)])
def test_signals_at_seeded_moments(imported, seeds):
    for seed in seeds:
        stop_a_forked_run(seed, "ring.txt", "--synchronizer" * (seed % 10 == 9))


@forks
@needs_mpi
@pytest.mark.slow
def test_signals_at_seeded_moments_with_workers(imported):
    for seed in range(12):  # the ranks read a file themselves, and are sent a generator's graph
        stop_a_forked_run(seed, "ring.txt" if seed % 2 else "cycle:n=40", "--workers 2")


def test_ignored_signals_stay_ignored_and_a_repeated_one_does_no_harm(start):
    """As under `nohup roundwise … &` in a script, and then `timeout`."""
    process = start(
        "run mine.py:busy --graph path:n=2 --trace events --out run",
        preexec_fn=lambda: ignoring("SIGINT", "SIGHUP"),
    )

    wait_for(lambda: ticks("run"))
    process.send_signal(signal.SIGHUP)
    process.send_signal(signal.SIGINT)
    before = len(ticks("run")[0])
    wait_for(lambda: process.poll() is not None or len(ticks("run")[0]) > before + 2000)
    while json.loads(Path("run/run.json").read_text())["status"] != "interrupted":
        assert process.poll() is None or Run("run").status == "interrupted"
        process.send_signal(signal.SIGTERM)
        time.sleep(0.002)
    assert_interrupted("run")
    assert len(ticks("run")[0]) > before + 2000


@needs_mpi
def test_an_interrupted_run_keeps_the_logs_of_both_ranks(start):
    process = start("run mine.py:busy --graph ring.txt --workers 2 --out run", preexec_fn=ignoring)
    wait_for(lambda: len(ticks("run")) == 40)
    process.send_signal(signal.SIGINT)
    assert "whole graph" not in process.communicate()[1] and process.returncode == 130
    assert_interrupted("run")
    assert len(ticks("run")) == 40
