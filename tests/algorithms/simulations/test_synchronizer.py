"""The synchronizer gives the barrier's run, over any links."""

import random
import re

import networkx as nx
import pytest

import actors
from actors import Faults, Observer
from algorithms import CATALOG, color, run_synchronized
from algorithms.simulations.synchronizer._rules import Synchronizer
from tests.actors.reference import Stuck, chaos, figures, interpret

PAIR = nx.path_graph(2)


class Trace(Observer):
    def __init__(self):
        self.events, self.rest = [], []

    def event(self, *event):
        self.events.append((*event[:4], repr(event[4])))

    def message(self, *message):
        self.rest.append(message)

    def round_closed(self, figures):
        self.rest.append(figures)


def watched(run, graph, program, **options):
    """Return all that a run shows, but for its network."""
    trace = Trace()
    shown = vars(run(graph, program, observers=[trace], **options)) | {"network": None}
    return shown, sorted(trace.events, key=lambda it: it[:2]), trace.rest


def any_links(rng):
    heavy_tail = {"delays": lambda *key: int(1 / random.Random(str(key)).uniform(0.002, 1))}
    return {
        "faults": Faults(loss=rng.choice([0, 0.1, 0.5]), duplicate=rng.choice([0, 0.3])),
        "fifo": rng.random() < 0.2,
        "delay_seed": rng.randrange(10**6),
        **rng.choice([{}, {"max_delay": 1}, {"max_delay": 100}, heavy_tail]),
    }


@pytest.mark.parametrize("seeds", [range(25), pytest.param(range(25, 400), marks=pytest.mark.slow)])
def test_random_programs_agree_with_an_interpreter(seeds):
    for seed in seeds:
        rng = random.Random(seed)
        graph = nx.gnp_random_graph(rng.randint(1, 7), 0.5, seed)
        program, links = chaos(seed, 8, endless_waits=seed % 4 == 0), any_links(rng)
        try:
            expected = interpret(graph, program)
        except Stuck as stuck:
            with pytest.raises(actors.Deadlock, match=f"after round {stuck}:"):
                run_synchronized(graph, program, seed=seed, **links)
        else:
            result = run_synchronized(graph, program, seed=seed, **links)
            assert (result.outputs, figures(result)) == expected, seed


async def talkative(node):
    node.output = node.halted = node.alarm = heard = []  # its own attributes harm no host
    for step in range(node.random.randint(0, 5)):
        node.phase(f"step {step // 2}", trailing=step > 3)
        node.broadcast(node.weights[node.neighbors[0]], node.successors)
        heard += await node.wait(node.now + node.random.randint(1, 4))
        node.log("heard", mail=heard, neighbor=node.neighbors[-1])
        node.show(says=step)
        node.mark(node.neighbors[0])
        node.count("steps")
    return node.input, heard


@pytest.mark.parametrize(
    "options",
    [{"ids": "random"}, {"ids": "ports"}, pytest.param({"workers": 2}, marks=pytest.mark.slow)],
)
def test_logs_phases_and_all_that_a_node_knows_are_the_barriers(options):
    graph = nx.DiGraph(nx.petersen_graph().edges)
    nx.set_edge_attributes(graph, {edge: sum(edge) for edge in graph.edges}, "cost")
    options = {"weight": "cost", "directed": True, "inputs": {3: "x"}, "seed": 5, **options}
    lossy = Faults(loss=0.3, duplicate=0.2)
    assert watched(run_synchronized, graph, talkative, faults=lossy, **options) == watched(
        actors.run, graph, talkative, **options
    )


def test_a_sleep_of_any_length_costs_one_frame_per_link():
    async def sleeper(node):
        await node.sleep_until(10**20)
        node.broadcast(node.id)
        return await node.round()

    result = run_synchronized(PAIR, sleeper, max_delay=1)
    assert (result.rounds, result.outputs) == (10**20 + 1, {0: {1: 1}, 1: {0: 0}})
    assert result.network.kinds == {"null": 4, "message": 2}
    assert (result.network.messages, result.network.time) == (6, 2)


def test_the_rules_acknowledge_after_one_unit_and_repeat_after_three():
    sender, receiver = Synchronizer([1], unit=10), Synchronizer([0], unit=10)
    sender.ran(0, {1: None}, alarm=1, alert=False)
    receiver.ran(0, {}, alarm=5, alert=False)
    assert list(sender.frames(0)) == [(1, "message", (0, 0, 1, 1, None))]
    assert list(receiver.frames(0)) == [(0, "null", (0, 0, 5))]
    assert (sender.deadline(), list(sender.frames(29))) == (30, [])
    [(_, kind, frame)] = sender.frames(30)
    receiver.receive(0, frame, 15)
    assert (kind, receiver.deadline()) == ("repeat", 25)
    assert list(receiver.frames(25)) == [(0, "acknowledgement", (1,))]
    sender.receive(1, (1,), 35)
    assert sender.deadline() is None


