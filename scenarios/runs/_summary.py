"""A run in a few readable lines."""

import json
from collections.abc import Iterable, Mapping
from contextlib import suppress
from typing import Any

from algorithms import CATALOG
from algorithms.problems import Problem
from scenarios._terminal import table, wrap
from scenarios.folders import Folder
from scenarios.inputs import InputError, printable
from scenarios.inputs._errors import counted

_SHOWN = 8
_FAR_SHORTER = 10  # times

_PHASE_COLUMNS = {
    "name": "Phase",
    "rounds": "Rounds",
    "active_rounds": "Active",
    "messages": "Messages",
    "bits": "Bits",
    "max_message_bits": "Largest",
}
_STATUS = {
    "failed": "FAILED",
    "interrupted": "INTERRUPTED; the figures and logs are those so far",
    "unfinished": "UNFINISHED; it is still running, or it was killed",
}
_TRACE = {
    "none": "no logs kept",
    "events": "logs hold events but no messages (--trace messages adds them)",
    "messages": "logs hold events and messages",
}


def summarize(run: Folder) -> str:
    record = run.record
    figures, settings = record["figures"], record["settings"]
    rows = [("Graph", _graph(figures, settings)), *reading_rows(record.get("readings", {}))]
    rows.append(("Algorithm", _algorithm(figures, settings)))
    if record["status"] != "done":
        status = _STATUS.get(record["status"], record["status"])
        if figures.get("stopped") == "interrupted":
            status = "INTERRUPTED; this is the best of the runs that had finished"
        rows.append(("Status", f"{status}: {record['error']}" if record["error"] else status))
    if "colors_edges" in figures:
        rows += _coloring(figures, settings)
    if (outputs := run.named_outputs()) is not None:
        rows += _outputs(run, outputs)
    said = (record["error"] or "").lower()
    rows += [note for note in figures.get("notes", {}).items() if note[1].lower() not in said]
    has_rounds = figures["model"] != "async"
    if "rounds" in figures:
        rows += [("Rounds", _rounds(figures))] if has_rounds else []
        rows.append(("Messages", _messages(figures)))
    if "network" in figures:
        rows += _network(figures["network"], has_rounds)
    if figures.get("lost_messages") or figures.get("crashed"):
        rows.append(("Faults", _faults(figures)))
    if figures.get("recursion_edges"):
        rows.append(("Recursion", _recursion(figures)))
    lines = [_wrap(*row) for row in rows]
    if phases := figures.get("phases"):
        keys = [key for key in _PHASE_COLUMNS if has_rounds or not key.endswith("rounds")]
        header = [_PHASE_COLUMNS[key] for key in keys]
        lines += ["", table(header, [[phase[key] for key in keys] for phase in phases]), ""]
    kept = _TRACE[record["trace"]]
    if record["trace"] == record["settings"]["trace"] == "none":
        kept += " (--trace events keeps them)"
    if record.get("state") is False and record["trace"] != "none":
        kept += "; the nodes' shown state is left out at this size (--trace events keeps it)"
    lines += [f"{'Saved in':<11}{printable(str(run.folder))}", _wrap("", kept)]
    return "\n".join(lines)


def _wrap(title: str, text: str) -> str:
    return wrap(text, f"{title:<10} ")


def _some(names: Iterable[str], total: int) -> str:
    shown = [name for _, name in zip(range(_SHOWN), names, strict=False)]
    return ", ".join(shown) + (f" and {total - len(shown):,} more" if total > len(shown) else "")


def _short(value: Any) -> str:
    text = json.dumps(value, ensure_ascii=False)
    return text if len(text) <= 40 else text[:37] + "..."


def _graph(figures: dict[str, Any], settings: dict[str, Any]) -> str:
    text = (
        f"{settings['graph']}: {counted(figures['nodes'], 'node')},"
        f" {counted(figures['edges'], 'edge')}, maximum degree {figures['max_degree']:,}"
    )
    if settings.get("weight") is not None:
        text += f"; weights from {settings['weight']!r}"
    return text + "; directed" * bool(settings.get("directed"))


def reading_rows(facts: Mapping[str, Any]) -> list[tuple[str, str]]:
    """Say how each table was read."""
    return [
        ("Read as", line if key == "reading" else f"{key.removesuffix('_reading')}: {line}")
        for key, line in facts.items()
        if key.endswith("reading")
    ]


def _algorithm(figures: dict[str, Any], settings: dict[str, Any]) -> str:
    computed = figures.get("computed_parameters", ())
    parts = [
        f"{name}={value}" + " (an upper bound, computed beforehand)" * (name in computed)
        for name, value in figures.get("parameters", {}).items()
    ]
    if settings.get("program"):
        parts += [f"{name}={_short(value)}" for name, value in settings["parameters"].items()]
    if settings.get("synchronizer"):
        parts.append("under the synchronizer")
    if settings.get("ids") == "ports":
        parts.append("with port numbers and no IDs")
    return ", ".join([f"{figures['algorithm']} in {figures['model'].upper()}", *parts])


def _outputs(run: Folder, outputs: dict[str, Any]) -> list[tuple[str, str]]:
    figures, problem = run.figures, run.problem
    shown = (f"{node}: {_short(value)}" for node, value in outputs.items())
    rows = [("Outputs", _some(shown, len(outputs)) or "none")]
    if problem and problem.names_nodes:
        rows.append(("", "Nodes are shown by label here; the saved outputs are as returned."))
    elif not problem and any(map(_hold_integers, outputs.values())) and (remark := ids_remark(run)):
        rows.append(("", f"Where these values name nodes, {remark}."))
    if "verified" not in figures:
        return [*rows, ("Check", "none (--check PROBLEM verifies the outputs)")]
    if figures["verified"]:
        settings = run.record["settings"]
        return [*rows, ("Check", f"verified: {promise(problem, figures['check'], settings)}")]
    rows.append(("Check", f"{figures['check']}: NOT verified"))
    nodes, edges = figures["verdict"]["nodes"], figures["verdict"]["edges"]
    for kind, found, names in (
        ("node", nodes, map(str, nodes["first"])),
        ("edge", edges, (f"{u} -- {v}" for u, v in edges["first"])),
    ):
        if count := found["count"]:
            rows.append(("", f"{counted(count, kind)} at fault: {_some(names, count)}"))
    return rows


