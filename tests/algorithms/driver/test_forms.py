"""A graph's form, the order of its edges and the number of ranks change no result or verdict.

Each case is a call with tables for the whole graph. A rank passes only every so-manyth entry of
them, so most reach their owner from another rank.
"""

from dataclasses import fields, replace
from fractions import Fraction
from functools import partial
from math import nan
from random import Random
from types import SimpleNamespace

import networkx as nx
import pytest

from actors import ArrayGraph, Faults, Team, assign_ids, on_ranks
from algorithms import BadInput, CheckFailed, ColoringResult, Verdict, color, plan, verify
from algorithms import needs_whole_graph as needs
from algorithms.driver._judging import _edge_outputs
from algorithms.problems import PROBLEMS, Judgment, _promises, judge, view_of
from tests.actors.transports import needs_mpi

TABLES = ("lists", "fixed", "previous", "inputs")


def sample(seed):
    """The largest degree, the clique and the odd colors all lie among the highest labels."""
    graph = nx.gnm_random_graph(12, 13, seed=seed)
    graph.add_edges_from(nx.complete_graph(range(8, 12)).edges)
    return nx.relabel_nodes(graph, lambda v: 3 * v - 4)


def colorings():
    graph = sample(0)
    nodes, edges, rng = sorted(graph), sorted(graph.edges), Random(0)
    low, top = nodes[0], nodes[-1]
    long = {v: rng.sample(range(v + 9, v + 30), 9) for v in nodes} | {top: ["a", *range(8)]}
    equal_but_one = dict.fromkeys(nodes, range(9)) | {top: range(1, 9)}
    for options in (
        {"ids": "random"},
        {"ids": {v: 2**v if v > 0 else -v for v in nodes} | {2: 5}},
        {"lists": long},
        {"lists": equal_but_one, "compact": True},
        {"fixed": {top: "x", low: 70}},
        {"fixed": {top: "a"}, "lists": long, "max_colors": 30, "steps": 9},
        {"fewest": True, "steps": 9},
        {"colors": [11, 1, 6], "steps": 9},
        {"colors": [1, 6, 11, 13], "fixed": {top: 1}, "steps": 20},
        {"previous": {v: v % 2 * 50 for v in [*nodes[1:], 1, 99]}},
        {"previous": {top: "old", 1: 0}},
        {"previous": dict.fromkeys(nodes, 1), "colors": range(8), "distance": 2, "steps": 9},
        {"faults": Faults(0.3, crashes={top: 1})},
        {"faults": Faults(0.2), "distance": 2},
        {"lists": long | {top: [1]}},
        {"lists": {v: long[v] for v in nodes[:-1]}},
        {"lists": long | {1: [1]}},
        {"fixed": {top: 1, nodes[-2]: 1}},
        {"fixed": {top: 9}, "max_colors": 5},
    ):
        yield graph, "rounding-quick", options
    yield graph, "arboricity", {}
    yield graph, "arboricity", {"arboricity": 1}
    yield graph, "neighborhood-independence", {}
    yield graph, "recursive-list", {"lists": {v: [0, 1] for v in nodes}}
    yield graph, "edge", {"ids": "shuffled", "faults": Faults(0.02)}
    yield graph, "edge", {"fixed": {edges[3][::-1]: 2}, "previous": dict.fromkeys(edges[2:], 0)}
    yield graph, "edge", {"colors": ["a", "b", "c"], "steps": 3}


def flawed_colorings():
    for seed in range(24):
        rng, graph, edges = Random(seed), sample(seed), seed % 3 == 0
        right = nx.greedy_color(nx.line_graph(graph) if edges else graph)
        items = sorted(right)
        flaws = {it: rng.choice([None, nan, 0, 1, 2, "x"]) for it in rng.sample(items, seed % 5)}
        options = {"edges": edges, "distance": 1 + (seed % 3 == 1), "max_colors": 4 + seed % 2}
        options |= {"fixed": {items[-1]: 0}, "lists": dict.fromkeys(items[1:], range(3))}
        if edges:
            flaws[items[-2][::-1]] = 3
        yield graph, right | flaws, options


