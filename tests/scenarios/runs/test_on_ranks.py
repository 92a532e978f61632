"""Arrays and ranks leave the folder that networkx in one process leaves."""

import json
import os
import shutil
import sqlite3
import subprocess
import sys
import sysconfig
from contextlib import closing
from dataclasses import replace
from random import Random

import pytest

from actors import Faults, NodeFailed, Team
from algorithms import CATALOG
from scenarios import InputError, Run, Scenario, load_graph, load_scenario
from scenarios.inputs._loaded_graph import Entries
from scenarios.runs._ranks import _hosts_without
from tests.actors.transports import needs_mpi

PROGRAMS = """
import enum, os
class Side(enum.Enum):
    IN, OUT = 1, 2
async def early(node, rounds=3):
    node.show(degree=node.degree)
    for _ in range(rounds if node.degree % 2 else 1):
        node.broadcast((node.degree, "x"))
        inbox = await node.round()
    return (Side(1 + node.degree % 2), tuple(inbox))
async def fails(node):
    await node.round()
    return 1 / (node.id - node.n + 1)
async def peaks(node, flaw=False):
    state = None
    while state is None:
        node.broadcast(node.id)
        if all(it < node.id for it in (await node.round()).values()):
            state = True
            node.broadcast(0)
        if await node.round():
            state = False
    return state != (flaw and node.input == "liar")
async def endless(node):
    node.log("here", pid=os.getpid())
    while True:
        await node.round()
"""


@pytest.fixture
def edges(tmp_path, monkeypatch):
    """Sparse labels in no order, with a loop and a repeat."""
    monkeypatch.chdir(tmp_path)
    rng = Random(0)
    labels = [rng.randrange(2**62) for _ in range(40)]
    pairs = [rng.sample(labels, 2) for _ in range(130)] + [[7, 7]]
    (tmp_path / "edges.txt").write_text("".join(f"{u} {v}\n" for u, v in pairs + pairs[:1]))
    (tmp_path / "mine.py").write_text(PROGRAMS)
    return "edges.txt"


def content(run):
    graph = run.read_json("graph.json")
    graph["edges"] = sorted(map(sorted, graph["edges"]))
    files = {it.name: it.read_bytes() for it in run.folder.iterdir() if it.suffix == ".csv"}
    for name in ("outputs.json", "exact-outputs.json", "ports.json"):
        files[name] = run.read_json(name, None)
    with closing(sqlite3.connect(run.folder / "trace.db")) as db:
        assert db.execute("PRAGMA integrity_check").fetchall() == [("ok",)]
        files["trace.db"] = sorted(db.execute("SELECT type, name FROM sqlite_master"))
    order, names = list(run.outputs() or ()), sorted(it.name for it in run.folder.iterdir())
    return run.figures, graph, files, order, names, list(run.log()), list(run.traffic())


def by_networkx(scenario):
    return replace(scenario, graph=load_graph(scenario.graph).graph).run("networkx", overwrite=True)


@pytest.mark.parametrize("name", [it.name for it in CATALOG.values() if not it.colors_edges])
def test_arrays_give_what_networkx_gives(edges, monkeypatch, name):
    scenario = Scenario(edges, name, ids="shuffled", trace="none")
    expected = content(by_networkx(scenario))
    if not CATALOG[name].bounds:
        monkeypatch.delattr(Entries, "in_networkx")
    assert content(scenario.run("arrays")) == expected


