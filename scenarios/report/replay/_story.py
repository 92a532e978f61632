"""The words that go with a replay: captions, what messages mean, and why nodes chose."""

from collections import defaultdict
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any

from scenarios.report._text import clipped, label_key
from scenarios.report.narration import Narrator
from scenarios.report.replay._fault_captions import fault_captions
from scenarios.report.replay._logs import LONGEST_VALUE, Line, Logs, Record
from scenarios.report.replay._state import STATE_EVENTS

#: Characters of explanations on a page. Later nodes go without.
EXPLANATIONS = 3_000_000


@dataclass
class Story:
    introduction: list[str] = field(default_factory=list)
    #: By round: a heading, a text, and the shown name that illustrates it.
    captions: dict[int, tuple[str, str, str | None]] = field(default_factory=dict)
    #: The number of drawn nodes, from the first on, whose explanations the page holds.
    explained: int = 0


def tell(record: Mapping[str, Any], logs: Logs, labels: Sequence[str]) -> Story:
    """Return the story of a run, and give the lines their `words`."""
    narrator, lines = Narrator(record), logs.lines
    own = () if record.get("state") else STATE_EVENTS  # of a program that only named them so
    told = [line for line in lines if line.record["event"] not in own]
    records = [line.record for line in told]
    each_message = (line.record for line in told for _ in range(len(line.peers) or 1))
    line_of = {id(line.record): line for line in lines}
    story = Story(narrator.introduction())
    scope = " · among the drawn nodes" * (len(labels) < record["figures"]["nodes"])
    for round, caption in narrator.captions(each_message).items():
        if not logs.cuts[1:] or round < logs.cuts[1]:
            story.captions[round] = caption.heading + scope, caption.text, caption.paint
    faults = fault_captions(lines, asynchronous=record["figures"]["model"] == "async")
    for round, text in faults.items():
        heading, rest, paint = story.captions.get(round, ("Fault" + scope, "", None))
        story.captions[round] = heading, f"{text} {rest}".rstrip(), paint
    if story.captions and logs.cuts[1:]:
        story.captions[logs.cuts[1]] = "No captions from here on", "The logs are too long.", "color"
    for sent, meaning in narrator.meanings(records):
        if (line := line_of[id(sent)]).peers and meaning != line.text:
            line.words = clipped(meaning, LONGEST_VALUE)
    _name_receipts(lines)

    by_node: dict[str, list[Record]] = defaultdict(list)
    for logged in records:
        by_node[label_key(logged["node"])].append(logged)
    budget = EXPLANATIONS
    for label in labels:
        for explained, sentences in narrator.explain(by_node[label]):
            line_of[id(explained)].words = sentences
            budget -= len(sentences)
        story.explained += 1
        if budget < 0:
            break
    return story


def _name_receipts(lines: Sequence[Line]) -> None:
    """Received messages mean what their senders meant, where all of a line meant the same."""
    meant = {
        (it.record["round"], label_key(it.record["node"]), it.text): it.words
        for it in lines
        if it.peers and it.record["event"] == "send"
    }
    for line in lines:
        if line.peers and line.record["event"] == "receive":
            sent = line.record.get("sent", line.record["round"])
            keys = ((sent, peer, line.text) for peer in line.peers)
            meanings = {meant[key] for key in keys if key in meant}
            line.words = meanings.pop() if len(meanings) == 1 else None
