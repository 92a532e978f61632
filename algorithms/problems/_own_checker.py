"""A user's own checker. Only True passes, so that no slip in it can verify a wrong result."""

import inspect
import traceback
from collections.abc import Callable
from contextlib import suppress
from copy import deepcopy
from dataclasses import replace
from typing import Any

from algorithms.problems._coloring import Verdict
from algorithms.problems._solution import Judgment, Solution, native
from algorithms.problems._view import distinct_pairs, in_natural_order

#: Is called as `checker(graph, outputs)`, and gets those of `_EXTRAS` that it has parameters for.
Checker = Callable[..., Any]

_EXTRAS = ("ids", "ports", "inputs", "crashed", "figures")


def extras_of(checker: Checker) -> list[str]:
    """Return what a checker asks for beyond graph and outputs, or raise ValueError."""
    name = _name(checker)
    if inspect.iscoroutinefunction(checker):
        raise ValueError(f"the checker {name} is an `async def`; a checker is a plain function")
    signature = inspect.signature(checker)
    wanted = [it for it in list(signature.parameters)[2:] if it in _EXTRAS]
    try:
        signature.bind(None, None, **dict.fromkeys(wanted))
    except TypeError:
        raise ValueError(
            f"the checker {name} must take (graph, outputs), and may also take {', '.join(_EXTRAS)}"
        ) from None
    return wanted


def ask(checker: Checker, solution: Solution, figures: object) -> Judgment:
    name, graph = _name(checker), solution.view.to_networkx().copy()
    extras = {
        it: figures if it == "figures" else getattr(solution, it) for it in extras_of(checker)
    }
    if "figures" in extras and figures is None:
        raise ValueError(f"the checker {name} takes figures, and those of the run were not given")
    if "crashed" in extras:  # it decides for itself what a crash excuses
        outputs = {v: native(it) for v, it in solution.outputs.items()}
    else:
        outputs = solution.given
        graph.remove_nodes_from(solution.excused)
        if not (incomplete := solution.judgment()):
            return incomplete
    with suppress(Exception):  # what the checker changes must not be what is saved
        outputs, extras = deepcopy((outputs, extras), {id(v): v for v in solution.view})
    try:
        answer = native(checker(graph, outputs, **extras))
    except (Exception, SystemExit) as error:
        return Judgment((_describe(name, error),))
    if answer is True or (isinstance(answer, Verdict) and answer.ok):
        return Judgment()
    if isinstance(answer, Verdict):
        nodes = [*(v for pair in answer.conflicts for v in pair), *answer.uncolored]
        nodes += [*answer.outside_list, *answer.moved]
        guilty = dict.fromkeys(v for v in nodes if v in solution.view)
        edges = [pair for pair in answer.conflicts if _is_edge(solution, pair)]
        return Judgment((str(answer),), tuple(guilty), tuple(edges))
    if isinstance(answer, Judgment):
        return _with_known_culprits(name, answer, solution)
    if answer is False:
        return Judgment((f"{name} returned False",))
    if isinstance(answer, str) and answer.strip():
        return Judgment((answer,))
    solution.blame(
        "the checker {} returned {}, which is no answer. It must return True if the outputs are"
        " right, also after its assertions, and else False, the reason as text, or a Judgment",
        name,
        answer,
    )
    return replace(solution.judgment(), undecided=True)


def _with_known_culprits(name: str, answer: Judgment, solution: Solution) -> Judgment:
    """Put the guilty in order, as they may come from a set, and say which of them do not exist."""
    problems = [str(it) for it in answer.problems]
    if (problems or answer.nodes or answer.edges) and not "".join(problems).strip():
        problems = [f"{name} found a fault"]
    nodes = [v for v in answer.nodes if _is_node(solution, v)]
    edges = [edge for edge in answer.edges if _is_edge(solution, edge)]
    if len(nodes) < len(answer.nodes) or len(edges) < len(answer.edges):
        problems.append(
            f"{name} also blamed nodes or edges that the graph lacks; name them by label"
        )
    nodes, edges = in_natural_order(nodes), distinct_pairs(in_natural_order(edges))
    return Judgment(tuple(problems), tuple(nodes), tuple(edges), answer.undecided)


def _is_node(solution: Solution, label: Any) -> bool:
    try:
        return label in solution.view
    except TypeError:  # not hashable
        return False


def _is_edge(solution: Solution, pair: tuple[Any, ...]) -> bool:
    ends = len(pair) == 2 and all(_is_node(solution, end) for end in pair)
    return ends and pair[1] in solution.view.neighbors(pair[0])


def _name(checker: Checker) -> str:
    return str(getattr(checker, "__name__", type(checker).__name__))


def _describe(name: str, error: BaseException) -> str:
    frames = traceback.extract_tb(error.__traceback__)
    own = [it for it in frames if it.filename == frames[min(1, len(frames) - 1)].filename][-1]
    if isinstance(error, AssertionError):
        return str(error) or f"{name} failed at line {own.lineno}: {own.line}".removesuffix(": ")
    what = f"{type(error).__name__}: {error}".removesuffix(": ")
    return f"the checker {name}, at line {own.lineno}, raised {what}"
