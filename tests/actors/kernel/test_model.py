"""The model's rules, each on an example small enough to count by hand."""

import gc
import traceback

import networkx as nx
import pytest

from actors import Deadlock, ModelViolation, NodeFailed, PhaseFigures, assign_ids, run
from tests.actors.reference import figures

EDGE = nx.path_graph(2)


async def idle(node):
    return node.id, node.neighbors, node.n, node.max_degree, node.input, node.now


def test_what_a_node_knows():
    result = run(nx.Graph([("c", "a"), ("b", "c")]), idle, inputs={"c": "in"})
    assert result.outputs["c"] == (2, (0, 1), 3, 2, "in", 0)
    assert result.outputs["a"] == (0, (2,), 3, 2, None, 0)
    assert figures(result) == figures(run(nx.Graph(), idle)) == (0, 0, 0, 0, 0)


def test_a_message_travels_one_hop_per_round():
    async def relay(node):
        mail = await node.wait() if node.id else []
        node.broadcast("abc", [u for u in node.neighbors if u > node.id])
        return mail

    result = run(nx.path_graph(4), relay)
    assert result.outputs[3] == [(3, 2, "abc")]
    assert figures(result) == (3, 3, 3, 96, 32)


def test_silent_rounds_are_jumped_over_and_counted():
    async def program(node):
        if node.id:
            return await node.wait(until=10**30), node.now
        await node.sleep_until(10**20)
        node.send(1, 300)
        return None

    result = run(EDGE, program)
    assert result.outputs[1] == ([(10**20 + 1, 0, 300)], 10**20 + 1)
    assert figures(result) == (10**20 + 1, 1, 1, 24, 24)


def test_mail_to_a_halted_node_is_counted():
    async def program(node):
        for _ in range(3 * node.id):
            node.broadcast(None)
            assert await node.round() == {}

    assert figures(run(EDGE, program)) == (3, 3, 3, 24, 8)


def test_receivers_get_tuples_and_their_own_copy_of_a_map():
    async def program(node):
        if node.id == 0:
            value = [[1], {2: 3}]
            node.broadcast(value)
            value.clear()
        return (await node.round()).get(0)

    outputs = run(nx.star_graph(2), program).outputs
    assert outputs[1] == outputs[2] == ((1,), {2: 3})
    assert outputs[1][1] is not outputs[2][1]


@pytest.mark.parametrize(
    ("act", "message"),
    [
        (lambda node: [node.send(1, 0), node.send(1, 0)], "second message to node 'b'.*one tuple"),
        (lambda node: [node.broadcast(0), node.send(1, 0)], "second message"),
        (lambda node: [node.send(1, 0), node.broadcast(0)], "second message"),
        (lambda node: node.broadcast(0, [1, 1]), "second message"),
        (lambda node: node.send(2, 0), "not its neighbor.*node.neighbors"),
        (lambda node: node.broadcast(0, [2]), "not its neighbor"),
        (lambda node: node.send([1], 0), "not its neighbor"),
        (lambda node: node.send(1, {1}), "msgpack cannot carry.*Send None"),
        (lambda node: node.broadcast(2**64), "msgpack cannot carry"),
        (lambda node: node.sleep_until(0), "past"),
        (lambda node: node.wait(2.5), "integers"),
    ],
)
def test_a_broken_rule_names_node_round_and_remedy(act, message):
    async def program(node):
        await node.round()
        if node.id == 0:
            act(node)

    with pytest.raises(
        ModelViolation, match=rf"node 'a' \(ID 0\), in round 2.*{message}"
    ) as caught:
        run(nx.path_graph("abc"), program)
    assert (caught.value.node, caught.value.round) == ("a", 2)


def test_an_exception_keeps_the_users_traceback():
    async def divide(node):
        await node.sleep_until(4)
        return 1 / (node.id < 2)

    with pytest.raises(NodeFailed, match=r"node 2, in round 5 .* ZeroDivisionError") as caught:
        run(nx.cycle_graph(6), divide)
    frames = traceback.extract_tb(caught.value.__cause__.__traceback__)
    assert [frame.name for frame in frames] == ["divide"]
    assert "ExceptionGroup" not in "".join(traceback.format_exception(caught.value))


def test_deadlock_names_the_waiting_nodes():
    async def program(node):
        await (node.wait() if node.id else node.sleep_until(7))

    with pytest.raises(Deadlock, match=r"after round 7.*nodes 1, 2\)"):
        run(nx.path_graph(3), program)


def test_random_numbers_depend_on_seed_and_id_alone():
    async def draw(node):
        return node.random.random()

    small, large = run(EDGE, draw, seed=1).outputs, run(nx.cycle_graph(9), draw, seed=1).outputs
    assert small[1] == large[1] != large[0]
    assert run(EDGE, draw, seed=2).outputs[1] != small[1]


def test_ids():
    assert list(assign_ids(["x10", "x9", "010", "9", (1, 10), (1, 9), 3])) == [
        3, "9", "010", "x9", "x10", (1, 9), (1, 10),
    ]  # fmt: skip
    shuffled = assign_ids(range(20), "shuffled", 1)
    assert shuffled == assign_ids(range(19, -1, -1), "shuffled", 1) != assign_ids(range(20))
    assert run(EDGE, idle, ids={0: 70, 1: 5}).outputs[0][:2] == (70, (5,))
    for ids, message in [({0: 1}, "no ID"), ({0: 1, 1: 1}, "share"), ({0: -1, 1: 0}, "integers")]:
        with pytest.raises(ValueError, match=message):
            run(EDGE, idle, ids=ids)


def test_phases_add_up_and_a_trailing_one_gets_only_its_own_rounds():
    async def program(node):
        if node.id:
            node.phase("first")
            await node.sleep_until(10)
            node.phase("second")
            node.broadcast("x")
            await node.sleep_until(15)
        node.phase("after", trailing=True)
        node.broadcast(1)
        node.count("visits", 2)
        await node.sleep_until(20)

    result = run(EDGE, program)
    assert result.phases == (
        PhaseFigures("first", 10, 1, 0, 0, 0),
        PhaseFigures("second", 5, 1, 1, 16, 16),
        PhaseFigures("after", 5, 1, 2, 16, 8),
    )
    assert result.counts == {"visits": 4}


def test_the_collectors_thresholds_are_restored():
    before = gc.get_threshold()
    run(EDGE, idle)
    with pytest.raises(ValueError, match="LOCAL has no bit limit"):
        run(EDGE, idle, model="local", bit_limit=8)
    assert gc.get_threshold() == before


@pytest.mark.parametrize(
    "act", [lambda node, it: node.broadcast(it), lambda node, it: node.send(1, it)]
)
def test_a_message_may_nest_as_deeply_as_msgpack_allows(act):
    async def program(node):
        value = None
        while node.id == 0:
            value = (value,)
            act(node, value)
            await node.round()
        await node.sleep_until(10**6)

    with pytest.raises(ModelViolation, match="msgpack cannot carry") as caught:
        run(EDGE, program, model="local")
    assert caught.value.round > 500


def test_a_results_repr_shows_its_first_outputs():
    async def program(node):
        return "x" * 1000 if node.id == 1 else node.id

    shown = repr(run(nx.path_graph("abcdefg"), program))
    assert shown.startswith("Result(outputs={'a': 0, 'b': 'xxx") and len(shown) < 400
    assert "'e': 4, ... 2 more}, rounds=0" in shown
