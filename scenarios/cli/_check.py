"""`check`."""

import json
from functools import partial
from typing import Annotated, Any

import typer
from typer import Argument, Option

from scenarios.cli import _options as options
from scenarios.cli._options import OUTPUT, Group, _option, with_options
from scenarios.cli._output import prints_aside

_SECONDS_PER_LINE = 2.0

_assumed = partial(_option, heading="What the program may assume")
_limit = partial(_option, heading="What it must keep to")
_fault = partial(_option, heading="Faults")
_budget = partial(_option, heading="The search")

_SEARCH: Group = {
    "family": _assumed(list[str], "NAME", "connected, trees, paths, rings, bipartite or complete."),
    "max_degree": _assumed(int, "D", "Only graphs whose degrees are at most D."),
    "min_nodes": _assumed(int, "N", "Only graphs with at least N nodes."),
    "max_nodes": _assumed(int, "N", "Only graphs with at most N nodes. [default: 64]"),
    "ids": _assumed(str, "A,B", "Some of shuffled, random and large; or ports. [default: all 3]"),
    "inputs": _assumed(str, "FILE.py:F", "A function from a graph to its nodes' inputs; or bits."),
    "weight": _assumed(str, "NAME", "Give the edges random weights; any name will do."),
    "distinct_weights": _assumed(bool, None, "Weights without ties.", "--distinct-weights"),
    "directed": _assumed(bool, None, "Orient the edges; rings and paths one way.", "--directed"),
    "max_colors": _limit(int, "K", "With coloring: more colors are wrong."),
    "crashes": _fault(int, "F", "Crash up to F nodes, also in the middle of sending."),
    "losses": _fault(int, "K", "Lose up to K messages."),
    "duplicate": _fault(float, "P", "With async: duplicate each message with this probability."),
    "model": _limit(str, "NAME", "congest, local or async. [default: congest]"),
    "fifo": _assumed(bool, None, "With async: links keep their messages in order.", "--fifo"),
    "max_delay": _assumed(int, "TICKS", "With async: no delay is longer. [default: no bound]"),
    "max_events": _limit(int, "N", "With async: a run with more messages and timeouts has failed."),
    "bit_limit": _limit(int, "BITS", "The CONGEST limit. [default: 96]"),
    "max_rounds": _limit(int, "N", "A run that goes beyond this round has failed."),
    "time_limit": _limit(float, "SECONDS", "A run that takes longer has failed."),
    "seed": _budget(int, "N", "Decides all that is tried. [default: 0]"),
    "runs": _budget(int, "N", "Stop after so many runs. [default: about ten seconds' worth]"),
    "seconds": _budget(float, "SECONDS", "Stop after so long."),
    "workers": _budget(int, "N", "Search in N processes. [default: one for each core]"),
}


@with_options(_SEARCH, OUTPUT)
def check(
    program: Annotated[str, Argument(metavar="FILE.py:FUNCTION", help="Your own coroutine.")],
    problem: Annotated[
        str | None,
        Option(
            "--problem",
            "--check",
            metavar="PROBLEM",
            help="coloring, mis, vertex-cover, matching, leader, distances, spanning-tree, mst,"
            " consensus, or your own checker as FILE.py:FUNCTION. Without it, outputs are not"
            " judged.",
        ),
    ] = None,
    parameters: options.Parameters = None,
    as_json: options.Json = False,
    **flags: Any,
) -> None:
    """Search for the smallest graph, and the fewest faults, on which your program fails.

    \b
    Examples:
      roundwise check mine.py:luby --problem mis
      roundwise check mine.py:floodset --problem consensus --family complete --crashes 2
    """
    from scenarios.checking import _check
    from scenarios.cli._progress import Progress

    try:
        with Progress(_SECONDS_PER_LINE) as progress, prints_aside():
            findings = _check.check(
                program,
                problem,
                parameters=options.parse_keywords(parameters),
                progress=lambda text: setattr(progress, "activity", text),
                **options.given(flags, _SEARCH, OUTPUT),
            )
    except _check.Counterexample as error:
        findings = error.findings
    print(json.dumps(findings.as_json()) if as_json else findings.text)
    raise typer.Exit(findings.found)
