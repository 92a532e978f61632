"""Nodes that give wrong outputs: `color` rejects each kind, and passes the nearest right ones."""

from dataclasses import replace
from fractions import Fraction

import networkx as nx
import pytest

from algorithms import CATALOG, color
from algorithms.driver import _attempt, _color
from tests.algorithms.practical.test_search import outcome

STAR, PATH = nx.star_graph(4), nx.path_graph(3)
OF_NODES = [name for name, it in CATALOG.items() if not (it.colors_edges or it.is_rule)]


@pytest.fixture
def verdict(monkeypatch):
    """Judge a run whose nodes return `outputs` in place of the whole program's."""
    planned = _attempt._program

    def judge(graph, outputs, algorithm="kuhn", **options):
        async def program(node):
            return outputs[node.id]

        monkeypatch.setattr(
            _attempt, "_program", lambda *it, **more: replace(planned(*it, **more), program=program)
        )
        return outcome(graph, algorithm, **options).verdict

    return judge


@pytest.mark.parametrize(
    ("algorithm", "parameters", "palette"),
    [
        *((name, {}, 5) for name in OF_NODES if CATALOG[name].palette == "Δ+1"),
        ("delta", {}, 4),
        ("arboricity", {"arboricity": 2, "eps": 1}, 6),
        ("arboricity", {"arboricity": 2, "eps": Fraction(1, 3)}, 5),
        ("recursive-list", {"r": 2, "eps": 1}, 37),
        ("recursive-list", {"r": 1, "eps": Fraction(1, 3)}, 10),
    ],
    ids=str,
)
def test_the_palette_is_the_theorems_and_not_a_color_more(verdict, algorithm, parameters, palette):
    assert verdict(STAR, [palette - 1, 0, 0, 0, 0], algorithm, **parameters)
    assert not verdict(STAR, [palette, 0, 0, 0, 0], algorithm, **parameters)


@pytest.mark.parametrize("algorithm", [it for it in OF_NODES if CATALOG[it].palette == "Δ+1"])
def test_an_algorithm_cannot_announce_a_larger_palette(verdict, monkeypatch, algorithm):
    entry = CATALOG[algorithm]
    greedy = replace(entry, setup=lambda *it, **more: replace(entry.setup(*it, **more), colors=9))
    monkeypatch.setattr(_color, "look_up", lambda name: greedy)
    assert not verdict(PATH, [3, 0, 1], algorithm)


@pytest.mark.parametrize("algorithm", OF_NODES)
def test_without_lists_every_node_owes_an_integer(verdict, algorithm):
    assert verdict(PATH, [0, None, 0], algorithm).uncolored == (1,)
    assert verdict(PATH, [0, True, 0], algorithm).uncolored == (1,)


@pytest.mark.parametrize("algorithm", [it for it in OF_NODES if CATALOG[it].list_size])
def test_a_color_from_another_nodes_list_is_rejected(verdict, algorithm):
    lists = {0: range(1, 9), 1: range(9), 2: range(9)}
    assert verdict(PATH, [1, 0, 1], algorithm, lists=lists)
    wrong = verdict(PATH, [0, 1, 0], algorithm, lists=lists)
    assert not wrong and wrong.outside_list == (0,)


def test_edges_have_their_palette_and_need_both_ends_to_agree(verdict):
    def judged(at_0, at_1):
        return verdict(PATH, [{1: at_0}, {0: at_1, 2: 0}, {1: 0}], "edge")

    assert judged(2, 2) and not judged(3, 3)
    assert "disagree" in str(judged(1, 2)) and not judged(1, None) and not judged(None, 1)


def test_two_hops_are_judged_on_the_graph_and_not_on_the_drivers_square(verdict, monkeypatch):
    monkeypatch.setattr(_color, "square", lambda graph: graph)
    assert verdict(PATH, [0, 1, 2], distance=2) and not verdict(PATH, [0, 1, 0], distance=2)


def test_the_users_demands_reach_the_checker(verdict):
    assert verdict(PATH, [0, 1, 0], max_colors=2) and not verdict(PATH, [0, 2, 0], max_colors=2)
    lists = dict.fromkeys(PATH, range(3))
    assert not verdict(PATH, [0, 1, 2], max_colors=2, lists=lists)
    assert verdict(PATH, [0, 1, 0], fixed={0: 2}).moved == (0,)


def test_only_a_previous_color_is_excused_from_the_palette(verdict):
    assert verdict(PATH, [3, 0, 1], previous={0: 7})
    assert verdict(PATH, [0, 1, 3], previous={0: 7}).outside_list == (2,)


def test_the_colors_on_offer_include_the_fixed_ones():
    assert color(PATH, fixed={0: 7, 2: "red"}).color_space == 3 + 2
