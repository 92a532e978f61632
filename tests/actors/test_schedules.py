"""Asynchronous actors behave exactly like the synchronous model."""

import os
import random
import subprocess
import sys
from array import array
from itertools import count
from types import SimpleNamespace

import networkx as nx
import pytest
import trio
from hypothesis import given, settings
from hypothesis import strategies as st

from actors import (
    Deadlock,
    Observer,
    ScheduleDependence,
    TimeLimitExceeded,
    check_schedule_independence,
    run,
    run_async,
)
from algorithms import CATALOG, color
from tests.actors.reference import Stuck, chaos, figures, interpret
from tests.actors.transports import DELAYED, Recording
from transport import Delayed, Port, Transport

salts = st.integers(0, 10**9)
small_graphs = st.builds(
    nx.gnp_random_graph, st.integers(0, 12), st.sampled_from([0.2, 0.5, 1]), salts
)
GRAPH = nx.gnp_random_graph(14, 0.5, seed=3)


def compare_with_reference(graph, program, **options):
    try:
        expected = interpret(graph, program)
    except Stuck as stuck:
        with pytest.raises(Deadlock, match=f"after round {stuck}:"):
            run(graph, program, **options)
    else:
        result = run(graph, program, **options)
        assert (result.outputs, figures(result)) == expected


@settings(max_examples=60)
@given(small_graphs, salts, st.booleans(), st.sampled_from([{}, DELAYED]))
def test_random_programs_agree_with_the_reference(graph, salt, endless_waits, transport):
    compare_with_reference(graph, chaos(salt, 10, endless_waits), delay_seed=salt, **transport)


@pytest.mark.parametrize("short_row_in", [None, 1])
def test_rounds_with_a_message_on_every_edge_agree_with_the_reference(short_row_in):
    """Such rounds have a path of their own: to inboxes, to sleepers and to nodes that halt."""

    async def program(node):
        seen = []
        for round in range(4):
            for u in node.neighbors[: -1 if (round, node.id) == (short_row_in, 3) else None]:
                node.send(u, {round: [node.id, u]})
            way = (node.id + round) % 3
            if round == 3 and way == 0:
                break
            wait = [node.round, node.wait, lambda: node.sleep_until(node.now + 1)][way]
            seen.append(repr(await (wait() if node.neighbors else node.round())))
        return seen

    graph = nx.wheel_graph(7)
    graph.add_node(7)
    compare_with_reference(graph, program)


@pytest.mark.parametrize("gap", [1, 3, 1000])
def test_rounds_in_which_all_broadcast_agree_with_the_reference(gap):
    async def program(node):
        seen = []
        for value in (node.id % 2 + 1000, (node.id, "x"), {"own": 1}):
            node.broadcast(value)
            inbox = await node.round()
            seen.append(repr(inbox))
        for theirs in inbox.values():
            seen.append(theirs.pop("own"))
        return seen

    graph = nx.relabel_nodes(nx.wheel_graph(7), lambda v: v * gap)
    assert run(graph, program, ids={v: v for v in graph}).outputs == interpret(graph, program)[0]


def test_the_reference_catches_a_barrier_that_does_not_wait_for_frames(monkeypatch):
    async def impatient(self):
        await trio.sleep(self.max_delay / 2)
        return [port for port in await Transport.landed(self) if port.slots]

    monkeypatch.setattr(Delayed, "landed", impatient)
    with pytest.raises(AssertionError):
        compare_with_reference(GRAPH, chaos(0, steps=1), **DELAYED)


async def test_frames_are_in_flight_for_seeded_times_that_differ_per_channel(autojump_clock):
    async def landings(seed):
        port = Port(0, tuple(range(1, 9)))
        port.broadcast = b"\x01"
        transport, start, seen = Delayed(1.0, seed), trio.current_time(), []
        async with trio.open_nursery() as nursery:
            transport.open(nursery)
            transport.post(port, 1)
            assert not port.spread()
            while len(port.slots) < 8:
                await trio.sleep(0.1)
                seen.append(len(port.slots))
            assert await transport.landed() == [port]
        assert len(set(seen)) > 2 and trio.current_time() - start < 1.11
        return list(port.slots)

    assert await landings(1) == await landings(1) != await landings(2)