@needs_mpi
@pytest.mark.parametrize(
    "options",
    [
        {"parameters": {"classes": 2}, "ids": "random", "workers": 3},
        {"program": "mine.py:early", "parameters": {"rounds": 2}, "ids": "ports"},
        pytest.param({"algorithm": "edge", "workers": 3}, marks=pytest.mark.slow),
        {"algorithm": "edge", "ids": "shuffled", "trace": "none"},
        pytest.param({"algorithm": "rounding-quick", "distance": 2}, marks=pytest.mark.slow),
        pytest.param({"algorithm": "edge", "faults": Faults(0.3)}, marks=pytest.mark.slow),
        pytest.param({"distance": 2, "compact": True, "workers": 3}, marks=pytest.mark.slow),
        pytest.param({"algorithm": "defective", "ids": "labels"}, marks=pytest.mark.slow),
        pytest.param({"algorithm": "delta", "compact": True}, marks=pytest.mark.slow),
        pytest.param({"program": "mine.py:early", "ids": "shuffled"}, marks=pytest.mark.slow),
    ],
    ids=str,
)
def test_ranks_give_what_one_process_gives(edges, monkeypatch, capsys, options):
    scenario = Scenario(edges, **{"workers": 2, **options})
    expected = content(by_networkx(replace(scenario, workers=1)))
    capsys.readouterr()
    monkeypatch.delattr("scenarios.runs.loading._loader.load_changes")  # so the head cannot read it
    assert content(scenario.run("ranks")) == expected
    (said,) = capsys.readouterr().err.splitlines()
    assert "dropped 1 self-loop and merged" in said


def some_nodes(file):
    u, v = next(iter(load_graph(file).graph.edges))
    return u, v, max(load_graph(file).graph)


@needs_mpi
@pytest.mark.parametrize("flaw", [pytest.param(False, marks=pytest.mark.slow), True])
def test_ranks_take_inputs_and_check_a_local_problem(edges, tmp_path, monkeypatch, capsys, flaw):
    (tmp_path / "inputs.json").write_text(json.dumps(dict.fromkeys(some_nodes(edges), "liar")))
    scenario = Scenario(
        edges, program="mine.py:peaks", parameters={"flaw": flaw}, inputs="inputs.json", check="mis"
    )
    alone = scenario.run("alone")
    capsys.readouterr()
    monkeypatch.delattr("scenarios.runs.loading._loader.load_changes")
    shared = replace(scenario, workers=2).run("ranks")
    assert content(shared) == content(alone) and shared.figures["verified"] is not flaw
    assert shared.read_json("inputs.json") == alone.read_json("inputs.json")
    assert shared.record["error"] == alone.record["error"]
    assert "whole graph" not in capsys.readouterr().err


@needs_mpi
@pytest.mark.parametrize(
    "form", ["edges.txt", pytest.param("edges.col", marks=pytest.mark.slow)], ids=str
)
def test_ranks_under_faults_blame_in_the_order_of_one_process(edges, tmp_path, monkeypatch, form):
    lines = "".join(f"e {1 + v * 7 % 30} {1 + (v * v + 3) % 30}\n" for v in range(90))
    (tmp_path / "edges.col").write_text(f"p edge 30 90\n{lines}")
    u, v, last = some_nodes(form)
    faults = Faults(0.5, {(str(u), v): 1}, {last: 1, u: 2, v: 1})
    scenario = Scenario(form, "kuhn-quick", faults=faults, ids="shuffled")
    alone = scenario.run("alone")
    assert alone.figures["verdict"]["conflicts"]["count"] > 2 < len(alone.figures["crashed"])
    monkeypatch.delattr("scenarios.runs.loading._loader.load_changes")
    shared = replace(scenario, workers=3).run("ranks")
    assert content(shared) == content(alone)
    for key in ("status", "error"):
        assert shared.record[key] == alone.record[key]
    assert shared.record["settings"]["faults"] == alone.record["settings"]["faults"]


@needs_mpi
@pytest.mark.slow
def test_a_node_that_no_rank_has_is_refused(edges, tmp_path):
    with pytest.raises(InputError, match="the graph has no node '8'"):
        Scenario(edges, program="mine.py:peaks", inputs={"7": 1, "8": 1}, workers=2).run("refused")
    assert not (tmp_path / "refused").exists()


