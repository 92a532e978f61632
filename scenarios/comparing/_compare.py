"""Algorithms side by side: algorithms × graphs × seeds."""

import json
import os
import time
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from contextlib import suppress
from dataclasses import replace
from pathlib import Path
from typing import Any

import networkx as nx

from actors import RunError
from algorithms.problems import Checker
from scenarios._terminal import notice
from scenarios.checking._inputs import Inputs
from scenarios.comparing._contenders import (
    FIGURES,
    YARDSTICK,
    Row,
    Rules,
    contenders,
    is_program,
    named,
)
from scenarios.comparing._sweeps import seed_list, sources
from scenarios.folders import _layout
from scenarios.folders._loaded import Program
from scenarios.folders._values import plain
from scenarios.inputs import InputError, ReadOptions, is_generator, write_rows
from scenarios.inputs._graph_size import graph_size
from scenarios.report._comparison import write_comparison
from scenarios.report._comparison_plots import plot_files
from scenarios.runs.loading._graphs import read_graph, weights_left_out

DEFAULT_ALGORITHMS = (
    "kuhn", "kuhn-quick", "rounding-quick", "kuhn-wattenhofer", "additive-group", "random-trials",
)  # fmt: skip

_COLUMNS = (
    "graph", "x", "seed", "algorithm", "nodes", "edges", "max_degree", *FIGURES, "seconds",
    "verified", "error",
)  # fmt: skip

Algorithms = Program | str | Iterable[Program | str] | Mapping[str, Program | str]


_PLOTS = "plots"


class Interrupted(KeyboardInterrupt):
    """A comparison was stopped. `rows` has the runs that had finished."""

    rows: list[Row]


def compare(
    graphs: Any,
    algorithms: Algorithms = DEFAULT_ALGORITHMS,
    *,
    seeds: int | Iterable[int] = 1,
    seed: int = 0,
    sweep: str | Sequence[str] | None = None,
    parameters: Mapping[str, Any] | None = None,
    compact: bool = False,
    max_colors: int | None = None,
    check: str | Checker | None = None,
    inputs: Inputs | Mapping[Any, Any] | str | os.PathLike[str] | None = None,
    weight: str | None = None,
    directed: bool = False,
    synchronizer: bool = False,
    read: ReadOptions | None = None,
    out: str | os.PathLike[str] | None = None,
    overwrite: bool = False,
    **options: Any,
) -> list[dict[str, Any]]:
    """Run algorithms × graphs × seeds, and return a row for each, ready for `pandas.DataFrame`.

    >>> [(row["algorithm"], row["colors"]) for row in compare("cycle:n=6", "kuhn")]
    [('greedy', 2), ('kuhn', 2)]

    Args:
        graphs: Files, generators or networkx graphs: one, several, or a dict by name.
        algorithms: Names from `CATALOG`, your own programs or "FILE.py:FUNCTION", likewise.
            A text may end in parameters for that entry alone, as in "kuhn:schedule=tight,r=2".
        seeds: How many seeds to use, from `seed` on; or a list of them.
        sweep: "KEY=A,B,C" varies one parameter of the one generator. Several make a grid.
        parameters: Each goes to those that have it, and `compact` to those that allow it.
        check, inputs, weight, directed: For your own programs. `inputs` may be a function of
            the graph.
        synchronizer: Run all without a barrier, over asynchronous links.
        out: A folder for the table, the page and its plots. Without it nothing is written.
        options: Those of `run`, such as `ids` and `bit_limit`.

    A cell that fails, or whose result is wrong, has the reason as its `error`.

    Raises:
        InputError, BadInput: An argument is wrong, or no graph can be read.
        KeyboardInterrupt: It has the finished runs as `rows`, and `out` has them too.
    """
    read = read or ReadOptions()
    read = replace(read, weight=weight or read.weight, directed=directed or read.directed)
    given = parameters or {}
    rules = Rules(given, given, compact, max_colors, check, inputs, read, options, synchronizer)
    sweeps = [sweep] if sweep and isinstance(sweep, str) else sweep or ()
    comparison = Comparison(graphs, algorithms, seed_list(seeds, seed), sweeps, rules)
    comparison.run(None if out is None else Path(out), overwrite, save=out is not None)
    return comparison.rows


