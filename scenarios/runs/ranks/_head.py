"""The head's side: it decides whether the ranks can do it, answers them, and ends the folder."""

import os
import pickle
from collections.abc import Callable, Sequence
from dataclasses import replace
from functools import partial
from operator import attrgetter
from pathlib import Path
from typing import Any

from actors import Figures, Observer, Result, RoundFigures, RunError, on_ranks
from algorithms import CheckFailed
from algorithms.problems import Judgment
from scenarios._terminal import notice
from scenarios.folders._loaded import LoadedScenario
from scenarios.folders._share import Begin, PartsReady, WriteFailed
from scenarios.folders._writer import FolderWriter
from scenarios.inputs.graphs._formats import with_named_format
from scenarios.inputs.graphs.regular._files import may_be_shared
from scenarios.runs._performing import judge_outputs
from scenarios.runs.loading._graphs import read_graph
from scenarios.runs.loading._loader import Loader
from scenarios.runs.ranks._task import Ending, Read, run_share


def run_on_ranks(
    loader: Loader, writer: FolderWriter, observers: Sequence[Observer]
) -> Path | None:
    """Have the ranks read and run the graph, if there are any and they can; else return None."""
    scenario = loader.scenario
    several = scenario.workers != 1 or _under_mpiexec()
    if not several or not isinstance(scenario.graph, str | os.PathLike):
        return None
    if not all(hasattr(it, "counted") for it in observers):
        reason = "an observer needs it"
    elif option := loader.needs_whole_graph():
        reason = f"{option} needs it"
    else:
        reason = "it is no regular edge list, DIMACS or Matrix Market file of integers"
        if may_be_shared(loader.planned.source, read := with_named_format(loader.read)):
            planned = loader.for_ranks()
            head = _Head(planned, writer, observers, loader.remarks)
            try:
                endings = on_ranks(scenario.workers, partial(run_share, planned, read), head.hear)
            except WriteFailed as error:
                raise RunError(str(error)) from None
            if all(endings):
                return _conclude(loader, planned, writer, list(filter(None, endings)))
    loader.more_notices.append(f"rank 0 holds the whole graph, since {reason}")
    return None


def _under_mpiexec() -> bool:
    """Asked for one worker, `on_ranks` uses this process, unless it has been given ranks."""
    return len(on_ranks(1, attrgetter("rank"))) > 1


def _conclude(
    loader: Loader, planned: LoadedScenario, writer: FolderWriter, endings: list[Ending]
) -> Path:
    result, failure, unproven = endings[0]
    if not isinstance(result, Result):
        if failure is not None:
            error = CheckFailed(failure)
            error.result = result
            raise error
        writer.save(result)
        return writer.complete(result.verdict)
    writer.save(result)
    if unproven is None:
        return writer.complete(Judgment() if planned.check else None)
    notice("the ranks could not confirm the outputs, so rank 0 reads the whole graph to check them")
    outputs, ids, ports = (
        {label: it for part in parts for label, it in part.items()}
        for parts in zip(*(pickle.loads(it.unproven or b"") for it in endings), strict=True)
    )
    whole = replace(result, outputs=outputs, ids=ids, ports=ports or None)
    graph = read_graph(planned.source, loader.read, loader.scenario.seed)[1].graph
    return writer.complete(judge_outputs(replace(planned, graph=graph), whole))


class _Head:
    """Answers the ranks. `watching` are observers that need only the number of nodes."""

    def __init__(
        self,
        planned: LoadedScenario,
        writer: FolderWriter,
        watching: Sequence[Any],
        remarks: Callable[[tuple[str, ...]], list[str]],
    ) -> None:
        self._planned, self._writer, self._watching = planned, writer, watching
        self._remarks = remarks

    def hear(self, message: object) -> object:
        writer = self._writer
        match message:
            case Read(size, notices, weight_names):
                for text in (*notices, *self._remarks(weight_names)):
                    notice(text)
                for observer in self._watching:
                    observer.counted(size["nodes"])
                return writer.prepare(replace(self._planned, size=size))
            case Begin():
                return writer.begin().absolute()
            case PartsReady(number):
                writer.take_parts(number)
            case RoundFigures():
                for observer in (writer, *self._watching):
                    observer.round_closed(message)
            case Figures():
                for observer in (writer, *self._watching):
                    observer.finished(message)
        return None
