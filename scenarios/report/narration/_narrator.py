"""Walking through a log, and handing its records to the sentences that fit them."""

import re
from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator, Mapping
from dataclasses import dataclass
from itertools import groupby
from typing import Any, TypeVar

from scenarios.folders.trace._log import LogRecord
from scenarios.report.narration._notes import notes
from scenarios.report.narration._parcels import parcel
from scenarios.report.narration._previous import with_previous
from scenarios.report.narration._topic import Facts
from scenarios.report.narration._topics import TOPICS

_T = TypeVar("_T")
_ByScene = dict[str, list[LogRecord]]

_INTRODUCTIONS = {key: it for topic in TOPICS for key, it in topic.introductions.items()}
_SCENES = sorted(
    (it for topic in TOPICS for it in topic.scenes.items()), key=lambda it: it[1].order
)
_REASONS = {key: it for topic in TOPICS for key, it in topic.reasons.items()}
_SOURCES = {key: it for topic in TOPICS for key, it in topic.sources.items()}
_SAYS = {key: it for topic in TOPICS for key, it in topic.says.items()}

#: The meanings of messages that hold colors of the lists, and no base colors.
_OF_THE_TABLE = re.compile("(?!base|interim).*color")
_SQUARE = "At distance 2, the neighbors of a node are all nodes within two hops of it."


@dataclass(frozen=True)
class Caption:
    #: The stage, the level and the lemma.
    heading: str
    text: str
    #: The shown name that pictures this step best.
    paint: str | None


