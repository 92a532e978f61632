"""Captions for the rounds in which a crash, a cut or the loss of a chosen message strikes."""

from collections import defaultdict
from collections.abc import Sequence

from scenarios.report._text import label_key, some_nodes
from scenarios.report.replay._logs import Line
from scenarios.report.replay._state import fields

_MOST_TOLD = 3  # in one round


def fault_captions(lines: Sequence[Line], *, asynchronous: bool) -> dict[int, str]:
    reached: dict[tuple[int, str], list[str]] = defaultdict(list)
    told: dict[int, list[str]] = defaultdict(list)
    for line in lines:  # within a round, a node's messages come before its events
        record = line.record
        event, round, node = record["event"], record["round"], label_key(record["node"])
        if event == "send" and not asynchronous:
            reached[round, node] += line.peers
        elif event == "crash" and not any(fields(record)):
            last = reached.get((round, node))
            how = (
                f" in the middle of sending, after reaching {some_nodes(last)} only" if last else ""
            )
            told[round].append(f"Node {node} crashes{how}.")
        elif event == "link-cut" and "neighbor" in record:
            u, v = sorted((node, label_key(record["neighbor"])), key=lambda it: (len(it), it))
            told[round].append(f"The link between nodes {u} and {v} is cut.")  # by both ends
        elif event == "message-lost" and record.get("fault") == "drop":
            told[round].append(
                f"The message from node {node} to node {record['neighbor']} is lost."
            )
    return {round: _joined(list(dict.fromkeys(sentences))) for round, sentences in told.items()}


def _joined(sentences: Sequence[str]) -> str:
    rest = len(sentences) - _MOST_TOLD
    return " ".join(sentences[:_MOST_TOLD]) + f" And {rest:,} more." * (rest > 0)
