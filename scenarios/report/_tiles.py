"""The figures at the top of a run's page."""

from collections.abc import Mapping
from typing import Any

from scenarios.report._text import Number, amount, number
from scenarios.report._timeline import Timeline
from scenarios.report.replay._outcome import Outcome

#: A title, a figure and a remark.
_Tile = tuple[str, Number, str]


def figure_tiles(
    figures: Mapping[str, Any], timeline: Timeline, outcome: Outcome
) -> list[tuple[str, str, str]]:
    tiles: list[_Tile] = []
    if "color_space" in figures:
        title = "Edge colors" if figures.get("colors_edges") else "Colors"
        tiles.append((title, figures["colors"], f"of {figures['color_space']:,} on offer"))
        if "changed" in figures:
            tiles.append(("Changed", figures["changed"]["count"], "since the previous"))
    elif outcome.counts:
        nodes = amount(outcome.counts.total(), "node")
        tiles.append(("Different outputs", len(outcome.counts), f"from {nodes}"))
    network = figures.get("network")
    if timeline.asynchronous and network:
        ticks = f"× {amount(network['longest_delay'], 'tick')}, the longest delay"
        tiles += [
            ("Time", float(network["time"]), ticks),
            ("Longest chain", network["longest_chain"], "of messages"),
            *_message_tiles(figures),
        ]
    elif timeline.asynchronous or "rounds" not in figures:
        tiles += _tiles_so_far(timeline)
    else:
        bound = figures.get("round_bound")
        tiles += [
            ("Rounds", figures["rounds"], "scheduled" if bound is None else f"bound: {bound:,}"),
            ("Active rounds", figures["active_rounds"], "carried a message"),
            *_message_tiles(figures),
        ]
        if network:
            tiles.append(("Frames", network["messages"], "on the links"))
    return [(title, number(value), remark) for title, value, remark in tiles]


def _message_tiles(figures: Mapping[str, Any]) -> list[_Tile]:
    limit = figures.get("bit_limit")
    against = f"bits; the limit is {limit:,}" if limit else "bits; no limit"
    return [
        ("Messages", figures["messages"], f"{figures['bits']:,} bits in all"),
        ("Largest message", figures["max_message_bits"], against),
    ]


def _tiles_so_far(timeline: Timeline) -> list[_Tile]:
    """A run that was killed has no figures, but its trace tells some."""
    if not timeline.rounds:
        return []
    last, sent = timeline.rounds[-1].round, ("Messages", timeline.sizes.total(), "on record")
    if timeline.asynchronous:
        return [("Last arrival", last, "ticks, on record"), sent]
    active = ("Active rounds", len(timeline.rounds), "on record")
    return [("Last active round", last, "on record"), active, sent]
