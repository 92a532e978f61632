"""A script, checked against its graph and reduced to what changes in each round.

A link is *wired* from its coming to its going, and *up* while both its ends are present too. Only
changes are kept, so the cost follows those, and not the number of links that ever exist.
"""

from collections import defaultdict
from collections.abc import Hashable, Iterable, Iterator, Sequence
from itertools import chain
from typing import Any, NamedTuple

from actors import Faults
from algorithms.dynamic._script import ALL, Event, Link, Script
from algorithms.problems._view import Graph, GraphView, view_of
from algorithms.simulations._rule import KINDS

#: Each node's neighbors, as a set that keeps its order.
Links = dict[Hashable, dict[Hashable, None]]


class Change(NamedTuple):
    """What happens as one round begins. In round 0 those who join later leave, unseen."""

    round: int
    up: list[Link]
    down: list[Link]
    #: The events as they were written, and those of single nodes with "all" spelled out.
    events: list[Event]
    of_nodes: list[Event]

    @property
    def ends(self) -> set[Hashable]:
        """The nodes whose links change."""
        return set(chain(*self.up, *self.down))

    @property
    def passing(self) -> set[Hashable]:
        """The nodes that join or leave."""
        return {event.nodes[0] for event in self.of_nodes if event.kind in ("join", "leave")}

    def apply(self, links: Links) -> None:
        """Bring the graph of the round before up to date. It has the present nodes only."""
        for event in self.of_nodes:
            if event.kind == "join":
                links[event.nodes[0]] = {}
        for u, v in self.up:
            links[u][v] = links[v][u] = None
        for u, v in self.down:
            del links[u][v], links[v][u]
        for event in self.of_nodes:
            if event.kind == "leave":
                del links[event.nodes[0]]


class Timeline:
    """Raises `ValueError` for an event that cannot happen. Of `faults`, a cut counts as a link
    that goes, and a crash as a node that leaves."""

    def __init__(
        self,
        graph: Graph,
        script: Script | None = None,
        faults: Faults | None = None,
    ) -> None:
        if not isinstance(script, Script | None):
            raise TypeError(f"script must be a roundwise.Script, not a {type(script).__name__}")
        self.script = script = script or Script()
        events = sorted(
            [*script.events, *_of_faults(faults or Faults())],
            key=lambda event: (event.round, KINDS.index(event.kind)),
        )
        view, late = view_of(graph), _late(events)
        if newcomers := [v for v in late if v not in view]:
            larger = view.to_networkx().copy()
            larger.add_nodes_from(newcomers)
            view = view_of(larger)
        #: The graph as it was given, with all nodes that ever exist.
        self.view = view

        by_round = defaultdict[int, list[Event]](list)
        for event in (*(Event(0, "leave", (v,)) for v in late), *events):
            by_round[event.round].append(event)
        wiring = _Wiring(view)
        self.changes = [wiring.change(0, by_round.pop(0, []), [], [])]
        #: Each node's largest degree in any round.
        self.degrees = dict(wiring.degrees)
        for round in sorted({*by_round, *script.trace}):
            change = wiring.change(round, by_round[round], *script.trace.get(round, ([], [])))
            for v in chain(*change.up):
                if wiring.degrees[v] > self.degrees[v]:
                    self.degrees[v] = wiring.degrees[v]
            if change.up or change.down or change.events:
                self.changes.append(change)

    @property
    def max_degree(self) -> int:
        return max(self.degrees.values(), default=0)

    def links_in(self, round: int) -> Links:
        """Return the graph of a round; round 0 is before the first events."""
        links = _links(self.view)
        for change in self.changes:
            if change.round <= round:
                change.apply(links)
        return links

    def graph_in(self, round: int, weight: Hashable | None = None) -> Any:
        """The same in networkx. `weight` is the attribute that a new link needs."""
        return with_attributes(self.links_in(round), self.view.to_networkx(), weight)