def promise(problem: Problem | None, checker: str, options: Mapping[str, Any]) -> str:
    """Say what verified outputs are, under the run's options."""
    if problem is None:
        return f"accepted by {checker}"
    terms = options["max_colors"], options.get("weight"), options.get("survivors", False)
    return problem.promise_under(*terms)


def ids_remark(run: Folder) -> str | None:
    """End a sentence that warns that numbers in a program's values are not the labels that they
    look like; None if the run's labels are its IDs."""
    if run.record["settings"].get("ids") == "ports":
        return "they are port numbers, not labels"
    with suppress(InputError):  # a damaged trace is for those to report who need it
        if example := run.renamed():
            return "they are IDs, not labels: node {!r} has the ID {}".format(*example)
    return None


def _hold_integers(value: Any) -> bool:
    if isinstance(value, dict):  # JSON has made text of its keys
        return any(map(str.isdecimal, value)) or any(map(_hold_integers, value.values()))
    if isinstance(value, list):
        return any(map(_hold_integers, value))
    return type(value) is int


def _coloring(figures: dict[str, Any], settings: dict[str, Any]) -> list[tuple[str, str]]:
    offer = "in the lists" if settings["lists"] else "in the palette"
    if settings.get("colors") and (settings["fewest"] or settings["max_colors"]):
        offer = "that the budget allows"
    text = f"{counted(figures['colors'], 'color')} of the {figures['color_space']:,} {offer}"
    left_out = figures["verdict"]["left_out"]
    entry = CATALOG.get(figures["algorithm"])
    if not figures["verified"]:
        text += "; NOT verified"
    elif entry and not entry.proper:
        text += "; verified: within the allowed defect, so not necessarily proper"
    else:
        text += f"; verified: proper{' but partial' if left_out['count'] else ''}"
    rows = [("Coloring", text)]
    if left_out["count"]:
        names = _some(map(str, left_out["first"]), left_out["count"])
        promise = "only to lists longer than (2+ε)^r times the out-degree, which theirs are not"
        count = counted(left_out["count"], "node")
        rows.append(("Left out", f"{count}: {names}. The theorem promises a color {promise}."))
    return rows


def _rounds(figures: dict[str, Any]) -> str:
    text = f"{figures['rounds']:,} scheduled, {figures['active_rounds']:,} of them active"
    if figures.get("round_bound") is not None:
        text += f" (bound: {figures['round_bound']:,})"
    if figures["rounds"] > 2 * figures["active_rounds"]:
        text += (
            ". Only active rounds carry messages. In the others nodes wait for their turn; the"
            " emulator jumps over those, and counts them."
        )
    tight = figures.get("tight_bound")
    if tight and figures["round_bound"] >= _FAR_SHORTER * tight:
        text = f"{text.removesuffix('.')}. With -p schedule=tight the bound is {tight:,} rounds."
    return text


def _messages(figures: dict[str, Any]) -> str:
    limit = figures["bit_limit"]
    return (
        f"{figures['messages']:,}, with {figures['bits']:,} bits; the largest had"
        f" {figures['max_message_bits']:,} bits ({f'limit: {limit:,}' if limit else 'no limit'})"
    )


def _network(network: dict[str, Any], synchronized: bool) -> list[tuple[str, str]]:
    time = (
        f"{network['time']:,.1f}, in units of the longest delay"
        f" ({counted(network['longest_delay'], 'tick')}); the longest causal chain has"
        f" {counted(network['longest_chain'], 'frame' if synchronized else 'message')}"
    )
    if not network["longest_delay"]:
        time = f"{counted(round(network['time']), 'tick')}; no message was sent"
    harm = [f"{network[key]:,} {key}" for key in ("lost", "duplicated") if network[key]]
    if not synchronized:
        return [("Time", time), *([("Links", ", ".join(harm))] if network["duplicated"] else [])]
    kinds = ", ".join(f"{kind}: {count:,}" for kind, count in network["kinds"].items() if count)
    frames = f"{counted(network['messages'], 'frame')} ({kinds}), with {network['bits']:,} bits"
    return [("Network", "; ".join([frames, *harm])), ("Time", time)]


def _faults(figures: dict[str, Any]) -> str:
    text = f"{counted(figures['lost_messages'], 'message')} lost"
    if crashed := figures.get("crashed"):
        text += f"; node{'s' * (len(crashed) > 1)} {_some(map(str, crashed), len(crashed))} crashed"
    return text


def _recursion(figures: dict[str, Any]) -> str:
    edges = figures["recursion_edges"]
    if any(edges):
        seen = (f"level {i} saw {counted(n, 'edge')}" for i, n in enumerate(edges, 1))
        return ", ".join(seen) + (" (some more than once)" if max(edges) > figures["edges"] else "")
    entry = CATALOG.get(figures["algorithm"])
    text = "had nothing to do: it saw no edge, only isolated nodes."
    if figures["edges"] and entry and "classes" in entry.parameters:
        text += (
            " No class held two neighbors, as is usual at this size. -p classes=4 gives it work."
        )
    return text
