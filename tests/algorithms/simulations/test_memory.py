"""What a host needs beside its guests' own state."""

import tracemalloc

import networkx as nx
import pytest

import actors
from algorithms.simulations._line_graph import line_graph, line_graph_plan
from algorithms.simulations._square_graph import square_graph, square_graph_plan
from algorithms.simulations.synchronizer import run_synchronized


async def greet(node):
    node.broadcast(node.id)
    return len(await node.round())


def simulated(simulation, plan):
    return lambda graph: actors.run(
        graph, lambda node: simulation(node, node.neighbors, greet, plan), model="local"
    )


@pytest.mark.parametrize(
    "run",
    [
        simulated(line_graph, line_graph_plan()),
        simulated(square_graph, square_graph_plan()),
        lambda graph: run_synchronized(graph, greet),
    ],
)
def test_no_host_has_a_large_buffer_of_its_own(run):
    """msgpack's default is 256 KiB for each encoder."""
    run(nx.path_graph(3))
    tracemalloc.start()
    try:
        run(nx.path_graph(100))
        _, peak = tracemalloc.get_traced_memory()
    finally:
        tracemalloc.stop()
    assert peak < 100 * 40_000
