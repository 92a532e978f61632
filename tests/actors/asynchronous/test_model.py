"""The asynchronous model: what programs see, and what is counted."""

from collections import Counter
from hashlib import sha256

import msgpack
import networkx as nx
import pytest
import trio

import actors
from actors import Faults, ModelViolation, Observer

PAIR = nx.path_graph(2)


def run(graph, program, **options):
    return actors.run(graph, program, model="async", **options)


class Trace(Observer):
    def __init__(self):
        self.arrivals, self.events, self.sizes = [], [], Counter()

    def arrival(self, *arrival):
        self.arrivals.append(arrival)

    def event(self, now, node, phase, event, fields):
        self.events.append((now, node, event, dict(fields)))

    def round_closed(self, figures):
        self.sizes.update(figures.sizes)


async def stream(node):
    """Node 0 sends 0..29 at once, and the others list what they get."""
    got = []
    node.answer(got)
    for number in range(30 * (node.id == 0)):
        node.broadcast(number)
    while True:
        got.append((await node.receive())[1])


async def gossip(node):
    """Each step depends on all that the node has seen, in its order."""
    seen = ""
    node.broadcast((4, seen))
    for _ in range(40):
        node.answer(seen)
        if (message := await node.receive(node.random.choice([None, None, 3]))) is None:
            continue
        seen = sha256(repr((seen, message)).encode()).hexdigest()[: node.random.randrange(1, 9)]
        if hops := message[1][0]:
            node.phase(f"hop {hops}")
            node.send(node.random.choice(node.neighbors), (hops - 1, seen))
    return seen


def test_links_reorder_unless_they_are_fifo():
    got = run(PAIR, stream).outputs[1]
    assert sorted(got) == list(range(30)) != got
    assert run(PAIR, stream, fifo=True).outputs[1] == list(range(30))
    copied = run(PAIR, stream, fifo=True, faults=Faults(duplicate=1)).outputs[1]
    assert copied == sorted(2 * got)


@pytest.mark.parametrize(("options", "longest"), [({}, 10), ({"max_delay": 3}, 3)])
def test_delays_cover_their_range(options, longest):
    trace = Trace()
    result = run(nx.star_graph(9), stream, observers=[trace], **options)
    assert {it[0] - it[-1] for it in trace.arrivals} == set(range(1, longest + 1))
    assert (result.network.longest_delay, result.network.time) == (longest, 1)


def test_the_seed_decides_and_the_order_of_tasks_does_not():
    graph = nx.petersen_graph()
    first = run(graph, gossip)
    assert first == run(graph, gossip) == run(graph, gossip, jitter=1, virtual_time=True)
    assert first == trio.run(lambda: actors.run_async(graph, gossip, model="async"))
    assert first.outputs != run(graph, gossip, delay_seed=1).outputs


def test_figures_and_observers_tell_of_messages_and_never_of_bundles():
    class Plain(Observer):
        def message(self, *message):
            plain.append(message)

    trace, plain, faults = Trace(), [], Faults(loss=0.2, duplicate=0.2)
    result = run(
        nx.petersen_graph(), gossip, max_delay=2, faults=faults, observers=[trace, Plain()]
    )
    assert plain == [it[:-1] for it in trace.arrivals]
    fates = Counter(it[6] for it in trace.arrivals)
    assert fates["loss"] == result.lost_messages == result.network.lost > 0
    assert fates["duplicate"] == result.network.duplicated > 0
    assert fates["loss"] == sum(event == "message-lost" for _, _, event, _ in trace.events)
    sent = [it for it in trace.arrivals if it[6] != "duplicate"]
    assert trace.sizes == Counter(8 * len(msgpack.packb(it[4])) for it in sent)
    assert (result.messages, result.bits) == (len(sent), sum(it[5] for it in sent))
    assert {it.name: it.messages for it in result.phases} == Counter(it[3] for it in sent)


