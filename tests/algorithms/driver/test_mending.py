"""`color` with the algorithm that is a rule."""

import networkx as nx
import pytest

from actors import Faults
from algorithms import BadInput, CheckFailed, color, verify
from algorithms.dynamic import Script
from algorithms.practical._stabilizing import Stabilizing

PATH = nx.path_graph("abcd")


def test_the_coloring_and_its_verdict_are_those_of_the_last_graph():
    script = Script().link("a", "c", at=9).link("a", "d", at=9).leave("b", at=20)
    script.join("e", at=30).link("e", "d", at=30).unlink("a", "c", at=40)
    result = color(PATH, "stabilizing", script=script)
    assert verify(nx.Graph(["ad", "cd", "de"]), result.coloring) and "b" not in result.coloring
    assert (result.verified, result.color_space, len(result.history.recoveries)) == (True, 4, 5)


def test_lists_must_exceed_the_degree_of_every_round():
    lists = {v: ["red", "green", "blue"] for v in PATH}
    assert set(color(PATH, "stabilizing", lists=lists).coloring.values()) <= set(lists["a"])
    brief = Script().link("b", "d", at=5).unlink("b", "d", at=6)
    for given in ({"lists": lists}, {"colors": [1, 6, 11]}):
        with pytest.raises(BadInput, match=r"node 'b' .* up to 3 neighbors"):
            color(PATH, "stabilizing", script=brief, **given)


def test_a_previous_color_without_a_conflict_stays():
    previous = {"a": "mauve", "b": 1, "c": 1, "d": 7, "gone": 0}
    changes = color(PATH, "stabilizing", previous=previous).changes
    assert (changes.kept, changes.changed, changes.gone) == (3, {"b": 1}, ("gone",))
    changes = color(PATH, "stabilizing", previous=previous, colors=[1, 6, 7]).changes
    assert changes.changed == {"a": "mauve", "b": 1}


def test_a_wrong_coloring_fails(monkeypatch):
    with pytest.raises(CheckFailed, match="limit came in round 1"):
        color(nx.complete_graph(9), "stabilizing", max_rounds=1)
    assert not color(PATH, "stabilizing", faults=Faults(loss=1)).verified
    monkeypatch.setattr(Stabilizing, "output", lambda self, node, state: 3 * node.id)
    with pytest.raises(CheckFailed, match="outside the list or palette"):
        color(PATH, "stabilizing")


@pytest.mark.parametrize(
    "options", [{"compact": True}, {"max_colors": 2}, {"fixed": {"a": 0}}, {"distance": 2}]
)
def test_what_follows_or_precedes_an_algorithm_is_refused(options):
    with pytest.raises(BadInput, match=f"takes no {next(iter(options))}"):
        color(PATH, "stabilizing", **options)


def test_a_script_for_a_coroutine_points_to_the_rule():
    with pytest.raises(BadInput, match="choose stabilizing"):
        color(PATH, "kuhn", script=Script().restart("a", at=2))
