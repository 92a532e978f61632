"""`sublinear`: its plan, and each guarantee on the logs of real runs."""

from functools import partial

import networkx as nx
import pytest
from hypothesis import given
from hypothesis import strategies as st

from actors import Faults, run
from algorithms import color, plan
from algorithms.baselines._sublinear import sublinear
from algorithms.baselines._sublinear_plan import _largest_out_degree, stage_plan, sublinear_plan
from algorithms.primitives._linial import linial_plan
from scenarios import load_graph
from tests.algorithms.instances import (
    assert_proper,
    degree_plus_one_lists,
    graphs,
    max_degree,
    seeds,
)
from tests.algorithms.watching import Logs

#: The stages as (D, β, Q), the schedule, the rounds and the colors, by a central model.
EXPECTED = {
    "queen8_8": ([(27, 0, 59)], 119, 119, 13),
    "myciel7": ([(95, 1, 97), (10, 0, 23)], 341, 294, 11),
    "DSJC1000.1": ([(127, 1, 131), (12, 0, 29)], 456, 396, 41),
    "le450_25c": ([(179, 2, 127), (57, 0, 127)], 639, 384, 53),
    "DSJC500.5": ([(286, 3, 149), (101, 1, 103), (16, 0, 37)], 837, 450, 86),
    "inithx.i.1": ([(502, 4, 211), (183, 2, 127), (57, 0, 127)], 1274, 635, 59),
    "path:n=2000": ([(2, 0, 5)], 13, 13, 3),
}


@pytest.mark.parametrize(
    "name", [pytest.param(it, marks=[pytest.mark.slow] * ("DSJC" in it)) for it in EXPECTED]
)
def test_the_figures_of_the_central_model(name, request):
    source = name if ":" in name else request.getfixturevalue("shared_graphs") / f"{name}.col"
    graph = load_graph(source).graph
    result, degree = color(graph, "sublinear"), max_degree(graph)
    stages = sublinear_plan(degree, len(graph), degree + 1)
    described = [(it.degree, it.out_degree, it.classes) for it in stages]
    assert (described, result.round_bound, result.rounds, result.colors) == EXPECTED[name]


def test_the_schedules():
    lengths = [plan("sublinear", 4**k, 2**k).rounds for k in (10, 11, 14, 18, 23, 24, 32)]
    assert lengths == [3_532, 5_647, 22_814, 130_166, 976_167, 1_445_842, 36_071_343]


@given(st.integers(0, 24), st.integers(0, 12), st.integers(0, 40), seeds)
def test_the_search_for_the_out_degree_agrees_with_bisection(bits, more_colors, more_ids, rng):
    degree = rng.getrandbits(bits)
    colors, ids = (degree + 1) << more_colors, (degree + 1) << more_ids
    low, high = 0, degree
    while low < high:
        tried = (low + high + 1) // 2
        fits = 5 * (stage_plan(degree, ids, colors, tried).degree_left + 1) <= 2 * degree
        low, high = (tried, high) if fits else (low, tried - 1)
    assert _largest_out_degree(degree, linial_plan(ids, degree).colors, colors) == low


def run_stages(graph, out_degrees, lists=None):
    """Run stages with these β and a last one, check every guarantee, and return who was left."""
    lists = lists or dict.fromkeys(graph, range(max_degree(graph) + 1))
    space, stages = max(map(max, lists.values())) + 1, []
    degree, base_colors = max_degree(graph), max(graph) + 1
    for out_degree in (*out_degrees, 0):
        stages.append(stage := stage_plan(degree, base_colors, space, out_degree))
        degree, base_colors = min(degree, stage.degree_left), stage.base.colors
    logs = Logs()
    result = run(graph, partial(sublinear, stages=stages, color_space=space), inputs=lists,
                 ids={v: v for v in graph}, observers=[logs])  # fmt: skip
    assert_proper(graph, result.outputs, lists)
    assert result.rounds <= sum(sum(it.lengths) for it in stages) and result.max_message_bits <= 72

    uncolored, left = graph, []
    for number, stage in enumerate(stages, 1):
        name = f"stage {number}:" if stage.curves else "last stage:"
        classed, curves, colored = (
            {it["node"]: it for it in logs.of(event) if it["phase"].startswith(name)}
            for event in ("classed", "curve", "color")
        )
        check_classes(uncolored, classed, stage)
        if stage.curves:
            check_curves(classed, curves, colored, stage.curves)
        uncolored = uncolored.subgraph(set(uncolored) - set(colored))
        assert max_degree(uncolored) <= stage.degree_left
        left.append(len(uncolored))
    return stages, left


def check_classes(graph, classed, stage):
    assert set(classed) == set(graph)
    for v, line in classed.items():
        mates = [u for u in graph[v] if classed[u]["class"] == line["class"]]
        earlier = [u for u in mates if (classed[u]["trials"], u) < (line["trials"], v)]
        assert line["class"] < stage.classes and line["trials"] <= stage.classes
        assert sorted(earlier) == line["neighbors"] and len(earlier) <= stage.out_degree


def check_curves(classed, curves, colored, plan):
    for v, line in curves.items():
        out = classed[v]["neighbors"]
        assert line["name"] < plan.names.colors <= plan.q**plan.digits
        assert all(curves[u]["name"] != line["name"] for u in out)
        assert line["on_curve"] * plan.q >= line["list_size"]
        assert line["on_curve"] - line["clear"] <= plan.digits * len(out)
        assert v in colored or line["list_size"] <= plan.digits * plan.q * len(out)


@given(graphs(), seeds, st.lists(st.integers(1, 12), max_size=3), st.sampled_from([1, 105, 2**57]))
def test_every_guarantee_with_forced_out_degrees(graph, rng, out_degrees, stride):
    graph = nx.relabel_nodes(graph, {v: v * stride for v in graph})
    run_stages(graph, out_degrees, degree_plus_one_lists(graph, rng))


def test_no_node_joins_a_class_behind_more_neighbors_than_planned():
    """The IDs are multiples of Q, so all try the class 0 first."""
    graph = nx.complete_graph(range(0, 6 * 7, 7))
    stages, _ = run_stages(graph, [2])
    assert stages[0].classes == 7 and not stages[0].base.steps


def test_names_differ_though_the_base_colors_agree_in_their_last_digit():
    [first, _], _ = run_stages(nx.complete_graph(range(0, 660, 11)), [3])
    assert (first.base.rounds, first.curves.names.steps[0].prime) == (0, 11)


def test_a_forced_stage_leaves_nodes_for_the_later_ones():
    [first, *_], left = run_stages(nx.complete_graph(128), [20, 3])
    assert (first.classes, first.curves.digits, first.curves.q) == (13, 2, 13)
    assert left[0] == 9 and left[-1] == 0


@pytest.mark.slow
def test_a_planned_stage_leaves_nodes_for_the_next():
    logs = Logs()
    result = color(nx.complete_graph(600), "sublinear", observers=[logs])
    first = sublinear_plan(599, 600, 600)[0]
    assert (first.out_degree, first.classes) == (4, 241) and result.verified
    assert sum(it["phase"] != "stage 1: curves" for it in logs.of("color")) == 2


def test_a_run_with_faults_ends_on_schedule_with_a_verdict():
    result = color(nx.complete_graph(100), "sublinear", faults=Faults(loss=0.2))
    assert not result.verified and result.rounds <= result.round_bound
