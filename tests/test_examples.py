"""Every ready scenario runs, and is listed in the manual."""

import runpy
from pathlib import Path

import networkx as nx
import pytest

from scenarios import Run, load_scenario
from tests.scenarios.test_ready import BOUNDS

ROOT = Path(__file__).parent.parent
READY = ROOT / "scenarios" / "ready"
NAMES = sorted(path.stem for path in READY.glob("[!_]*.py"))
LONG = {"floodset", "two_generals", "few_rounds", "channel_plan", "recursion_levels"}

TEACHES = {
    "async_bellman_ford": "verified: the distances",
    "echo": "verified: a spanning tree",
    "ghs_mst": "verified: a minimum spanning tree",
    "hirschberg_sinclair": "verified: one leader",
    "covering": "Leaders in the cover: a1 a2",
    "floodset": "crashes after reaching node",
    "two_generals": "one general attacks alone",
    "stabilizing_mis": "verified: a maximal independent set",
    "token_ring": "verified: accepted",
    "congest_and_local": "above the CONGEST limit",
    "faults": "NOT verified",
    "few_rounds": "compacted",
    "lesson": "verified: accepted",
    "recursion_levels": "Level 3: 5 colors",
    "shared_global": "Caught: node",
    **dict.fromkeys(BOUNDS, "verified: "),
}


@pytest.fixture(autouse=True)
def elsewhere(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


@pytest.mark.parametrize(
    "name", [pytest.param(name, marks=[pytest.mark.slow] * (name in LONG)) for name in NAMES]
)
def test_a_ready_script_runs(name, capsys):
    runpy.run_path(str(READY / f"{name}.py"), run_name="__main__")
    assert TEACHES.get(name, "verified: proper") in capsys.readouterr().out


def test_the_manual_lists_every_ready_script():
    page = (ROOT / "docs" / "examples.md").read_text(encoding="utf-8")
    assert [name for name in NAMES if f"`{name}.py`" not in page] == []


def test_the_ready_scenario_file_runs():
    assert all(load_scenario(READY / "queens.toml").run().figures["recursion_edges"])


def outputs_of(name):
    run = load_scenario(READY / f"{name}.py").run("first")
    assert load_scenario("first").run("second").outputs() == Run("first").outputs()
    return run.graph(), {int(label): value for label, value in run.outputs().items()}


def test_bfs_finds_the_distances():
    graph, distances = outputs_of("bfs")
    assert distances == nx.shortest_path_length(graph, 0)


def test_all_elect_the_largest_id():
    graph, leaders = outputs_of("leader_election")
    assert set(leaders.values()) == {len(graph) - 1}


@pytest.mark.parametrize("name", ["luby_mis", "own_algorithm"])
def test_the_set_is_independent_and_maximal(name):
    graph, member = outputs_of(name)
    assert all(member[v] != any(member[u] for u in graph[v]) for v in graph)
