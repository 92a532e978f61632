"""What reading gives. A graph stays in arrays until someone asks for it in networkx."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from typing import TYPE_CHECKING, Any, NamedTuple

from scenarios.inputs._errors import counted
from scenarios.inputs.text._source import Origin

if TYPE_CHECKING:
    import networkx as nx

    from actors import ArrayGraph


@dataclass(frozen=True)
class LoadedGraph:
    """A simple graph, and what a user should hear about how it was read.

    Labels are all `int` or all `str`. `self_loops` counts the nodes that had one, and
    `merged_edges` the entries that repeated or reversed an earlier edge.

    Read with `weight`, every edge has the attribute "weight"; without, `weight_names` names what
    could have been weights. Read with `directed`, the graph is a `networkx.DiGraph`.
    """

    graph: nx.Graph[Any]
    format: str
    self_loops: int = 0
    merged_edges: int = 0
    notices: tuple[str, ...] = ()
    positions: dict[Any, tuple[float, float]] | None = None
    weight_names: tuple[str, ...] = ()

    @property
    def arrays(self) -> ArrayGraph | None:
        """The graph in arrays, unless it exists in networkx, where it may have been changed."""
        arrays: ArrayGraph | None = vars(self).get("_arrays")
        return arrays

    if not TYPE_CHECKING:

        def __getattr__(self, name: str) -> Any:
            own = vars(self)
            if name != "graph" or "_arrays" not in own:
                raise AttributeError(f"'LoadedGraph' object has no attribute {name!r}")
            own["graph"] = own["_entries"].in_networkx()
            del own["_arrays"], own["_entries"]
            return own["graph"]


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
    later: Any = None
    loaded = LoadedGraph(later, format_name, *dropped, tuple(origin.notices), None, weight_names)
    del vars(loaded)["graph"]
    vars(loaded).update(_arrays=graph, _entries=entries)
    return loaded


def entries_of(loaded: LoadedGraph) -> Entries:
    """Return what the file listed, for a graph that is still in arrays."""
    entries: Entries = vars(loaded)["_entries"]
    return entries


def notice_dropped(origin: Origin, self_loops: int, merged: int, weighted: bool = False) -> None:
    changes = [f"dropped {counted(self_loops, 'self-loop')}"] if self_loops else []
    if merged:
        noun = "repeated edge" if origin.options.directed else "repeated or reversed edge"
        changes.append(f"merged {counted(merged, noun)}{', keeping the least weight' * weighted}")
    if changes:
        origin.notice(" and ".join(changes))
