"""What every transport must do. With MPI, each run starts real ranks."""

import time
import traceback

import networkx as nx
import pytest
import trio

from actors import (
    Deadlock,
    Faults,
    MessageTooLarge,
    ModelViolation,
    NodeFailed,
    RoundLimitExceeded,
    TimeLimitExceeded,
    run,
)
from algorithms import color
from tests.actors.reference import chaos, figures, interpret
from tests.actors.transports import DELAYED, SLOW_ON_MPI, TRANSPORTS, Recording

everywhere = pytest.mark.parametrize("transport", TRANSPORTS)
slow_on_mpi = pytest.mark.parametrize("transport", SLOW_ON_MPI)

PATH = nx.path_graph(6)  # on two workers, the edge between 2 and 3 is cut


@everywhere
def test_random_programs_agree_with_the_reference(transport):
    graph = nx.gnp_random_graph(150, 0.03, seed=1)
    result = run(graph, chaos(1, steps=25), **transport)
    assert (result.outputs, figures(result)) == interpret(graph, chaos(1, steps=25))


@slow_on_mpi
def test_no_node_sees_a_round_before_all_have_finished_the_last(transport):
    async def program(node):
        times = []
        for _ in range(6):
            began = time.monotonic_ns()
            await trio.sleep(node.random.random() / 500)
            times.append((began, time.monotonic_ns()))
            await node.round()
        return times

    steps = list(zip(*run(nx.empty_graph(12), program, **transport).outputs.values(), strict=True))
    for t in range(5):
        assert max(ended for _, ended in steps[t]) <= min(began for began, _ in steps[t + 1])


@slow_on_mpi
def test_nothing_arrives_early_twice_or_never(transport):
    graph = nx.petersen_graph()

    async def program(node):
        mail = []
        for t in (0, 1, 2, 50, 10**20):
            mail += await node.sleep_until(t)
            for u in node.neighbors:
                node.send(u, (u, t % 1000))
        return mail + await node.sleep_until(10**21)

    for v, mail in run(graph, program, **transport).outputs.items():
        times = (0, 1, 2, 50, 10**20)
        assert mail == [(t + 1, u, (v, t % 1000)) for t in times for u in sorted(graph[v])]


@slow_on_mpi
def test_the_limit_holds_at_exactly_b_bits_and_fails_one_byte_above(transport):
    async def program(node):
        node.broadcast("x" * 11)
        await node.round()
        if node.id >= 2:
            node.send(node.id - 1, "x" * 12)
        assert node.id != 5  # another failure in the same round, at a larger ID

    watched = Recording()
    with pytest.raises(MessageTooLarge, match="node 2, in round 2, sent 104 bits to node 1") as it:
        run(PATH, program, observers=[watched], **transport)
    assert (it.value.node, it.value.round, it.value.bits, it.value.bit_limit) == (2, 2, 104, 96)
    assert figures(watched.figures) == (1, 1, 10, 960, 96)
    assert sorted(v for v, log in watched.events.items() if log[-1][2] == "error") == [2, 5]


@slow_on_mpi
def test_a_halted_nodes_last_messages_arrive_and_its_mail_is_counted(transport):
    async def program(node):
        node.broadcast({"size": b"x" * 999})
        if node.id % 2:
            return None
        senders = list(await node.round())
        node.broadcast(None)
        return senders

    result = run(PATH, program, model="local", **transport)
    assert result.outputs == {0: [1], 1: None, 2: [1, 3], 3: None, 4: [3, 5], 5: None}
    assert figures(result) == (2, 2, 15, 10 * 8064 + 5 * 8, 8064)


