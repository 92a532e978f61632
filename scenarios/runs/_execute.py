"""Runs a scenario, with a writer for its folder."""

from collections.abc import Sequence
from pathlib import Path

from actors import Observer, Result
from scenarios.folders import _layout
from scenarios.folders._writer import FolderWriter
from scenarios.folders.trace._database import is_running
from scenarios.inputs import InputError
from scenarios.runs._fields import ScenarioFields
from scenarios.runs._performing import judge_outputs, perform
from scenarios.runs._run import Run
from scenarios.runs.loading._loader import Loader
from scenarios.runs.ranks._head import run_on_ranks


def execute(
    scenario: ScenarioFields, out: Path | None, overwrite: bool, observers: Sequence[Observer]
) -> Run:
    if scenario.trace not in ("auto", "none", "events", "messages"):
        raise InputError(f"trace is auto, none, events or messages, not {scenario.trace!r}")
    if out is not None:
        if is_running(out):
            raise InputError(f"{out} is being written by a run that goes on; choose another --out")
        _layout.check_target(out, overwrite)
    loader, writer = Loader(scenario), FolderWriter(out, overwrite)
    try:
        if (folder := run_on_ranks(loader, writer, observers)) is not None:
            return Run(folder)
        writer.prepare(loaded := loader.load())
        writer.save(result := perform(loaded, [writer, *observers]))
        verdict = judge_outputs(loaded, result) if isinstance(result, Result) else result.verdict
        return Run(writer.complete(verdict))
    except BaseException as error:
        if writer.folder is not None:
            writer.abandon(error)
            vars(error)["folder"] = writer.folder
            error.add_note(f"The run folder is {writer.folder}")
        elif isinstance(error, ValueError | TypeError) and not isinstance(error, InputError):
            raise InputError(str(error)) from None
        raise