def test_time_is_in_longest_delays_and_the_chain_follows_causes():
    async def relay(node):
        if node.id:
            await node.receive()
        node.broadcast(None, [u for u in node.neighbors if u > node.id])

    graph = nx.Graph([(0, 1), (1, 2), (2, 3), (0, 4)])
    network = run(graph, relay, max_delay=1, delays={(1, 2, 1): 4}).network
    assert (network.time, network.longest_delay, network.longest_chain) == (6 / 4, 4, 3)


def test_delays_are_chosen_by_labels_and_may_make_copies():
    graph = nx.path_graph([(0, "a"), (1, "b")])
    backwards = run(graph, stream, delays=lambda u, v, k: 40 - k if u == (0, "a") else None)
    assert backwards.outputs[1, "b"] == list(range(30))[::-1]
    twice = run(graph, stream, max_delay=1, delays={((0, "a"), (1, "b"), 1): (1, 5)})
    assert (twice.outputs[1, "b"], twice.messages) == ([*range(30), 0], 30)


@pytest.mark.parametrize(("delay", "expected"), [(5, (0, "hi")), (6, None)])
def test_a_timeout_is_in_ticks(delay, expected):
    async def program(node):
        node.broadcast("hi")
        return await node.receive(timeout=4.5)

    assert run(PAIR, program, delays=lambda *_: delay).outputs[1] == expected


def test_silence_ends_a_run_if_all_have_answered():
    async def program(node):
        if node.id != node.input:
            node.answer("first")
            node.answer(node.id)
        if node.id:
            await node.receive()

    assert run(nx.path_graph(3), program).outputs == {0: 0, 1: 1, 2: 2}
    with pytest.raises(actors.Deadlock, match=r"at time 0.*without an answer \(node 2\)"):
        run(nx.path_graph(3), program, inputs={2: 2})


def test_messages_arrive_after_all_have_halted():
    async def program(node):
        node.broadcast(1)

    result = run(PAIR, program, delays=lambda *_: (5, 9))
    assert (result.messages, result.rounds, result.network.duplicated) == (2, 9, 2)


def test_faults_count_messages():
    def got(**faults):
        return run(PAIR, stream, fifo=True, faults=Faults(**faults))

    assert got(drops=[(0, 1, 2)]).outputs[1] == [0, *range(2, 30)]
    assert got(cuts={(1, 0): 4}).outputs[1] == [0, 1, 2]
    crash = got(crashes={0: 3, 1: 1})  # node 1 never sends, so it lives
    assert (crash.outputs, crash.crashed, crash.messages) == ({0: None, 1: [0, 1]}, (0,), 2)


def test_a_crashed_node_has_no_further_effect():
    async def program(node):
        if node.id:
            return await node.receive(timeout=50)
        node.broadcast("last")
        node.log("after")
        node.count("after")
        raise RuntimeError

    trace = Trace()
    result = run(nx.star_graph(2), program, faults=Faults(crashes={0: 2}), observers=[trace])
    assert (result.outputs, result.counts) == ({0: None, 1: (0, "last"), 2: None}, {})
    assert [event for _, node, event, _ in trace.events if node == 0] == ["crash"]


def test_a_failed_run_tells_what_was_still_in_flight():
    async def program(node):
        node.broadcast(node.id)
        await node.receive()
        raise RuntimeError

    trace = Trace()
    with pytest.raises(actors.NodeFailed, match=r"^node 1, at time 2, raised"):
        run(PAIR, program, delays={(0, 1, 1): 2, (1, 0, 1): 9}, observers=[trace])
    assert [(it[0], it[1], it[6]) for it in trace.arrivals] == [(2, 0, None), (9, 1, "in-flight")]


def test_ports_weights_and_marks_are_as_ever():
    async def program(node):
        for port in node.neighbors:
            node.send(port, node.weights[port])
        for _ in node.neighbors:
            port, weight = await node.receive()
            assert node.weights[port] == weight
            node.mark(port, weight)
        return node.n, node.degree

    graph, trace = nx.karate_club_graph(), Trace()
    result = run(graph, program, ids="ports", weight="weight", observers=[trace])
    assert result.outputs == {v: (34, graph.degree[v]) for v in graph}
    marks = {(v, it["neighbor"], it["label"]) for _, v, name, it in trace.events if name == "mark"}
    assert marks == set(graph.to_directed().edges(data="weight"))


