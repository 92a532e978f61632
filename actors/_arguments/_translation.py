"""A run's arguments, translated from labels to IDs."""

import sys
from array import array
from collections.abc import Hashable, Iterable, Mapping
from contextlib import suppress
from typing import TYPE_CHECKING, Any, TypeAlias

from actors._arguments._checks import check_program, choose_bit_limit
from actors._arguments._edge_data import directions_by_id, weights_by_id
from actors._arguments._ids import assign_ids, random_id_bound
from actors._arguments._job import Job, Rows
from actors._arguments._options import Options
from actors._arrays._team import Team
from actors._faults._plan import FaultPlan, Faults, plan_faults
from actors._node import Program
from actors._preview import preview

if TYPE_CHECKING:
    import networkx as nx
    from typing_extensions import TypeIs

    from actors._arrays._graph import ArrayGraph

Graph: TypeAlias = "nx.Graph[Any] | ArrayGraph"


def make_job(graph: Graph, program: Program, options: Options) -> tuple[Job, dict[Hashable, int]]:
    """Return the job, and each label's ID. Of a graph in a team, both are this rank's part."""
    check_program(program)
    bit_limit = choose_bit_limit(options.model, options.bit_limit, len(graph))
    weights = directions = None
    if in_arrays(graph):
        from actors._arrays._translation import rows_of

        if options.weight is not None or options.directed:
            raise ValueError("an ArrayGraph has no weights or directions; give a networkx graph")
        id_of = graph.ids(options.ids, options.seed)
        rows, team = rows_of(graph, id_of), graph.team
    else:
        id_of = assign_ids(graph, options.ids, options.seed)
        rows, team = _rows(graph, id_of), Team()
        if options.weight is not None:
            weights = weights_by_id(graph, options.weight, id_of, rows.neighbors)
        if options.directed:
            directions = directions_by_id(graph, id_of, rows.neighbors)
    rule = options.ids if isinstance(options.ids, str) else None
    faults = options.faults
    job = Job(
        program=program,
        neighbors=rows.neighbors,
        inputs=inputs_by_id(options.inputs, id_of),
        labels=rows.labels,
        n=len(graph),
        max_degree=rows.max_degree,
        id_bound=random_id_bound(len(graph)) if rule == "random" else rows.largest_id + 1,
        bit_limit=bit_limit,
        seed=options.seed,
        jitter=options.jitter,
        delay_seed=options.seed if options.delay_seed is None else options.delay_seed,
        faults=_plan(faults, options.seed, id_of, rows, team) if faults else None,
        max_rounds=options.max_rounds,
        time_limit=options.time_limit,
        weights=weights,
        directions=directions,
        anonymous=rule == "ports",
        cut=rows.cut,
    )
    return job, id_of


def in_arrays(graph: object) -> "TypeIs[ArrayGraph]":
    """Whether this is an `ArrayGraph`, without importing numpy to find out."""
    module = sys.modules.get("actors._arrays._graph")
    return module is not None and isinstance(graph, module.ArrayGraph)


def _rows(graph: "nx.Graph[Any]", ids: Mapping[Hashable, int]) -> Rows:
    neighbors = neighbors_by_id(graph, ids)
    labels = {id: label for label, id in ids.items() if type(label) is not int or label != id}
    degree = max(map(len, neighbors.values()), default=0)
    return Rows(neighbors, labels, degree, max(neighbors, default=-1))


def _plan(
    faults: Faults, seed: int, ids: Mapping[Hashable, int], rows: Rows, team: Team
) -> FaultPlan:
    """Each rank says what it knows of the nodes that the faults name."""
    named = {*faults.crashes, *(end for link in faults.cuts for end in link)}
    own = [(label, ids[label], rows.neighbors[ids[label]]) for label in named if label in ids]
    found = [it for theirs in team.all_gather(own) for it in theirs]
    return plan_faults(faults, seed, {it[0]: it[1] for it in found}, {it[1]: it[2] for it in found})


def neighbors_by_id(
    graph: "nx.Graph[Any]", ids: Mapping[Hashable, int]
) -> dict[int, tuple[int, ...]]:
    """Read any networkx graph as a simple undirected one, without changing it."""
    adjacent: dict[Hashable, Any] = dict(graph.adjacency())
    if graph.is_directed():
        adjacent = {label: set(targets) for label, targets in adjacent.items()}
        for source, target in graph.edges():
            adjacent[target].add(source)
    if all(type(label) is int and label == id for label, id in ids.items()):
        with suppress(TypeError):  # an edge may name node 1 as 1.0
            return {id: _ascending(id, adjacent[id]) for id in ids.values()}
    id_of = ids.__getitem__
    return {id: _ascending(id, map(id_of, adjacent[label])) for label, id in ids.items()}


def _ascending(own: int, neighbors: Iterable[int]) -> tuple[int, ...]:
    around = sorted(neighbors)
    if own in around:
        around.remove(own)
    # The detour makes new integer objects that lie side by side. Shared ones lie all over memory,
    # and cost a large run a cache miss for every message.
    return tuple(array("Q", around))


def inputs_by_id(inputs: Mapping[Any, Any] | None, ids: Mapping[Hashable, int]) -> dict[int, Any]:
    if inputs is None:
        return {}
    if not isinstance(inputs, Mapping):
        raise TypeError(f"inputs maps node labels to values; it is not a {type(inputs).__name__}")
    for label in inputs:
        if label not in ids:
            raise ValueError(f"inputs names node {preview(label)}, which is not in the graph")
    return {ids[label]: value for label, value in inputs.items()}
