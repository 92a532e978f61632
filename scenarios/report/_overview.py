"""The words and figures at the top of a run's page, and its phase table."""

from collections.abc import Mapping, Sequence
from typing import Any

from actors import Faults
from algorithms import CATALOG
from scenarios.folders import Folder
from scenarios.report._plot import pen
from scenarios.report._text import Number, amount, number, some, some_nodes
from scenarios.report._timeline import Timeline
from scenarios.report.replay._outcome import Outcome

MOST_PHASES = 200

#: A title, a figure and a remark.
_Tile = tuple[str, Number, str]

_SUMMED = ("rounds", "active_rounds", "messages", "bits")
_UNDONE = {
    "failed": "The run failed.",
    "interrupted": "The run was interrupted. Figures and logs are those so far.",
    "unfinished": "The run is unfinished: it is still running, or it was killed.",
}
_FINDINGS = {
    "nodes": "Guilty",
    "edges": "Guilty edges",
    "conflicts": "Conflicts",
    "uncolored": "Uncolored",
    "outside_list": "Colored outside their lists",
    "left_out": "Left out, with lists too short for the guarantee",
}


def overview(run: Folder, timeline: Timeline, outcome: Outcome) -> dict[str, Any]:
    figures = run.figures
    findings = _findings(figures)
    return {
        "badge": _badge(run),
        "alarm": "The check failed." if _is_wrong(figures) else _UNDONE.get(run.status),
        "error": _error(run.record, findings),
        "findings": findings,
        "notes": _notes(figures),
        "faults": _faults(run.record["settings"]),
        "tiles": _tiles(figures, timeline, outcome),
        "phases": _phase_rows(figures.get("phases", [])),
    }


def _is_wrong(figures: Mapping[str, Any]) -> bool:
    return figures.get("verified") is False


def _error(record: Mapping[str, Any], findings: Sequence[str]) -> str:
    """Return the run's error, without what the alarm and the findings say already."""
    if findings and _is_wrong(record["figures"]):
        return ""
    return str(record.get("error") or "").removeprefix("the check failed: ")


def _badge(run: Folder) -> tuple[str, str]:
    """Return the verdict in a few words, and whether it is good, bad or neither."""
    figures, problem = run.figures, run.problem
    check, settings = figures.get("check"), run.record["settings"]
    promise = problem and problem.promise_under(settings.get("max_colors"), settings.get("weight"))
    if _is_wrong(figures):
        if not check:
            return "Not a valid coloring", "bad"
        return f"Not {promise}" if promise else f"Not verified by {check}", "bad"
    if run.status != "done":
        return run.status.capitalize(), "bad"
    if not figures.get("verified"):
        return "Finished, not checked", "plain"
    if check:
        return f"Verified: {promise}" if promise else f"Verified by {check}", "good"
    entry = CATALOG.get(figures["algorithm"])
    if entry and not entry.proper:
        return "Verified: within the allowed defect", "good"
    partial = figures["verdict"]["left_out"]["count"] or figures.get("crashed")
    far = " at distance 2" if figures.get("distance") == 2 else ""
    return f"Verified: proper{far}{' but partial' if partial else ''}", "good"


def _findings(figures: Mapping[str, Any]) -> list[str]:
    verdict = figures.get("verdict", {})
    lines = [
        _listed(title, verdict[kind]["count"], verdict[kind]["first"])
        for kind, title in _FINDINGS.items()
        if kind in verdict and verdict[kind]["count"]
    ]
    if crashed := figures.get("crashed"):
        lines.append(_listed("Crashed", len(crashed), crashed))
    if lost := figures.get("lost_messages"):
        lines.append(f"Faults destroyed {amount(lost, 'message')}.")
    return lines


def _notes(figures: Mapping[str, Any]) -> dict[str, str]:
    """Return the summary's notes, but for those on single events, which have a table."""
    notes = figures.get("notes", {}).items()
    return {title: note for title, note in notes if not title.startswith(("Round", "Later"))}


def _faults(settings: Mapping[str, Any]) -> str:
    """Return the faults that were asked for, in the order in which they strike."""
    has_rounds = settings.get("model") != "async" and not settings.get("synchronizer")
    told = Faults.from_table(settings.get("faults", {})).describe(rounds=has_rounds)
    return some(told, separator="; ")


def _listed(title: str, count: int, items: Sequence[Any]) -> str:
    def name(item: Any) -> str:
        return f"({', '.join(map(name, item))})" if isinstance(item, list) else str(item)

    listing = some if any(isinstance(it, list) for it in items) else some_nodes
    return f"{title} ({count:,}): {listing(list(map(name, items)), count)}."


def _tiles(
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


def _phase_rows(phases: Sequence[Mapping[str, Any]]) -> list[dict[str, Any]]:
    rows = [{**it, "color": pen(index).color} for index, it in enumerate(phases[:MOST_PHASES])]
    if rest := phases[MOST_PHASES:]:
        sums = {key: sum(it[key] for it in rest) for key in _SUMMED}
        sums["max_message_bits"] = max(it["max_message_bits"] for it in rest)
        rows.append({"name": amount(len(rest), "more phase"), "color": "none", **sums})
    return rows