class Comparison:
    def __init__(
        self,
        graphs: Any,
        algorithms: Algorithms,
        seeds: Sequence[int],
        sweeps: Sequence[str],
        rules: Rules,
    ) -> None:
        if isinstance(algorithms, str) or callable(algorithms):
            algorithms = [algorithms]
        entries = algorithms if isinstance(algorithms, Mapping) else named(algorithms)
        self._sources = sources(graphs, sweeps)
        if not (entries and self._sources):
            raise InputError("a comparison needs a graph and an algorithm")
        self._seeds, self._rules = seeds, rules
        self._contenders = contenders(entries, rules)
        self.programs = [name for name, it in entries.items() if is_program(it)]
        self._swept = list(self._sources[0].swept)
        self._planned = len(self._sources) * len(seeds) * len(self._contenders)
        self.rows: list[Row] = []
        self.folder: Path | None = None

    def run(
        self,
        out: Path | None,
        overwrite: bool,
        save: bool = True,
        progress: Callable[[str], None] = lambda _: None,
    ) -> None:
        """Fill `rows`. With `save`, the folder has them all however this ends."""
        if out is not None:
            _layout.check_target(out, overwrite)
        try:
            for row in self._cells():
                self.rows.append(row)
                # The folder comes with the first result, so that unreadable graphs replace nothing.
                if save and (self.folder or row["nodes"] is not None):
                    self.folder = self.folder or _fresh_folder(out, overwrite)
                    self._save(self.folder)
                progress(f"{len(self.rows):,} of {self._planned:,} runs done; at {row['graph']}")
        except KeyboardInterrupt:
            interrupt = Interrupted()
            interrupt.rows = self.rows
            interrupt.add_note(f"{len(self.rows):,} of {self._planned:,} runs had finished.")
            raise interrupt from None
        finally:
            if self.folder:
                self._publish(self.folder)
        if all(row["nodes"] is None for row in self.rows):
            raise InputError(self.rows[0]["error"])

    def _cells(self) -> Iterator[Row]:
        """Run the cells one by one. A cell that fails gives a row with its `error`."""
        for name, given, swept in self._sources:
            graph = None
            for seed in self._seeds:
                cell = dict.fromkeys(_COLUMNS) | {"graph": name, "seed": seed}
                cell["x"] = next(iter(swept.values()), None)
                cell |= {f"sweep_{key}": value for key, value in swept.items()}
                try:
                    if graph is None or (isinstance(given, str) and is_generator(given)):
                        graph = self._load(given, seed)
                except InputError as error:
                    cell |= {"verified": False, "error": str(error)}
                    self._planned -= YARDSTICK in self._contenders
                    yield from (
                        cell | {"algorithm": it} for it in self._contenders if it != YARDSTICK
                    )
                    continue
                cell |= graph_size(graph)
                for algorithm, measure in self._contenders.items():
                    began = time.perf_counter()
                    try:
                        row = measure(graph, seed)
                        row["seconds"] = round(time.perf_counter() - began, 4)
                    except (RunError, ValueError, MemoryError) as error:
                        row = {"verified": False, "error": str(error) or "out of memory"}
                    yield cell | row | {"algorithm": algorithm}

    def _load(self, given: Any, seed: int) -> "nx.Graph[Any]":
        _, loaded = read_graph(given, self._rules.read, seed)
        once = self.programs and seed == self._seeds[0]
        for text in [*loaded.notices, *(weights_left_out(loaded.weight_names) if once else ())]:
            notice(text)
        return loaded.graph

    def _save(self, folder: Path, plots: Iterable[str] = ()) -> None:
        rules, faults = self._rules, self._rules.options.get("faults")
        settings = {
            "parameters": rules.parameters,
            "compact": rules.compact,
            "sweep": next(iter(self._swept), None),
            "sweeps": self._swept,
            "check": getattr(rules.check, "__name__", rules.check),
            "max_colors": rules.max_colors,
            "weight": rules.read.weight,
            "directed": bool(rules.read.directed),
            "synchronizer": rules.synchronizer,
            **rules.options,
            **({"faults": faults.to_table()} if faults else {}),
        }
        content = {"format_version": _layout.FORMAT_VERSION, "settings": plain(settings)}
        content |= {"unfinished": self._planned - len(self.rows), _PLOTS: list(plots)}
        _layout.replace_json(folder / _layout.COMPARISON, content | {"rows": self.rows})
        columns = list(dict.fromkeys(key for row in self.rows for key in row))
        cells = (map(row.get, columns) for row in self.rows)
        write_rows(folder / _layout.COMPARISON_CSV, columns, cells)

    def _publish(self, folder: Path) -> None:
        """Save the rows for the last time, with the page and a file for each plot."""
        plots = plot_files(self.rows, self._swept)
        self._save(folder, plots)
        page = folder / _layout.COMPARISON_PAGE
        write_comparison(page, self.rows, self._swept, unfinished=self._planned - len(self.rows))
        with _layout.writing(folder, InputError):
            (folder / _PLOTS).mkdir(exist_ok=True)
            for name, svg in plots.items():
                (folder / _PLOTS / name).write_text(svg, encoding="utf-8")


def _fresh_folder(out: Path | None, overwrite: bool) -> Path:
    """Of an earlier comparison's plots, remove just those that it wrote itself."""
    if out is not None and overwrite:
        with suppress(OSError, ValueError, TypeError, KeyError):
            for name in json.loads((out / _layout.COMPARISON).read_bytes())[_PLOTS]:
                (out / _PLOTS / Path(name).name).unlink(missing_ok=True)
    return _layout.create(out, overwrite, "compare")
