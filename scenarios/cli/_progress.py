"""Progress on standard error: a live bar on a terminal, and an occasional line elsewhere."""

import sys
import threading
from collections.abc import Hashable, Mapping
from typing import Self

from actors import Figures, Observer, RoundFigures
from scenarios.inputs import printable

_QUIET_SECONDS = 1.0  # a shorter run shows nothing

#: Python's audit events for code that is about to ask the user something.
_PROMPTS = frozenset({"builtins.breakpoint", "builtins.input", "pdb.Pdb"})


class Progress(Observer):
    """The run only stores numbers here. A thread shows them, so a long round stays live."""

    def __init__(self, seconds_per_line: float = 10.0) -> None:
        self._seconds_per_line = seconds_per_line
        self._trial = ""
        self._nodes: int | None = None
        self._last: RoundFigures | None = None
        self.activity = "reading"
        self._done = threading.Event()
        show = self._bar if sys.stderr.isatty() else self._lines
        self._thread = threading.Thread(target=show, name="progress", daemon=True)

    def __enter__(self) -> Self:
        if sys.stderr.isatty():
            sys.addaudithook(self._make_way)
        self._thread.start()
        return self

    def __exit__(self, *_: object) -> None:
        self._done.set()
        self._thread.join()

    def _make_way(self, event: str, _: object) -> None:
        """End the bar before a debugger prompts, since redrawing would erase the prompt."""
        if event in _PROMPTS:
            self.__exit__()

    def trying(self, max_colors: int | None) -> None:
        """One more of the runs of --fewest begins."""
        self._trial = "" if max_colors is None else f"trying {max_colors:,} colors: "

    def started(self, ids: Mapping[Hashable, int]) -> None:
        self.counted(len(ids))

    def counted(self, nodes: int) -> None:
        """In place of `started`, where no process has all the IDs."""
        self._nodes, self._last, self.activity = nodes, None, "starting the nodes"

    def round_closed(self, figures: RoundFigures) -> None:
        self._last = figures

    def finished(self, figures: Figures) -> None:
        self._last, self.activity = None, "checking and saving"

    def _state(self) -> tuple[str, int | None]:
        """Return what is going on, and how many nodes have halted if that is known."""
        last, nodes = self._last, self._nodes
        if last is None or nodes is None:
            return self._trial + self.activity, None
        halted = nodes - last.live_nodes
        text = f"{last.phase}, round {last.round:,}, {halted:,} of {nodes:,} nodes done"
        return self._trial + printable(text), halted

    def _lines(self) -> None:
        while not self._done.wait(self._seconds_per_line):
            print(f"progress: {self._state()[0]}", file=sys.stderr)

    def _bar(self) -> None:
        if self._done.wait(_QUIET_SECONDS):
            return
        from rich import progress
        from rich.console import Console

        with progress.Progress(
            progress.BarColumn(bar_width=20),
            progress.TimeElapsedColumn(),
            progress.TextColumn("{task.description}", markup=False),
            console=Console(stderr=True),
            transient=True,
            auto_refresh=False,
            redirect_stdout=False,
            redirect_stderr=False,
        ) as bar:
            task = bar.add_task("", total=None)
            while not self._done.wait(0.25):
                text, halted = self._state()
                if halted is not None:
                    bar.update(task, total=self._nodes, completed=halted)
                bar.update(task, description=text, refresh=True)
