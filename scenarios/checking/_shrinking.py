"""Makes a failing case as small and plain as it can be while it still fails, in any way."""

import time
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from dataclasses import replace
from itertools import chain, takewhile
from random import Random

import networkx as nx

from scenarios.checking._cases import Case, Edge
from scenarios.checking._families import SMALL
from scenarios.checking._space import Space
from scenarios.checking._trials import ENDLESS, SCHEDULE, FailedCase, Trials

#: What a counterexample is compared under, so that a repeat shows its dependence almost surely.
SCHEDULES = 20

_SECONDS = 20.0
_SEEDS = 4  # for each small candidate, since a changed graph changes the draws that matter
_RUNS_BELOW, _MOST_PER_GRAPH = 2_000, 100

Candidates = Iterator[tuple[Sequence[int], Sequence[Edge]]]


def shrink(trials: Trials, failure: FailedCase, random: Random) -> FailedCase:
    deadline = time.monotonic() + _SECONDS

    def first_failure(cases: Iterable[Case]) -> FailedCase | None:
        return trials.first_failure(takewhile(lambda _: time.monotonic() < deadline, cases))

    space = trials.space
    failure = _steady(trials, failure)
    while True:
        failure = before = _pinned(space, failure)
        for move in _MOVES:
            while smaller := first_failure(_variants(space, failure.case, move)):
                failure = smaller
        while smaller := first_failure(_with_simpler_choices(space, failure.case)):
            failure = smaller
        if failure is before:
            below = map(trials.explored, _below(space, failure.case, random))
            smaller = first_failure(chain.from_iterable(below))
            if smaller is None:
                return _steady(trials, failure)
            failure = smaller


def _steady(trials: Trials, failure: FailedCase) -> FailedCase:
    """Make the failure one that recurs in every run. If it depends on the order in which tasks
    happen to run, that takes a comparison of many schedules; if not, one plain run will do."""
    case = failure.case._replace(schedules=0)
    if failure.kind != ENDLESS and trials.space.compares_schedules:
        delayed = trials.first_failure([case._replace(schedules=SCHEDULES)])
        if delayed and (delayed.kind == SCHEDULE or not trials.first_failure([case])):
            return delayed
    return failure if failure.kind == SCHEDULE else replace(failure, case=case)


def _pinned(space: Space, failure: FailedCase) -> FailedCase:
    case = failure.case
    choices = zip(space.adversaries, case.choices, strict=True)
    pinned = tuple(adversary.pinned(choice, case, failure.sent) for adversary, choice in choices)
    return replace(failure, case=case._replace(choices=pinned))


def _with_simpler_choices(space: Space, case: Case) -> Iterator[Case]:
    for place, adversary in enumerate(space.adversaries):
        for choice in adversary.simpler(case.choices[place], case):
            yield case.choosing(place, choice)
    if space.has_bits and case.inputs:
        yield from (
            case._replace(inputs={**case.inputs, v: 0}) for v in case.nodes if case.inputs[v]
        )


def _variants(space: Space, case: Case, move: Callable[[Case], Candidates]) -> Iterator[Case]:
    """Each result of a move that stays in the space and is simpler, under a few IDs and seeds."""
    for nodes, edges in move(case):
        graph: nx.Graph[int] = nx.empty_graph(nodes)
        graph.add_edges_from(edge[:2] for edge in edges)
        if not space.family.has(graph):
            continue
        n = len(nodes)
        old_ids = (
            case.nodes if n == len(case.nodes) else nodes
        )  # a move drops nodes or renames them
        for ids in dict.fromkeys(map(tuple, (range(n), range(1, n + 1), nodes))):
            new = dict(zip(graph, ids, strict=True))
            moved = [(new[u], new[v], weight) for u, v, weight in edges]
            if space.allows_ids(ids) and _bulk(ids, moved) < _bulk(case.nodes, case.edges):
                for seed in range(case.seed, case.seed + (_SEEDS if n <= SMALL else 1)):
                    variant = space.case(ids, moved, seed)._replace(schedules=case.schedules)
                    yield _carried(space, case, variant, dict(zip(old_ids, ids, strict=True)))


def _carried(space: Space, old: Case, new: Case, new_ids: Mapping[int, int]) -> Case:
    """Give the new case the old one's bits and choices, as far as its nodes and links remain."""
    if space.has_bits and old.inputs:
        new = new._replace(inputs={new_id: old.inputs[v] for v, new_id in new_ids.items()})
    choices = zip(space.adversaries, old.choices, strict=True)
    return new._replace(
        choices=tuple(adversary.moved(choice, new_ids, new) for adversary, choice in choices)
    )


def _bulk(nodes: Sequence[int], edges: Sequence[Edge]) -> tuple[int, ...]:
    """What every move must lower, so that shrinking ends."""
    return len(nodes), len(edges), sum(nodes), sum(weight for *_, weight in edges)


def _without_nodes(case: Case) -> Candidates:
    """Drop halves, then quarters, and in the end single nodes."""
    size = len(case.nodes)
    while size := size // 2:
        for start in range(0, len(case.nodes), size):
            gone = set(case.nodes[start : start + size])
            kept = [edge for edge in case.edges if gone.isdisjoint(edge[:2])]
            yield [v for v in case.nodes if v not in gone], kept


def _without_edges(case: Case) -> Candidates:
    size = 2 * len(case.edges)
    while size := size // 2:
        for start in range(0, len(case.edges), size):
            yield case.nodes, case.edges[:start] + case.edges[start + size :]


def _contracted(case: Case) -> Candidates:
    """Merge the ends of an edge, which shortens a ring and keeps its orientation."""
    for u, v, _ in case.edges:
        for gone, kept in ((u, v), (v, u)):
            edges = [edge for edge in case.edges if gone not in edge[:2]]
            around = {end for edge in edges if kept in edge[:2] for end in edge[:2]} | {kept}
            edges += [
                (kept if a == gone else a, kept if b == gone else b, weight)
                for a, b, weight in case.edges
                if gone in (a, b) and around.isdisjoint((a, b))
            ]
            yield [it for it in case.nodes if it != gone], edges


def _with_smaller_numbers(case: Case) -> Candidates:
    yield case.nodes, case.edges  # it gets the plainest IDs
    shifted = ({v: v >> shift for v in case.nodes} for shift in (16, 4, 1))
    for ids in ({v: v - case.nodes[0] for v in case.nodes}, *shifted):
        if len(set(ids.values())) == len(ids):
            yield list(ids.values()), [(ids[u], ids[v], weight) for u, v, weight in case.edges]
    weights = sorted({weight for *_, weight in case.edges})
    yield case.nodes, [(u, v, weights.index(weight) + 1) for u, v, weight in case.edges]


_MOVES = (_without_nodes, _without_edges, _contracted, _with_smaller_numbers)


def _below(space: Space, case: Case, random: Random) -> Iterator[Case]:
    """Try the smaller graphs again, which no move may lead to: half of the time with the IDs and
    the seed that are known to do harm."""
    size = case.size
    graphs = [it for it in space.family.small if (len(it), len(it.edges)) < size]
    each = min(_MOST_PER_GRAPH, _RUNS_BELOW // max(len(graphs), 1)) // max(case.schedules // 2, 1)
    for graph in graphs:
        for turn in range(each):
            fresh = space.drawn(graph, random)
            ids = sorted(random.sample(case.nodes, len(graph)))
            if turn % 2 and space.allows_ids(ids):
                order = random.sample(range(len(ids)), len(ids))
                fresh = space.case(ids, space.dressed(graph, ids, order, random).edges, case.seed)
            yield fresh._replace(schedules=case.schedules)