@everywhere
def test_the_least_failing_node_is_reported_with_its_traceback(transport):
    async def faulty(node):
        node.broadcast(0)
        await node.round()
        node.log("about to fail")
        return {0: 0, 1: 1}[node.id]

    watched = Recording()
    with pytest.raises(NodeFailed, match=r"node 'c' \(ID 2\), in round 2") as caught:
        run(nx.path_graph("abcdef"), faulty, observers=[watched], **transport)
    cause = caught.value.__cause__
    assert (caught.value.node, type(cause), cause.args) == ("c", KeyError, (2,))
    frame = traceback.extract_tb(cause.__traceback__)[-1]
    assert (frame.name, frame.filename) == ("faulty", __file__)
    assert [event for _, _, event, _ in watched.events[5]] == ["about to fail", "error"]


async def wait_forever(node):
    await node.wait(None if node.id else 3)


async def spin(node):
    while True:
        await node.round()


async def send_twice(node):
    node.broadcast(0)
    node.broadcast(0, node.neighbors[: node.id == 4])


@pytest.mark.parametrize(
    ("program", "options", "error", "message"),
    [
        (wait_forever, {}, Deadlock, r"after round 3.*\(nodes 1, 2, 3, 4, 5\)"),
        (spin, {"max_rounds": 5}, RoundLimitExceeded, "round 6.*nodes 0, 1, 2, 3, 4, 5"),
        (send_twice, {}, ModelViolation, "node 4, in round 1.*second message to node 3"),
    ],
)
@slow_on_mpi
def test_verdicts(transport, program, options, error, message):
    with pytest.raises(error, match=message):
        run(PATH, program, **options, **transport)


@slow_on_mpi
def test_the_time_limit_names_the_node_that_dawdles(transport):
    async def dawdle(node):
        await (trio.sleep_forever() if node.id == 4 else node.round())

    for seconds in (0.1, 1, 10):  # if the machine pauses, the others may be late as well
        with pytest.raises(TimeLimitExceeded) as caught:
            run(PATH, dawdle, time_limit=seconds, **transport)
        if "round 1: node 4 had not reached" in str(caught.value):
            return
    raise caught.value


@slow_on_mpi
def test_weights_directions_and_chosen_ports_reach_their_nodes(transport):
    graph = nx.path_graph(6, nx.DiGraph)
    nx.set_edge_attributes(graph, {(u, v): 10 * v for u, v in graph.edges}, "km")

    async def program(node):
        return dict(node.weights), node.successors

    ports = {v: [v + 1, v - 1] for v in range(1, 5)}
    outputs = run(graph, program, weight="km", directed=True, ports=ports, **transport).outputs
    assert all(outputs[v] == ({0: 10 * v + 10, 1: 10 * v}, (0,)) for v in ports)


@everywhere
def test_faults_logs_phases_and_counts_are_the_same(transport):
    graph = nx.relabel_nodes(nx.grid_2d_graph(6, 6), str)
    faults = Faults(0.1, {("(0, 0)", "(0, 1)"): 2}, {"(3, 3)": 4, "(5, 5)": 1})

    async def program(node):
        node.phase("odd" if node.id % 2 else "even", trailing=node.id == 35)
        growing = [node.input]
        node.log("start", growing=growing)
        growing.append(node.random.random())
        node.count("degrees", len(node.neighbors))
        return await chaos(growing)(node)

    def observe(**options):
        watched = Recording()
        inputs = {v: len(v) for v in graph}
        result = run(
            graph, program, inputs=inputs, faults=faults, seed=3, ids="shuffled",
            observers=[watched], **options,
        )  # fmt: skip
        return result, watched.told

    result, watched = observe(**transport)
    assert (result, watched) == observe(jitter=0.5, virtual_time=True, delay_seed=9)
    assert result.lost_messages > 0 and result.crashed and result.counts == {"degrees": 120}


@slow_on_mpi
def test_kuhn_is_the_same(transport):
    graph = nx.gnp_random_graph(20, 0.5, seed=1)
    options = {"classes": 2, "compact": True}
    assert color(graph, **options, **transport) == color(graph, **options, **DELAYED, delay_seed=5)
