"""A graph in arrays, whole or in parts, runs as the same graph in networkx does."""

from dataclasses import replace
from random import Random
from unittest import mock

import networkx as nx
import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from actors import ArrayGraph, Faults, MessageTooLarge, NodeFailed, RunError, on_ranks, run
from tests.actors.reference import chaos
from tests.actors.transports import Recording, needs_mpi

labels = st.one_of(st.integers(-3, 9), st.integers(-(2**63), 2**63 - 1))


def simple(pairs, nodes=()):
    graph = nx.Graph(pairs)
    graph.add_nodes_from(nodes)
    graph.remove_edges_from(list(nx.selfloop_edges(graph)))
    return graph


def neighbors(graph):
    around, starts = graph.across(graph.labels).tolist(), graph.starts.tolist()
    return {label: around[starts[i] : starts[i + 1]] for i, label in enumerate(graph)}


@given(st.lists(st.tuples(labels, labels)), st.lists(labels))
def test_any_pairs_give_the_simple_graph(pairs, nodes):
    graph, dropped = ArrayGraph.from_pairs(pairs, nodes)
    expected = simple(pairs, nodes)
    assert list(neighbors(graph).items()) == [(v, sorted(expected[v])) for v in sorted(expected)]
    assert (len(graph), graph.edge_count) == (len(expected), len(expected.edges))
    assert dropped.self_loops == len({u for u, v in pairs if u == v})
    assert dropped.merged_edges == sum(u != v for u, v in pairs) - len(expected.edges)


@given(st.lists(st.tuples(labels, labels)), st.lists(labels), st.sampled_from([5, 2**21]))
def test_the_square_is_that_of_networkx_unless_it_is_too_large(pairs, nodes, at_once):
    graph, expected = ArrayGraph.from_pairs(pairs, nodes)[0], nx.power(simple(pairs, nodes), 2)
    with mock.patch("actors._arrays._two_hops._PAIRS_AT_ONCE", at_once):
        square = graph.square(len(expected.edges))
        assert graph.square(len(expected.edges) - 1) is None
    assert neighbors(square) == {v: sorted(expected[v]) for v in expected}


def test_any_labels_come_in_their_natural_order():
    graph, _ = ArrayGraph.from_indices(["n10", (1, 2), "n9"], [0, 1, 2, 0])
    assert neighbors(graph) == {"n9": ["n10"], "n10": ["n9", (1, 2)], (1, 2): ["n10"]}


@pytest.mark.parametrize(
    ("pairs", "said"),
    [
        ([(1, 2, 7), (2, 3, 9)], r"shape \(2, 3\)"),
        ([(1, 2), (3,)], "differ in length"),
        ([1, 2, 3], r"shape \(3,\)"),
        ([(1.2, 1.7)], "has 1.2"),
        ([(1, float("nan"))], "has nan"),
        ([(1, 2.0**53)], "has 9007199254740992.0"),
        ([(0, 2**64 - 1)], "has 18446744073709551615"),
        (np.array([(0, 2**63)], np.uint64), "has 9223372036854775808"),
        ([("1", "01")], "has '1'"),
        ([(1, None)], "has None"),
        (np.eye(2, dtype=bool), "has True"),
    ],
)
def test_what_is_no_pair_of_integers_is_refused(pairs, said):
    with pytest.raises(ValueError, match=said):
        ArrayGraph.from_pairs(pairs)


def test_whole_numbers_in_any_container_are_read_exactly():
    for pairs in ({(1, 2)}, iter([(1, 2)]), np.array([[1.0, 2.0]]), np.uint8([1, 2])):
        assert neighbors(ArrayGraph.from_pairs(pairs)[0]) == {1: [2], 2: [1]}
    assert list(ArrayGraph.from_pairs([(2**60 + 1, 1.0)])[0]) == [1, 2**60 + 1]
    assert neighbors(ArrayGraph.from_indices("abc", [(0, 1), (1, 2)])[0])["b"] == ["a", "c"]


def test_the_other_arguments_are_not_cast_either():
    for build, said in (
        (lambda: ArrayGraph.from_pairs([], [0.5]), "nodes has 0.5"),
        (lambda: ArrayGraph.from_pairs([], [(1, 2)]), "shape"),
        (lambda: ArrayGraph.from_indices("ab", [0, -1]), "index -1"),
        (lambda: ArrayGraph.from_indices("ab", [0, 2]), "index 2"),
        (lambda: ArrayGraph.from_indices("ab", [0, 0.5]), "has 0.5"),
        (lambda: ArrayGraph.from_indices("aba", [0, 1]), "'a' more than once"),
        (lambda: ArrayGraph.from_pairs([(1, 2)])[0].across(np.arange(3)), "3 values for 2"),
    ):
        with pytest.raises(ValueError, match=said):
            build()


