"""Writes a run folder, and keeps it true however the run ends."""

import time
from collections.abc import Hashable, Mapping
from contextlib import suppress
from pathlib import Path
from typing import Any

from actors import Figures, Result, RoundFigures, RunError
from algorithms import CheckFailed, ColoringResult
from algorithms.dynamic import History, Timeline
from algorithms.problems import Judgment
from scenarios.folders import _layout, _record
from scenarios.folders._layout import writing
from scenarios.folders._loaded import LoadedScenario
from scenarios.folders._saving import save_given, save_graph, save_history, save_result
from scenarios.folders.trace._writer import TraceWriter, Tracing


class FolderWriter(Tracing):
    """Makes the folder only once the run starts, so that refused input leaves none."""

    loaded: LoadedScenario

    def __init__(self, out: Path | None, overwrite: bool) -> None:
        self._out, self._overwrite = out, overwrite
        self.folder: Path | None = None
        self._trace = TraceWriter(RunError)

    def prepare(self, loaded: LoadedScenario) -> Mapping[str, Any]:
        """Settle what is kept, and return the first content of run.json."""
        self.loaded, self._record = loaded, _record.first_record(loaded)
        self._began = time.monotonic()
        self.keep(self._record, self._trace.message)
        return self._record

    def started(self, ids: Mapping[Hashable, int]) -> None:
        with writing(self.begin(), RunError) as folder:
            self._trace.name_nodes(self.loaded.by_name(ids))
            save_graph(folder, self.loaded, ids)

    def begin(self) -> Path:
        """Make the folder, with all that does not need the graph."""
        title = f"{Path(self.loaded.source).name}-{self._record['figures']['algorithm']}"
        self.folder = _layout.create(self._out, self._overwrite, title)
        with writing(self.folder, RunError) as folder:
            self._trace.open(folder)  # first, so that whoever finds run.json finds a trace too
            _layout.write_record(folder, self._record, final=False)
            save_given(folder, self.loaded)
        return folder

    def take_parts(self, up_to: int) -> None:
        with writing(self.folder, RunError):
            self._trace.take_parts(up_to)

    def round_closed(self, figures: RoundFigures) -> None:
        self._trace.round_closed(figures)

    def finished(self, figures: Figures) -> None:
        self._record["figures"] |= _record.counted_figures(figures)

    def save(self, result: Result | ColoringResult) -> None:
        """Save the result, unless the ranks have, and note its figures."""
        if self.folder is None:  # the best of the trials of an interrupted --fewest, without logs
            self._record["trace"] = "none"
            self.started(result.ids)
        if self.loaded.view is not None:
            with writing(self.folder, RunError) as folder:
                save_result(folder, self.loaded, result)
        self._record["figures"] |= _record.result_figures(result, self.loaded)

    @property
    def has_coloring(self) -> bool:
        return self.folder is not None and "colors" in self._record["figures"]

    def complete(self, result: Result | ColoringResult, judgment: Judgment | None) -> Path:
        """Conclude a run whose result has been saved. `judgment` is that of a program's check."""
        verdict = result.verdict if isinstance(result, ColoringResult) else judgment
        if judgment is not None:
            self._record["figures"] |= _record.judgment_figures(judgment, self.loaded)
        with writing(self.folder, RunError) as folder:
            self._trace.close()
            if verdict is None or verdict.ok:
                self._conclude("done", None)
            else:
                self._record["failure"] = {"kind": CheckFailed.__name__}
                what = "the check failed" if self.loaded.program else "the coloring is not valid"
                self._conclude("failed", f"{what}: {verdict}")
        return folder

    def abandon(self, error: BaseException) -> None:
        """Conclude a run that raised. The user must hear of `error`, so nothing else is raised."""
        if self.folder is None:
            return
        with suppress(RunError), writing(self.folder, RunError):
            self._trace.close()
            if self.loaded.follows_rule and not (self.folder / _layout.HISTORY).exists():
                # The replay needs the links of each round, up to the one that failed.
                loaded: Any = self.loaded
                timeline = Timeline(loaded.graph, loaded.options.script, loaded.options.faults)
                rounds = self._record["figures"].get("rounds", 0) + 1
                save_history(self.folder, self.loaded, History.unjudged(timeline, rounds))
        with suppress(RunError), writing(self.folder, RunError):
            if isinstance(error, KeyboardInterrupt):
                self._conclude("interrupted", None)
            else:
                self._record["failure"] = _record.failure(error, self.loaded)
                self._conclude("failed", str(error) or type(error).__name__)

    def _conclude(self, status: str, error: str | None) -> None:
        assert self.folder
        seconds = round(time.monotonic() - self._began, 3)
        self._record |= {"status": status, "error": error and error[:4000], "seconds": seconds}
        try:
            _layout.write_record(self.folder, self._record, final=True)
        finally:
            self._trace.leave()
