"""Runs across two hosts over TCP, and under Open MPI."""

import json
import shutil
import sys
from pathlib import Path
from random import Random

import networkx as nx
import pytest

from scenarios import Run, Scenario
from tests.scenarios.hosts.conftest import missing

pytestmark = pytest.mark.slow

WHERE = """
import socket

async def where(node):
    node.broadcast(socket.gethostname())
    return [socket.gethostname(), *(await node.round()).values()]
"""


@pytest.fixture(autouse=True)
def edges(new_host):
    Path("mine.py").write_text(WHERE)
    nx.write_edgelist(nx.gnm_random_graph(300, 900, seed=1), "edges.txt", data=False)


def assert_as_in_one_process(done, graph):
    assert done.returncode == 0, done.stderr
    shared, alone = Run("shared"), Scenario(graph).run("alone")
    assert shared.coloring() == alone.coloring() and shared.figures == alone.figures
    assert list(shared.log(7)) == list(alone.log(7)) != []


def test_messages_cross_between_the_hosts(cluster):
    done = cluster[1]("run mine.py:where --graph path:n=4 --json")
    assert done.returncode == 0, done.stderr
    seen = {frozenset(hosts) for hosts in json.loads(done.stdout)["outputs"].values()}
    assert seen == {frozenset(["alpha"]), frozenset(["alpha", "beta"]), frozenset(["beta"])}


def test_two_hosts_give_the_coloring_of_one_process(cluster):
    done = cluster[1]("color edges.txt --out shared")
    assert_as_in_one_process(done, "edges.txt")
    assert "whole graph" not in done.stderr


def test_hosts_whose_copies_of_the_file_differ_verify_no_other_graph(cluster):
    beta, roundwise = cluster
    lines = Path("edges.txt").read_text().splitlines(keepends=True)
    Random(0).shuffle(lines)
    Path("shuffled.txt").write_text("".join(lines))
    beta.set_up("mount --bind shuffled.txt edges.txt")
    done = roundwise("color edges.txt --out shared")
    assert done.returncode == 2 and "erified" not in done.stdout
    assert "beta" in done.stderr and "edges.txt" in done.stderr and "Traceback" not in done.stderr
    assert not Path("shared").exists()


def test_rank_0_reads_a_file_that_another_host_lacks(cluster):
    beta, roundwise = cluster
    Path("data").mkdir()
    shutil.copy("edges.txt", "data")
    beta.set_up("mount -t tmpfs own data")
    done = roundwise("color data/edges.txt --out shared")
    assert_as_in_one_process(done, "data/edges.txt")
    assert "beta cannot read the file" in done.stderr


def test_a_host_that_cannot_see_the_run_folder_is_named(cluster):
    beta, roundwise = cluster
    Path("runs").mkdir()
    beta.set_up("mount -t tmpfs own runs")
    done = roundwise("color edges.txt --out runs/shared")
    assert done.returncode in (1, 2) and "Traceback" not in done.stderr
    assert "beta" in done.stderr and "cannot see" in done.stderr


def test_open_mpi_gives_the_coloring_of_one_process(new_host):
    mpirun = shutil.which("mpirun.openmpi") or missing("Debian's openmpi-bin")
    host = new_host("alone")  # with nothing but loopback, since Open MPI listens on all it has

    def roundwise(arguments):
        launcher = [mpirun, "--allow-run-as-root", "--oversubscribe", "--bind-to", "none", "-n", 2]
        command = [*launcher, sys.executable, "-m", "roundwise", *arguments.split()]
        return host.run(*command, MPI4PY_LIBMPI="libmpi.so.40")

    done = roundwise("color edges.txt --out shared")
    assert_as_in_one_process(done, "edges.txt")
    Path("pid.py").write_text("import os\nasync def pid(node):\n    return os.getpid()\n")
    outputs = json.loads(roundwise("run pid.py:pid --graph path:n=4 --json").stdout)["outputs"]
    assert len(set(outputs.values())) == 2
