"""What textbook algorithms need of a node: degrees, weights, directions, ports, shown state."""

import asyncio
from dataclasses import dataclass

import networkx as nx
import numpy as np
import pytest

from actors import MessageTooLarge, ModelViolation, Node, assign_ids, run, run_async
from tests.actors.transports import SLOW_ON_MPI, Recording

STAR = nx.star_graph("cabdef")
everywhere = pytest.mark.parametrize("transport", SLOW_ON_MPI)


async def surroundings(node):
    return node.degree, node.weights, node.successors, node.predecessors


def weighted():
    graph = nx.MultiDiGraph()
    edges = [("a", "b", 5), ("b", "a", np.int64(3)), ("a", "b", 4), ("b", "c", 0.5), ("c", "c", 9)]
    graph.add_weighted_edges_from(edges, weight="km")
    return graph


@everywhere
def test_weights_and_directions(transport):
    outputs = run(weighted(), surroundings, weight="km", directed=True, **transport).outputs
    assert outputs == {
        "a": (1, {1: 3}, (1,), (1,)),
        "b": (2, {0: 3, 2: 0.5}, (0, 2), (0,)),
        "c": (1, {1: 0.5}, (), (1,)),
    }
    assert type(outputs["a"][1][1]) is int


def test_without_the_options_edges_weigh_one_and_point_both_ways():
    assert run(weighted(), surroundings).outputs["b"] == (2, {0: 1, 2: 1}, (0, 2), (0, 2))


@pytest.mark.parametrize(
    ("data", "options", "message"),
    [
        ({"km": 1}, {"weight": "weight"}, r"no attribute 'weight'.*\['km'\]"),
        ({"km": float("nan")}, {"weight": "km"}, "finite"),
        ({"km": "3"}, {"weight": "km"}, "finite"),
        ({}, {"directed": True}, "DiGraph"),
    ],
)
def test_what_the_graph_lacks_is_refused(data, options, message):
    with pytest.raises(ValueError, match=message):
        run(nx.Graph([(0, 1, data)]), surroundings, **options)


def test_a_program_may_use_the_new_names_for_itself():
    names = (
        "degree",
        "weights",
        "successors",
        "predecessors",
        "show",
        "mark",
        "showing",
        "logging",
    )

    async def program(node):
        for name in names:
            setattr(node, name, name)
        await node.round()
        return tuple(getattr(node, name) for name in names)

    assert run(STAR, program).outputs["c"] == names
    assert not set(names) & Node.__abstractmethods__

    @dataclass
    class Own(Node):
        degree: int
        name: str

    assert Own.__match_args__ == ("degree", "name")


def test_a_subclass_gets_the_new_members():
    class Wrapper(Node):
        def __init__(self, inner):
            self.inner = inner

        def __getattr__(self, name):
            return getattr(self.inner, name)

        def log(self, event, /, **fields):
            self.inner.log(event, **fields)

    Wrapper.__abstractmethods__ = frozenset()

    async def program(node):
        Wrapper(node).show(x=1)
        return await surroundings(Wrapper(node)) == await surroundings(node)

    watched = Recording()
    result = run(weighted(), program, weight="km", directed=True, observers=[watched])
    assert all(result.outputs.values())
    assert watched.events[0][0] == (0, "main", "show", "{'x': 1}")


def test_random_ids_are_distinct_seeded_and_tell_only_their_range():
    async def program(node):
        return node.id, node.id_bound

    graph = nx.path_graph(9)
    result = run(graph, program, ids="random", seed=4)
    assert result.outputs == {v: (id, 730) for v, id in assign_ids(graph, "random", 4).items()}
    assert result.ids != assign_ids(graph, "random", 5)
    drawn = [list(assign_ids("ab", "random", seed).values()) for seed in range(99)]
    assert all(low < high for low, high in drawn)
    assert {id for pair in drawn for id in pair} == set(range(1, 9))


async def by_ports(node):
    for port in node.neighbors:
        node.send(port, (node.input, port))
    inbox = await node.round()
    node.broadcast(node.input, to=node.neighbors[::-1])
    mail = await node.wait()
    node.log("first", neighbor=0)
    return node.neighbors, list(inbox.items()), mail, node.weights, repr(node)


