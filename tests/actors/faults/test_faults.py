import networkx as nx
import pytest

from actors import Faults, run
from algorithms import CATALOG, color
from tests.actors.reference import figures
from tests.actors.transports import Recording


async def chatter(node):
    heard = []
    for _ in range(4):
        node.broadcast(0)
        heard.append(list(await node.round()))
    return heard


def events(watched, node):
    return [(now, event) for now, _, event, _ in watched.events[node]]


def test_a_cut_link_carries_nothing_from_its_round_on():
    watched = Recording()
    result = run(nx.path_graph(3), chatter, faults=Faults(cuts={(2, 1): 3}), observers=[watched])
    assert result.outputs[1] == [[0, 2], [0, 2], [0], [0]]
    assert result.outputs[2] == [[1], [1], [], []]
    assert (result.messages, result.lost_messages) == (16, 4)
    lost = [(3, "message-lost"), (4, "message-lost")]
    assert events(watched, 2) == [(3, "link-cut"), *lost, (4, "halt")]
    assert [it[-1] for it in watched.messages].count("cut") == 4


def test_a_crashed_node_neither_sends_nor_returns():
    watched = Recording()
    faults = Faults(crashes={"b": 3, "c": 99})
    result = run(nx.path_graph("abc"), chatter, faults=faults, observers=[watched])
    assert result.outputs == {"a": [[1], [1], [], []], "b": None, "c": [[1], [1], [], []]}
    assert (result.crashed, figures(result)) == (("b",), (4, 4, 12, 96, 8))
    assert events(watched, 1) == [(3, "crash")]


def test_a_sleeper_stops_counting_rounds_when_it_crashes():
    async def sleeper(node):
        await node.wait(10**9 if node.id else None)

    assert run(nx.path_graph(2), sleeper, faults=Faults(crashes={0: 5, 1: 50})).rounds == 49


def test_loss_has_its_probability_and_follows_the_seed():
    def lossy(loss, seed=0):
        return run(nx.complete_graph(30), chatter, faults=Faults(loss), seed=seed)

    result = lossy(0.25)
    heard = sum(len(senders) for rounds in result.outputs.values() for senders in rounds)
    assert heard + result.lost_messages == result.messages == 3480
    assert 770 < result.lost_messages < 970  # four standard deviations
    assert result == lossy(0.25) != lossy(0.25, seed=1)
    assert lossy(1).lost_messages == 3480


@pytest.mark.parametrize(
    "make",
    [
        lambda: Faults(loss=1.5),
        lambda: Faults(crashes={0: 0}),
        lambda: Faults(crashes={9: 1}),
        lambda: Faults(cuts={(0, 2): 1}),
        lambda: Faults(drops=[(0, 2, 1)]),
        lambda: Faults(drops=[(0, 1, 0)]),
        lambda: Faults(drops=(0, 1, 1)),
        lambda: Faults(reaches={0: [1]}),
        lambda: Faults(crashes={0: 1}, reaches={0: [2]}),
        lambda: Faults(crashes={0: 1}, reaches={0: 1}),
        lambda: Faults(duplicate=0.1),
    ],
)
def test_impossible_faults_are_refused(make):
    with pytest.raises(ValueError):
        run(nx.path_graph(3), chatter, faults=make())


# The stabilizing coloring mends itself, and has tests of its own.
@pytest.mark.parametrize(
    "algorithm",
    [
        pytest.param(name, marks=[pytest.mark.slow] * (name not in ("kuhn", "rounding-quick")))
        for name in CATALOG
        if name != "stabilizing"
    ],
)
def test_a_coloring_under_faults_ends_with_a_true_verdict(algorithm):
    graph, entry = nx.gnp_random_graph(16, 0.6, seed=1), CATALOG[algorithm]
    crash = Faults(crashes={3: 1, 7: 2})
    cut = Faults(cuts=dict.fromkeys(list(graph.edges)[::3], 1))
    variants = [{}, {"classes": 2}] if "classes" in entry.parameters else [{}]
    if entry.proper and not entry.colors_edges:
        variants.append({"compact": True})
    for options in variants:
        for seed, faults in enumerate([crash, cut, Faults(0.05), Faults(0.4), Faults(1)]):
            result = color(graph, algorithm, faults=faults, seed=seed, **options)
            judged = nx.line_graph(graph) if entry.colors_edges else graph
            colors = result.coloring
            missing = set(judged) - set(colors)
            clashes = [
                e for e in judged.edges if not missing & {*e} and len({*map(colors.get, e)}) == 1
            ]
            assert result.round_bound is None or result.rounds <= result.round_bound
            assert set(result.verdict.uncolored) == missing
            if entry.proper:
                assert bool(result.verdict.conflicts) == bool(clashes)
                assert not (result.verified and (missing or clashes))


def test_a_crashed_node_leaves_no_trace_of_its_unwinding():
    async def program(node):
        try:
            await node.round()
        finally:
            node.log("bye")
            node.count("bye")

    watched = Recording()
    result = run(nx.path_graph(3), program, faults=Faults(crashes={0: 1}), observers=[watched])
    assert (result.counts, events(watched, 0)) == ({"bye": 2}, [(1, "crash")])


@pytest.mark.parametrize("jitter", [0, 1])
def test_a_node_may_crash_in_the_middle_of_sending(jitter):
    watched = Recording()
    faults = Faults(crashes={0: 2}, reaches={0: [2]})
    options = {"jitter": jitter, "virtual_time": True, "observers": [watched]}
    result = run(nx.star_graph(2), chatter, faults=faults, **options)
    assert result.outputs == {0: None, 1: [[0], [], [], []], 2: [[0], [0], [], []]}
    assert (result.crashed, result.messages, result.lost_messages) == ((0,), 11, 0)
    assert events(watched, 0) == [(2, "crash")]


def test_a_node_that_crashes_in_its_last_messages_gives_no_output():
    async def announce(node):
        if node.id:
            return list(await node.round())
        node.broadcast(0)
        return "done"

    for reached, heard in (([1], [0]), ([], [])):
        result = run(
            nx.star_graph(2), announce, faults=Faults(crashes={0: 1}, reaches={0: reached})
        )
        assert (result.outputs, result.crashed) == ({0: None, 1: heard, 2: []}, (0,))


def test_a_single_message_may_be_lost():
    watched = Recording()
    result = run(nx.path_graph(2), chatter, faults=Faults(drops=[(0, 1, 2)]), observers=[watched])
    assert result.outputs == {0: [[1], [1], [1], [1]], 1: [[0], [], [0], [0]]}
    assert (result.messages, result.lost_messages) == (8, 1)
    assert [it[-1] for it in watched.messages if it[-1]] == ["drop"]
