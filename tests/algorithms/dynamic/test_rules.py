"""The model: what a rule sees, when events strike, and when a run ends."""

from itertools import combinations
from random import Random

import networkx as nx
import pytest

from actors import Faults, MessageTooLarge, ModelViolation, NodeFailed, Observer
from algorithms.dynamic import Rule, Script, run_rule
from tests.algorithms.dynamic.rules import Around, Blinking, Largest, Mis


class Recorder(Observer):
    def __init__(self):
        self.events, self.messages = [], []

    def event(self, now, node, phase, event, fields):
        self.events.append((now, node, event, repr(fields)))

    def message(self, round, sender, receiver, *_):
        self.messages.append((round, sender, receiver))


def churn(seed, n=7, rounds=30):
    """A graph, a script, and each round's edges, worked out here without the timeline."""
    random = Random(seed)
    graph = nx.gnp_random_graph(n, 0.3, seed)
    wired, absent, script, edges = set(graph.edges), set(), Script(), {}
    for t in range(1, rounds + 1):
        for link in random.sample(list(combinations(range(n), 2)), random.randrange(3)):
            (script.unlink if link in wired else script.link)(*link[:: t % 2 or -1], at=t)
            wired ^= {link}
        if random.random() < 0.3:
            v = random.randrange(n)
            (script.join if v in absent else script.leave)(v, at=t)
            absent ^= {v}
        edges[t] = {link for link in wired if absent.isdisjoint(link)}
    return graph, script, edges


@pytest.mark.parametrize("seed", range(6))
def test_messages_use_exactly_the_links_of_their_round(seed):
    graph, script, edges = churn(seed)
    recorder = Recorder()
    watched = run_rule(graph, Around, script=script, observers=[recorder])
    expected = [
        (t, *pair)
        for t in range(1, watched.rounds + 1)
        for link in edges[min(t, 30)]
        for pair in (link, link[::-1])
    ]
    assert sorted(recorder.messages) == sorted(expected)
    plain = run_rule(graph, Around, script=script)  # by the kernel's fast way
    assert plain == watched and (plain.messages, plain.bits) == (len(expected), 8 * len(expected))
    assert plain.verdict.ok and set(plain.history.wrong_by_round()) == {0}


@pytest.mark.parametrize("loss", [0, 0.3])
def test_delays_change_nothing(loss):
    graph, script, _ = churn(1, rounds=10)
    script.corrupt("all", at=4)
    runs = []
    for options in ({}, {"jitter": 1, "virtual_time": True}):
        recorder = Recorder()
        faults = Faults(loss=loss)
        result = run_rule(graph, Mis, script=script, faults=faults, observers=[recorder], **options)
        runs.append((result, sorted(recorder.events)))
    assert runs[0] == runs[1]


def test_a_run_ends_with_its_first_quiet_round():
    result = run_rule(nx.path_graph(4), Largest, starts={0: 9})
    assert (result.rounds, result.messages, result.history.at_rest) == (4, 24, True)
    assert (result.history.right_since, result.verdict) == (3, None)


def test_a_run_waits_for_the_last_event():
    result = run_rule(nx.path_graph(2), Largest, script=Script().corrupt(0, at=500, state=3))
    assert (result.rounds, result.outputs) == (501, {0: 3, 1: 3})


def test_the_limit_is_no_error_and_is_named():
    result = run_rule(nx.path_graph(2), Largest, script=Script().restart(0, at=9), max_rounds=5)
    assert (result.rounds, result.messages, result.history.at_rest) == (5, 10, False)
    assert "limit of 5 rounds" in (end := dict(result.history.notes())["End"]) and "9" in end
    assert run_rule(nx.path_graph(2), Blinking).rounds == 120


class Gambler(Largest):
    def step(self, node, state, heard):
        return int(node.random.random() < 1e-9)


class GamblingVoice(Largest):
    def tell(self, node, state):
        return int(node.random.random() < 1e-9)


class InPlace(Rule):
    states = (({"count": 0},),)

    def step(self, node, state, heard):
        state[0]["count"] += 1
        return state


