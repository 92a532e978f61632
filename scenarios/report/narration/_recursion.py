"""Sentences for the levels of the two recursions (Lemmas 3.1, 3.2, 4.3 and 4.4)."""

from collections.abc import Sequence
from fractions import Fraction

from scenarios.folders.trace._log import LogRecord
from scenarios.report.narration._topic import (
    Facts,
    Past,
    Scene,
    Topic,
    count,
    decimal,
    listing,
    messages,
    who,
)

_PASSES = "optimistic passes"


def parts_of(facts: Facts) -> int:
    """Return the base in which r digits are just enough for all colors."""
    colors, r = facts.palette or 0, facts.parameters["r"]
    low, high = 2, max(2, colors)
    while low < high:
        middle = (low + high) // 2
        low, high = (low, middle) if middle**r >= colors else (middle + 1, high)
    return low


def _cut(record: LogRecord, facts: Facts) -> str:
    space, text = record["color_space"], "is cut into parts"
    if facts.palette:
        parts = parts_of(facts)
        if parts ** (facts.parameters["r"] - record["level"] + 1) == space:
            text = f"is cut into {parts:,} parts of {count(space // parts, 'color')}"
    whole = "the color space" if record["level"] == 1 else "the chosen part"
    return f"{whole}, of {space:,}, {text}"


def _reduction(facts: Facts) -> str:
    return "Lemma 3.2" if facts.is_oriented else "Lemma 4.3"


def _recursion(facts: Facts) -> str:
    return "Theorem 1.1" if facts.is_oriented else "Lemma 4.4"


def _problem(records: Sequence[LogRecord], facts: Facts) -> str:
    return (
        "The problem. Each node shows its out-degree, the number of arrows that leave it. The strip"
        f" beside it is its list, among the {count(records[0]['color_space'], 'color')}. No two"
        " neighbors may end with the same color."
    )


def _begins(records: Sequence[LogRecord], facts: Facts) -> str:
    return f"Level {records[0]['level']} begins: {_cut(records[0], facts)}."


def _padding(record: LogRecord, facts: Facts) -> str:
    if record["level"] == 1 and facts.palette and facts.palette < record["color_space"]:
        return f" Only {facts.palette:,} are on offer; the rest pad it to equal parts."
    return ""


def _first_level(records: Sequence[LogRecord], facts: Facts) -> str:
    by_id = facts.is_oriented and not facts.has_given_orientation and records[0]["level"] == 1
    arrows = " At first, arrows point to the smaller ID." * by_id
    return (_padding(records[0], facts) + arrows).strip()


def _joined(records: Sequence[LogRecord], facts: Facts) -> str:
    noun = "layer" if records[0]["phase"] == "peeling" else "H-level"
    return f"{who(records, facts, 'joins', 'join')} {noun} {records[0]['h_level']}."


def _peeling(records: Sequence[LogRecord], facts: Facts) -> str:
    if records[0]["phase"] == "peeling":
        return "A node joins as soon as it has fewer remaining neighbors than colors."
    return (
        "H-levels order the turns. A node joins one as soon as it has at most"
        f" {decimal(1 + facts.loss / 2)} neighbors without one for each own arrow."
    )


def _ordered(records: Sequence[LogRecord], facts: Facts) -> str:
    levels = count(len({record["h_level"] for record in records}), "H-level")
    return f"{who(records, facts, 'knows its turn', 'know their turns')}, in {levels}."


def _chose(records: Sequence[LogRecord], facts: Facts) -> str:
    first = records[0]
    parts = sorted({record["part"] for record in records})
    noun = "part" if len(parts) == 1 else "the parts"
    text = f"{who(records, facts, 'chooses', 'choose')} {noun} {listing(parts)}"
    if len(records) > 1:
        return f"{text}, all in one round."
    if first["phase"] == _PASSES or first["part"] not in first["parts"]:
        return f"{text}."
    index = first["parts"].index(first["part"])
    size, rivals = first["colors_in_part"][index], first["earlier_in_part"][index]
    return f"{text}, where it has {count(size, 'color')} and {count(rivals, 'earlier neighbor')}."


def _choosing(records: Sequence[LogRecord], facts: Facts) -> str:
    if records[0]["phase"] == _PASSES:
        return "All choose at once, by a fixed hash of ID and round."
    return (
        "A node takes the part with the fewest rivals for each own color. Edges between different"
        " parts fade; those within a part become arrows."
    )


def _under_threshold(records: Sequence[LogRecord], facts: Facts) -> str:
    return (
        f"The threshold is {records[0]['threshold']:,}. {who(records, facts, 'finds', 'find')} a"
        " part that holds enough of the list and no more competing neighbors than that."
    )


def _reduced(records: Sequence[LogRecord], facts: Facts) -> str:
    edges = sum(it["degree"] for it in records) // 2
    longest = max(it["list_size"] for it in records)
    return (
        f"Level {records[0]['level']} is over. Lists are down to at most {count(longest, 'color')},"
        f" and {count(edges, 'edge')} {'joins' if edges == 1 else 'join'} two ends in one part."
    )


def _alone(records: Sequence[LogRecord], facts: Facts) -> str:
    if records[0]["level"] == 1:
        return f"{who(records, facts, 'needs', 'need')} no recursion: the lowest color will do."
    return f"{who(records, facts, 'has', 'have')} no edge left, so the lowest color will do."


def _left_out(records: Sequence[LogRecord], facts: Facts) -> str:
    why = "an earlier neighbor ended on the same color"
    if not facts.is_oriented:
        why = "too few colors are left for the neighbors in the same part"
    return f"{who(records, facts, 'is', 'are')} left out: {why}."