async def raises(node):
    await node.sleep_until(7)
    return 1 / node.id


async def too_long(node):
    await node.sleep_until(3 + node.id)
    node.broadcast("x" * 12)


async def stranger(node):
    await node.sleep_until(4)
    node.send(node.id * 9 + 1, 0)


async def endless(node):
    while True:
        await node.round()


@pytest.mark.parametrize("program", [raises, too_long, stranger, endless])
def test_failures_are_the_barriers(program):
    def failure(run):
        trace = Trace()
        with pytest.raises(actors.RunError) as caught:
            run(nx.path_graph("ab"), program, max_rounds=20, observers=[trace])
        error, logged = caught.value, [it for it in trace.events if it[3] == "error"]
        return type(error), str(error), error.node, error.round, type(error.__cause__), logged

    assert failure(run_synchronized) == failure(actors.run)


@pytest.mark.parametrize(
    ("faults", "words"),
    [
        (
            Faults(crashes={"b": 4}),
            "from node 'b' (ID 1) to node 'c' (ID 2) is dead",
        ),
        (Faults(cuts={("b", "c"): 3}), "'c' (ID 2)"),
    ],
)
def test_a_crash_or_a_cut_ends_the_run_and_names_the_link(faults, words):
    with pytest.raises(actors.Deadlock, match=re.escape(words)):
        run_synchronized(nx.path_graph("abc"), endless, faults=faults)


def test_a_long_wait_stops_early_unless_its_frames_are_allowed(monkeypatch):
    async def waiter(node):
        await (node.wait if node.id < 2 else node.sleep_until)(node.input)

    graph = nx.path_graph(3)
    with pytest.raises(actors.RunError, match=r"would crawl.*waiting: nodes 0, 1\)"):
        run_synchronized(graph, waiter, inputs=dict.fromkeys(graph, 10**20))
    apart = nx.Graph([(0, 2), (2, 1)])  # between sleepers, waiting is free too
    assert run_synchronized(apart, waiter, inputs=dict.fromkeys(graph, 10**20)).rounds == 10**20
    monkeypatch.setattr("actors._async._round_keeper._CRAWL", 0)
    inputs = dict.fromkeys(graph, 300)
    with pytest.raises(actors.RunError, match="would crawl"):
        run_synchronized(graph, waiter, inputs=inputs, max_rounds=10**9)
    assert run_synchronized(graph, waiter, inputs=inputs, max_events=10**4).rounds == 300


@pytest.mark.parametrize(
    ("options", "words"),
    [({"model": "async"}, "choose one"), ({"faults": Faults(loss=1)}, "a loss below 1")],
)
def test_what_cannot_work_is_refused(options, words):
    with pytest.raises(ValueError, match=words):
        run_synchronized(PAIR, endless, **options)


def colored(graph, algorithm, **options):
    return watched(color, graph, algorithm, **options)


@pytest.mark.parametrize("seeds", [range(1), pytest.param(range(1, 6), marks=pytest.mark.slow)])
@pytest.mark.parametrize("algorithm", [name for name in CATALOG if name != "stabilizing"])
def test_the_whole_catalog_colors_as_under_the_barrier(algorithm, seeds):
    for seed in seeds:
        rng = random.Random(seed)
        graph = nx.lollipop_graph(3, 2) if seed == 0 else nx.gnp_random_graph(12, 0.3, seed)
        graph.add_edges_from((0, v) for v in range(1, len(graph) - 1))
        links = {"faults": Faults(loss=rng.choice([0.5, 0.2]), duplicate=0.2), "max_delay": 3}
        # Hosts of edges `wait` through the paper's long schedule, which would crawl.
        options = {"seed": seed, **({"schedule": "tight"} if algorithm == "edge" and seed else {})}
        expected = colored(graph, algorithm, **options)
        assert colored(graph, algorithm, synchronizer=True, **options, **links) == expected


@pytest.mark.parametrize("written", [False, True])
def test_an_interrupt_at_any_line_leaves_logs_without_gap_or_repeat(written):
    async def ticking(node):
        while True:
            node.log("tick")
            node.broadcast(0)
            await node.round()

    class Interrupting(Trace):
        def __init__(self, lines):
            super().__init__()
            self.left = lines

        def event(self, *event):
            self.left -= 1
            if self.left or written:
                super().event(*event)
            if not self.left:
                raise KeyboardInterrupt

    for lines in range(1, 40):
        trace = Interrupting(lines)
        with pytest.raises(KeyboardInterrupt):
            run_synchronized(nx.cycle_graph(6), ticking, observers=[trace])
        assert len(trace.events) >= lines - 1
        for node in range(6):
            rounds = [round for round, id, *_ in trace.events if id == node]
            assert rounds == list(range(len(rounds)))
