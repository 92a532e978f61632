"""The colors that the nodes are offered: all of the lists, within a budget, and the spares."""

from itertools import combinations

import networkx as nx
import pytest

from actors import Observer
from algorithms import Interrupted, color, verify
from algorithms.driver import _attempt
from algorithms.driver._lists import read_lists
from algorithms.practical import _search
from algorithms.problems import view_of
from tests.algorithms.watching import Logs

EDGE = nx.path_graph(2)


def test_the_space_is_the_union_of_the_lists():
    runs = [range(*it) for it in combinations(range(6), 2)]
    for a, b in combinations(runs, 2):
        assert list(read_lists(view_of(EDGE), {0: a, 1: b}, False, {}).space) == sorted({*a, *b})


def test_a_budget_keeps_the_fixed_colors_and_then_the_lowest():
    lists = read_lists(view_of(EDGE), dict.fromkeys(EDGE, range(6)), False, {})
    for budget in range(2, 6):
        for fixed in combinations(range(6), 2):
            others = [it for it in range(6) if it not in fixed]
            assert list(lists.within(budget, fixed)[0]) == sorted([*fixed, *others][:budget])


@pytest.mark.parametrize("algorithm", ["kuhn", "edge"])
def test_the_planned_color_space_has_room_for_the_spares(monkeypatch, algorithm):
    graph, padded, planned, pad = nx.complete_graph(5), [], [], _search._padded
    items = graph.edges if algorithm == "edge" else graph

    def watched(setup, *more):
        planned.append(setup.colors)
        return _search.with_search(setup, *more)

    monkeypatch.setattr(_attempt, "with_search", watched)
    monkeypatch.setattr(_search, "_padded", lambda *it: padded.append(pad(*it)) or padded[-1])
    color(graph, algorithm, lists={it: [str(it)] for it in items}, short_lists=True, steps=1)
    assert max(map(max, padded)) < planned[0]


def test_fixed_nodes_add_one_round_to_the_schedule():
    assert color(EDGE, fixed={0: 1}).round_bound == color(EDGE).round_bound + 1


def test_a_fixed_edge_counts_at_either_end():
    path = nx.path_graph(4)
    result = color(path, "edge", lists={(1, 2): [0]}, fixed={(0, 1): 7, (2, 3): 7})
    assert result.coloring[1, 2] == 0


def test_fewest_closes_gaps_before_it_takes_a_color_away():
    ids = {0: 0, 1: 3}
    assert color(EDGE, "linial", ids=ids).coloring == ids
    assert set(color(EDGE, "linial", ids=ids, fewest=True, steps=5).coloring.values()) == {0, 1}


def test_observers_of_fewest_see_the_best_run_though_a_later_one_failed():
    logs = Logs()
    result = color(nx.cycle_graph(5), "rounding-quick", fewest=True, steps=9, observers=[logs])
    assert [it.verified for it in result.attempts] == [True, False]
    assert {it["node"]: it["output"] for it in logs.of("halt")} == result.coloring


@pytest.mark.parametrize("finished", [0, 1, 2])
def test_an_interrupted_fewest_keeps_its_best_run(finished):
    class Impatient(Observer):
        budgets = 0

        def trying(self, max_colors):
            if self.budgets == finished:
                raise KeyboardInterrupt
            self.budgets += 1

    ring = nx.cycle_graph(8)
    with pytest.raises(KeyboardInterrupt) as caught:
        color(ring, "linial", fewest=True, steps=20, observers=[Impatient()])
    assert isinstance(caught.value, Interrupted) == bool(finished)
    if finished:
        result = caught.value.result
        assert verify(ring, result.coloring) and result.stopped == "interrupted"
        assert [it.kept for it in result.attempts] == [False] * (finished - 1) + [True]
        assert result.colors == result.attempts[-1].colors
        assert "interrupt" in dict(result.notes)["Fewest"]


def test_a_result_shows_its_first_colors():
    assert repr(color(EDGE)).startswith("ColoringResult(coloring={0: 0, 1: 1}, rounds=")
    assert ", ... 92 more}" in repr(color(nx.path_graph(100)))
