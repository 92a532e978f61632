"""What a node does in t rounds depends on no list that is more than t hops away."""

from dataclasses import replace

import networkx as nx
import pytest

from algorithms import CATALOG, color
from algorithms.driver import _catalog
from tests.algorithms.watching import Logs

LISTED = [name for name, it in CATALOG.items() if it.list_size and not it.colors_edges]
GRAPH = nx.relabel_nodes(nx.ladder_graph(20), lambda v: v * 17 % 40)
FAR = [v for v, hops in nx.shortest_path_length(GRAPH, 0).items() if hops > 16]


class Transcript(Logs):
    def message(self, round, sender, receiver, phase, value, *rest):
        self.event(round, sender, phase, "send", {"to": receiver, "value": value})


def seen_at_node_0(algorithm, lists, compact):
    compact = compact and CATALOG[algorithm].can_compact
    watched, bounds = Transcript(), dict.fromkeys(CATALOG[algorithm].bounds, 2)
    color(GRAPH, algorithm, lists=lists, compact=compact, observers=[watched], **bounds)
    return [it for it in watched.lines if it["node"] == 0 and it["now"] <= 16]


@pytest.mark.parametrize("compact", [False, True])
@pytest.mark.parametrize("algorithm", LISTED)
def test_far_away_lists_change_nothing(algorithm, compact):
    """All lists near node 0 are equal, and both times some far ones are not."""
    near = dict.fromkeys(GRAPH, range(8))
    one = near | {FAR[0]: range(4, 12)}
    other = near | {v: range(v % 5, 12) for v in FAR}
    assert seen_at_node_0(algorithm, one, compact) == seen_at_node_0(algorithm, other, compact)


@pytest.mark.parametrize("algorithm", LISTED)
def test_that_all_lists_are_equal_reaches_compaction_alone(algorithm):
    equal = dict.fromkeys(GRAPH, range(12))
    unequal = equal | {FAR[0]: range(4, 12)}
    assert seen_at_node_0(algorithm, equal, False) == seen_at_node_0(algorithm, unequal, False)


def test_and_reaches_it_as_declared_knowledge(monkeypatch):
    entry, told = CATALOG["rounding-quick"], []

    def setup(known):
        told.append(known)
        return entry.setup(known)

    monkeypatch.setattr(_catalog, "CATALOG", {entry.name: replace(entry, setup=setup)})
    equal = dict.fromkeys(GRAPH, range(12))
    unequal = equal | {FAR[0]: range(4, 12)}
    assert seen_at_node_0(entry.name, equal, True) != seen_at_node_0(entry.name, unequal, True)
    assert told[0].equal_lists and told[-1] == replace(told[0], equal_lists=False)