@pytest.mark.parametrize("timeout", [None, 0])
def test_an_endless_run_meets_a_guard(timeout):
    async def program(node):
        while True:
            node.broadcast(0, node.neighbors if timeout is None else ())
            await node.receive(timeout)

    with pytest.raises(actors.RoundLimitExceeded, match="max_events = 50 "):
        run(PAIR, program, max_events=50)


def test_the_default_guard_stops_a_node_that_never_receives():
    async def flood(node):
        while node.id:
            node.broadcast(0)

    with pytest.raises(actors.RoundLimitExceeded, match="max_events = 100,204 "):
        run(PAIR, flood, max_delay=1)


@pytest.mark.parametrize(
    ("misuse", "words"),
    [
        (lambda node: node.now, "has no clock"),
        (lambda node: node.round(), "has no rounds"),
        (lambda node: node.wait(), "has no rounds"),
        (lambda node: node.sleep_until(3), "has no rounds"),
        (lambda node: node.send(7, 0), "7, which is not its neighbor"),
        (lambda node: node.broadcast({1}), "msgpack cannot carry"),
        (lambda node: node.broadcast("long enough"), "sent 96 bits to node 1"),
        (lambda node: node.receive(-1), "the timeout -1"),
        (lambda node: node.receive().close(), "never awaited its call of receive"),
        (lambda node: setattr(node, "id", 3), "assigned to node.id"),
    ],
)
def test_misuse_is_named(misuse, words):
    async def program(node):
        misuse(node)

    with pytest.raises(ModelViolation, match=f"^node 0, at time 0, .*{words}"):
        run(PAIR, program, bit_limit=64)


@pytest.mark.parametrize(
    ("delays", "words"),
    [(lambda *_: 0.5, "must be a whole number"), (lambda *_: 1 / 0, "raised ZeroDivisionError")],
)
def test_a_faulty_delay_function_fails_the_run(delays, words):
    with pytest.raises(actors.RunError, match=f"^the delay .*{words}"):
        run(PAIR, stream, delays=delays)


def test_an_event_driven_program_under_the_barrier_is_told_its_model():
    with pytest.raises(actors.NodeFailed, match="only in the model 'async'"):
        actors.run(PAIR, stream)


@pytest.mark.parametrize(
    ("options", "words"),
    [
        ({"model": "local", "fifo": True}, "fifo needs the model 'async'"),
        ({"max_delay": 0}, "max_delay must be"),
        ({"max_rounds": 9}, "has no rounds"),
        ({"delays": 5}, "give max_delay"),
        ({"delays": {(0, 1): 5}}, "a key of delays"),
        ({"delays": {(0, 0, 1): 5}}, "no such link"),
        ({"delays": {(0, 1, 1): 0}}, "from 0 to 1 must be a whole number"),
        ({"faults": Faults(crashes={0: 1}, reaches={0: [1]})}, "reaches"),
    ],
)
def test_wrong_options_are_refused(options, words):
    with pytest.raises((TypeError, ValueError), match=words):
        actors.run(PAIR, stream, **{"model": "async", **options})


@pytest.mark.slow
def test_workers_change_nothing():
    graph, faults = nx.grid_2d_graph(4, 4), Faults(0.1, crashes={(1, 1): 6}, duplicate=0.2)
    runs = []
    for workers in (1, 2):
        trace = Trace()
        options = {"faults": faults, "delays": lambda u, v, k: 12 if u[0] == k else None}
        result = run(graph, gossip, workers=workers, observers=[trace], **options)
        runs.append((result, trace.arrivals, sorted(trace.events, key=lambda it: it[:3])))
    assert runs[0] == runs[1]
