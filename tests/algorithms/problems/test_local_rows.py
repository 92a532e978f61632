"""Ranks prove a local problem's outputs right exactly when `judge` finds no fault."""

from random import Random

import networkx as nx
import pytest

from actors import ArrayGraph, assign_ids, on_ranks
from algorithms.problems import PROBLEMS, judge
from tests.actors.transports import needs_mpi

LOCAL = [name for name, it in PROBLEMS.items() if it.is_local]


def solved(problem, graph, ids, ports):
    """Return right outputs, and the values that a flaw draws from."""
    independent = set(nx.maximal_independent_set(graph, seed=0))
    if problem == "coloring":
        return nx.greedy_color(graph), [0, 1, 2, True, "a", (0, 1), None, [0], float("nan")]
    if problem == "matching":
        mate = dict(it for edge in nx.maximal_matching(graph) for it in (edge, edge[::-1]))
        named = {v: ids[u] if ports is None else ports[v].index(u) for v, u in mate.items()}
        return {v: named.get(v) for v in graph}, [None, None, -1, True, 2**70, *range(9)]
    members = {v: (v in independent) == (problem == "mis") for v in graph}
    return members, [True, False] * 3 + [1, None]


def cases(problem):
    for seed in range(120):
        rng, graph = Random(seed), nx.gnm_random_graph(9, 10, seed=seed)
        ids = assign_ids(graph, "shuffled", seed)
        ports = {v: rng.sample(list(graph[v]), len(graph[v])) for v in graph} if seed % 2 else None
        outputs, flaws = solved(problem, graph, ids, ports)
        for v in rng.sample(list(graph), seed % 3):
            outputs[v] = rng.choice(flaws)
        most = rng.choice([None, 2, 3]) if problem == "coloring" else None
        crashed = [8] * (seed % 15 == 0)
        yield graph, outputs, {"ids": ids, "ports": ports, "crashed": crashed, "max_colors": most}


def proofs(team):
    found = []
    for problem in LOCAL:
        for graph, outputs, rest in cases(problem):
            edges = list(graph.edges)[team.rank :: team.size]
            part, _ = ArrayGraph.from_pairs(edges, list(graph), team)
            rest["crashed"] = [v for v in part if v in rest["crashed"]]
            found.append(PROBLEMS[problem].proven(part, {v: outputs[v] for v in part}, **rest))
    return found


@pytest.mark.parametrize("workers", [1, pytest.param(2, marks=needs_mpi)])
def test_proofs_agree_with_the_judge(workers):
    assert LOCAL == ["coloring", "mis", "vertex-cover", "matching"]
    expected = []
    for problem in LOCAL:
        right = [judge(problem, *case, **rest).ok for *case, rest in cases(problem)]
        assert 20 < sum(right) < 100
        expected += right
    assert on_ranks(workers, proofs) == [expected] * workers
