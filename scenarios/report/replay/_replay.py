"""The data from which the page's script draws and replays a run.

Nodes and edges are known by their index in the drawn part. Every text is an index into `texts`,
which begins with the drawn nodes' labels, so a peer below the number of nodes is a drawn one.
"""

from collections.abc import Mapping, Sequence
from functools import partial
from itertools import chain
from typing import Any

from scenarios.report._text import clipped, label_key
from scenarios.report._timeline import Timeline
from scenarios.report.replay._fault import Fault
from scenarios.report.replay._logs import JOURNEY, LONGEST_VALUE, Line, Logs, Record
from scenarios.report.replay._network import Network
from scenarios.report.replay._outcome import Outcome
from scenarios.report.replay._part import Part
from scenarios.report.replay._state import Change, changes, is_strip, state_text, strip_shape
from scenarios.report.replay._story import Story

_LONGEST_TEXT = 6 * LONGEST_VALUE


class Replay:
    def __init__(self, record: Mapping[str, Any], part: Part, timeline: Timeline) -> None:
        self._record, self._part, self._timeline = record, part, timeline
        self._texts = {label: index for index, label in enumerate(part.labels)}
        self._strips: dict[int, dict[str, Any]] = {}

    def for_script(
        self, logs: Logs, outcome: Outcome, fault: Fault, story: Story, network: Network | None
    ) -> dict[str, Any]:
        lines = logs.lines
        part, figures = self._part, self._record["figures"]
        state, step_of = bool(self._record.get("state")), self._timeline.step_of
        events = (line.record for line in lines if not line.peers)
        colors = outcome.kind == "color" or outcome.picture == "colors"
        output = None if network is None else "color" if colors else "output"
        changes_of = partial(changes, part=part, state=state, output=output)
        changed = [(it, change) for it in events for change in changes_of(it)]
        told = (line.record for line in lines if line.record["round"] in story.captions)
        # Traffic is counted on arrival, so a tick in which messages only leave is not among it.
        mail = (line.record for line in lines if line.peers and self._timeline.asynchronous)
        eventful = chain(told, mail, (it for it, _ in changed))
        silent = dict.fromkeys(network.rounds() if network else (), "")
        self._timeline.add_silent(silent | {it["round"]: it["phase"] for it in eventful})
        return {
            "ids": list(map(str, part.ids)),
            "anonymous": self._record["settings"].get("ids") == "ports",
            "degrees": part.degrees,
            "positions": part.positions,
            "edges": part.edges,
            "weights": part.weights and list(map(self._value, part.weights)),
            "arcs": part.arcs,
            "nodesInAll": figures["nodes"],
            "hasState": state,
            "result": self._result(outcome),
            "crashed": part.nodes(figures.get("crashed", ())),
            "changed": [
                [node, self._value(old)]
                for label, old, _ in figures.get("changed", {}).get("first", ())
                if (node := part.node(label)) is not None
            ],
            "fault": self._fault(fault, lines),
            "network": network and network.for_script(self._timeline, figures.get("rounds"), logs),
            "changes": [self._change(*it) for it in changed],
            "logs": self._logs(lines),
            "steps": self._timeline.for_script(),
            "captions": [
                [step_of(round), *map(self._optional, story.captions[round])]
                for round in sorted(story.captions)
            ],
            "explained": story.explained,
            "phases": [clipped(name, 80) for name in self._timeline.phases],
            "strips": self._strips,
            "texts": [clipped(text, _LONGEST_TEXT) for text in self._texts],  # last: all are known
        }

    def _text(self, text: str) -> int:
        return self._texts.setdefault(text, len(self._texts))

    def _optional(self, text: str | None) -> int | None:
        return None if text is None else self._text(text)

    def _value(self, value: Any) -> int | None:
        if value is None:
            return None
        text = self._text(state_text(value))
        if text not in self._strips and is_strip(value):
            self._strips[text] = strip_shape(value)
        return text

    def _result(self, outcome: Outcome) -> dict[str, Any]:
        items = self._part.edges if outcome.kind == "edge-color" else self._part.labels
        values = [outcome.values.get(item) for item in range(len(items))]
        return {
            "kind": outcome.kind,
            "picture": outcome.picture,
            "values": list(map(self._optional, values)),
            "counts": [
                [self._text(it), outcome.counts[it]]
                for it in dict.fromkeys(outcome.values.values())
                if it in outcome.counts
            ],
            "roles": [[node, self._text(role)] for node, role in outcome.roles.items()],
            "links": outcome.links,
        }

    def _fault(self, fault: Fault, lines: Sequence[Line]) -> dict[str, Any]:
        part, failure = self._part, fault.failure
        failed = self._record["status"] == "failed" and not fault.nodes  # it may name no node
        erring = (it.record["node"] for it in lines if failed and it.record["event"] == "error")
        edges = (part.edge(*ends) for ends in fault.edges)
        edge = part.edge(failure["node"], failure["receiver"]) if "receiver" in failure else None
        return {
            "nodes": part.nodes([*fault.nodes, *erring]),
            "edges": [it for it in dict.fromkeys(edges) if it is not None],
            "message": None
            if edge is None
            else [part.node(failure["node"]), edge, f"{failure['bits']:,} bits"],
        }

    def _logs(self, lines: Sequence[Line]) -> list[list[list[Any]]]:
        """Rows are step, round, phase, event, text and words; of messages, peers, bits, journey."""
        logs: list[list[list[Any]]] = [[] for _ in self._part.labels]
        for line in lines:
            record = line.record
            step = self._timeline.step_of(record["round"])
            node = self._texts[label_key(record["node"])]
            texts = (f"{record['round']:,}", record["phase"], record["event"], line.text)
            row: list[Any] = [step, *map(self._text, texts)]
            if line.words or line.peers:
                row.append(self._optional(line.words))
            if line.peers:
                row += [list(map(self._text, line.peers)), record["bits"]]
                if journey := {k: str(record[k]) for k in JOURNEY if record.get(k) is not None}:
                    row.append(journey)
            logs[node].append(row)
        return logs

    def _change(self, record: Record, change: Change) -> list[int | None]:
        """Return step, kind, node, edge, name and value."""
        kind, edge, name, value = change
        where = self._timeline.step_of(record["round"]), self._text(kind)
        node = self._part.node(record["node"])
        return [*where, node, edge, self._optional(name), self._value(value)]
