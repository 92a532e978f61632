"""What went wrong in a run, and where: the page opens on it."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, replace
from itertools import combinations, islice
from typing import Any

from scenarios.folders import Folder
from scenarios.report._text import label_key

_MOST_STUCK = 1_000


@dataclass(frozen=True)
class Fault:
    """Nodes are labels here."""

    nodes: list[Any]
    edges: list[list[Any]]
    #: The checker's sentences.
    problems: list[str]
    #: Of a run that stopped: `node`, `round`, `traceback`, and `receiver`, `bits` and `value`.
    failure: Mapping[str, Any]
    #: Whether the nodes are those that never halted.
    stuck: bool = False

    @property
    def focus(self) -> Any:
        return next((it for group in (self.nodes, *self.edges) for it in group), None)


def read_fault(record: Mapping[str, Any]) -> Fault:
    figures, failure = record["figures"], record.get("failure") or {}
    if figures["model"] == "async" and "round" in failure:
        failure = {**failure, "round": failure["round"] - 1}  # it names the tick that was to come
    verdict = {} if figures.get("verified") else figures.get("verdict", {})

    def first(*kinds: str) -> Iterator[Any]:
        return (it for kind in kinds for it in verdict.get(kind, {}).get("first", ()))

    if verdict and (obstacle := figures.get("impossible")):
        # The uncolored nodes are then a consequence. The cause is these, which have too few colors.
        why = [f"Impossible: {figures['notes']['Impossible']}"]
        if figures.get("colors_edges"):
            return Fault([], obstacle, why, failure)
        return Fault(obstacle, list(map(list, combinations(obstacle[:50], 2))), why, failure)
    nodes, edges = list(first("nodes")), list(first("edges"))
    if figures.get("colors_edges"):
        edges += (edge for pair in first("conflicts") for edge in pair)
        edges += first("uncolored", "outside_list")
    else:
        edges += first("conflicts")
        nodes += (node for pair in first("conflicts") for node in pair)
        nodes += first("uncolored", "outside_list")
    if "node" in failure:
        nodes.append(failure["node"])
    return Fault(nodes, edges, list(verdict.get("problems", ())), failure)


def with_stuck_nodes(fault: Fault, run: Folder) -> Fault:
    """A deadlock or an endless run has no one culprit: blame the nodes that were still running."""
    endless = fault.failure.get("kind") in ("Deadlock", "RoundLimitExceeded")
    if not endless or run.record["trace"] == "none":
        return fault
    ends = ["halt", "crash", *["answer"] * (run.figures["model"] == "async")]
    stopped = {label_key(it["node"]) for it in run.log(events=ends)}
    running = (node for node in run.ids() if label_key(node) not in stopped)
    return replace(fault, nodes=list(islice(running, _MOST_STUCK)), stuck=True)
