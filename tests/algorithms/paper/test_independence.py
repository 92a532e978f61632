"""Theorem 1.3: the reduction, the recursion, and the instances that defeat the printed text."""

import random
from dataclasses import replace
from fractions import Fraction

import networkx as nx
import pytest
from hypothesis import given
from hypothesis import strategies as st

from actors import run
from algorithms import CheckFailed, color
from algorithms.blocks import ColorList
from algorithms.driver._bounds import theta_bound
from algorithms.paper import _independence
from algorithms.paper._degree_plus_one import FramePlan, Stage, degree_plus_one
from algorithms.paper._weak_recursion import weak_recursion_plan
from algorithms.paper._weak_reduction import weak_reduction, weak_reduction_plan
from algorithms.primitives._polynomial import Recoloring
from tests.algorithms.instances import (
    assert_proper,
    clustered_list,
    degree_plus_one_lists,
    graphs,
    max_degree,
    seeds,
)
from tests.algorithms.watching import Logs, run_block

NAME = "neighborhood-independence"


def true_theta(graph):
    neighborhoods = (nx.complement(graph.subgraph(graph[v])) for v in graph)
    return max(1, *(nx.max_weight_clique(it, weight=None)[1] for it in neighborhoods))


@st.composite
def clumpy_graphs(draw):
    """Irregular graphs with a small θ, each with a valid θ."""
    rng = draw(seeds)
    kind = draw(st.sampled_from(["clique", "line graph", "intervals"]))
    if kind == "clique":
        return nx.complete_graph(rng.randint(2, 30)), 1
    if kind == "line graph":
        graph = nx.line_graph(nx.barabasi_albert_graph(rng.randint(6, 18), 2, seed=rng))
    else:
        graph = nx.random_geometric_graph(rng.randint(6, 36), 0.25, dim=1, seed=rng)
    return nx.convert_node_labels_to_integers(graph), 2