def test_nodes_start_and_resume_out_of_order():
    def orders(delay_seed):
        seen = [[], []]

        async def program(node):
            seen[0].append(node.id)
            await node.round()
            seen[1].append(node.id)

        run(GRAPH, program, delay_seed=delay_seed, **DELAYED)
        return [tuple(order) for order in seen]

    assert orders(0) == orders(0)
    assert len({order for seed in range(5) for order in orders(seed)}) == 10


def test_real_delays_give_the_same_result():
    assert run(GRAPH, chaos(2, 3), jitter=0.001) == run(GRAPH, chaos(2, 3))


async def test_the_barrier_waits_for_a_node_that_awaits_something_else(autojump_clock):
    async def program(node):
        await trio.sleep(3600 * node.id)
        node.broadcast(node.id)
        return await node.round(), trio.current_time()

    result = await run_async(nx.path_graph(2), program)
    assert result.outputs == {0: ({1: 1}, 3600), 1: ({0: 0}, 3600)}


def observed_coloring(algorithm, **options):
    watched = Recording()
    parameters = {"classes": 2} if "classes" in CATALOG[algorithm].parameters else {}
    return color(GRAPH, algorithm, observers=[watched], **parameters, **options), watched.told


@pytest.mark.parametrize("algorithm", CATALOG)
def test_every_algorithm_under_delays(algorithm):
    expected = observed_coloring(algorithm)
    for seed in range(2):
        assert observed_coloring(algorithm, delay_seed=seed, **DELAYED) == expected


def test_every_algorithm_under_different_hash_seeds():
    script = """
import networkx as nx
from algorithms import CATALOG, color
from tests.actors.transports import Recording
names = {f"n{v}" for v in range(16)}
graph = nx.Graph((u, v) for u in names for v in names if u < v and sum((u + v).encode()) % 3)
for name, entry in CATALOG.items():
    keys = graph.edges if entry.colors_edges else graph
    lists = {key: {f"c{i}" for i in range(40)} for key in keys} if entry.list_size else None
    watched = Recording()
    result = color(graph, name, lists=lists, observers=[watched])
    colors = sorted((sorted(k) if entry.colors_edges else k, c) for k, c in result.coloring.items())
    print(result.phases, colors, sorted(watched.events.items()), watched.messages)
"""
    outputs = {
        subprocess.run(
            [sys.executable, "-c", script],
            env={**os.environ, "PYTHONHASHSEED": seed, "PYTHONPATH": os.pathsep.join(sys.path)},
            capture_output=True,
            check=True,
        ).stdout
        for seed in ("1", "2")
    }
    assert len(outputs) == 1 and outputs.pop().count(b"\n") == len(CATALOG)


class Transcript(Observer):
    """What node 0 logs, sends and receives, by round."""

    def __init__(self):
        self.lines = []

    def event(self, now, node, *rest):
        self.lines += [(now, repr(rest))] * (node == 0)

    def message(self, round, sender, receiver, phase, *rest):
        self.lines += [(round, sender, receiver, repr(rest))] * (0 in (sender, receiver))


async def digest_of_everything(node):
    seen = hash(node.neighbors)
    for _ in range(12):
        node.broadcast(seen)
        seen = hash((seen, *(await node.round()).items()))


