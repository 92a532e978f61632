"""Theorem 1.2, and what the manual says of it on real graphs."""

import networkx as nx
import pytest

from actors import run
from algorithms import blocks, color
from algorithms.blocks import ColorList
from scenarios import load_graph
from tests.algorithms.instances import DENSE, assert_proper, max_degree
from tests.algorithms.watching import Logs


def test_blocks_ignore_mail_from_outside_their_subgraph():
    graph = nx.complete_graph(12)
    plan = blocks.kuhn_plan(12, 11, 10**6, 6, r=2, classes=1)

    async def program(node):
        if node.id % 2 == 0:
            inside = [u for u in node.neighbors if u % 2 == 0]
            return await blocks.kuhn(node, inside, ColorList(range(6)), plan)
        while node.input and node.now < 3000:
            node.broadcast(node.now % 3)
            await node.round()
        return None

    quiet, noisy = (run(graph, program, inputs={1: noise}).outputs for noise in (False, True))
    assert noisy == quiet
    assert sorted(quiet[v] for v in range(0, 12, 2)) == list(range(6))


def assert_greedy_by_id(graph):
    logs = Logs()
    result = color(graph, observers=[logs])
    assert all(it["class"] == it["node"] for it in logs.of("turn"))
    assert result.coloring == nx.greedy_color(graph, lambda *_: sorted(graph, key=result.ids.get))
    assert not any(result.recursion_edges)


def test_on_a_small_graph_the_classes_are_the_ids_and_the_coloring_is_greedy():
    assert_greedy_by_id(DENSE)


@pytest.mark.slow
def test_on_every_dimacs_file_too(shared_graphs):
    files = [*shared_graphs.glob("*.col"), *shared_graphs.glob("*.clq")]
    assert files
    for file in files:
        assert_greedy_by_id(load_graph(file).graph)


@pytest.mark.parametrize("schedule", ["paper", "tight"])
@pytest.mark.parametrize(
    ("file", "edges"),
    [pytest.param("DSJC1000.1.col", 80, marks=pytest.mark.slow), ("le450_25c.col", 46)],
)
def test_with_one_level_the_guaranteed_stages_see_edges(shared_graphs, file, edges, schedule):
    graph = load_graph(shared_graphs / file).graph
    result = color(graph, r=1, schedule=schedule)
    assert_proper(graph, result.coloring, dict.fromkeys(graph, range(max_degree(graph) + 1)))
    assert result.recursion_edges == (edges,)
