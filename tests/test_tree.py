"""Rules of the tree that import-linter cannot state."""

import ast
from dataclasses import fields
from graphlib import TopologicalSorter
from inspect import signature
from pathlib import Path

import actors
import algorithms
from actors._arguments._options import Options
from scenarios._options import OPTIONS

ROOT = Path(__file__).parent.parent
SOURCES = {
    ".".join(path.relative_to(ROOT).with_suffix("").parts): path
    for package in ("transport", "actors", "algorithms", "scenarios")
    for path in (ROOT / package).rglob("*.py")
}


def imported(path):
    """Every dotted name that a file imports, also within functions and for types only."""
    for node in ast.walk(ast.parse(path.read_bytes())):
        if isinstance(node, ast.Import):
            yield from (alias.name for alias in node.names)
        elif isinstance(node, ast.ImportFrom):
            yield from (f"{node.module}.{alias.name}" for alias in node.names)


IMPORTS = {module: set(imported(path)) for module, path in SOURCES.items()}


def test_no_package_uses_a_private_name_of_another():
    others = {module.partition(".")[0] for module in SOURCES}
    private = [
        (module, name)
        for module, names in IMPORTS.items()
        for name in names
        if name.partition(".")[0] in others - {module.partition(".")[0]} and "._" in name
    ]
    assert private == []


def test_no_modules_import_each_other_in_a_circle():
    needs = {
        module: {it for name in names for it in (name, name.rpartition(".")[0]) if it in SOURCES}
        for module, names in IMPORTS.items()
    }
    assert len(list(TopologicalSorter(needs).static_order())) == len(SOURCES)


def test_the_entry_points_agree_on_the_options():
    run, run_async = (signature(it).parameters for it in (actors.run, actors.run_async))
    assert {it.name for it in fields(Options)} == run.keys() - {"graph", "program"}
    assert dict(run_async) == {
        k: it for k, it in run.items() if k not in ("virtual_time", "workers")
    }


def test_every_option_has_its_destinations_default():
    for to, function in ("run", actors.run), ("color", algorithms.color):
        taken = signature(function).parameters
        for name in (it.name for it in OPTIONS.values() if it.to == to and it.name != "model"):
            assert OPTIONS[name].default == taken[name].default, name
