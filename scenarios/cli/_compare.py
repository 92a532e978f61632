"""`compare`."""

import json
import re
from typing import TYPE_CHECKING, Annotated, Any

import typer
from typer import Argument, Option

from scenarios.cli import _options as options
from scenarios.cli._options import (
    CHECK,
    COLORING,
    EMULATOR,
    LINKS,
    OUTPUT,
    READING,
    SEED,
    SYNCHRONIZER,
    with_options,
)
from scenarios.cli._output import prints_aside
from scenarios.inputs._errors import InputError

if TYPE_CHECKING:
    from scenarios.comparing._compare import Comparison

#: Only the faults that name no node fit all graphs.
_FAULTS = {name: options.FAULTS[name] for name in ("loss", "duplicate")}

#: A comma that is neither before a further parameter nor within a list.
_NEXT_ALGORITHM = re.compile(r",(?!\s*\w+\s*=|[^\[]*\])")


@with_options(CHECK, LINKS, COLORING, OUTPUT, SEED, EMULATOR, SYNCHRONIZER, _FAULTS, READING)
def compare(
    graphs: Annotated[list[str], Argument(metavar="GRAPH...", help="Files or generators.")],
    algorithms: Annotated[
        list[str] | None,
        Option(
            "--algorithm",
            "-a",
            metavar="A,B",
            help="Names, or your own FILE.py:FUNCTION. Each may have parameters: kuhn:r=2.",
        ),
    ] = None,
    parameters: options.Parameters = None,
    seeds: Annotated[
        str,
        Option(metavar="N|A,B", help="Repeat with N seeds from --seed on, or with those listed."),
    ] = "1",
    sweep: Annotated[
        list[str] | None,
        Option(
            metavar="KEY=A,B,C", help="Vary a parameter of the one generator; repeat for a grid."
        ),
    ] = None,
    inputs: Annotated[
        str | None,
        Option(metavar="FILE", help="Your nodes' inputs: JSON, or FILE.py:FUNCTION of the graph."),
    ] = None,
    max_colors: Annotated[int | None, Option(metavar="K", help="Allow only K colors.")] = None,
    as_json: options.Json = False,
    **flags: Any,
) -> None:
    """Run algorithms side by side, and write a table, a page and its plots as SVG.

    \b
    Example:
      roundwise compare regular:n=200 --sweep d=4,8,16 -a kuhn,kuhn:schedule=tight --seeds 3
    """
    from actors import Faults
    from scenarios.cli._progress import Progress
    from scenarios.comparing._compare import DEFAULT_ALGORITHMS, Comparison
    from scenarios.comparing._contenders import Rules, is_program
    from scenarios.comparing._sweeps import seed_list

    texts = [it.strip() for text in algorithms or () for it in _NEXT_ALGORITHM.split(text)]
    names = [it if is_program(it) else it.lower() for it in texts if it] or DEFAULT_ALGORITHMS
    emulator = options.given(flags, EMULATOR)
    if faults := options.given(flags, _FAULTS):
        try:
            emulator["faults"] = Faults(**faults)
        except ValueError as error:
            raise InputError(str(error)) from None
    rules = Rules(
        parameters=options.parse_parameters(parameters),
        keywords=options.parse_keywords(parameters),
        compact=bool(flags["compact"]),
        max_colors=max_colors,
        check=flags["check"],
        inputs=inputs,
        read=options.read_options(flags),
        options=emulator,
        synchronizer=bool(flags["synchronizer"]),
    )
    chosen = seed_list(_read_seeds(seeds), flags["seed"])
    with prints_aside():
        options.take_given_ranks()
        comparison = Comparison(graphs, names, chosen, sweep or (), rules)
    try:
        with prints_aside(), Progress() as progress:
            comparison.run(
                flags["out"],
                bool(flags["overwrite"]),
                progress=lambda text: setattr(progress, "activity", text),
            )
    finally:
        if comparison.folder:
            _present(comparison, len(chosen), flags["check"], as_json)
    if any(row["nodes"] is None for row in comparison.rows):
        raise typer.Exit(2)
    raise typer.Exit(any(row["error"] for row in comparison.rows))


def _read_seeds(text: str) -> int | list[int]:
    try:
        return [int(it) for it in text.split(",") if it.strip()] if "," in text else int(text)
    except ValueError:
        raise InputError(f"--seeds takes a count, or a list such as 1,5,9; not {text!r}") from None


def _present(comparison: "Comparison", seeds: int, check: str | None, as_json: bool) -> None:
    from scenarios._terminal import aside, wrap
    from scenarios.comparing._contenders import YARDSTICK
    from scenarios.comparing._medians import summarize

    rows, folder = comparison.rows, comparison.folder
    errors: dict[tuple[str, str, str], list[str]] = {}
    for row in filter(lambda row: row["error"], rows):
        failed = errors.setdefault((row["algorithm"], row["graph"], row["error"]), [])
        failed.append(str(row["seed"]))
    for (algorithm, graph, error), failed in errors.items():
        which = f" (seed {', '.join(failed)})" * (len(failed) < seeds)
        aside(f"error: {algorithm} on {graph}{which}: {error}")
    if as_json:
        print(json.dumps({"folder": str(folder), "rows": rows}))
        return
    notes = [f"Medians over {seeds} seeds, and their range where they differ."] * (seeds > 1)
    if any(row["algorithm"] == YARDSTICK for row in rows):
        notes.append("greedy is networkx's sequential largest-first, a yardstick for colors.")
    if any(row.get("time") is not None for row in rows):
        notes.append("Time is in units of the longest delay.")
    if comparison.programs:
        how = f"checked as {check}" if check else "not checked; add --check PROBLEM"
        notes.append(f"The outputs of {', '.join(comparison.programs)} were {how}.")
    print(summarize(rows), end="\n\n")
    print(wrap(" ".join(notes)))
    print(wrap(f"Saved in {folder}: comparison.csv, .json and .html, and each plot in plots/"))