@pytest.mark.parametrize("rule", [Gambler, GamblingVoice, InPlace])
def test_what_could_still_change_is_not_at_rest(rule):
    assert not run_rule(nx.path_graph(2), rule, max_rounds=9).history.at_rest


def test_a_stale_memory_is_not_rest():
    drops = Faults(drops=[(1, 2, t) for t in range(2, 9)])
    result = run_rule(nx.path_graph(3), Largest, starts={0: 9}, faults=drops)
    assert (result.rounds, result.outputs[2], result.lost_messages) == (10, 9, 7)
    assert not run_rule(nx.path_graph(2), Around, faults=Faults(loss=1)).history.at_rest


def test_corruption_reaches_the_memories():
    class Listener(Largest):
        def arbitrary(self, node, random):
            return 7

        def step(self, node, state, heard):
            node.count("sevens", 7 in heard.values() and node.id == 0)
            return 0

    script, drop = Script().corrupt(0, at=3), Faults(drops=[(1, 0, 3)])
    assert run_rule(nx.path_graph(2), Listener, script=script, faults=drop).counts["sevens"] == 1


def test_each_event_gets_its_rounds_its_changes_and_their_distance():
    script = Script().leave(0, at=20).join(0, at=40).link(1, 3, at=60).unlink(4, 5, at=70)
    script.corrupt(2, at=80, state=False).join("new", at=90).link("new", 5, at=90)
    history = run_rule(nx.path_graph(6), Mis, script=script).history
    assert [(it.round, it.rounds, it.changed, it.distance) for it in history.recoveries[1:]] == [
        (20, 5, 5, 5),
        (40, 6, 5, 5),
        (60, 0, 0, 0),
        (70, 1, 1, 0),
        (80, 3, 3, 2),
        (90, 0, 0, 0),
    ]


def test_events_before_a_recovery_are_told_together():
    script = Script().leave(0, at=20).restart(5, at=21)
    _, both = run_rule(nx.path_graph(6), Mis, script=script).history.recoveries
    assert (both.round, both.last_round, both.rounds, len(both.events)) == (20, 21, 4, 2)


def test_cuts_and_crashes_are_links_that_go_and_nodes_that_leave():
    result = run_rule(nx.path_graph(4), Around, faults=Faults(cuts={(0, 1): 3}, crashes={3: 5}))
    assert result.outputs == {0: (), 1: (2,), 2: (1,), 3: None}
    assert (result.crashed, result.lost_messages, result.verdict.ok) == ((3,), 0, True)


def test_verdicts_name_what_the_rounds_before_the_last_show():
    def verdict(rule, **options):
        return str(run_rule(nx.path_graph(3), rule, **options).verdict)

    def claiming(**claims):
        return type("Claiming", (Mis,), claims)

    assert verdict(Blinking, max_rounds=8).startswith("no recovery: the run reached its limit")
    assert verdict(Blinking, max_rounds=9).startswith("no lasting recovery")
    other_mis = {"starts": {1: True}}
    assert verdict(Mis, **other_mis) == "no fault found"
    assert verdict(claiming(closed=True), **other_mis).startswith("relapse: round 1 ")
    leave = {"script": Script().leave(0, at=9)}
    assert verdict(claiming(radius=2), **leave) == "no fault found"
    assert verdict(claiming(radius=1), **leave).startswith("too wide")


def test_weights_and_directions_follow_the_links():
    class Edges(Largest):
        def step(self, node, state, heard):
            return node.weights, node.successors, node.predecessors

        def tell(self, node, state):
            return None

        def check(self, graph, outputs):
            return sorted(graph.edges(data="km")) == [(0, 1, 5), (0, 3, 1), (3, 0, 1)]

    graph = nx.DiGraph([(0, 1, {"km": 5}), (2, 0, {"km": 7})])
    script = Script().unlink(0, 2, at=2).join(3, at=2).link(0, 3, at=2)
    result = run_rule(graph, Edges, script=script, weight="km", directed=True)
    assert result.outputs[0] == ({1: 5, 3: 1}, (1, 3), (3,)) and result.verdict.ok
    assert len(graph) == 3


def test_anonymous_rules_have_ports_and_no_id():
    result = run_rule(nx.path_graph(3), Largest, ids="ports", starts={0: 4})
    assert set(result.outputs.values()) == {4}
    with pytest.raises(ModelViolation, match="no IDs"):
        run_rule(nx.path_graph(3), Mis, ids="ports")


