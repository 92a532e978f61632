"""What is special to several processes; the rest is in the contract suite."""

import json
import os
import shutil
import signal
import subprocess
import sys
import sysconfig
import threading
from functools import partial
from pathlib import Path

import networkx as nx
import pytest
import trio

from actors import ModelViolation, NodeFailed, Observer, RunError, run
from actors._workers import _pool
from actors._workers._shards import partition
from scenarios import Run, Scenario
from tests.actors.reference import chaos, interpret
from tests.actors.transports import DELAYED, needs_mpi

PATH = nx.path_graph(6)

slow = partial(pytest.param, marks=pytest.mark.slow)


class Processes(Observer):
    def __init__(self):
        self.ids = set()

    def event(self, now, node, phase, event, fields):
        self.ids.update(fields.get("pids", ()))

    def assert_gone(self):
        for thread in threading.enumerate():
            if thread.name == "mpi launcher":
                thread.join()
        assert len(self.ids) == 3  # two ranks and their launcher
        for pid in self.ids:
            with pytest.raises(ProcessLookupError):
                os.kill(pid, 0)


def then(act):
    async def program(node):
        node.log("here", pids=[os.getpid(), os.getppid()])
        await node.round()
        await node.round()
        return await act(node)

    return program


def test_shards_are_even_and_keep_neighbors_together():
    grid = nx.convert_node_labels_to_integers(nx.grid_2d_graph(40, 40))
    part, _ = partition({v: tuple(grid[v]) for v in grid}, 4)
    assert all(380 <= list(part.values()).count(rank) <= 420 for rank in range(4))
    assert sum(part[u] != part[v] for u, v in grid.edges) <= 0.07 * grid.number_of_edges()


def test_without_the_extra_the_error_says_how_to_get_it(monkeypatch):
    monkeypatch.setattr(_pool, "find_spec", lambda name: None)
    with pytest.raises(ValueError, match=r"pip install '\.\[mpi\]'"):
        run(PATH, chaos(0), workers=2)


@needs_mpi
@pytest.mark.parametrize("graph", [nx.path_graph(2), nx.gnp_random_graph(30, 0.2, seed=1)])
@pytest.mark.slow
def test_three_workers_with_delays(graph):
    assert run(graph, chaos(0), workers=3, **DELAYED) == run(graph, chaos(0))


@needs_mpi
@pytest.mark.slow
def test_mail_crosses_a_cut_that_few_of_the_senders_lie_on():
    async def program(node):
        for neighbor in node.neighbors:
            node.send(neighbor, neighbor)
        mail = await node.sleep_until(1)
        if node.id % 7:
            node.broadcast("all")
        mail += await node.sleep_until(2)
        node.broadcast("some", node.neighbors[1:])
        return mail + await node.sleep_until(3)

    strip = nx.convert_node_labels_to_integers(nx.grid_2d_graph(400, 3))
    assert run(strip, program, workers=3).outputs == interpret(strip, program)[0]


@needs_mpi
@pytest.mark.skipif(sys.platform != "linux", reason="reads /proc")
def test_ranks_open_no_network_socket_and_leave_nothing():
    async def network_sockets(node):
        descriptors = {os.path.realpath(it) for it in Path("/proc/self/fd").iterdir()}
        tables = [it for name in ("tcp*", "udp*") for it in Path("/proc/net").glob(name)]
        inodes = [row.split()[9] for it in tables for row in it.read_text().splitlines()[1:]]
        return [it for it in descriptors for inode in inodes if it.endswith(f"socket:[{inode}]")]

    processes = Processes()
    result = run(PATH, then(network_sockets), workers=2, observers=[processes])
    assert result.outputs == {v: [] for v in PATH}
    processes.assert_gone()


async def be_killed(node):
    if node.id == 5:
        os.kill(os.getpid(), signal.SIGKILL)
    await node.round()


async def fail_while_another_rank_hangs(node):
    if node.id == 0:
        await trio.sleep_forever()
    return 1 / (node.id - 5)


async def return_a_lock(node):
    return threading.Lock()


@needs_mpi
@pytest.mark.parametrize(
    ("act", "error", "message"),
    [
        (be_killed, RunError, "worker . of 2 died"),
        slow(fail_while_another_rank_hangs, NodeFailed, "node 5.*ZeroDivisionError"),
        slow(return_a_lock, ModelViolation, "node 0 returned a value that cannot leave its worker"),
    ],
)
def test_a_failing_rank_ends_the_whole_run(act, error, message):
    processes = Processes()
    with pytest.raises(error, match=message):
        run(PATH, then(act), workers=2, observers=[processes])
    processes.assert_gone()


@needs_mpi
@pytest.mark.slow
def test_an_interrupted_head_stops_its_ranks():
    class Interrupting(Processes):
        def round_closed(self, figures):
            raise KeyboardInterrupt

    async def hang(node):
        await trio.sleep_forever()

    processes = Interrupting()
    with pytest.raises(KeyboardInterrupt):
        run(PATH, then(hang), workers=2, observers=[processes])
    processes.assert_gone()


@needs_mpi
def test_a_program_that_cannot_be_sent_is_refused():
    lock = threading.Lock()

    async def program(node):
        return lock.locked()

    with pytest.raises(ValueError, match="cannot be sent to the workers"):
        run(PATH, program, workers=2)


@needs_mpi
@pytest.mark.slow
def test_under_mpiexec_the_same_command_uses_the_ranks_it_is_given(tmp_path):
    (tmp_path / "mine.py").write_text(
        "import os\nasync def pid(node):\n    await node.round()\n    return os.getpid()\n"
    )
    launcher = shutil.which("mpiexec.gforker", path=sysconfig.get_path("scripts"))
    local = {"UCX_TLS": "self,sm", "FI_PROVIDER": "shm", "PYTHONPATH": os.pathsep.join(sys.path)}

    def roundwise(ranks, command):
        return subprocess.run(
            [launcher, "-n", str(ranks), sys.executable, "-m", "scenarios", *command.split()],
            cwd=tmp_path, env=os.environ | local, capture_output=True, text=True, timeout=100,
        )  # fmt: skip

    outputs = json.loads(roundwise(3, "run mine.py:pid --graph path:n=9 --json").stdout)["outputs"]
    assert len(set(outputs.values())) == 3
    roundwise(2, "color queen:n=5 -p classes=2 --out shared").check_returncode()
    alone = Scenario("queen:n=5", parameters={"classes": 2}).run(tmp_path / "alone")
    assert list(Run(tmp_path / "shared").log()) == list(alone.log()) != []
    refused = roundwise(2, "color missing.col")
    assert refused.returncode == 2 and refused.stderr.count("missing.col") == 1
