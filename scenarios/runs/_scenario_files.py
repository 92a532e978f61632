"""Scenarios from where they are kept: a TOML file, a Python script or a run folder."""

import os
import tomllib
from collections.abc import Collection, Mapping
from dataclasses import fields
from difflib import get_close_matches
from pathlib import Path
from typing import Any

from actors import Faults, assign_ids
from algorithms import CATALOG
from scenarios.inputs import InputError, LoadedGraph, ReadOptions, is_generator, read_text
from scenarios.runs import _folder
from scenarios.runs._execute import PLAIN_OPTIONS, version
from scenarios.runs._programs import coroutines_in, execute_file, make_importable
from scenarios.runs._reader import Run
from scenarios.runs._scenario import Scenario
from scenarios.runs._text import notice

_Kinds = Mapping[str, tuple[type, ...]]

_KEYS: _Kinds = {
    "format_version": (int,),
    "graph": (str,),
    "algorithm": (str,),
    "parameters": (dict,),
    "lists": (str, dict),
    "compact": (bool,),
    "program": (str,),
    "inputs": (str, dict),
    "read": (dict,),
    "trace": (str,),
    "model": (str,),
    "bit_limit": (int,),
    "seed": (int,),
    "ids": (str, dict),
    "jitter": (float, int),
    "virtual_time": (bool,),
    "faults": (dict,),
    "max_rounds": (int,),
    "time_limit": (float, int),
    "workers": (int,),
}
_FAULT_KEYS: _Kinds = {"loss": (float, int), "cuts": (list,), "crashes": (list, dict)}
_READ_KEYS: _Kinds = {it.name: (str,) for it in fields(ReadOptions)} | {
    "header": (bool,),
    "limit_factor": (int,),
}
_KIND_NAMES = {
    str: "a string in quotes",
    int: "a whole number",
    float: "a number",
    bool: "true or false",
    dict: "a table",
    list: "an array",
}


def load_scenario(path: str | os.PathLike[str]) -> Scenario:
    """Read a TOML scenario, the variable `scenario` of a script, or a run folder's settings."""
    path = Path(path)
    if os.path.isdir(path) or path.name == _folder.RECORD:
        return _repeat(Run(path))
    if path.suffix.lower() == ".py":
        return _from_script(path)
    notices: list[str] = []
    text = read_text(path, notices=notices)
    for it in notices:
        notice(it)
    try:
        return _from_table(tomllib.loads(text), path.parent)
    except (tomllib.TOMLDecodeError, RecursionError) as error:
        raise InputError(f"{path}: not a TOML scenario ({error})") from None
    except ValueError as error:
        raise InputError(f"{path}: {error}") from None


def _from_script(path: Path) -> Scenario:
    names = execute_file(path)
    scenario = names.get("scenario")
    if not isinstance(scenario, Scenario):
        function = next(iter(coroutines_in(names)), "FUNCTION")
        raise InputError(
            f"{path} defines no `scenario = Scenario(...)`; to run one of its coroutines, write"
            f" {path}:{function} and add --graph"
        )
    return scenario


def _from_table(table: dict[str, Any], home: Path) -> Scenario:
    written = table.get("format_version")
    if type(written) is int and written > _folder.FORMAT_VERSION:
        raise ValueError(f"its format version {written} needs a newer Roundwise")
    given = _checked(table, _KEYS, "")
    given.pop("format_version", None)
    if "graph" not in given:
        raise ValueError('it names no graph; add a line such as graph = "regular:n=100,d=4"')
    for key in ("algorithm", "model", "trace", "ids"):
        if isinstance(given.get(key), str):
            given[key] = given[key].strip().lower()
    for key in ("graph", "lists", "inputs", "program"):
        if isinstance(value := given.get(key), str):
            beside = home / value.strip()
            generated = key == "graph" and (value == "-" or is_generator(value.strip()))
            given[key] = value.strip() if generated and not os.path.isfile(beside) else str(beside)
    given["parameters"] = {key.lower(): it for key, it in given.get("parameters", {}).items()}
    given["read"] = ReadOptions(**_checked(given.get("read", {}), _READ_KEYS, " under [read]"))
    given["faults"] = _faults(_checked(given.get("faults", {}), _FAULT_KEYS, " under [faults]"))
    return Scenario(**given)


def _checked(table: Mapping[str, Any], kinds: _Kinds, where: str) -> dict[str, Any]:
    checked = {}
    for written, value in table.items():
        key = written.strip().lower().replace("-", "_")
        if key not in kinds:
            raise ValueError(f"unknown key {written!r}{where}; {_hint(key, kinds, bool(where))}")
        if key in checked:
            raise ValueError(f"{key} is given twice{where}")
        if type(value) not in kinds[key]:
            raise ValueError(f"{key} must be {_KIND_NAMES[kinds[key][0]]}, not {value!r}")
        checked[key] = value
    return checked


def _hint(key: str, known: Collection[str], nested: bool) -> str:
    if nested and key in _KEYS:
        return "move it above the first [table]"
    if any(key in entry.parameters for entry in CATALOG.values()):
        return "put it under [parameters]"
    close = get_close_matches(key, known, n=1)
    return f"did you mean {close[0]!r}?" if close else f"the keys are {', '.join(known)}"


def _faults(table: Mapping[str, Any]) -> Faults:
    crashes = table.get("crashes", [])
    try:
        cuts = {(u, v): round for u, v, round in table.get("cuts", [])}
        crashes = dict(crashes)
    except (TypeError, ValueError):
        raise ValueError("write cuts = [[u, v, round]] and crashes = [[node, round]]") from None
    return Faults(table.get("loss", 0.0), cuts, crashes)


def _repeat(run: Run) -> Scenario:
    """Return the scenario that a folder came from, built from the folder's files alone."""
    graph, settings = run.graph(), run.record["settings"]
    if (made_by := run.record.get("roundwise_version")) != version():
        notice(f"this run was made by Roundwise {made_by}, so {version()} may count differently")
    try:
        graph.name = settings["graph"]
        positions = {v: it["pos"] for v, it in graph.nodes.items() if "pos" in it} or None
        given = {key: settings[key] for key in ("algorithm", "parameters", "model", "trace")}
        given |= {key: settings[key] for key in PLAIN_OPTIONS}
        given["compact"] = settings.get("compact", False)
        if settings["program"]:
            if not (run.folder / _folder.PROGRAM).exists():
                raise InputError(
                    f"{run.folder} holds no {_folder.PROGRAM}, so it cannot be repeated"
                )
            make_importable(settings["program_origin"])
            given["program"] = f"{run.folder / _folder.PROGRAM}:{settings['program']}"
        if settings["lists"]:
            given["lists"] = {
                tuple(key) if len(key) > 1 else key[0]: colors
                for *key, colors in run.read_json(_folder.LISTS)
            }
        if settings["inputs"]:
            given["inputs"] = run.read_json(_folder.INPUTS)
        # The rule is kept where it gives the saved IDs, so that another seed shuffles anew.
        ids = dict(graph.nodes(data="id"))
        rule = settings["ids"]
        by_rule = rule in ("natural", "shuffled") and assign_ids(graph, rule, given["seed"]) == ids
        return Scenario(
            LoadedGraph(graph, "run folder", positions=positions),
            ids=rule if by_rule else ids,
            faults=_faults(settings["faults"]),
            **given,
        )
    except InputError:
        raise
    except (LookupError, TypeError, ValueError) as error:
        raise InputError(f"{run.folder}: its settings are damaged ({error!r})") from None