rng = Random(1)
NODES = [rng.randrange(-(10**15), 10**15) for _ in range(30)]
PAIRS = [(rng.choice(NODES[1:]), rng.choice(NODES[1:])) for _ in range(90)]
GRAPH = simple(PAIRS, NODES)
FAULTS = Faults(0.1, {next(iter(GRAPH.edges)): 2}, {NODES[5]: 3})
OPTIONS = [{"ids": it, "seed": 2} for it in ("natural", "shuffled", "random")] + [
    {"faults": FAULTS}
]


async def by_ports(node):
    node.broadcast(node.degree)
    return await node.round()


CASES = [(chaos(3), it) for it in OPTIONS] + [(by_ports, {"ids": "ports"})]


def observed(graph):
    watchers = [Recording() for _ in CASES]
    results = [
        run(graph, f, observers=[it], **kw) for (f, kw), it in zip(CASES, watchers, strict=True)
    ]
    return [(result, it.told) for result, it in zip(results, watchers, strict=True)]


def part(team):
    return ArrayGraph.from_pairs(PAIRS[team.rank :: team.size], NODES[:1], team)[0]


def test_a_whole_graph_runs_as_in_networkx():
    assert observed(ArrayGraph.from_pairs(PAIRS, NODES)[0]) == observed(GRAPH)


@needs_mpi
@pytest.mark.slow
def test_parts_run_as_the_whole():
    by_rank = on_ranks(3, lambda team: observed(part(team)))
    for (whole, told), *parts in zip(observed(GRAPH), *by_rank, strict=True):
        assert all(5 <= len(result.ids) <= 15 for result, _ in parts)
        merged = {
            name: {k: v for it, _ in parts for k, v in getattr(it, name).items()}
            for name in ("outputs", "ids", "ports")
            if getattr(whole, name)
        }
        crashed = tuple(v for it, _ in parts for v in it.crashed)
        for result, theirs in parts:
            assert replace(result, crashed=crashed, **merged) == whole
            assert (theirs["rounds"], theirs["figures"]) == (told["rounds"], told["figures"])
        assert {k: v for _, it in parts for k, v in it["events"].items()} == told["events"]
        assert sorted(repr(m) for _, it in parts for m in it["messages"]) == sorted(
            map(repr, told["messages"])
        )


@needs_mpi
def test_ranks_agree_on_what_all_nodes_know_and_on_distinct_ids():
    async def knowledge(node):
        return node.n, node.max_degree, node.id_bound

    def task(team):
        graph, ids = part(team), {v: 3 * i for i, v in enumerate(sorted(NODES))}
        with pytest.raises(ValueError, match="share the ID 0"):
            graph.ids(ids | {max(NODES): 0})
        return set(run(graph, knowledge, ids=ids).outputs.values())

    assert on_ranks(2, task) == [{(30, max(dict(GRAPH.degree).values()), 88)}] * 2


def test_labels_are_their_own_ids_only_if_they_start_at_zero():
    assert ArrayGraph.from_pairs([(-1, 1), (1, 2)])[0].ids() == {-1: 0, 1: 1, 2: 2}


async def last_one_fails(node):
    return 1 / (node.id - node.n + 1)


async def last_one_shouts(node):
    node.broadcast("x" * 20 * (node.id == node.n - 1))


@needs_mpi
@pytest.mark.slow
def test_a_failure_is_the_same_on_every_rank():
    def failures(graph):
        for program, kind in ((last_one_fails, NodeFailed), (last_one_shouts, MessageTooLarge)):
            with pytest.raises(kind) as caught:
                run(graph, program)
            yield str(caught.value), vars(caught.value), type(caught.value.__cause__)

    assert on_ranks(2, lambda team: list(failures(part(team)))) == [list(failures(GRAPH))] * 2


@needs_mpi
def test_a_task_that_fails_on_one_rank_breaks_the_others_off():
    heard = []

    def task(team):
        assert team.ask("folder?") == 1
        if team.rank == 1:
            raise OSError("no room")
        return part(team)

    with pytest.raises(RunError, match="worker 1 failed: OSError: no room"):
        on_ranks(2, task, lambda message: heard.append(message) or len(heard))
    assert heard == ["folder?"]
