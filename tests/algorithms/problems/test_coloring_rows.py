"""The judge of colorings in arrays finds what the one for networkx finds."""

from fractions import Fraction
from random import Random
from types import SimpleNamespace

import networkx as nx
import pytest

from actors import ArrayGraph, on_ranks
from algorithms import BadInput, color
from algorithms.driver._judging import _edge_outputs
from algorithms.problems import _promises as checkers
from tests.actors.transports import needs_mpi

CHECKS = (checkers.check_degree_plus_one, checkers.check_defective, checkers.check_partial)
PARAMETERS = {"defect": Fraction(1, 3), "eps": 1, "r": 1}


def verdicts(form):
    for seed in range(40):
        rng, graph = Random(seed), nx.gnm_random_graph(12, 14, seed=seed)
        coloring = nx.greedy_color(graph)
        for v in rng.sample(list(graph), seed % 4):
            coloring[v] = rng.choice([None, -1, 0, 1, 2, 6, 2**70])
        coloring = {v: coloring[v] for v in graph if coloring[v] is not None}
        case = checkers.Case(form(graph), coloring, None, PARAMETERS, {}, 6)
        for verdict in (check(case) for check in CHECKS):
            yield sorted(verdict.conflicts), verdict.uncolored, verdict.outside_list, verdict.ok


def edge_verdicts(form):
    for seed in range(40):
        rng, graph = Random(seed), nx.gnm_random_graph(12, 14, seed=seed)
        coloring = {tuple(sorted(e)): c for e, c in nx.greedy_color(nx.line_graph(graph)).items()}
        for edge in rng.sample(sorted(coloring), seed % 4):
            coloring[edge] = rng.choice([None, -1, 0, 1, 2, 2**70])
        part = form(graph)
        own = {edge: it for edge, it in coloring.items() if it is not None and edge[0] in set(part)}
        verdict = checkers.check_edges(checkers.Case(part, own, None, {}, {}, 0))
        guilty = sorted({edge for pair in verdict.conflicts for edge in pair})
        yield guilty, sorted(verdict.uncolored), sorted(verdict.outside_list), verdict.ok


def two_hop_verdicts(form):
    for seed in range(20):
        rng = Random(seed)
        graph = nx.empty_graph(12)
        graph.add_edges_from(sorted(nx.gnm_random_graph(12, 14, seed=seed).edges))
        coloring = nx.greedy_color(nx.power(graph, 2))
        for v in rng.sample(list(graph), seed % 4 * 2):
            coloring[v] = rng.choice([None, 0, 0, 1, 2**70])
        yield checkers.two_hop_conflicts(form(graph), coloring)


def in_arrays(team):
    def part(graph):
        return ArrayGraph.from_pairs(list(graph.edges)[team.rank :: team.size], list(graph), team)[
            0
        ]

    return list(verdicts(part)), list(edge_verdicts(part)), list(two_hop_verdicts(part))


@pytest.mark.parametrize("workers", [1, pytest.param(3, marks=needs_mpi)])
def test_the_verdicts_agree(workers):
    expected = list(verdicts(lambda graph: graph)), list(edge_verdicts(lambda graph: graph))
    assert all(any(it[kind] for it in found) for found in expected for kind in range(4))
    far = list(two_hop_verdicts(lambda graph: graph))
    assert () in far and max(map(len, far)) > 2
    assert on_ranks(workers, in_arrays) == [(*expected, far)] * workers


def test_an_edge_whose_ends_disagree_has_no_color():
    graph, _ = ArrayGraph.from_pairs([(5, 7), (7, 9)])
    outputs = {5: {1: 0}, 7: {0: 0, 2: 1}, 9: {1: 2}}
    colors, (problem,) = _edge_outputs(graph, SimpleNamespace(outputs=outputs, ids=graph.ids()))
    assert colors == {(5, 7): 0} and problem.endswith("such as (7, 9)")


@pytest.mark.parametrize("options", [{"lists": {}}, {"max_colors": 2}, {"algorithm": "arboricity"}])
def test_what_needs_the_whole_graph_is_refused(options):
    with pytest.raises(BadInput, match="networkx graph"):
        color(ArrayGraph.from_pairs([(0, 1)])[0], **options)


def test_two_hops_around_a_hub_are_refused():
    star, _ = ArrayGraph.from_pairs([(0, v) for v in range(1, 5000)])
    with pytest.raises(BadInput, match=r"10,000,000 pairs.*degree is 4,999"):
        color(star, distance=2)