def check_reduction(graph, theta, lists, plan, classes=None):
    def block(node):
        base = classes[node.id] if classes else node.id
        return weak_reduction(node, node.neighbors, ColorList(lists[node.id]), base, plan)

    choices, _ = run_block(graph, plan, block)
    assert None not in choices.values()
    part = {v: it.colors.nth(0) // plan.width for v, it in choices.items()}
    for v, (threshold, colors, neighbors) in choices.items():
        assert list(colors) == [c for c in lists[v] if c // plan.width == part[v]]
        assert list(neighbors) == sorted(u for u in graph[v] if part[u] == part[v])
        assert len(neighbors) <= theta * threshold
        assert len(neighbors) * len(lists[v]) <= 3 * theta * len(colors) * graph.degree[v]


def with_classes(graph, parts, width, classes):
    """Plan a reduction on given classes, which must have the relative defect 1/(2p)."""
    for v in graph:
        assert 2 * parts * sum(classes[u] == classes[v] for u in graph[v]) <= graph.degree[v]
    plan = weak_reduction_plan(max_degree(graph), len(graph), parts, width)
    return replace(plan, classes=Recoloring((), max(classes.values()) + 1))


def split_list(sizes, width):
    return [part * width + i for part, size in enumerate(sizes) for i in range(size)]


@given(clumpy_graphs(), seeds, st.sampled_from([2, 7, 16]))
def test_the_reduction(instance, rng, parts):
    (graph, theta), space = instance, 4 * parts
    lists = {v: clustered_list(rng, rng.randint(1, space), space) for v in graph}
    plan = weak_reduction_plan(max_degree(graph), len(graph), parts, 4)
    check_reduction(graph, theta, lists, plan)


def test_the_reduction_when_neighbors_share_their_turn():
    graph = nx.complete_graph(50)
    classes = {v: v // 4 for v in graph}
    plan = with_classes(graph, 8, 2, classes)
    check_reduction(graph, 1, dict.fromkeys(graph, range(16)), plan, classes)


def test_the_reduction_fails_its_check_without_the_threshold_zero_or_the_classes():
    graph = nx.complete_graph(4)
    lists, plan = dict.fromkeys(graph, range(16)), weak_reduction_plan(3, 4, 16, 1)
    check_reduction(graph, 1, lists, plan)
    with pytest.raises(AssertionError):
        check_reduction(graph, 1, lists, replace(plan, thresholds=plan.thresholds[:-1]))
    with pytest.raises(AssertionError):
        check_reduction(graph, 1, lists, plan, classes=dict.fromkeys(graph, 0))


def recurse(graph, lists, space, r):
    plan = weak_recursion_plan(max_degree(graph), len(graph), space, r)
    colors, result = run_block(
        graph, plan, lambda node: plan(node, node.neighbors, ColorList(lists[node.id]), node.id)
    )
    colored = {v: it for v, it in colors.items() if it is not None}
    assert_proper(graph.subgraph(colored), colored, lists)
    return colored, result


@given(clumpy_graphs(), seeds, st.sampled_from([1, 2, 3]))
def test_the_recursion_colors_every_long_list_among_short_ones(instance, rng, r):
    graph, theta = instance
    needed = {v: (3 * theta) ** (r - 1) * graph.degree[v] + 1 for v in graph}
    space = max(needed.values())
    lists = {v: clustered_list(rng, rng.choice([needed[v], 2]), space) for v in graph}
    colored, _ = recurse(graph, lists, space, r)
    assert all(v in colored for v in graph if len(lists[v]) >= needed[v])


def test_every_level_of_the_recursion_sees_edges():
    graph = nx.complete_graph(40)
    colored, result = recurse(graph, dict.fromkeys(graph, range(9 * 39 + 1)), 9 * 39 + 1, 3)
    first, second, third = result.counts.values()
    assert len(colored) == 40 and first == 780 > second > third > 0


@given(graphs(), seeds, st.sampled_from([None, 1, 3]), st.sampled_from([None, 1, 3]))
def test_degree_plus_one_lists(graph, rng, classes, r):
    lists = degree_plus_one_lists(graph, rng)
    assert_proper(graph, color(graph, NAME, lists=lists, classes=classes, r=r).coloring, lists)


def test_classes_give_the_recursion_work():
    graph, logs = nx.line_graph(nx.complete_graph(12)), Logs()
    assert color(graph, NAME).recursion_edges == (0, 0)
    first, second = color(graph, NAME, classes=2, observers=[logs]).recursion_edges
    assert first > second > 0
    assert sum(it["degree"] for it in logs.of("level") if it["level"] == 1) == 2 * first
    assert {it["part"] for it in logs.of("threshold")} <= set(range(5))  # one digit, in base 5
    assert {(it["level"], it["color_space"]) for it in logs.of("level")} == {(1, 25), (2, 5)}
    assert all(it["out_degree"] == it["degree"] for it in logs.of("reduced"))


@given(graphs(most=16))
def test_the_computed_theta_is_valid(graph):
    assert true_theta(graph) <= theta_bound(graph) <= max(1, max_degree(graph))


@given(graphs(most=12))
def test_line_graphs_get_two_at_most(graph):
    assert theta_bound(nx.line_graph(graph)) <= 2


@given(graphs(), seeds)
def test_a_wrong_theta_never_causes_a_conflict(graph, rng):
    lists = degree_plus_one_lists(graph, rng)
    assert_proper(graph, color(graph, NAME, lists=lists, theta=1, classes=1).coloring, lists)


def test_nodes_that_a_wrong_theta_leaves_out_fail_the_check(monkeypatch):
    """With θ = 1 the hub's list is long enough. But all leaves follow it into the first part."""
    graph = nx.star_graph(12)
    graph.add_node(13)
    lists = dict.fromkeys(graph, range(13)) | {0: range(0, 169, 4), 13: range(169)}
    assert len(lists[0]) > 3 * graph.degree[0]
    assert 0 not in recurse(graph, lists, 169, 2)[0]

    # The later stages make up for that on any small graph, so leave only one, of a single class.
    plan = _independence.frame_plan
    monkeypatch.setattr(_independence, "frame_plan", lambda *it: FramePlan(plan(*it).stages[:1]))
    with pytest.raises(CheckFailed, match=r"1 uncolored \(0\).*Is theta too small") as caught:
        color(graph, NAME, lists=lists, theta=1, r=2, classes=1)
    assert not caught.value.result.verified


# The instances on which Section 4 fails as printed.


def joined_to_clique(size, joined):
    """A clique on 1..size, and the node 0 with an edge to the first few."""
    graph = nx.complete_graph(range(1, size + 1))
    graph.add_edges_from((0, v) for v in range(1, joined + 1))
    return graph


@pytest.mark.parametrize(
    ("graph", "alike"),
    [(nx.power(nx.cycle_graph(7), 2), {1, 2, 5}), (joined_to_clique(6, 3), {1, 2, 3})],
    ids=["it loses θ", "it uses the wrong degree"],
)
def test_the_reduction_does_not_rest_on_corollary_4_2(graph, alike):
    theta, eps = true_theta(graph), Fraction(1, 2)
    assert theta == 2
    assert all(len(alike & set(graph[v])) <= eps * graph.degree[v] for v in alike)
    assert len(alike & set(graph[0])) > max(theta, eps * graph.degree[0])
    plan = weak_reduction_plan(max_degree(graph), len(graph), 8, 1)
    check_reduction(graph, theta, dict.fromkeys(graph, range(8)), plan)


@pytest.mark.parametrize(("parts", "threshold"), [(9, 1), (10, 0)])
def test_a_part_is_large_enough_at_a_share_of_the_threshold_over_three_degrees(parts, threshold):
    """Node 0 of a K₄ chooses first. The threshold 1 asks for a share of 1/9."""
    plan = weak_reduction_plan(max_degree=3, base_colors=4, parts=parts, width=2)

    def program(node):
        return weak_reduction(node, node.neighbors, ColorList(range(2 * parts)), node.id, plan)

    assert run(nx.complete_graph(4), program).outputs[0].threshold == threshold


def test_a_node_that_lemma_4_3_never_lets_choose():
    graph = joined_to_clique(16, 9)
    lists = dict.fromkeys(graph, range(6)) | {0: split_list([6, 1, 1, 1], 6)}
    for own in (0, 17):
        classes = {v: v or own for v in graph}
        check_reduction(graph, 2, lists, with_classes(graph, 4, 6, classes), classes)


def test_a_node_that_loses_more_than_3_theta_in_lemma_4_3():
    """The 17 are in two classes, since the defect here is 1/(2p)."""
    graph, width = joined_to_clique(160, 17), 180
    lists = {0: split_list([20] * 7, width)}
    lists |= dict.fromkeys(range(1, 18), split_list([29, 29, 29, 28, 28, 179, 99, 59], width))
    for part, group in ((5, range(18, 99)), (6, range(99, 140)), (7, range(140, 161))):
        lists |= dict.fromkeys(group, range(part * width, (part + 1) * width))
    classes = {v: 1 + v % 2 if 1 <= v <= 17 else v for v in graph}
    check_reduction(graph, 2, lists, with_classes(graph, 8, width, classes), classes)


def test_a_stage_colors_nodes_of_low_degree_in_their_class():
    graph = nx.disjoint_union(nx.cycle_graph(3), nx.cycle_graph(6))
    classes = [0, 1, 2, 0, 0, 1, 1, 2, 2]
    recursion = weak_recursion_plan(2, 9, color_space=3, r=1)

    class Inner:
        rounds = recursion.rounds

        def __call__(self, node, neighbors, colors, base):
            return recursion(node, neighbors, colors, node.id)

    plan = FramePlan((Stage(("classes", "recursion"), Recoloring((), 3), 3, Inner()),))

    def program(node):
        return degree_plus_one(node, node.neighbors, ColorList(range(3)), classes[node.id], plan)

    assert_proper(graph, run(graph, program).outputs, dict.fromkeys(graph, range(3)))


def test_the_depth_is_never_zero_and_falls_as_theta_grows():
    assert [_independence.default_depth(2**64, theta) for theta in (1, 2, 2**16, 2**64)] == [
        7, 5, 2, 1,
    ]  # fmt: skip
    assert _independence.default_depth(1, 1) == 1
    graph = nx.complete_graph(12)
    lists = degree_plus_one_lists(graph, random.Random(0))
    assert_proper(graph, color(graph, NAME, lists=lists, theta=1).coloring, lists)
