"""Sentences for the base coloring, and for the classes and turns of the degree+1 frame."""

from collections.abc import Sequence

from scenarios.folders.trace._log import LogRecord
from scenarios.report.narration._topic import (
    Facts,
    Past,
    Scene,
    Topic,
    colors_of,
    count,
    listing,
    messages,
    who,
)

_LEMMA = "Lemma 3.4"


def _base(records: Sequence[LogRecord], facts: Facts) -> str:
    return (
        f"{who(records, facts, 'has', 'have')} a base color below {records[0]['of']:,} that no"
        " competing neighbor shares."
    )


def _classes(records: Sequence[LogRecord], facts: Facts) -> str:
    classes = len({it["class"] for it in records})
    return f"{who(records, facts, 'has', 'have')} no color yet, in {count(classes, 'class')}."


def _turn(records: Sequence[LogRecord], facts: Facts) -> str:
    inside = sum(it["classmates"] for it in records) // 2
    start = f"It is the turn of class {records[0]['class']:,}:"
    if records[0]["phase"] == "optimistic passes":
        start = "A new pass begins:"
    members = who(records, facts, "takes", "take")
    pairs = count(inside, "touching pair" if facts.algorithm == "edge" else "edge")
    edges = f"with {pairs} among them" if inside else "with no neighbor to mind"
    return f"{start} {members[0].lower()}{members[1:]} part, {edges}."


def _colored(records: Sequence[LogRecord], facts: Facts) -> str:
    verbs = ("keeps", "keep") if records[0].get("kept") else ("takes", "take")
    if facts.algorithm == "edge":  # each end logs an edge's color when it learns it
        verbs = "now has", "now have"
        records = list({frozenset((it["node"], it["neighbor"])): it for it in records}.values())
    return f"{who(records, facts, *verbs)} {colors_of(records)}."


def _source_of_color(facts: Facts) -> str:
    sources = {"recursive-list": "Theorem 1.1", "defective": "Theorem 2.1"}
    has_frame = "r" in facts.parameters
    return sources.get(facts.algorithm or "", _LEMMA if has_frame else "")


def _why_base(record: LogRecord, past: Past, facts: Facts) -> str:
    return (
        f"Its base color is {record['base_color']:,}, one of {record['of']:,}. No competing"
        " neighbor has the same, so it can break ties."
    )


def _why_turn(record: LogRecord, past: Past, facts: Facts) -> str:
    mates, taken = record["classmates"], record["taken"]
    start = f"It is the turn of its class, {record['class']:,}."
    if record["phase"] == "optimistic passes":
        start = "A new pass begins."
    other = "other " if past.keys() & {"fixed-neighbors", "kept-neighbors"} else ""
    struck = f"No {other}neighbor has taken a color of its list"
    if taken:
        struck = f"Neighbors have taken {listing(taken, 12)} from its list"
    spares = ", spare ones included" * facts.has_search
    in_layer = " in its layer" * ("layer" in past)
    return (
        f"{start} {struck}, which leaves {count(record['list_size'], 'color')}{spares}. It has"
        f" {count(record['uncolored'], 'uncolored neighbor')}{in_layer}, and shares this turn with"
        f" {f'{mates:,}' if mates else 'none'}."
    )


def _why_color(record: LogRecord, past: Past, facts: Facts) -> str:
    steps = [past[event] for event in ("turn", "alone", "reduced") if event in past]
    last = max(steps, key=lambda step: (step["round"], step["event"] != "reduced"), default=None)
    why = ""
    if record.get("kept"):
        return f"It keeps color {record['color']}: no neighbor that goes first still claims it."
    if record.get("fixed"):
        why = ", to which it is fixed"
    elif "step" in record:
        why = ": no neighbor with a greater weight and ID proposed it too"
    elif "sweep" in record:
        why = f" in sweep {record['sweep']} of the compaction{_why_compacted(record, facts)}"
    elif record["phase"] == "repair":
        why = ", in the repair" if past.keys() & {"attempt", "probed"} else ", which is still free"
    elif "edge-color" in past:  # the edge has ended, and its host logs the result
        return ""
    elif last and last["event"] != "reduced":
        why = ", the lowest that is left in its list"
    elif last and facts.is_oriented:
        why = ": it is the only one left in its list, and it points to no neighbor that has it too"
    elif last:
        why = ", the lowest in its list that no earlier neighbor in its part took"
    text = f"It takes color {record['color']}{why}."
    if "previous" not in record:
        return text
    if record["previous"] == record["color"]:
        return f"{text} That is its previous color again."
    return f"{text} That is a change from its previous color, {record['previous']}."


def _why_compacted(record: LogRecord, facts: Facts) -> str:
    if in_use := record.get("in_use"):
        return (
            f". It knows {count(in_use, 'color')} of its list to be in use somewhere, and this is"
            " the lowest of them that no neighbor holds"
        )
    if "in_use" not in record and (facts.has_lists or facts.has_precolored):
        return ""  # an older log does not say which of the two rules held
    return ": the lowest that no neighbor has chosen before it in this sweep"


def _why_over_degree(record: LogRecord, past: Past, facts: Facts) -> str:
    return (
        f"It still has {count(record['uncolored'], 'uncolored neighbor')}, but this stage is"
        f" planned for at most {record['planned']:,}. A promise was broken, by a fault or a θ that"
        " is too small, so it stops without a color."
    )


TOPIC = Topic(
    scenes={
        "color": Scene(_colored, _source_of_color, "color", order=1),
        "edge-color": Scene(_colored, _LEMMA, "color", order=1),
        "base-color": Scene(_base, "Linial", "base_color", gloss="It only serves to break ties."),
        "show class": Scene(
            _classes, _LEMMA, "class", gloss="The classes take turns, the lowest first."
        ),
        "turn": Scene(_turn, _LEMMA),
        "says interim color": messages(
            "Neighbors compare their interim colors. Each node then moves to a shorter one that as"
            " few neighbors as possible can share.",
            "Linial, Theorem 2.1",
        ),
        "says class": messages("So neighbors learn whom they share a turn with.", _LEMMA, "class"),
        "says takes color {}": messages(
            "Uncolored neighbors strike these colors from their lists.", _LEMMA, "color"
        ),
    },
    sources={"optimistic passes": "not in the paper", "compaction": "not in the paper"},
    reasons={
        "base-color": _why_base,
        "turn": _why_turn,
        "color": _why_color,
        "edge-color": _why_color,
        "over-degree": _why_over_degree,
    },
    says={"color": "takes color {}"},
)
