"""The event-driven textbook scenarios: right under any schedule, within their bounds."""

from importlib import import_module
from math import ceil, log2
from random import Random

import networkx as nx
import pytest

from algorithms.problems import judge
from scenarios import check
from scenarios.runs import run
from tests.scenarios.asynchronous.bugs import first_is_the_source

#: The bound on messages, by the numbers of nodes and edges.
BOUNDS = {
    "echo": lambda n, m: 2 * m,
    "async_bellman_ford": lambda n, m: 2 * m * n,
    "hirschberg_sinclair": lambda n, m: 8 * n * (1 + ceil(log2(n))) + n,
    "ghs_mst": lambda n, m: 5 * n * log2(n) + 2 * m,
}
ASSUMED = {
    "echo": {"family": "connected", "inputs": first_is_the_source},
    "async_bellman_ford": {"weight": "w", "directed": True, "duplicate": 0.2},
    "hirschberg_sinclair": {"family": "rings"},
    "ghs_mst": {"fifo": True},
}


def scenario_of(name):
    return import_module(f"scenarios.ready.{name}").scenario


@pytest.mark.parametrize("name", BOUNDS)
def test_it_is_right_within_its_bound(name):
    scenario, random = scenario_of(name), Random(0)
    graphs = [nx.cycle_graph(3), nx.cycle_graph(65)]
    if name != "hirschberg_sinclair":
        graphs += [nx.complete_graph(9), nx.connected_watts_strogatz_graph(30, 4, 0.3, seed=1)]
    for graph in graphs:
        nx.set_edge_attributes(graph, {e: random.randrange(9) for e in graph.edges}, "weight")
        known = {"inputs": scenario.inputs, "weight": scenario.weight}
        ids = "natural" if len(graph) == 65 else "random"  # ascending IDs are a ring's worst case
        result = run(graph, scenario.program, model="async", fifo=scenario.fifo, ids=ids, **known)
        assert judge(scenario.check, graph, result.outputs, ids=result.ids, **known)
        bound = BOUNDS[name](len(graph), len(graph.edges))
        assert result.messages == bound if name == "echo" else result.messages <= bound


@pytest.mark.parametrize("runs", [20, pytest.param(400, marks=pytest.mark.slow)])
@pytest.mark.parametrize("name", BOUNDS)
def test_check_raises_no_false_alarm(name, runs):
    scenario = scenario_of(name)
    options = {"runs": runs, "min_nodes": 4, "max_nodes": 5 if runs < 100 else 16, **ASSUMED[name]}
    assert not check(scenario.program, scenario.check, model="async", save=False, **options).found


@pytest.mark.parametrize("name", ["ghs_mst", "synchronizer"])
def test_its_folder_is_verified_again_and_repeats(cli, name):
    saved = scenario_of(name).run("first")
    cli("verify first")
    assert cli("run first --json").json["network"] == saved.record["figures"]["network"]