def flawed_outputs():
    for problem in PROBLEMS:
        for seed in range(8):
            rng, graph = Random(seed), sample(seed)
            ids = assign_ids(graph, "shuffled", seed)
            ports = {v: sorted(graph[v]) for v in graph} if seed % 4 == 3 else None
            outputs = {}
            for v in sorted(graph):
                names = [None, *(range(len(graph[v])) if ports else sorted(map(ids.get, graph[v])))]
                flags = PROBLEMS[problem].drawn == "set"
                outputs[v] = rng.choice([True, False] * 5 + [1] if flags else names)
            options = {"ids": ids, "ports": ports, "inputs": {v: v % 2 for v in graph}}
            options |= {"crashed": [max(graph)] * (seed % 2), "survivors": seed > 4}
            yield (
                graph,
                problem,
                outputs,
                options | ({"max_colors": 3} if problem == "coloring" else {}),
            )


def own_checker(graph, outputs, ids):
    return Judgment(
        f"{sorted(nx.all_neighbors(graph, 29))[-1]} {sum(outputs.values())} {len(ids)}", set(graph)
    )


def everything(form, team, step=1):
    """Yield the result of each call, or of every so-manyth, on the graph in this form."""

    def dealt(table):
        return dict(list(table.items())[team.rank :: team.size])

    def with_dealt_tables(options):
        return {name: dealt(it) if name in TABLES else it for name, it in options.items()}

    def own(table, view):
        return table and {v: table[v] for v in view if v in table}

    for graph, algorithm, options in list(colorings())[::step]:
        try:
            result = color(form(graph), algorithm, **with_dealt_tables(options))
        except CheckFailed as error:
            result = replace(error.result, stopped=str(error))
        except BadInput as error:
            yield str(error)
            continue
        parts = team.all_gather((result.coloring, result.ids, result.crashed))
        yield replace(
            result,
            coloring={key: it for part in parts for key, it in part[0].items()},
            ids={key: it for part in parts for key, it in part[1].items()},
            crashed=tuple(v for part in parts for v in part[2]),
        )
    for graph, coloring, options in list(flawed_colorings())[::step]:
        view = view_of(form(graph))
        yield verify(view, dealt(coloring), **with_dealt_tables(options))
        if not options["edges"]:
            colors = {v: c for v, c in own(coloring, view).items() if type(c) is int}
            run = _promises.ColoredGraph(view, colors, None, {"defect": Fraction(1, 3)}, {}, 3)
            yield _promises.check_defective(run), run.max_degree
            yield _promises.check_demands(run, Verdict(), {}, {}, 3, complete=True)
    for graph, problem, outputs, options in list(flawed_outputs())[::step]:
        view = view_of(form(graph))
        options = with_dealt_tables(options) | {
            it: own(options[it], view) for it in ("ids", "ports")
        }
        options["crashed"] = [v for v in options["crashed"] if v in view]
        yield judge(problem, view, own(outputs, view), **options)
    view = view_of(form(sample(0)))
    yield judge(own_checker, view, dict.fromkeys(view, 1), ids=view.ids("natural", 0))
    yield sorted({tuple(sorted(it)) for it in view.to_networkx().edges() if it[0] != it[1]})
    ids = view.ids("natural", 0)
    reports = {v: dict.fromkeys(range(12), v == 29) for v in view}
    yield _edge_outputs(view, SimpleNamespace(ids=ids, outputs=reports))[1]
    shuffled = view.ids("shuffled", 0)
    yield view.gather(*view.sort_rows(shuffled.values(), shuffled))
    yield plan("arboricity", view.graph)


def in_natural_order(graph):
    ordered = nx.empty_graph(sorted(graph))
    ordered.add_edges_from(sorted(graph.edges))
    return ordered


def in_arrays(team, step):
    def shard(graph):
        return ArrayGraph.from_pairs(list(graph.edges)[team.rank :: team.size], graph, team)[0]

    return list(everything(shard, team, step))


@pytest.fixture(scope="module")
def expected():
    return list(everything(in_natural_order, Team()))


