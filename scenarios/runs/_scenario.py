"""The way through a run: load the scenario, run it with a writer for its folder, and judge it."""

from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from actors import Observer
from scenarios import inputs
from scenarios._options import Options, StrPath
from scenarios.folders import _layout
from scenarios.folders._repeat import saved_per_node
from scenarios.folders._writer import FolderWriter
from scenarios.folders.trace._database import is_running
from scenarios.inputs import InputError
from scenarios.runs._dispatch import perform
from scenarios.runs._ranks import run_on_ranks
from scenarios.runs._rejudging import last_graph_of
from scenarios.runs._run import Run
from scenarios.runs.loading._loader import Loader


@dataclass(frozen=True)
class Scenario(Options):
    """A graph, and what to run on it: an algorithm of the catalog, or a program of your own.

    The fields are the keys of a scenario file, and the options of `roundwise color` and `roundwise
    run`. Nodes may be named by their labels or by the text of their labels.
    """

    def run(
        self,
        out: StrPath | None = None,
        *,
        overwrite: bool = False,
        observers: Sequence[Observer] = (),
    ) -> Run:
        """Run it, write the run folder `out` (by default a new one under runs/), and open that.

        Bad input raises `InputError` before any folder is made. If the run itself fails or is
        interrupted, the folder is completed first and the exception has it as `folder`.
        """
        target = None if out is None else Path(out)
        _check_output(self, target, overwrite)
        loader, writer = Loader(self), FolderWriter(target, overwrite)
        try:
            try:
                outcome = run_on_ranks(loader, writer, observers)
                if outcome is None:
                    writer.prepare(loaded := loader.load())
                    outcome = perform(loaded, [writer, *observers], writer.save)
                return Run(writer.complete(*outcome))
            except BaseException as error:
                writer.abandon(error)
                raise
            finally:
                if self.export is not None and writer.has_coloring:
                    _export(Run(writer.folder or ""), self.export, writer.loaded.table)
        except BaseException as error:
            if writer.folder is not None:
                error.folder = writer.folder  # type: ignore[attr-defined]
                error.add_note(f"The run folder is {writer.folder}")
            elif isinstance(error, ValueError | TypeError) and not isinstance(error, InputError):
                raise InputError(str(error)) from None
            raise


def _check_output(options: Options, folder: Path | None, overwrite: bool) -> None:
    """Refuse, before anything runs, what could not be written afterwards."""
    if options.trace not in ("auto", "none", "events", "messages"):
        raise InputError(f"trace is auto, none, events or messages, not {options.trace!r}")
    if options.export is not None:
        if options.program is not None:
            raise InputError("--export writes an algorithm's coloring; for outputs, use --json")
        inputs.check_export_path(path := Path(options.export))
        if path.exists() and not overwrite:
            raise InputError(f"{path} exists; export under another name, or add --overwrite")
    if folder is not None:
        if is_running(folder):
            raise InputError(
                f"{folder} is being written by a run that goes on; choose another --out"
            )
        _layout.check_target(folder, overwrite)


def _export(run: Run, path: StrPath, table: Any) -> None:
    previous = saved_per_node(run, "previous") if run.record["settings"]["previous"] else None
    graph, coloring, edges = last_graph_of(run), run.coloring() or {}, run.figures["colors_edges"]
    inputs.export_graph(path, graph, coloring, edges=edges, previous=previous, table=table)
