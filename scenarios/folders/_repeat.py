"""Reading back the scenario that a folder came from, so that its run can be repeated."""

from collections.abc import Mapping
from dataclasses import fields
from pathlib import Path
from typing import Any

from actors import Faults, Figures, NetworkFigures, PhaseFigures, assign_ids
from scenarios._options import OPTIONS, PER_NODE
from scenarios._terminal import notice
from scenarios.folders import _layout
from scenarios.folders._loaded import Unsaved
from scenarios.folders._reader import Folder
from scenarios.folders._typed_json import ExactInputs, has_stand_ins, restored
from scenarios.inputs import InputError, LoadedGraph

#: The `format` of a graph that was read back from a folder.
SAVED = "run folder"


def saved_fields(run: Folder) -> dict[str, Any]:
    """Return the fields of the scenario that a folder came from, from the folder's files alone."""
    graph, settings = run.network(), run.record["settings"]
    try:
        graph.name = settings["graph"]
        positions = {v: it["pos"] for v, it in graph.nodes.items() if "pos" in it} or None
        if (weight := settings.get("weight")) is not None:
            for _, _, data in graph.edges(data=True):
                data[weight] = data.pop("weight")
        given = {name: settings[name] for name in OPTIONS if name in settings}
        given |= {name: saved_per_node(run, name) if given.get(name) else None for name in PER_NODE}
        given["script"] = run.folder / _layout.SCRIPT if given.get("script") else None
        if isinstance(function := given.get("delays"), str):
            given["delays"] = f"{run.folder / _layout.DELAYS}:{function.partition(':')[2]}"
        if settings["program"]:
            given |= _program_fields(run)
        # The rule is kept where it gives the saved IDs, so that another seed shuffles anew.
        ids, rule = dict(graph.nodes(data="id")), settings["ids"]
        by_rule = rule not in ("labels", "given") and assign_ids(graph, rule, given["seed"]) == ids
        return given | {
            "graph": LoadedGraph(graph, SAVED, positions=positions),
            "ids": rule if by_rule or rule == "ports" else ids,
            "faults": Faults.from_table(settings["faults"]),
        }
    except InputError:
        raise
    except (LookupError, TypeError, ValueError, AttributeError) as error:
        raise InputError(f"{run.folder}: its settings are damaged ({error!r})") from None


def saved_figures(run: Folder) -> Figures:
    """Return what the emulator counted, as a checker gets it after a run."""
    saved = run.figures
    counted = {it.name: saved[it.name] for it in fields(Figures) if it.name in saved}
    counted["phases"] = tuple(PhaseFigures(**phase) for phase in saved["phases"])
    if "network" in saved:
        counted["network"] = NetworkFigures(**saved["network"])
    return Figures(**counted)


def require_repeatable(run: Folder, parameters: Mapping[str, Any]) -> None:
    settings = run.record["settings"]
    if settings.get("program") and not (run.folder / _layout.PROGRAM).exists():
        raise InputError(f"{run.folder} holds no {_layout.PROGRAM}, so it cannot be repeated")
    if has_stand_ins(parameters):
        raise InputError(f"{run.folder} had objects as parameters, so it cannot be repeated")
    if (made_by := run.record.get("roundwise_version")) != (ours := _layout.version()):
        notice(f"this run was made by Roundwise {made_by}, so {ours} may count differently")


def saved_per_node(run: Folder, option: str) -> dict[Any, Any]:
    saved = run.read_json(_layout.per_node(option))
    if isinstance(saved, dict):  # a program's, by the text of the labels
        forms = run.read_json(_layout.EXACT_GIVEN, {}).get(option)
        return saved if forms is None else ExactInputs(restored(saved, forms))
    return {
        tuple(key) if len(key) > 1 else key[0]: (
            range(*value["range"]) if isinstance(value, dict) else value
        )
        for *key, value in saved
    }


def _program_fields(run: Folder) -> dict[str, Any]:
    settings, exact = run.record["settings"], run.read_json(_layout.EXACT_GIVEN, {})
    given = {
        "program": f"{run.folder / _layout.PROGRAM}:{settings['program']}",
        "parameters": restored(settings["parameters"], exact.get("parameters", {})),
        "check": settings.get("check"),
    }
    if checker := settings.get("checker"):
        given["check"] = f"{run.folder / Path(checker['file']).name}:{settings['check']}"
        if checker["origin"] is None:
            given["check"] = Unsaved(
                f"{run.folder} does not hold its checker {settings['check']}; name one with --check"
            )
    return given