def test_the_cases_show_every_kind_of_fault(expected):
    verdicts = [it for it in expected if isinstance(it, Verdict)]
    for name in {it.name for it in fields(Verdict)} - {"left_out"}:
        assert any(getattr(it, name) for it in verdicts), name
    results = [it for it in expected if isinstance(it, ColoringResult)]
    assert any(it.verdict.left_out for it in results) and any(it.impossible for it in results)
    assert sum(isinstance(it, str) for it in expected) == 6


@pytest.mark.parametrize(
    ("workers", "step"),
    [
        (1, 1),
        pytest.param(2, 7, marks=needs_mpi),
        pytest.param(3, 1, marks=[needs_mpi, pytest.mark.slow]),
    ],
)
def test_arrays_and_shards_give_what_networkx_gives(expected, workers, step):
    if step > 1:
        expected = list(everything(in_natural_order, Team(), step))
    assert on_ranks(workers, partial(in_arrays, step=step)) == [expected] * workers


def test_the_order_of_a_file_changes_nothing(expected):
    """Only the nodes' order is kept for a coloring of edges, since it gives their direction."""

    def shuffled(graph, nodes):
        edges = [edge[::-1] for edge in Random(1).sample(list(graph.edges), len(graph.edges))]
        other = nx.empty_graph(nodes, nx.MultiDiGraph)
        other.add_edges_from([*edges, edges[0], (nodes[0], nodes[0])])
        return other

    assert list(everything(lambda it: shuffled(it, sorted(it)), Team())) == expected
    for graph, problem, outputs, options in flawed_outputs():
        backward = shuffled(graph, sorted(graph)[::-1])
        assert judge(problem, backward, outputs, **options) == judge(
            problem, graph, outputs, **options
        )
    for graph, coloring, options in flawed_colorings():
        if not options["edges"]:
            backward = shuffled(graph, sorted(graph)[::-1])
            assert verify(backward, coloring, **options) == verify(graph, coloring, **options)


def test_edges_keep_the_direction_of_the_callers_graph():
    graph = nx.Graph([(9, 3), (3, 5), (9, 1)])
    assert set(color(graph, "edge").coloring) == set(graph.edges) == {(9, 3), (3, 5), (9, 1)}
    verdict = verify(graph, {(3, 9): 0, (1, 9): 0}, edges=True)
    assert (verdict.conflicts, verdict.uncolored) == ((((9, 1), (9, 3)),), ((3, 5),))


def test_labels_need_not_be_integers_in_arrays():
    graph, _ = ArrayGraph.from_indices(["n10", (1, 2), "n9"], [0, 1, 2, 0])
    assert color(graph, "edge").coloring == {("n9", "n10"): 0, ("n10", (1, 2)): 1}
    assert verify(graph, dict.fromkeys(graph, 0)).conflicts == (("n9", "n10"), ("n10", (1, 2)))


@pytest.mark.parametrize("form", [nx.Graph, lambda edges: ArrayGraph.from_pairs(edges)[0]])
def test_two_hops_around_a_hub_are_refused(form):
    with pytest.raises(BadInput, match=r"10,000,000 pairs.*degree is 4,999"):
        color(form([(0, v) for v in range(1, 5000)]), distance=2)


def test_what_is_no_graph_is_named():
    with pytest.raises(TypeError, match="not a dict"):
        verify({0: [1]}, {})


def test_which_calls_gather_the_graph():
    assert needs("edge", {"lists": {}, "fixed": {}, "colors": [1], "short_lists": True}) is None
    assert needs("arboricity", {"arboricity": 2}) is needs(None, {"check": "coloring"}) is None
    assert needs(None, {"check": "coloring", "max_colors": 3}) is None
    assert needs("arboricity", {}) and needs("kuhn", {"max_colors": 3})
    assert needs(None, {"check": "leader"}) and needs(None, {"check": own_checker})


def test_a_plan_for_a_graph_is_the_bound_of_its_run():
    graph = sample(0)
    for algorithm in ("kuhn", "arboricity"):
        assert plan(algorithm, graph).rounds == color(graph, algorithm).round_bound
