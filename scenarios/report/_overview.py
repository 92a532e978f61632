"""The verdict and the findings at the top of a run's page, and its phase table."""

from collections.abc import Mapping, Sequence
from typing import Any

from actors import Faults
from algorithms import CATALOG
from scenarios.folders import Folder
from scenarios.report._plot import pen
from scenarios.report._text import amount, some, some_nodes
from scenarios.report._tiles import figure_tiles
from scenarios.report._timeline import Timeline
from scenarios.report.replay._outcome import Outcome

MOST_PHASES = 200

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
        "tiles": figure_tiles(figures, timeline, outcome),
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
    return {title: note for title, note in notes if not title.startswith(("Event", "Later"))}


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


def _phase_rows(phases: Sequence[Mapping[str, Any]]) -> list[dict[str, Any]]:
    rows = [{**it, "color": pen(index).color} for index, it in enumerate(phases[:MOST_PHASES])]
    if rest := phases[MOST_PHASES:]:
        sums = {key: sum(it[key] for it in rest) for key in _SUMMED}
        sums["max_message_bits"] = max(it["max_message_bits"] for it in rest)
        rows.append({"name": amount(len(rest), "more phase"), "color": "none", **sums})
    return rows