@pytest.mark.parametrize(
    ("step", "error", "words"),
    [
        (lambda node: node.now, NodeFailed, "clock that cannot be corrupted"),
        (lambda node: node.send(0, 1), NodeFailed, "what `tell` returns"),
        (lambda node: setattr(node, "hidden", 1), NodeFailed, "put it into the state"),
        (lambda node: "long" * 9, MessageTooLarge, "96"),
    ],
)
def test_a_rule_keeps_to_the_model(step, error, words):
    rule = type("Bad", (Largest,), {"step": lambda self, node, *_: step(node)})
    with pytest.raises(error, match=words):
        run_rule(nx.path_graph(2), rule)


@pytest.mark.parametrize(
    ("options", "words"),
    [
        (
            {"script": Script().link(0, 1, at=2)},
            "round 2 link 0 -- 1 comes, but that link is there",
        ),
        ({"script": Script().unlink(0, 2, at=2)}, "is not there"),
        ({"script": Script().link(0, 9, at=2)}, "no node 9. A new node must join"),
        ({"script": Script().leave(0, at=2).corrupt(0, at=3)}, "absent"),
        ({"script": Script().join(0, at=2).join(0, at=3)}, "present"),
        ({"script": Script().leave(0, at=2).join(0, at=2)}, "restart instead"),
        ({"script": Script().link(0, 2, at=2), "ids": "ports"}, "links cannot change"),
        ({"workers": 2}, "one process"),
        ({"model": "async"}, "congest or local"),
        ({"script": Script().restart(0, at=10**12)}, "allow it with max_rounds"),
        ({"max_rounds": 0}, "at least 1"),
        ({"inputs": {9: 1}}, "node 9"),
    ],
)
def test_bad_input_is_refused(options, words):
    with pytest.raises(ValueError, match=words):
        run_rule(nx.path_graph(3), Mis, **options)


@pytest.mark.parametrize(("method", "round"), [("start", 1), ("step", 1), ("arbitrary", 5)])
def test_a_failure_names_the_rules_own_round_and_frames(method, round):
    rule = type("Bad", (Largest,), {method: lambda *_: 1 / 0})
    with pytest.raises(NodeFailed, match=f"node 0, in round {round}, raised") as caught:
        run_rule(nx.path_graph(2), rule, script=Script().corrupt(0, at=5))
    assert caught.value.round == round and caught.value.__cause__.__traceback__.tb_next is None


def test_missing_states_are_named_before_the_run():
    with pytest.raises(ValueError, match="needs a method `start`"):
        run_rule(nx.path_graph(2), type("Bare", (Largest,), {"states": {0, 1}}))
    starting = type("Starting", (Largest,), {"states": (), "start": lambda *_: 0})
    assert run_rule(nx.path_graph(2), starting, script=Script().corrupt(0, at=2, state=1)).rounds
    with pytest.raises(ValueError, match="needs a method `arbitrary`"):
        run_rule(nx.path_graph(2), starting, script=Script().corrupt(0, at=2))


def test_state_that_hides_in_the_rule_is_refused():
    class Counting(Largest):
        calls = 0

        def step(self, node, state, heard):
            self.calls += 1
            return state

    with pytest.raises(ModelViolation, match="changed its attribute 'calls'"):
        run_rule(nx.path_graph(2), Counting)


def test_a_script_survives_saving():
    script = churn(0)[1].corrupt(1, at=3, state=None).corrupt("all", at=4)
    script.trace[2] = [(0, 1)], [(2, 3)]
    script.heads[1] = [(0, 0.5, 0.25, 9)]
    assert Script.from_data(script.to_data()) == script
    for bad in ([], {"events": [[0, "join", 1]]}, {"events": [[1, "link", 1]]}, {"trace": [3]}):
        with pytest.raises(ValueError, match="script"):
            Script.from_data(bad)


def test_no_nodes_are_right_at_once():
    result = run_rule(nx.Graph(), Mis)
    assert (result.rounds, result.verdict.ok, result.history.at_rest) == (0, True, True)