@needs_mpi
@pytest.mark.slow
def test_other_input_is_read_by_rank_0_with_a_notice(edges, tmp_path, capsys):
    (tmp_path / "late.txt").write_text("1 2\n2 3\n3 x\n")
    assert Scenario("late.txt", workers=2).run().figures["verified"]
    assert "rank 0 holds the whole graph" in capsys.readouterr().err


@needs_mpi
def test_ranks_keep_their_shards_with_lists_and_fixed_colors(edges, tmp_path, monkeypatch, capsys):
    graph = load_graph(edges).graph
    lists = {v: [f"c{(v + i) % 30}" for i in range(graph.degree(v) + 1)] for v in graph}
    (tmp_path / "lists.json").write_text(json.dumps(lists))
    fixed = {v: lists[v][-1] for v in (min(graph), max(graph))}
    rows = "".join(f"{v},{color}\n" for v, color in fixed.items())
    (tmp_path / "fixed.csv").write_text(f"node,color\n{rows}")
    scenario = Scenario(edges, "rounding-quick", lists="lists.json", fixed="fixed.csv")
    alone = scenario.run("alone")
    monkeypatch.delattr("scenarios.runs.loading._loader.load_changes")
    shared = replace(scenario, workers=2).run("ranks")
    assert content(shared) == content(alone) and fixed.items() <= shared.coloring().items()
    assert "whole graph" not in capsys.readouterr().err


@pytest.mark.parametrize("form", ["arrays", "networkx"])
@pytest.mark.parametrize("options", [{}, {"algorithm": "edge"}, {"distance": 2}], ids=str)
def test_a_repeat_blames_the_same_nodes_in_the_same_order(edges, options, form):
    graph = edges if form == "arrays" else load_graph(edges).graph
    first = Scenario(graph, **{"algorithm": "kuhn-quick", **options}, faults=Faults(0.4)).run("a")
    again = load_scenario("a").run("b")
    assert first.status == "failed"
    assert first.figures["verdict"] == again.figures["verdict"]
    assert first.record["error"] == again.record["error"]


class TwoHosts(Team):
    """Rank 0, and what a rank on the host `far` found."""

    def __init__(self, digest):
        self._digest = digest

    def all_gather(self, item):
        return [item, ("far", self._digest(item[1]))]


def test_ranks_must_hold_the_same_file(edges):
    assert _hosts_without(edges, TwoHosts(lambda same: same)) == ""
    assert _hosts_without(edges, TwoHosts(lambda _: None)) == "far"
    with pytest.raises(InputError, match=r"not the same file on the hosts .* and far"):
        _hosts_without(edges, TwoHosts(lambda digest: digest[::-1]))


@needs_mpi
def test_failures_on_ranks_are_those_of_one_process(edges, tmp_path):
    def failed(workers):
        with pytest.raises(NodeFailed):
            Scenario(edges, program="mine.py:fails", workers=workers).run(f"by-{workers}")
        run = Run(f"by-{workers}")
        assert "ZeroDivisionError" in run.record["failure"]["traceback"]
        return run.record["error"], run.record["failure"], content(run)

    assert failed(2) == failed(1)
    with pytest.raises(InputError, match="no parameter 'hops'"):
        Scenario(edges, parameters={"hops": 1}, workers=2).run("refused")
    assert not (tmp_path / "refused").exists()


@needs_mpi
@pytest.mark.slow
def test_under_mpiexec_each_rank_reads_its_part(edges):
    launcher = shutil.which("mpiexec.gforker", path=sysconfig.get_path("scripts"))
    command = [launcher, "-n", "2", sys.executable, "-m", "roundwise", "color", edges, "--json"]
    local = os.environ | {"UCX_TLS": "self,sm", "FI_PROVIDER": "shm"}
    done = subprocess.run(command, env=local, capture_output=True, text=True, timeout=100)
    assert "whole graph" not in done.stderr
    assert content(Run(json.loads(done.stdout)["folder"])) == content(by_networkx(Scenario(edges)))
