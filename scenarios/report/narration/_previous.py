"""Sentences for keeping an earlier coloring: who keeps a color, who changes, and from what."""

from collections.abc import Sequence
from typing import Any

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
    name,
    who,
)

#: The events whose `color` is the node's previous one. A node that had a color logs one of them.
_PREVIOUS_COLOR = ("claim", "give-up")


def with_previous(record: LogRecord, previous: dict[str, Any]) -> LogRecord:
    """Give a node's new color the field "previous", its color in the earlier coloring.

    Pass all records in order, with one dict in which this collects the previous colors.
    """
    event = record["event"]
    if event not in (*_PREVIOUS_COLOR, "color", "edge-color"):
        return record
    item = repr((record["node"], record.get("neighbor")))
    if event in _PREVIOUS_COLOR:
        previous[item] = record.get("color")
        return record
    return {**record, "previous": previous[item]} if item in previous else record


def _claims(records: Sequence[LogRecord], facts: Facts) -> str:
    return f"{who(records, facts, 'claims its previous color', 'claim their previous colors')}."


def _clashes(records: Sequence[LogRecord], facts: Facts) -> str:
    return f"{who(records, facts, 'clashes', 'clash')} with a neighbor, over {colors_of(records)}."


def _given_up(records: Sequence[LogRecord], facts: Facts) -> str:
    return f"{who(records, facts, 'gives', 'give')} up {colors_of(records)}."


def _struck(records: Sequence[LogRecord], facts: Facts) -> str:
    return f"{who(records, facts, 'strikes', 'strike')} the colors that neighbors have kept."


def _changes(records: Sequence[LogRecord], facts: Facts) -> str:
    changes = [
        f"{name(record, facts)} from {record['previous']} to {record['color']}"
        for record in records
    ]
    return f"Changed since the previous coloring: {listing(list(dict.fromkeys(changes)), most=4)}."


def _rivals(record: LogRecord) -> str:
    if "line_neighbors" in record:
        return count(len(record["line_neighbors"]), "touching edge")
    return f"node{'s' * (len(record['neighbors']) > 1)} {listing(record['neighbors'])}"


def _why_claim(record: LogRecord, past: Past, facts: Facts) -> str:
    return f"It had color {record['color']} before, and claims it again."


def _why_clash(record: LogRecord, past: Past, facts: Facts) -> str:
    return (
        f"Color {record['color']} is also claimed by {_rivals(record)}. The one with fewer such"
        " clashes goes first, and then the one with the greater ID."
    )


def _why_given_up(record: LogRecord, past: Past, facts: Facts) -> str:
    why = {
        "list": "it is not in its list, or a fixed neighbor has it",
        "clash": f"it was kept by {_rivals(record)}",
        "time": "the time for settling clashes is over, and its own is still open",
    }
    return f"It gives up its previous color, {record['color']}: {why[record['reason']]}."


def _why_struck(record: LogRecord, past: Past, facts: Facts) -> str:
    keepers = count(len(record.get("line_neighbors") or record["neighbors"]), "neighbor")
    taken = record["taken"]
    loss = f"It strikes {listing(taken, 12)}" if taken else "None of those is in its list"
    return (
        f"The previous color was kept by {keepers}. {loss}. The algorithm gets the lowest colors"
        " that remain: at most one more than it has other neighbors."
    )


TOPIC = Topic(
    scenes={
        "claim": Scene(_claims, paint="color", gloss="Who meets no rival claim keeps its color."),
        "clash": Scene(
            _clashes, paint="color", gloss="Fewer clashes go first, and then the greater ID."
        ),
        "give-up": Scene(_given_up, paint="color"),
        "kept-neighbors": Scene(_struck),
        "changed": Scene(_changes, paint="color", order=1),
        "says claims color {}": messages(paint="color"),
        "says has {} clashes": messages(paint="color"),
        "says keeps its color": messages(paint="color"),
        "says gives up its color": messages(paint="color"),
        "says holds [color, weight] {}": messages(
            "A node that has its previous color weighs more, so it is displaced last.",
            paint="color",
        ),
    },
    sources={"previous colors": "not in the paper"},
    reasons={
        "claim": _why_claim,
        "clash": _why_clash,
        "give-up": _why_given_up,
        "kept-neighbors": _why_struck,
    },
)
