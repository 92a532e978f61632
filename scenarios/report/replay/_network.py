"""How the drawn part of a changing network moved, was linked, and was right or wrong."""

import json
from collections import defaultdict
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field
from itertools import chain
from typing import Any

from scenarios.folders import Folder
from scenarios.inputs import InputError
from scenarios.report._timeline import Timeline
from scenarios.report.replay._logs import Logs
from scenarios.report.replay._part import Part

HISTORY = "history.jsonl"
#: Changes of links and nodes, and wrong ones, that a page holds.
BUDGET = 400_000

_STRIKES = ("joined", "restarted", "corrupted")

#: A node is at x, y in this round, and moves evenly to the next.
Waypoint = tuple[int, float, float]


@dataclass
class Network:
    """Nodes and edges are those of the drawn part."""

    #: So many edges, from the first on, exist at the start.
    first_edges: int
    #: The rounds in which an edge comes or goes, and in which a node leaves or joins.
    edge_flips: dict[int, list[int]] = field(default_factory=lambda: defaultdict(list))
    node_flips: dict[int, list[int]] = field(default_factory=lambda: defaultdict(list))
    #: A round, what happened in it, and to which node.
    strikes: list[tuple[int, str, int]] = field(default_factory=list)
    #: From a round on: the wrong nodes, and the wrong edges.
    wrong: list[tuple[int, list[int], list[int]]] = field(default_factory=list)
    #: From a round on: how many nodes of the whole graph are wrong.
    counts: list[tuple[int, int]] = field(default_factory=list)
    tracks: dict[int, list[Waypoint]] = field(default_factory=dict)
    #: From this round on the budget was spent. All that came later stands as one change in it.
    cut: int | None = None

    def rounds(self) -> set[int]:
        """Return the rounds in which something other than a position changes."""
        flips = chain(*self.edge_flips.values(), *self.node_flips.values())
        return {*flips, *(it[0] for it in self.strikes), *(it[0] for it in self.counts)}

    def for_script(self, timeline: Timeline, last_round: int | None, logs: Logs) -> dict[str, Any]:
        """Return all this by step."""
        # Where the nodes' outputs stand still so does the network, or it would show false clashes.
        cut = min((it for it in (self.cut, *logs.cuts[3:]) if it is not None), default=None)

        def step(round: int) -> int:
            return timeline.last if cut is not None and round >= cut else timeline.step_of(round)

        return {
            "firstEdges": self.first_edges,
            "edgeFlips": {edge: list(map(step, when)) for edge, when in self.edge_flips.items()},
            "nodeFlips": {node: list(map(step, when)) for node, when in self.node_flips.items()},
            "strikes": [(step(round), *rest) for round, *rest in self.strikes],
            "wrong": [(step(round), *rest) for round, *rest in self.wrong],
            "counts": [(timeline.step_of(round), count) for round, count in self.counts],
            "tracks": self.tracks,
            "standsFrom": cut and cut - 1,
            "lastRound": last_round or max(self.rounds(), default=0),
        }


def read_network(run: Folder, part: Part) -> Network | None:
    """Return a part's history, if the run has one. Edges that come later are added to the part."""
    try:
        with (run.folder / HISTORY).open("rb") as lines:
            return _followed(map(json.loads, lines), part)
    except FileNotFoundError:
        return None
    except (OSError, ValueError, LookupError, TypeError) as error:
        raise InputError(f"{HISTORY} is damaged ({error!r})") from None


def _followed(history: Iterable[Mapping[str, Any]], part: Part) -> Network:
    network = Network(len(part.edges))
    budget, beyond = BUDGET, dict[tuple[Any, ...], bool]()
    last_wrong: Mapping[str, Any] = {}
    for row in history:
        round = row["round"]
        if budget < 0 and network.cut is None:
            network.cut = round
        _follow_heads(network, part, row)
        links = {(u, v): key == "up" for key in ("down", "up") for u, v in row.get(key, ())}
        nodes = {(v,): key == "joined" for key in ("left", "joined") for v in row.get(key, ())}
        if "wrong" in row:
            network.counts.append((round, row["wrong"]))
            last_wrong = row
        if network.cut is None:
            budget -= _add(network, part, round, row, links | nodes)
        else:
            beyond |= {tuple(sorted(k, key=str)): it for k, it in (links | nodes).items()}
    if network.cut is not None:
        judged = {key: it for key, it in last_wrong.items() if key.startswith("wrong")}
        _add(network, part, network.cut, judged, beyond)
    return network


def _add(
    network: Network,
    part: Part,
    round: int,
    row: Mapping[str, Any],
    exists: Mapping[tuple[Any, ...], bool],
) -> int:
    """Record a round; `exists` is by a node's label or a link's two. Return what that cost."""
    cost = 0
    for labels, now in exists.items():
        if len(labels) == 1:
            item, flips, at_first = part.node(*labels), network.node_flips, True
        else:
            item, flips = (part.link if now else part.edge)(*labels), network.edge_flips
            at_first = item is not None and item < network.first_edges
        if item is not None and now != (at_first ^ (len(flips[item]) % 2 == 1)):
            flips[item].append(round)
            cost += 1
    struck = [(round, key, v) for key in _STRIKES for v in part.nodes(row.get(key, ()))]
    network.strikes += struck
    if "wrong" in row:
        nodes = part.nodes(row.get("wrong_nodes", ()))
        edges = [it for u, v in row.get("wrong_edges", ()) if (it := part.edge(u, v)) is not None]
        network.wrong.append((round, nodes, edges))
        cost += len(nodes) + len(edges)
    return cost + len(struck)


def _follow_heads(network: Network, part: Part, row: Mapping[str, Any]) -> None:
    for label, x, y, arrives in row.get("heads", ()):
        if part.positions and (node := part.node(label)) is not None:
            first_x, first_y = part.positions[node]
            track = network.tracks.setdefault(node, [(0, first_x, first_y)])
            _stop(track, row["round"] - 1)
            track.append((arrives, x, y))


def _stop(track: list[Waypoint], round: int) -> None:
    """End a track where the node is in a round.

    >>> _stop(track := [(0, 0.0, 0.0), (4, 8.0, 4.0)], 1); track
    [(0, 0.0, 0.0), (1, 2.0, 1.0)]
    """
    end, x, y = track[-1]
    if end > round and track[1:]:
        track.pop()
        start, from_x, from_y = track[-1]
        share = (round - start) / (end - start)
        x, y = from_x + (x - from_x) * share, from_y + (y - from_y) * share
    if round > track[-1][0]:
        track.append((round, x, y))
