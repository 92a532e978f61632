"""Writes a run folder, and keeps it true however the run ends."""

import time
from collections.abc import Hashable, Mapping
from contextlib import suppress
from dataclasses import asdict, fields
from pathlib import Path

from actors import Figures, Observer, Result, RunError
from algorithms import CheckFailed, ColoringResult, Verdict
from algorithms.problems import Judgment
from scenarios.folders import _layout
from scenarios.folders._layout import writing
from scenarios.folders._loaded import LoadedScenario
from scenarios.folders._record import coloring_figures, failure, first_record, judgment_figures
from scenarios.folders._repeat import save_for_repeat
from scenarios.folders._saving import save_result
from scenarios.folders.trace._writer import TraceWriter


class FolderWriter(Observer):
    """Makes the folder only once the run starts, so that refused input leaves none."""

    _loaded: LoadedScenario

    def __init__(self, out: Path | None, overwrite: bool) -> None:
        self._out, self._overwrite = out, overwrite
        self.folder: Path | None = None
        self._trace = TraceWriter(RunError)

    def prepare(self, loaded: LoadedScenario) -> tuple[str, bool]:
        """Settle what is kept; return the kind of trace, and whether state is part of it."""
        self._loaded, self._record, trace = loaded, first_record(loaded), self._trace
        self.wants_state = self._record["state"]
        self._began = time.monotonic()
        vars(self).update(trace.hooks(self._record["trace"]), round_closed=trace.round_closed)
        return self._record["trace"], self.wants_state

    def started(self, ids: Mapping[Hashable, int]) -> None:
        self.begin(ids)

    def begin(self, ids: Mapping[Hashable, int] | None = None) -> Path:
        """Make the folder. Without `ids`, the graph and the nodes are left to the ranks."""
        loaded = self._loaded
        title = f"{Path(loaded.source).name}-{self._record['figures']['algorithm']}"
        self.folder = _layout.create(self._out, self._overwrite, title)
        with writing(self.folder, RunError) as folder:
            self._trace.open(folder)  # first, so that whoever finds run.json finds a trace too
            _layout.write_record(folder, self._record, final=False)
            if ids is not None:
                self._trace.name_nodes(loaded.by_name(ids))
            save_for_repeat(folder, loaded, ids or {})
        return folder

    def take_parts(self, up_to: int) -> None:
        with writing(self.folder, RunError):
            self._trace.take_parts(up_to)

    def finished(self, figures: Figures) -> None:
        counted = {it.name: getattr(figures, it.name) for it in fields(Figures)}
        self._record["figures"] |= counted | {"phases": list(map(asdict, figures.phases))}

    def complete(self, verdict: Verdict | Judgment | None) -> Path:
        """Conclude a run whose result has been saved."""
        if isinstance(verdict, Judgment):
            self._record["figures"] |= judgment_figures(verdict, self._loaded)
        with writing(self.folder, RunError) as folder:
            self._trace.close()
            if verdict is None or verdict.ok:
                self._conclude("done", None)
            else:
                self._record["failure"] = {"kind": CheckFailed.__name__}
                what = "the check failed" if self._loaded.program else "the coloring is not valid"
                self._conclude("failed", f"{what}: {verdict}")
        return folder

    def abandon(self, error: BaseException) -> None:
        """Save what can be saved. `error` is what the user must hear of, so nothing is raised."""
        with suppress(RunError), writing(self.folder, RunError):
            self._trace.close()
        if isinstance(error, CheckFailed) and not self._loaded.program:
            with suppress(RunError):
                self.save(error.result)
        with suppress(RunError), writing(self.folder, RunError):
            if isinstance(error, KeyboardInterrupt):
                self._conclude("interrupted", None)
            else:
                self._record["failure"] = failure(error, self._loaded)
                self._conclude("failed", str(error) or type(error).__name__)

    def _conclude(self, status: str, error: str | None) -> None:
        assert self.folder
        seconds = round(time.monotonic() - self._began, 3)
        self._record |= {"status": status, "error": error and error[:4000], "seconds": seconds}
        try:
            _layout.write_record(self.folder, self._record, final=True)
        finally:
            self._trace.leave()

    def save(self, result: Result | ColoringResult) -> None:
        self._record["figures"]["crashed"] = [self._loaded.names[it] for it in result.crashed]
        if self._loaded.graph is not None:  # or else the ranks have done it
            with writing(self.folder, RunError) as folder:
                save_result(folder, self._loaded, result)
        if isinstance(result, ColoringResult):
            self._record["figures"] |= coloring_figures(result, self._loaded)