@pytest.mark.parametrize("t", [0, 3, *(pytest.param(t, marks=pytest.mark.slow) for t in (1, 6))])
@pytest.mark.parametrize("algorithm", [None, *CATALOG])
def test_locality(algorithm, t):
    """A rung is removed from a ladder t+2 hops from node 0, which keeps n, Δ and the IDs."""
    order = [0, *random.Random(t).sample(range(1, 24), 23)]
    graph = nx.relabel_nodes(nx.ladder_graph(12), dict(enumerate(order)))
    changed = graph.copy()
    changed.remove_edge(order[t + 2], order[t + 14])

    lengths = []

    def transcript(graph, rounds):
        watched = Transcript()
        if algorithm is None:
            run(graph, digest_of_everything, observers=[watched])
        else:
            bounds = dict.fromkeys(CATALOG[algorithm].bounds, 3)
            result = color(graph, algorithm, observers=[watched], **bounds)
            if CATALOG[algorithm].is_rule:
                lengths.append(result.rounds)
        return [line for line in watched.lines if line[0] <= rounds]

    both = transcript(graph, t), transcript(changed, t)
    last = min([t, *lengths])  # a rule's run is ended from outside, when all nodes are at rest
    one, other = ([line for line in lines if line[0] <= last] for lines in both)
    assert one == other
    if algorithm is None:  # and the change does arrive, as soon as it can
        assert transcript(graph, t + 1) == transcript(changed, t + 1)
        assert transcript(graph, t + 2) != transcript(changed, t + 2)


def test_the_check_passes_a_sound_program_and_returns_its_result():
    assert check_schedule_independence(GRAPH, chaos(1), schedules=5) == run(GRAPH, chaos(1))


def test_the_check_is_refused_where_delays_may_decide_the_result():
    with pytest.raises(ValueError, match="without rounds"):
        check_schedule_independence(GRAPH, chaos(1), model="async")


def test_the_check_compares_outputs_by_content():
    class Plain:
        def __init__(self, value):
            self.value = value

    async def sound(node):
        return Plain([array("d", [node.id, float("nan")])])

    async def unsound(node):
        return Plain(random.random())

    assert check_schedule_independence(GRAPH, sound, schedules=2).rounds == 0
    with pytest.raises(ScheduleDependence):
        check_schedule_independence(GRAPH, unsound, schedules=2)


def stall(monkeypatch, turns):
    """Have the check's runs of these numbers, from 1, hit their time limit."""
    turn = count(1)

    def stalling(*arguments, **options):
        if next(turn) in turns:
            raise TimeLimitExceeded("time is up")
        return run(*arguments, **options)

    monkeypatch.setattr("actors._schedule_check.run", stalling)


@pytest.mark.parametrize(("first", "error"), [(20, TimeLimitExceeded), (5, ScheduleDependence)])
def test_a_time_limit_that_the_first_run_came_near_is_no_dependence(monkeypatch, first, error):
    clock = SimpleNamespace(monotonic=count(0, first).__next__)
    monkeypatch.setattr("actors._schedule_check.time", clock)
    stall(monkeypatch, {2})
    with pytest.raises(error, match="time is up"):
        check_schedule_independence(GRAPH, chaos(1), time_limit=100)


def test_the_check_catches_a_shared_global():
    last = {"id": 0}

    async def leak_in_a_message(node):
        node.broadcast(last["id"])
        last["id"] = node.id

    async def leak_in_the_output(node):
        last["id"] = node.id
        await node.round()
        return last["id"]

    with pytest.raises(ScheduleDependence, match=r"in round 1, node \d+ sent node.*share a global"):
        check_schedule_independence(GRAPH, leak_in_a_message)
    with pytest.raises(ScheduleDependence, match="node 0 returned"):
        check_schedule_independence(GRAPH, leak_in_the_output)


@pytest.mark.slow
def test_soak():
    """2,000 schedules of random programs, and 100 for each algorithm."""
    for seed in range(2000):
        graph = nx.gnp_random_graph(4 + seed % 20, 0.3, seed=seed)
        compare_with_reference(graph, chaos(seed, 20, seed % 4 == 0), delay_seed=seed, **DELAYED)
    for algorithm in CATALOG:
        expected = observed_coloring(algorithm)
        for seed in range(100):
            assert observed_coloring(algorithm, delay_seed=seed, **DELAYED) == expected
