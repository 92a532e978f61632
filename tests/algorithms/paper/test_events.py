"""What the algorithms show is true, and showing it changes nothing."""

from itertools import groupby

import networkx as nx
import pytest

from algorithms import color
from tests.algorithms.watching import Logs

GRAPH = nx.gnp_random_graph(24, 0.8, seed=1)


def moments(logs):
    """Yield the shown state and the marks after each round."""
    state, marks = {v: {} for v in GRAPH}, {}
    for _, lines in groupby(logs.lines, lambda it: it["now"]):
        for line in lines:
            if line["event"] == "show":
                state[line["node"]] |= line
            elif line["event"] == "mark":
                marks[line["node"], line["neighbor"]] = line["label"]
        yield state, marks


def shown_list(state):
    return {c for run in state["list"]["strip"] for c in range(*run)}


@pytest.mark.parametrize(
    ("algorithm", "options"),
    [
        ("recursive-list", {"lists": dict.fromkeys(GRAPH, range(27)), "r": 3}),
        ("neighborhood-independence", {"classes": 1, "r": 3}),
    ],
)
def test_an_edge_fades_just_when_its_ends_have_no_color_in_common(algorithm, options):
    logs, most_faded = Logs(), 0
    color(GRAPH, algorithm, observers=[logs], **options)
    for state, marks in moments(logs):
        for u, v in GRAPH.edges:
            if state[u].get("level") and state[v].get("level"):
                if "faded" in (marks.get((u, v)), marks.get((v, u))):
                    assert not shown_list(state[u]) & shown_list(state[v])
                elif None not in (state[u]["part"], state[v]["part"]):
                    assert state[u]["part"] == state[v]["part"]
        most_faded = max(most_faded, list(marks.values()).count("faded"))
    assert most_faded > GRAPH.size() / 2 and not any(marks.values())


def test_the_arrows_are_the_orientation_at_the_start_of_every_level():
    logs, levels = Logs(), set()
    color(GRAPH, "recursive-list", lists=dict.fromkeys(GRAPH, range(8)), r=3, observers=[logs])
    for state, marks in moments(logs):
        if not any(it["part"] is not None for it in state.values()):
            for v in (v for v in GRAPH if state[v]["level"]):
                faded = {u for u in GRAPH[v] if marks.get((u, v)) == "faded"}
                arrows = {u for u in GRAPH[v] if marks.get((v, u)) == "out"} - faded
                assert len(arrows) == state[v]["out_degree"]
                levels.add(state[v]["level"])
    assert levels == {1, 2, 3}


@pytest.mark.parametrize("algorithm", ["kuhn", "arboricity", "neighborhood-independence", "delta"])
def test_the_shown_colors_are_the_result_and_without_state_nothing_else_changes(algorithm):
    logs, stateless = Logs(), Logs()
    stateless.wants_state = False
    result = color(GRAPH, algorithm, classes=2, observers=[logs])
    assert result == color(GRAPH, algorithm, classes=2, observers=[stateless])
    *_, (state, _) = moments(logs)
    assert {v: it["color"] for v, it in state.items()} == result.coloring
    events = [it for it in logs.by_node() if it["event"] not in ("show", "mark")]
    assert events == stateless.by_node()