def _why_level(record: LogRecord, past: Past, facts: Facts) -> str:
    arrows = f", and points to {record['out_degree']:,} of them" if facts.is_oriented else ""
    subject = "edge" if facts.algorithm == "edge" else "node"
    colors = count(record["list_size"], "color")
    if record["level"] == 1 and record["phase"] == _PASSES:
        colors = f"its lowest {colors}"
    return (
        f"{_begins([record], facts)}{_padding(record, facts)} The {subject} has {colors} and"
        f" {count(record['degree'], 'neighbor')} in play{arrows}."
    )


def _why_h_level(record: LogRecord, past: Past, facts: Facts) -> str:
    factor, out_degree = 1 + facts.loss / 2, past["level"]["out_degree"]
    remaining = record["peers"] + record["higher"]
    if remaining > factor * out_degree:  # only faults keep a node from being peeled
        return ""
    return (
        f"It joined H-level {record['h_level']} once it had"
        f" {count(remaining, 'unpeeled neighbor')}, at most {decimal(factor)} times its out-degree"
        f" of {out_degree:,}. Only those can choose before it. Its inner class,"
        f" {record['inner_class']:,}, sets its turn within the H-level."
    )


def _why_part(record: LogRecord, past: Past, facts: Facts) -> str:
    part, ties = record["part"], record["same_turn"]
    if record["phase"] == _PASSES:
        return f"It chooses part {part:,} by a fixed hash of its ID and the round."
    columns = record["parts"], record["earlier_in_part"], record["colors_in_part"]
    rows = [(it, earlier + ties, size) for it, earlier, size in zip(*columns, strict=True)]
    if (unbeaten := next((i for i, row in enumerate(rows) if not row[1]), None)) is not None:
        rows = rows[: unbeaten + 1]
    ratios = ", ".join(f"{load}/{size} in part {it}" for it, load, size in rows)
    also = f", counting in every part the {ties:,} with a smaller ID in its own turn" * bool(ties)
    text = (
        "For each part it divides the number of neighbors that chose it by the number of its own"
        f" colors there{also}: {ratios}."
    )
    least = min(Fraction(load, size) for _, load, size in rows)
    best = [it for it, load, size in rows if Fraction(load, size) == least]
    if part not in best:
        return f"{text} It chooses part {part:,}, which does better than these first {len(rows)}."
    why = "the first of those with the least ratio" if len(best) > 1 else "whose ratio is least"
    why = why if least else "the first in which it has no rival"
    return f"{text} It chooses part {part:,}, {why}."


def _why_threshold(record: LogRecord, past: Past, facts: Facts) -> str:
    return (
        f"At the threshold {record['threshold']:,} it chooses part {record['part']:,}, the first"
        f" that holds enough of its list ({count(record['part_size'], 'color')}) and has a load"
        f" within the threshold: {count(record['load'], 'neighbor')} chose it or may do so now."
    )


def _why_reduced(record: LogRecord, past: Past, facts: Facts) -> str:
    size, out_degree, before = record["list_size"], record["out_degree"], past["level"]
    text = (
        f"After level {record['level']} it has {count(size, 'color')} of {before['list_size']:,}"
        f" left, and {count(record['degree'], 'neighbor')} in its part."
    )
    if not facts.is_oriented or not record["degree"]:
        return text
    text += f" It points to {f'{out_degree:,}' if out_degree else 'none'} of them."
    if out_degree and before["out_degree"] and record["phase"] != _PASSES:
        old, new = Fraction(before["list_size"], before["out_degree"]), Fraction(size, out_degree)
        text += (
            f" Its colors per arrow went from {decimal(round(old, 2))} to {decimal(round(new, 2))};"
            f" Lemma 3.2 lets them fall by a factor of {decimal(facts.loss)} at most."
        )
    return text


def _why_alone(record: LogRecord, past: Past, facts: Facts) -> str:
    return (
        f"No neighbor competes with it at level {record['level']}, so any color of its list is"
        " safe. It waits for the recursion's rounds to end."
    )


def _why_left_out(record: LogRecord, past: Past, facts: Facts) -> str:
    if not facts.is_oriented:
        colors = count(record["list_size"], "color")
        return f"It is left out: it has {colors}, and at least as many neighbors in its part."
    rivals = record["neighbors"]
    return (
        f"It is left out: its one remaining color, {record['color']}, is also that of"
        f" node{'s' * (len(rivals) > 1)} {listing(rivals)}, which it points to."
    )


TOPIC = Topic(
    scenes={
        "recursive-list": Scene(_problem, _recursion, "out_degree"),
        "reduced": Scene(_reduced, _reduction, "part", order=-1),
        "left-out": Scene(_left_out, _recursion, order=-1),
        "alone": Scene(_alone, _recursion, "color"),
        "level": Scene(_begins, _reduction, gloss=_first_level),
        "show h_level": Scene(_joined, "Lemma 3.1", "h_level", gloss=_peeling),
        "h-level": Scene(
            _ordered,
            _reduction,
            "h_level",
            gloss="The highest H-level chooses first, so that few neighbors come before any node."
            " Within an H-level, inner classes take turns, so that few neighbors choose at once.",
        ),
        "part": Scene(_chose, _reduction, "part", gloss=_choosing),
        "threshold": Scene(_under_threshold, _reduction, "part"),
        "says part": messages(
            "So later neighbors can count who is in each part.", _reduction, "part"
        ),
        "says inner class": messages(
            "So neighbors learn who will choose at the same time.", _reduction
        ),
    },
    reasons={
        "level": _why_level,
        "h-level": _why_h_level,
        "part": _why_part,
        "threshold": _why_threshold,
        "reduced": _why_reduced,
        "alone": _why_alone,
        "left-out": _why_left_out,
    },
    says={"part": "part", "threshold": "part"},
)
