from itertools import islice
from pathlib import Path
from random import Random

import networkx as nx
import pytest

from scenarios import InputError, check
from scenarios.checking._families import family_of
from scenarios.checking._space import ID_KINDS, Space
from tests.actors.test_schedules import stall

MINE = """
print("loading")

async def cover(node, least=0):
    print("noise")
    return node.degree > least

def at_node_zero(graph):
    return {0: True}

def silent(graph, outputs):
    pass
"""


async def idle(node):
    return True


def test_the_command_says_what_it_tried(cli):
    Path("mine.py").write_text(MINE)
    command = "check mine.py:cover --problem vertex-cover --runs 120 --family rings --max-nodes 9"
    reply = cli(command)
    assert "This is no proof" in reply.text and "noise" not in reply.out + reply.err
    assert "all 5 graphs of 3 to 7 nodes" in reply.text
    assert "at random of 8 to 9 nodes (rings)" in reply.text
    answer = cli(f"{command} --json").json
    assert not answer["found"] and answer["tried"] == 120 and not Path("runs").exists()


def test_the_command_saves_a_counterexample_with_its_parameters(cli, brief):
    Path("mine.py").write_text(MINE)
    command = "check mine.py:cover --problem vertex-cover -p least=1 --out here"
    answer = cli(f"{command} --json", code=1).json
    assert [answer[it] for it in ("found", "nodes", "edges", "folder")] == [True, 2, 1, "here"]
    assert cli("run here --json", code=1).json["verified"] is False
    assert "--overwrite" in cli(command, code=2).err


@pytest.mark.parametrize(
    ("arguments", "said"),
    [
        ("--problem miss", "did you mean mis"),
        ("--problem mine.py:silent", "must return True"),
        ("--problem mine.py:cover", "plain function"),
        ("--max-colors 3", "coloring"),
        ("--family tries", "no family"),
        ("--family rings,trees", "no graph fits"),
        ("--min-nodes 5 --max-nodes 4", "no graph fits"),
        ("--ids ports,large", "ports alone"),
        ("--inputs mine.py:at_node_zero", "dict by node"),
        ("--inputs mine.py:silent", "raised|dict by node"),
        ("--model local --bit-limit 9", "no bit limit"),
        ("-p most=1", "most"),
        ("--runs 0", "at least 1"),
        ("--seconds nan", "positive"),
    ],
)
def test_bad_input_is_no_counterexample(cli, arguments, said):
    Path("mine.py").write_text(MINE)
    error = cli(f"check mine.py:cover {arguments}", code=2).err
    assert any(it in error for it in said.split("|")) and not Path("runs").exists()


def space(family=(), max_degree=None, max_nodes=20, directed=False):
    graphs = family_of(family, max_degree, 1, max_nodes)
    return Space(graphs, ID_KINDS, False, True, True, directed, None)


def test_small_graphs_get_every_order_of_every_kind_of_ids():
    seen = {
        (
            case.id_kind == "large",
            len(ids),
            tuple((ids.index(u), ids.index(v)) for u, v, _ in case.edges),
        )
        for case in space(max_nodes=4).in_order_of_size(Random(0))
        for ids in [case.nodes]
    }
    assert len(seen) == 2 * (1 + 2 + 8 + 64)  # the labeled graphs


@pytest.mark.parametrize(
    ("family", "holds"),
    [
        ("connected", nx.is_weakly_connected),
        ("bipartite", nx.is_bipartite),
        ("trees", lambda it: nx.is_arborescence(it.reverse())),
        ("paths", lambda it: nx.is_arborescence(it.reverse()) and nx.is_arborescence(it)),
        ("rings", lambda it: nx.is_strongly_connected(it) and len(it) == len(it.edges) > 2),
    ],
)
def test_a_family_holds_with_its_orientation(family, holds):
    cases = space(family, max_degree=3, directed=True)
    graphs = [cases.graph(it) for it in islice(cases.at_random(Random(0)), 200)]
    assert all(map(holds, graphs)) and max(map(len, graphs)) > 7
    for graph in map(nx.Graph, graphs):
        assert max(degree for _, degree in graph.degree) <= 3
        assert len({weight for *_, weight in graph.edges(data="weight")}) == len(graph.edges)


def test_a_long_run_is_not_endless(monkeypatch):
    async def patient(node):
        await node.sleep_until(10**30)
        for _ in range(100):
            await node.round()

    monkeypatch.setattr("scenarios.checking._trials._STEPS", 10)
    assert not check(patient, runs=6, max_nodes=2).found


def test_time_that_grows_with_the_ids_is_no_failure(monkeypatch):
    async def counts_to_its_id(node):
        while node.now < node.id:
            await node.round()

    monkeypatch.setattr("scenarios.checking._trials._STEPS", 100)
    assert "most large IDs" in check(counts_to_its_id, runs=30, max_nodes=5).text


def test_one_stalled_run_is_no_counterexample(monkeypatch):
    monkeypatch.setattr("actors._schedule_check._CLOCK_NOISE", 0)
    stall(monkeypatch, {2})
    assert not check(idle, runs=4, save=False).found
    stall(monkeypatch, range(2, 10**6, 2))
    with pytest.raises(AssertionError, match="depends on the schedule"):
        check(idle, runs=4, save=False)


def test_large_ids_are_not_held_to_the_bit_limit():
    async def sends_three(node):
        node.broadcast([node.id] * 3)

    assert "larger IDs" in check(sends_three, runs=60, min_nodes=2, max_nodes=2).text


def test_a_function_for_inputs_that_fails_is_the_callers_fault():
    with pytest.raises(InputError, match="raised NetworkXError"):
        check(idle, inputs=nx.bipartite.color, min_nodes=3, ids="shuffled")


def test_seconds_end_a_search():
    assert check(idle, seconds=1e-9).tried == 4  # the first case, under its schedules
