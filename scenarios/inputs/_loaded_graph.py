"""What reading gives. A graph stays in arrays until someone asks for it in networkx."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from typing import TYPE_CHECKING, Any, NamedTuple

from scenarios.inputs._errors import counted
from scenarios.inputs._node_tables import NodeTable
from scenarios.inputs.text._source import Origin

if TYPE_CHECKING:
    import networkx as nx

    from actors import ArrayGraph


class InArrays:
    """A graph as it was read. The networkx graph is built when first asked for."""

    def __init__(self, arrays: ArrayGraph, entries: Entries) -> None:
        self.arrays, self.entries = arrays, entries
        self.built: nx.Graph[Any] | None = None


class _GraphField:
    """The field `graph`: it takes either form, and always gives networkx."""

    def __set__(self, loaded: LoadedGraph, graph: nx.Graph[Any] | InArrays) -> None:
        object.__setattr__(loaded, "_graph", graph)

    def __get__(self, loaded: LoadedGraph | None, owner: type) -> nx.Graph[Any]:
        if loaded is None:
            raise AttributeError("graph")  # which tells `dataclass` that there is no default
        if not isinstance(held := loaded._graph, InArrays):
            return held
        if held.built is None:
            held.built = held.entries.in_networkx()
        return held.built


@dataclass(frozen=True)
class LoadedGraph:
    """A simple graph, and what a user should hear about how it was read.

    Labels are all `int` or all `str`. `self_loops` counts the nodes that had one, and
    `merged_edges` the entries that repeated or reversed an earlier edge. If the file was a table,
    `reading` says in one line what its columns were taken for, with the first edges. `table`
    is for `export_graph`: what a table of points or enrolments said beyond the graph.

    Read with `weight`, every edge has the attribute "weight"; without, `weight_names` names what
    could have been weights. Read with `directed`, the graph is a `networkx.DiGraph`.
    """

    graph: _GraphField = _GraphField()
    format: str  # type: ignore[misc]  # `graph` has no default
    self_loops: int = 0
    merged_edges: int = 0
    notices: tuple[str, ...] = ()
    positions: dict[Any, tuple[float, float]] | None = None
    weight_names: tuple[str, ...] = ()
    reading: str | None = None
    table: NodeTable | None = None
    #: If the edges join the `positions` within some distance in the plane, that distance.
    reach: float | None = None

    if TYPE_CHECKING:

        @property
        def _graph(self) -> nx.Graph[Any] | InArrays: ...

    @property
    def arrays(self) -> ArrayGraph | None:
        """The graph in arrays, unless `graph` was handed out, and so may have been changed."""
        held = self._graph
        return held.arrays if isinstance(held, InArrays) and held.built is None else None

    @property
    def labels(self) -> Sequence[Any]:
        """The labels, without building networkx. Names are in the file's order."""
        held = self._graph
        if isinstance(held, InArrays) and held.built is None:
            return held.entries.nodes if held.entries.by_index else list(held.arrays)
        return list(self.graph)

    def __repr__(self) -> str:
        return f"<LoadedGraph: {len(self.arrays or self.graph):,} nodes, read as {self.format}>"


class Entries(NamedTuple):
    """What a file lists, in its order, on which the order within a networkx graph depends."""

    #: The labels that come first. Others come as the edges name them.
    nodes: Sequence[Any]
    #: An array with two for each edge: labels, or indices into `nodes`.
    ends: Any
    by_index: bool

    def in_networkx(self) -> nx.Graph[Any]:
        import networkx as nx

        ends = self.ends.tolist()
        graph: nx.Graph[Any] = nx.Graph()
        if self.by_index:
            graph.add_nodes_from(self.nodes)
            named = map(self.nodes.__getitem__, ends)
        else:  # one object for each label, and not one for each mention
            labels = {it: it for some in (self.nodes, dict.fromkeys(ends)) for it in some}
            graph.add_nodes_from(labels)
            named = map(dict(zip(labels, labels, strict=True)).__getitem__, ends)
        graph.add_edges_from((u, v) for u, v in zip(named, named, strict=True) if u != v)
        return graph


def loaded_from_arrays(
    origin: Origin,
    format_name: str,
    graph: ArrayGraph,
    dropped: tuple[int, int],
    entries: Entries,
    weight_names: tuple[str, ...],
) -> LoadedGraph:
    notice_dropped(origin, *dropped)
    held, notices = InArrays(graph, entries), tuple(origin.notices)
    return LoadedGraph(held, format_name, *dropped, notices, None, weight_names, origin.reading)


def notice_dropped(origin: Origin, self_loops: int, merged: int, weighted: bool = False) -> None:
    changes = [f"dropped {counted(self_loops, 'self-loop')}"] if self_loops else []
    if merged:
        noun = "repeated edge" if origin.options.directed else "repeated or reversed edge"
        changes.append(f"merged {counted(merged, noun)}{', keeping the least weight' * weighted}")
    if changes:
        origin.notice(" and ".join(changes))