@everywhere
def test_ports_stand_for_neighbors(transport):
    graph = STAR.copy()
    nx.set_edge_attributes(graph, {("c", v): ord(v) for v in "abdef"}, "w")
    watched = Recording()
    options = {"inputs": {v: v for v in graph}, "weight": "w", "observers": [watched]}
    result = run(graph, by_ports, ids="ports", **options, **transport)
    behind = result.ports["c"]
    assert sorted(behind) == list("abdef") != list(behind)
    assert result.outputs["c"] == (
        (0, 1, 2, 3, 4),
        [(port, (v, 0)) for port, v in enumerate(behind)],
        [(2, port, v) for port, v in enumerate(behind)],
        {port: ord(v) for port, v in enumerate(behind)},
        "<Node at now=2>",
    )
    assert result.outputs["a"][1] == [(0, ("c", behind.index("a")))]
    assert watched.events[2][0][3] == repr({"neighbor": result.ids[behind[0]]})
    assert behind != run(graph, by_ports, ids="ports", seed=1).ports["c"]


@pytest.mark.parametrize(
    ("act", "message"),
    [
        (lambda node: node.id, "no IDs in the port-numbering model"),
        (lambda node: node.send(node.degree, 0), "Use the ports"),
        (lambda node: node.broadcast(0, [-1]), "Use the ports"),
        (lambda node: node.mark(7, "x"), "marked the edge to 7"),
    ],
)
def test_an_anonymous_node_reaches_nothing_else(act, message):
    async def program(node):
        act(node)

    with pytest.raises(ModelViolation, match=f"node 'a', in round 1.*{message}"):
        run(STAR, program, ids="ports")


@everywhere
def test_state_goes_to_those_who_want_it(transport):
    async def program(node):
        node.show(self=node.id, event=2)
        node.mark(node.neighbors[0], "tree")
        return node.showing

    full, brief = Recording(), Recording()
    brief.wants_state = False
    run(nx.path_graph(2), program, observers=[brief, full], **transport)
    assert [it[2:] for it in full.events[0]] == [
        ("show", "{'self': 0, 'event': 2}"),
        ("mark", "{'neighbor': 1, 'label': 'tree'}"),
        ("halt", "{'output': True}"),
    ]
    assert brief.events[0] == full.events[0][-1:]
    assert run(nx.path_graph(2), program, observers=[brief]).outputs == {0: False, 1: False}


def test_a_node_knows_whether_its_log_is_kept():
    async def program(node):
        return node.logging

    assert [run(STAR, program, observers=it).outputs["c"] for it in ([], [Recording()])] == [0, 1]


def sending(value):
    async def program(node):
        node.broadcast(value)
        return (await node.round())[node.neighbors[0]]

    return program


def test_numpy_scalars_travel_as_numbers():
    plain = (3, 2**63, 0.5, True, {7: -1})
    given = (np.int32(3), np.uint64(2**63), np.float32(0.5), np.True_, {np.int8(7): np.int64(-1)})
    result = run(STAR, sending(given), model="local")
    assert repr(result.outputs["c"]) == repr(plain)
    assert result == run(STAR, sending(plain), model="local")
    for value in (np.datetime64(1, "ns"), np.arange(2), 2**64):
        with pytest.raises(ModelViolation, match="cannot carry"):
            run(STAR, sending(value))


class Key(dict):
    __hash__ = object.__hash__


@everywhere
def test_a_dict_as_a_key_is_a_violation(transport):
    with pytest.raises(ModelViolation, match=r"node 'a'.*round 1.*a dict as a key"):
        run(STAR, sending({(Key(),): 1}), observers=[Recording()], **transport)


@pytest.mark.parametrize("depth", [510, 511, 512, 1023, 1024, 1025, 5000])
def test_deep_nesting_arrives_or_is_a_violation(depth):
    value = ()
    for _ in range(depth):
        value = (value,)
    try:
        received = run(nx.path_graph(2), sending(value), model="local").outputs[0]
    except ModelViolation as error:
        assert error.node == 0
    else:
        for _ in range(depth):
            (received,) = received
        assert received == ()


def test_an_oversized_message_names_its_receiver():
    with pytest.raises(MessageTooLarge) as caught:
        run(STAR, sending("x" * 20))
    assert (caught.value.node, caught.value.receiver) == ("a", "c")
    assert caught.value.value == repr("x" * 20)


def test_run_async_under_asyncio_says_to_call_run():
    with pytest.raises(RuntimeError, match=r"call run\("):
        asyncio.run(run_async(STAR, surroundings))