class Narrator:
    """Tells one run, given the content of its run.json. All that it returns is plain text.

    A user's program may have events of any name, so of its run only the messages are told.
    """

    def __init__(self, record: Mapping[str, Any]) -> None:
        self._facts = Facts.of(record)
        #: The messages of simulated nodes travel in parcels, which mean no one thing.
        self._is_simulated = self._facts.algorithm == "edge" or self._facts.distance == 2

    def introduction(self) -> list[str]:
        """Return the paragraphs that a reader needs before the replay."""
        tell = _INTRODUCTIONS.get(self._facts.algorithm or "")
        paragraphs = (_tried(tell, self._facts) if tell else None) or []
        return [*paragraphs, _SQUARE] if self._facts.distance == 2 else paragraphs

    def captions(self, records: Iterable[LogRecord]) -> dict[int, Caption]:
        """Return a caption for each round that has something to tell, from records by round."""
        if not self._facts.algorithm:
            return {}
        captions, level = {}, None
        glossed: set[str] = set()
        previous: dict[str, Any] = {}
        records = (with_previous(record, previous) for record in records)
        for round, told in groupby(self._with_says(records), lambda pair: pair[0]["round"]):
            acts, messages = self._by_scene(told)
            if "level" in acts:
                level = acts["level"][-1].get("level")
            elif acts.keys() & {"turn", "color", "edge-color", "base-color"}:
                level = None
            caption = self._caption(acts, level, glossed) or self._caption(messages, level, glossed)
            if caption:
                captions[round] = caption
        return captions

    def meanings(self, records: Iterable[LogRecord]) -> Iterator[tuple[LogRecord, str]]:
        """Yield each "send" whose sender has named it, with its meaning, from records by round."""
        for record, says in self._with_says(records):
            is_parcel = self._is_simulated and record["event"] == "send"
            if says is not None:
                yield record, self._meaning(says, record["value"])
            elif is_parcel and (text := _tried(parcel, record["value"], self._facts)):
                yield record, text

    def explain(self, records: Iterable[LogRecord]) -> Iterator[tuple[LogRecord, str]]:
        """Yield the records of one node that have a reason, with that reason in sentences."""
        facts = self._facts
        pasts: dict[str, dict[str, LogRecord]] = defaultdict(dict)
        previous: dict[str, Any] = {}
        for record in records if facts.algorithm else ():
            # For an edge coloring, a node's log holds a story for each of its edges.
            edge = record.get("neighbor") if facts.algorithm == "edge" else None
            past, reason = pasts[repr(edge)], _REASONS.get(record["event"])
            if reason and (text := _tried(reason, with_previous(record, previous), past, facts)):
                text += notes(text, record, past, facts)
                yield record, text if edge is None else f"The edge to {edge}: {text}"
            past[record["event"]] = record

    def _caption(self, happenings: _ByScene, level: Any, glossed: set[str]) -> Caption | None:
        told = [
            (scene, happenings[key], text)
            for key, scene in _SCENES
            if key in happenings and (text := _tried(scene.text, happenings[key], self._facts))
        ]
        if not told:
            return None
        sentences = []
        for scene, records, text in told:
            sentences.append(text)
            gloss = scene.gloss
            gloss = gloss if isinstance(gloss, str) else _tried(gloss, records, self._facts) or ""
            if gloss and gloss not in glossed:
                glossed.add(gloss)
                sentences.append(gloss)
        last, records, _ = told[-1]
        stage = str(records[0]["phase"]).partition(":")[0]
        source = last.source if isinstance(last.source, str) else last.source(self._facts)
        source = _SOURCES.get(stage, _SOURCES.get(self._facts.algorithm or "", source))
        heading = (stage.capitalize(), level and f"level {level}", source)
        paint = next((scene.paint for scene, _, _ in reversed(told) if scene.paint), None)
        return Caption(" · ".join(filter(None, dict.fromkeys(heading))), " ".join(sentences), paint)

    def _by_scene(self, told: Iterable[tuple[LogRecord, str | None]]) -> tuple[_ByScene, _ByScene]:
        """Sort one round's records by the scene that they may belong to: acts, and messages."""
        acts: _ByScene = defaultdict(list)
        messages: _ByScene = defaultdict(list)
        for record, says in told:
            if says is not None:
                meaning = self._meaning(says, record["value"])
                messages["says " + says.partition(":")[0]].append({**record, "meaning": meaning})
            elif record["event"] == "show":
                for name, value in record.items():
                    if value is not None:
                        acts[f"show {name}"].append(record)
            else:
                acts[record["event"]].append(record)
                if "previous" in record and record["previous"] != record.get("color"):
                    acts["changed"].append(record)
        return acts, messages

    def _with_says(self, records: Iterable[LogRecord]) -> Iterator[tuple[LogRecord, str | None]]:
        """Pair each "send" with its sender's name for it, and all other records with None."""
        shown: dict[Any, Any] = {}
        implied: dict[Any, tuple[int, str]] = {}
        is_ours = self._facts.algorithm and not self._is_simulated
        for record in records:
            event, node, says = record["event"], record["node"], None
            if event == "show" and "says" in record and "neighbor" not in record:
                shown[node] = record["says"]
            elif is_ours and event in _SAYS:
                implied[node] = record["round"] + 1, _SAYS[event]
            elif event == "send" and node in shown:
                says = shown[node]
            elif event == "send" and implied.get(node, (None,))[0] == record["round"]:
                says = implied[node][1]
            yield record, None if says is None else str(says)

    def _meaning(self, says: str, value: Any) -> str:
        text = "" if value is None or says == "keeps its color" else str(value)
        # The wire carries positions in the table of all colors, not the user's colors.
        by_position = self._facts.has_lists or says.startswith("is fixed")
        if text and by_position and _OF_THE_TABLE.match(says) and self._facts.algorithm:
            is_one = says.endswith("color {}")
            text = f"no. {text} of the table" if is_one else f"{text} (colors by no. in the table)"
        return says.replace("{}", text) if "{}" in says else f"{says} {text}".rstrip()


def _tried(sentence: Callable[..., _T], *arguments: Any) -> _T | None:
    """Return None if the log lacks what the sentence needs, as a damaged or older one may."""
    try:
        return sentence(*arguments)
    except (LookupError, TypeError, ValueError, ArithmeticError):
        return None
