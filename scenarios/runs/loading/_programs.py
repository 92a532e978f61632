"""Users' own Python files: loading a coroutine from one, and finding a coroutine's file."""

import inspect
import os
import runpy
import sys
import traceback
from collections.abc import Callable, Mapping
from contextlib import suppress
from difflib import get_close_matches
from pathlib import Path
from random import Random
from typing import Any

import _roundwise_names as clashes
from algorithms.dynamic import Rule, is_rule
from scenarios._terminal import notice
from scenarios.folders._loaded import Unsaved, UserFunction
from scenarios.inputs import InputError

_MODULE_NAME = "__roundwise_file__"


def execute_file(path: Path) -> dict[str, Any]:
    """Run a file as a module, with its folder importable, and return its names."""
    if not path.is_file():
        raise InputError(f"{path}: no such file")
    for name, place in clashes.beside(str(path)).items():
        if clashes.imports(str(path), name):
            raise InputError(clashes.describe(name, place))
        notice(clashes.describe(name, place))  # a module that the file imports may still want it
    make_importable(str(path.resolve().parent))
    try:
        return runpy.run_path(str(path), run_name=_MODULE_NAME)
    except InputError:
        raise
    except (Exception, SystemExit) as error:
        frames = traceback.extract_tb(error.__traceback__)
        lines = [frame.lineno for frame in frames if frame.filename == str(path)]
        place = f"{path}, line {lines[-1]}" if lines else str(path)
        raise InputError(f"{place}: loading it raised {type(error).__name__}: {error}") from None


def make_importable(folder: str) -> None:
    if folder not in sys.path:
        sys.path.append(folder)


def _is_program(value: Any) -> bool:
    return inspect.iscoroutinefunction(value) or (is_rule(value) and value is not Rule)


def _globals_of(given: Any) -> dict[str, Any]:
    """Return the names of the file that defines a function, or a class."""
    if not isinstance(given, type):
        return getattr(given, "__globals__", {})
    # A file that was run for its scenario is no module that could be looked up.
    homes = [method.__globals__ for method in vars(given).values() if inspect.isfunction(method)]
    return homes[0] if homes else getattr(sys.modules.get(given.__module__), "__dict__", {})


def coroutines_in(names: dict[str, Any]) -> list[str]:
    return [name for name, value in names.items() if _is_program(value)]


class UserFiles:
    """Finds functions. A file is run once, so a program and its checker share its classes."""

    def __init__(self) -> None:
        self._names: dict[Path, dict[str, Any]] = {}

    def program(self, given: Any) -> UserFunction:
        return self.function(given, "a program", _is_program)

    def check(self, given: Callable[..., Any] | str | None) -> str | UserFunction | None:
        """Return a problem's name as it is, and find a checker of the user's own."""
        if isinstance(given, Unsaved):
            raise InputError(given)
        if isinstance(given, str) and ":" not in given and not given.endswith(".py"):
            return given.strip().lower()
        return None if given is None else self.function(given, "a checker")

    def function(
        self,
        given: Any,
        role: str,
        fits: Callable[[Any], bool] = inspect.isfunction,
    ) -> UserFunction:
        """Load "FILE.py:FUNCTION", or trace a function back to its file."""
        if not isinstance(given, str):
            name = getattr(given, "__name__", type(given).__name__)
            home = _globals_of(given)
            path = Path(home.get("__file__") or "")
            if path.is_file() and given is home.get(name, ()):
                return UserFunction(given, name, path.read_bytes(), str(path.resolve().parent))
            return UserFunction(given, name, None, None)
        file, _, name = given.rpartition(":")
        if not file:
            raise InputError(f"{role} is written FILE.py:FUNCTION, not {given!r}")
        path = Path(file).resolve()
        if path not in self._names:
            self._names[path] = execute_file(Path(file))
        names = self._names[path]
        if not (callable(names.get(name)) or is_rule(names.get(name))):
            offered = [key for key, value in names.items() if fits(value)]
            offered = get_close_matches(name, offered, n=1) or offered
            how = "def" if fits is inspect.isfunction else "async def"
            hint = f"did you mean {' or '.join(offered)}?" if offered else f"define it with `{how}`"
            raise InputError(f"{file} has no function {name!r}; {hint}")
        return UserFunction(names[name], name, path.read_bytes(), str(path.parent))


def is_function(given: object) -> bool:
    """Whether an option that also takes a file is given as a function, or as FILE.py:FUNCTION."""
    named = isinstance(given, str) and ".py:" in given.lower() and not os.path.exists(given)
    return named or callable(given)


def input_function(given: Any, files: UserFiles) -> Callable[[Any, int], dict[Any, Any]]:
    """From a user's function of (graph) or of (graph, random), make one of a graph and a seed,
    whose faults are `InputError`."""
    function = files.function(given, "a function for inputs").run
    number = _number_of_arguments(function)

    def make(graph: Any, seed: int) -> dict[Any, Any]:
        try:
            inputs = function(*[graph, Random(f"inputs/{seed}")][:number])
        except Exception as error:
            raise InputError(
                f"the function for inputs raised {type(error).__name__}: {error}"
                f" (on the nodes {list(graph)!r:.60} with the edges {list(graph.edges)!r:.120})"
            ) from error
        if not isinstance(inputs, Mapping) or not all(v in graph for v in inputs):
            raise InputError(
                "the function for inputs must return a dict by node, and for the nodes"
                f" {list(graph)!r:.60} it returned {inputs!r:.60}"
            )
        return dict(inputs)

    return make


def _number_of_arguments(function: Callable[..., Any]) -> int:
    for number in (1, 2):
        with suppress(TypeError):
            inspect.signature(function).bind(*[None] * number)
            return number
    raise InputError("inputs must be a function of (graph) or of (graph, random)")
