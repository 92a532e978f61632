"""A run's arguments, translated from labels to IDs."""

import inspect
import sys
from collections.abc import Hashable, Iterable, Mapping
from random import Random
from typing import TYPE_CHECKING, Any, TypeAlias

from actors._arguments._ids import assign_ids, random_id_bound
from actors._arguments._job import Job, Neighbors, Topology
from actors._arguments._networkx import directions_by_id, topology_of, weights_by_id
from actors._arguments._options import Options
from actors._arrays._team import Team
from actors._async._delays import plan_delays
from actors._faults._plan import FaultPlan, plan_faults
from actors._preview import preview

if TYPE_CHECKING:
    import networkx as nx
    from typing_extensions import TypeIs

    from actors._arrays._graph import ArrayGraph

Graph: TypeAlias = "nx.Graph[Any] | ArrayGraph"
Ids = Mapping[Hashable, int]


def make_job(graph: Graph, program: Any, options: Options) -> tuple[Job, dict[Hashable, int]]:
    """Return the job, and each label's ID. Of a graph in a team, both are this rank's shard."""
    _check_program(program)
    weights = directions = None
    if in_arrays(graph):
        from actors._arrays._translation import topology_of_arrays

        if options.weight is not None or options.directed:
            raise ValueError("an ArrayGraph has no weights or directions; give a networkx graph")
        ids = graph.ids(options.ids, options.seed)
        topology, team = topology_of_arrays(graph, ids), graph.team
    else:
        ids = assign_ids(graph, options.ids, options.seed)
        topology, team = topology_of(graph, ids), Team()
        if options.weight is not None:
            weights = weights_by_id(graph, options.weight, ids, topology.neighbors)
        if options.directed:
            directions = directions_by_id(graph, ids, topology.neighbors)
    n = len(graph)
    job = Job(
        program=program,
        options=options,
        neighbors=topology.neighbors,
        inputs=_by_id("inputs", options.inputs, ids),
        labels=topology.labels,
        n=n,
        max_degree=topology.max_degree,
        id_bound=random_id_bound(n) if options.ids == "random" else topology.largest_id + 1,
        faults=_plan(options, ids, topology, team),
        delays=plan_delays(options.delays, ids, topology.neighbors, topology.labels, team.size),
        weights=weights,
        directions=directions,
        ports=_ports(options, ids, topology) if options.anonymous else None,
        cut=topology.cut,
    )
    return job, ids


def in_arrays(graph: object) -> "TypeIs[ArrayGraph]":
    """Whether this is an `ArrayGraph`, without importing numpy to find out."""
    module = sys.modules.get("actors._arrays._graph")
    return module is not None and isinstance(graph, module.ArrayGraph)


def _check_program(program: object) -> None:
    """Refuse what cannot be a program. A plain function may still return a coroutine."""
    if inspect.iscoroutine(program):
        program.close()
        raise TypeError(
            f"pass the coroutine function {program.__name__} itself, without calling it"
        )
    if not callable(program):
        raise TypeError(f"the program must be a coroutine function (async def), not {program!r}")


def _by_id(option: str, by_label: Mapping[Any, Any] | None, ids: Ids) -> dict[int, Any]:
    if by_label is None:
        return {}
    if not isinstance(by_label, Mapping):
        raise TypeError(
            f"{option} maps node labels to values; it is not a {type(by_label).__name__}"
        )
    for label in by_label:
        if label not in ids:
            raise ValueError(f"{option} names node {preview(label)}, which is not in the graph")
    return {ids[label]: value for label, value in by_label.items()}


def _plan(options: Options, ids: Ids, topology: Topology, team: Team) -> FaultPlan | None:
    """Each rank tells the others the IDs and neighbors of its nodes that the faults name."""
    if not (faults := options.faults):
        return None
    own = [(v, ids[v], topology.neighbors[ids[v]]) for v in faults.nodes if v in ids]
    named = [node for theirs in team.all_gather(own) for node in theirs]
    named_ids = {label: id for label, id, _ in named}
    neighbors = {id: around for _, id, around in named}
    return plan_faults(
        faults, options.seed, named_ids, neighbors, asynchronous=options.asynchronous
    )


def _ports(options: Options, ids: Ids, topology: Topology) -> Neighbors:
    """Order each node's neighbors as the caller says, or else by the seed."""
    chosen, labels = _by_id("ports", options.ports, ids), topology.labels
    ports = {}
    for id, around in topology.neighbors.items():
        order = list(around)
        if options.ports is None:
            Random(f"ports/{options.seed}/{id}").shuffle(order)
        elif id in chosen or len(around) > 1:  # with one neighbor there is nothing to choose
            neighbors = {labels.get(u, u): u for u in around}
            order = _chosen_order(labels.get(id, id), chosen.get(id), neighbors)
        ports[id] = tuple(order)
    return ports


def _chosen_order(node: Hashable, given: Any, neighbors: Ids) -> list[int]:
    ordered = isinstance(given, Iterable) and not isinstance(given, str | set | frozenset | Mapping)
    labels = list(given) if ordered else []
    order = [neighbors[u] for u in labels if isinstance(u, Hashable) and u in neighbors]
    if not ordered or not len(labels) == len(set(order)) == len(neighbors):
        raise ValueError(
            f"ports gives node {preview(node)} {'nothing' if given is None else preview(given)},"
            f" but must list each of its neighbors once: {preview(list(neighbors))}, in any order"
        )
    return order
