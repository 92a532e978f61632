"""Ports of one's own choosing."""

import networkx as nx
import pytest

from actors import ArrayGraph, run
from scenarios.ready import covering

STAR = nx.star_graph(["hub", "x", "y", "z"])


async def inputs_by_port(node):
    node.broadcast(node.input)
    return list((await node.round()).items())


@pytest.mark.parametrize("order", ["xyz", "zxy", "yxz"])
def test_mail_comes_by_the_chosen_ports(order):
    result = run(STAR, inputs_by_port, inputs={v: v for v in STAR}, ports={"hub": list(order)})
    assert result.outputs["hub"] == list(enumerate(order)) and result.outputs["x"] == [(0, "hub")]
    assert result.ports["hub"] == tuple(order)


def test_the_ports_of_a_result_repeat_it_under_another_seed_and_in_arrays():
    graph, inputs = nx.wheel_graph(range(10, 17)), {v: v for v in range(10, 17)}
    first = run(graph, inputs_by_port, inputs=inputs, ids="ports", seed=1)
    assert first != run(graph, inputs_by_port, inputs=inputs, ids="ports", seed=2)
    for form in (graph, ArrayGraph.from_pairs(list(graph.edges))[0]):
        assert first == run(form, inputs_by_port, inputs=inputs, ports=first.ports, seed=2)


@pytest.mark.parametrize(
    ("options", "cause"),
    [
        ({"ports": {"x": ["hub"]}}, "gives node 'hub' nothing"),
        ({"ports": {"hub": ["x", "y"]}}, "each of its neighbors once"),
        ({"ports": {"hub": ["x", "y", "y"]}}, "each of its neighbors once"),
        ({"ports": {"hub": ["x", "y", "z", "hub"]}}, "each of its neighbors once"),
        ({"ports": {"hub": ["x", "y", ["z"]]}}, "each of its neighbors once"),
        ({"ports": {"hub": {"x", "y", "z"}}}, "each of its neighbors once"),
        ({"ports": {"hub": list("xyz"), "w": []}}, "node 'w', which is not in the graph"),
        ({"ports": {"hub": list("xyz")}, "ids": "random"}, "drop either ports or ids"),
    ],
)
def test_ports_that_do_not_fit_are_refused(options, cause):
    with pytest.raises(ValueError, match=cause):
        run(STAR, inputs_by_port, **options)


def test_a_cover_doubles_the_leader_but_only_with_the_ports_of_its_base():
    base = run(nx.Graph(covering.BASE), covering.least_view_leads, ports=covering.BASE).outputs
    graph = nx.Graph(covering.COVER)
    cover = run(graph, covering.least_view_leads, ports=covering.COVER).outputs
    assert sum(base.values()) == 1 and nx.is_connected(graph)
    assert cover == {label: base[label[0]] for label in graph}
    swapped = covering.COVER | {"b1": ["a1", "c1"]}
    outputs = run(graph, covering.least_view_leads, ports=swapped).outputs
    assert covering.copies_agree(graph, cover) and not covering.copies_agree(graph, outputs)
