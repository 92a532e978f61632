"""Sentences for fixed colors and for the search within a budget."""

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

_OURS = "not in the paper"


def _struck(records: Sequence[LogRecord], facts: Facts) -> str:
    return f"{who(records, facts, 'strikes', 'strike')} the colors of fixed neighbors."


def _spare(records: Sequence[LogRecord], facts: Facts) -> str:
    return f"{who(records, facts, 'begins', 'begin')} the search without an allowed color."


def _bids(records: Sequence[LogRecord], facts: Facts) -> str:
    proposes = who(records, facts, "proposes", "propose")
    colors = colors_of(records)
    return f"Step {records[0]['step']:,}: {proposes[0].lower()}{proposes[1:]} {colors}."


def _released(records: Sequence[LogRecord], facts: Facts) -> str:
    return f"{who(records, facts, 'gives', 'give')} up a color that a neighbor has just taken."


def _why_struck(record: LogRecord, past: Past, facts: Facts) -> str:
    taken = record["taken"]
    loss = f"It strikes {listing(taken, 12)}" if taken else "None of their colors is in its list"
    near = " within two hops" * (facts.distance == 2)
    return (
        f"Its fixed neighbors{near} have announced their colors. {loss}. From here on its list is"
        " the lowest colors that remain: at most one more than it has other neighbors."
    )


def _why_spare(record: LogRecord, past: Past, facts: Facts) -> str:
    return (
        f"It may use {count(record['list_size'], 'color')} and has"
        f" {count(record['degree'], 'neighbor')}. The algorithm gave it none of these colors, so it"
        " begins the search uncolored."
    )


def _why_bid(record: LogRecord, past: Past, facts: Facts) -> str:
    why = "no neighbor holds it"
    if record["cost"]:
        why = (
            f"the neighbors that hold it weigh {record['cost']:,} together, the least among the"
            " colors that are not barred"
        )
    return (
        f"In step {record['step']:,} its weight rises to {record['weight']:,}. It proposes color"
        f" {record['color']}: {why}."
    )


def _why_release(record: LogRecord, past: Past, facts: Facts) -> str:
    return (
        f"A neighbor has taken its color {record['color']}, so it gives that up. For the next"
        f" {count(record['barred_for'], 'step')} it proposes that color only if it is free."
    )


TOPIC = Topic(
    scenes={
        "fixed-neighbors": Scene(_struck),
        "spare": Scene(_spare, paint="color", order=2),
        "bid": Scene(
            _bids, paint="color", gloss="Each proposes the color whose holders nearby weigh least."
        ),
        "release": Scene(_released, paint="color", order=2),
        "says holds color {}": messages(
            "All that have an allowed color tell their neighbors.", paint="color"
        ),
    },
    sources={"fixed colors": _OURS, "search": _OURS},
    reasons={
        "fixed-neighbors": _why_struck,
        "spare": _why_spare,
        "bid": _why_bid,
        "release": _why_release,
    },
)
