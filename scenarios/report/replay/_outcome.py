"""What a run ended with: colors of nodes, colors of edges, or a program's outputs."""

from collections import Counter
from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Any

from algorithms.problems import with_labels
from scenarios.folders import Folder
from scenarios.folders._streaming import SavedGraph, colors
from scenarios.report._text import label_key, value_text
from scenarios.report.replay._part import Part

_LEAST_EVIDENCE = 4  # nodes whose outputs name a neighbor


@dataclass
class Outcome:
    """Nodes and edges are those of the drawn part."""

    #: "color", "edge-color", "output", or "none" for a run that ended without a result.
    kind: str = "none"
    #: As text, by node or by edge. What has no color or output is absent.
    values: dict[int, str] = field(default_factory=dict)
    #: Of the whole graph. Empty where outputs name nodes.
    counts: Counter[str] = field(default_factory=Counter)
    #: The `drawn` of the problem that the outputs solve, or "guess" if they seem to name nodes.
    picture: str | None = None
    #: Where outputs name nodes: what each node is in the solution, and the edges that it chose.
    roles: dict[int, str] = field(default_factory=dict)
    links: list[tuple[int, int]] = field(default_factory=list)


def read_outcome(run: Folder, saved: SavedGraph, part: Part) -> Outcome:
    if (outputs := run.outputs()) is not None:
        for label in run.figures.get("crashed", ()):
            outputs.pop(str(label), None)
        return _of_program(run, saved, part, outputs)
    if (of_edges := run.figures.get("colors_edges")) is None:
        return Outcome()
    outcome, counts = Outcome("edge-color" if of_edges else "color"), Counter[Any]()
    find: Any = part.edge if of_edges else part.node
    for labels, color in colors(run):
        counts[color] += 1
        if (item := find(*labels)) is not None:
            outcome.values[item] = value_text(color)
    outcome.counts.update({value_text(color): count for color, count in counts.items()})
    return outcome


def _of_program(run: Folder, saved: SavedGraph, part: Part, outputs: Mapping[str, Any]) -> Outcome:
    problem = run.problem
    drawn = {label: outputs[label] for label in part.labels if label in outputs}
    outcome = Outcome("output", picture=problem.drawn if problem else None)
    known = bool(problem and problem.names_nodes)
    named = _named(run, saved, part, drawn) if known or not problem else {}
    for node, label in enumerate(part.labels):
        if label not in drawn:
            continue
        outcome.values[node] = value_text(drawn[label])
        target = named.get(label, [])
        targets = target if isinstance(target, list) else [target]
        edges = (part.edge(label, it) for it in targets if outcome.picture != "leader")
        outcome.links += ((node, edge) for edge in edges if edge is not None)
        if known:
            outcome.roles[node] = _role(outcome.picture, label, drawn, named)
            if targets:
                outcome.values[node] = f"node{'s' * (len(targets) > 1)} {', '.join(targets)}"
    if not known:
        outcome.counts.update(map(value_text, outputs.values()))
        anonymous = run.record["settings"].get("ids") == "ports"
        if not anonymous and _name_neighbors(drawn, named, len(outcome.links)):
            outcome.picture = "guess"
        else:
            outcome.links = []
    return outcome


def _named(run: Folder, saved: SavedGraph, part: Part, drawn: Mapping[str, Any]) -> dict[str, Any]:
    """Return the outputs that name nodes, with labels in place of IDs or ports."""
    items = (it for out in drawn.values() for it in (out if isinstance(out, list) else [out]))
    wanted = {it for it in items if type(it) is int} | set(part.ids)
    pairs = zip(saved.labels, saved.items("ids"), strict=True)
    ids = {label_key(label): id for label, id in pairs if id in wanted}
    if ports := run.ports():
        ports = {label: list(map(label_key, ports[label])) for label in drawn}
    return with_labels(drawn, ids, ports)


def _role(
    picture: str | None, label: str, drawn: Mapping[str, Any], named: Mapping[str, Any]
) -> str:
    output, target = drawn[label], named.get(label)
    if picture == "leader":
        return "leader" if output is True or target == label else "follower"
    if picture == "matching":
        if output is None:
            return "unmatched"
        agreed = isinstance(target, str) and (target not in drawn or named.get(target) == label)
        return "matched" if agreed else "one-sided"
    return "root" if output is None else "member"


def _name_neighbors(drawn: Mapping[str, Any], named: Mapping[str, Any], links: int) -> bool:
    """Whether outputs of no known problem are, but for None, all the IDs of various neighbors."""
    given = [named.get(label) for label, output in drawn.items() if output is not None]
    if not all(isinstance(it, str) for it in given):
        return False
    return links == len(given) >= _LEAST_EVIDENCE and len(set(given)) > 1