def with_attributes(links: Links, first: Any, weight: Hashable | None) -> Any:
    """Return a round's graph with the attributes and directions of the `first`. A link which that
    lacks has weight 1 and points both ways."""
    graph = first.copy()
    graph.remove_nodes_from([v for v in first if v not in links])
    graph.remove_edges_from([(u, v) for u, v in graph.edges() if v not in links[u]])
    for u, around in links.items():
        for v in around:
            if not (graph.has_edge(u, v) or first.has_edge(v, u)):
                graph.add_edges_from([(u, v, {} if weight is None else {weight: 1})])
    return graph


def _links(view: GraphView) -> Links:
    return {v: dict.fromkeys(around) for v, around in view.adjacency()}


def _of_faults(faults: Faults) -> Iterator[Event]:
    if faults.reaches:
        raise ValueError("under a rule a node leaves between two rounds; it takes no reaches")
    yield from (Event(round, "unlink", link) for link, round in faults.cuts.items())
    yield from (Event(round, "leave", (node,)) for node, round in faults.crashes.items())


def _late(events: Iterable[Event]) -> list[Hashable]:
    """Return the nodes that join before they ever leave."""
    first: dict[Hashable, Event] = {}
    for event in events:
        if event.kind in ("join", "leave"):
            earlier = first.setdefault(event.nodes[0], event)
            if earlier.round == event.round and earlier.kind != event.kind:
                raise _impossible(event, "it joins in the same round; let it restart instead")
    return [v for v, event in first.items() if event.kind == "join"]


class _Wiring:
    """The network as the events unfold."""

    def __init__(self, first: GraphView) -> None:
        self._wired = _links(first)
        self._absent: set[Hashable] = set()
        #: The number of links that are up at each node.
        self.degrees = first.degrees()
        #: The links that have come up (True) or gone down in this round.
        self._turned: dict[Link, bool] = {}

    def change(
        self, round: int, events: list[Event], come: Sequence[Link], go: Sequence[Link]
    ) -> Change:
        for links, wired in ((come, True), (go, False)):
            for u, v in links:
                if u not in self._wired or v not in self._wired or u == v:
                    raise ValueError(f"round {round} of the trace cannot link {u!r} and {v!r}")
                self._wire(u, v, wired)
        of_nodes = [it for event in events for it in self._happen(event)]
        turned, self._turned = self._turned, {}
        up = [link for link, is_up in turned.items() if is_up]
        return Change(round, up, [it for it in turned if not turned[it]], events, of_nodes)

    def _happen(self, event: Event) -> list[Event]:
        """Return the events of single nodes that this one stands for."""
        kind, node = event.kind, event.nodes[0]
        if node == ALL and ALL not in self._wired and kind in ("restart", "corrupt"):
            return [event._replace(nodes=(v,)) for v in self._wired if v not in self._absent]
        for v in event.nodes:
            if v not in self._wired:
                raise _impossible(event, f"there is no node {v!r}. A new node must join")
        if kind in ("link", "unlink"):
            if not self._wire(node, event.nodes[1], kind == "link"):
                there = "is there already" if kind == "link" else "is not there"
                raise _impossible(event, f"that link {there}")
            return []
        if (node in self._absent) != (kind == "join"):
            raise _impossible(event, f"it is {'present' if kind == 'join' else 'absent'} then")
        if kind in ("join", "leave"):
            self._absent ^= {node}
            for v in self._wired[node]:
                if v not in self._absent:
                    self._turn(node, v, kind == "join")
        return [event]

    def _wire(self, u: Hashable, v: Hashable, wired: bool) -> bool:
        """Return whether that changed anything."""
        if (v in self._wired[u]) == wired:
            return False
        if wired:
            self._wired[u][v] = self._wired[v][u] = None
        else:
            del self._wired[u][v], self._wired[v][u]
        if u not in self._absent and v not in self._absent:
            self._turn(u, v, wired)
        return True

    def _turn(self, u: Hashable, v: Hashable, up: bool) -> None:
        """A link that turns twice in a round has not changed."""
        more = 1 if up else -1
        self.degrees[u] += more
        self.degrees[v] += more
        if self._turned.pop((u, v), None) is None and self._turned.pop((v, u), None) is None:
            self._turned[u, v] = up


def _impossible(event: Event, why: str) -> ValueError:
    return ValueError(f"the script says that in round {event.round} {event}, but {why}")
