"""Scenarios from where they are kept: a TOML file, a Python script or a run folder."""

import os
import tomllib
from collections.abc import Callable, Collection, Mapping, Sequence
from dataclasses import fields
from difflib import get_close_matches
from pathlib import Path
from typing import Any

from actors import Faults
from algorithms import CATALOG
from scenarios._declaration import Option, declared
from scenarios._options import OPTIONS
from scenarios._terminal import notice
from scenarios.folders import _layout
from scenarios.folders._repeat import require_repeatable, saved_fields
from scenarios.inputs import InputError, ReadOptions, is_generator, read_text
from scenarios.runs._run import Run
from scenarios.runs._scenario import Scenario
from scenarios.runs.loading._programs import coroutines_in, execute_file, make_importable

_Kinds = Mapping[str, tuple[type, ...]]

#: What TOML may give for each class in an option's annotation.
_IN_TOML: dict[Any, tuple[type, ...]] = {
    str: (str,),
    int: (int,),
    float: (float, int),
    bool: (bool,),
    Mapping: (dict,),
    Sequence: (list,),
}


def _keys(options: Mapping[str, Option]) -> dict[str, tuple[type, ...]]:
    return {
        name: tuple(kind for key, kinds in _IN_TOML.items() if key in it.types for kind in kinds)
        for name, it in options.items()
    }


_KEYS = _keys(OPTIONS) | {"graph": (str,), "read": (dict,), "faults": (dict,)}
_KEYS |= {"format_version": (int,), "conflicts_by": (str,)}
_READ_KEYS = _keys(declared(ReadOptions))
_FAULT_KEYS: _Kinds = {kind.name: () for kind in fields(Faults)}  # it checks their values itself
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
    if _layout.is_folder(path):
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
    if type(written) is int and written > _layout.FORMAT_VERSION:
        raise ValueError(f"its format version {written} needs a newer Roundwise")
    given = _checked(table, _KEYS, "")
    given.pop("format_version", None)
    if "graph" not in given:
        raise ValueError('it names no graph; add a line such as graph = "regular:n=100,d=4"')
    for key in ("algorithm", "model", "trace", "ids"):
        if isinstance(given.get(key), str):
            given[key] = given[key].strip().lower()
    for key, value in given.items():
        if isinstance(value, str) and _is_path(key, value.strip(), home):
            given[key] = str(home / value.strip())
    given["graph"] = given["graph"].strip()
    if "program" not in given:  # whose keywords keep their case
        given["parameters"] = {key.lower(): it for key, it in given.get("parameters", {}).items()}
    read = _checked(given.get("read", {}), _READ_KEYS, " under [read]")
    if "conflicts_by" in given:
        read["conflicts_by"] = given.pop("conflicts_by")
    given["read"] = ReadOptions(**read)
    faults = _checked(given.get("faults", {}), _FAULT_KEYS, " under [faults]")
    given["faults"] = Faults.from_table(faults)
    return Scenario(**given)


def _is_path(key: str, value: str, home: Path) -> bool:
    if key == "graph":
        return os.path.isfile(home / value) or not (value == "-" or is_generator(value))
    types = OPTIONS[key].types if key in OPTIONS else ()
    return os.PathLike in types or (Callable in types and ":" in value)  # FILE.py:FUNCTION


def _checked(table: Mapping[str, Any], kinds: _Kinds, where: str) -> dict[str, Any]:
    checked = {}
    for written, value in table.items():
        key = written.strip().lower().replace("-", "_")
        if key not in kinds:
            raise ValueError(f"unknown key {written!r}{where}; {_hint(key, kinds, bool(where))}")
        if key in checked:
            raise ValueError(f"{key} is given twice{where}")
        if kinds[key] and type(value) not in kinds[key]:
            raise ValueError(f"{key} must be {_KIND_NAMES[kinds[key][0]]}, not {value!r}")
        checked[key] = value
    return checked


def _hint(key: str, known: Collection[str], nested: bool) -> str:
    if nested and key in _KEYS:
        return "move it above the first [table]"
    if not nested and key in _READ_KEYS:
        return "put it under [read]"
    if any(key in entry.parameters for entry in CATALOG.values()):
        return "put it under [parameters]"
    close = get_close_matches(key, known, n=1)
    return f"did you mean {close[0]!r}?" if close else f"the keys are {', '.join(known)}"


def _repeat(run: Run) -> Scenario:
    scenario = saved_scenario(run)
    require_repeatable(run, scenario.parameters)
    return scenario


def saved_scenario(run: Run) -> Scenario:
    """Return what a folder keeps of its scenario, be that enough for a repeat or not."""
    given, settings = saved_fields(run), run.record["settings"]
    for origin in (settings.get("program_origin"), (settings.get("checker") or {}).get("origin")):
        if isinstance(origin, str):
            make_importable(origin)
    return Scenario(**given)
