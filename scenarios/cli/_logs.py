"""`logs` and `report`: the commands that read a run folder."""

import json
import re
import sys
import time
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Any

from typer import Option

from scenarios.cli import _options as options

if TYPE_CHECKING:
    from scenarios.runs import Run

_STARTING_SECONDS = 5.0
_NO_FILTERS = {"rounds": (None, None), "phase": None, "events": None}


def logs(
    folder: options.RunFolder,
    node: Annotated[
        list[str] | None, Option(metavar="LABEL", help="Only this node; may be repeated.")
    ] = None,
    rounds: Annotated[
        str | None, Option(metavar="A:B", help="Only rounds A to B, both included; or A, A:, :B.")
    ] = None,
    phase: Annotated[str | None, Option(metavar="NAME", help="Only this phase.")] = None,
    event: Annotated[
        list[str] | None, Option(metavar="NAME", help="Only this event, such as color or send.")
    ] = None,
    export: Annotated[
        Path | None, Option(metavar="DIR", help="Write one text file per node into DIR.")
    ] = None,
    follow: Annotated[
        bool, Option("--follow", "-f", help="Go on showing new lines until the run ends.")
    ] = False,
    explain: Annotated[
        bool, Option("--explain", help="Say in sentences why the --node chose as it did.")
    ] = False,
    as_json: Annotated[bool, Option("--json", help="Print JSON Lines.")] = False,
) -> None:
    """Show the nodes' logs of a run.

    \b
    Example:
      roundwise logs runs/latest --node 17 --explain
    """
    from scenarios._terminal import notice
    from scenarios.inputs import InputError
    from scenarios.inputs._errors import counted
    from scenarios.runs import Run
    from scenarios.runs._summary import ids_remark

    if follow + explain + bool(export) > 1:
        raise InputError("give only one of --follow, --explain and --export")
    if explain and not node:
        raise InputError("--explain tells the story of a node; name one, as in --node 17")
    if follow:
        _wait_for(folder)
    run = Run(folder)
    if run.status != "done" and not follow:
        # A failed check comes after the last round; any other end cuts the logs short.
        cut_short = "; its logs end where it did" * ("verified" not in run.figures)
        going = "; these are its logs so far" * run.running
        notice(f"this run's status is {run.status}{going or cut_short}")
    filters: dict[str, Any] = {"rounds": _round_range(rounds), "phase": phase, "events": event}
    if export:
        lines = run.export_logs(export, *node or (), **filters)
        notice(f"wrote {counted(lines, 'file')} into {export}")
    elif explain:
        lines = sum(_explain(run, it, filters, as_json) for it in dict.fromkeys(node or ()))
    else:
        if run.record["settings"].get("program") and not as_json and (remark := ids_remark(run)):
            notice(f"where messages, outputs or your own fields name nodes, {remark}")
        lines, line = 0, json.dumps if as_json else run.line_format()
        for record in (run.follow if follow else run.log)(*node or (), **filters):
            sys.stdout.write(line(record) + "\n")
            lines += 1
            if follow:
                sys.stdout.flush()
    if follow and run.status != "done" and not run.running:
        ending = "was killed" if run.status == "unfinished" else f"has the status {run.status}"
        notice(f"the run {ending}; no more lines will come")
    if not lines:
        kept = f"this run was made with --trace {run.record['trace']}"
        phases = ", ".join(it["name"] for it in run.figures.get("phases", ()))
        notice(f"no line matches; {kept}" + (f", and its phases are: {phases}" if phase else ""))


def report(
    folder: options.RunFolder,
    out: Annotated[Path | None, Option(metavar="FILE", help="Write the page here instead.")] = None,
) -> None:
    """Write report.html, which replays the run, into its folder.

    \b
    Example:
      roundwise report runs/latest
    """
    from scenarios.inputs import InputError, printable
    from scenarios.report import write_report
    from scenarios.runs import Run

    if out and out.exists():
        raise InputError(f"{out} exists; give --out a new name")
    print(printable(str(write_report(Run(folder), out))))


def _explain(run: "Run", node: str, filters: dict[str, Any], as_json: bool) -> int:
    """Print a node's story, and return the number of its paragraphs."""
    from scenarios._terminal import wrap
    from scenarios.inputs import InputError
    from scenarios.report.narration import Narrator

    if run.record["settings"].get("program"):
        raise InputError(
            "--explain knows the reasons of Roundwise's algorithms only; for your own program,"
            " leave it out to see what the node logged"
        )
    # A reason may rest on earlier records, so the filters come afterwards.
    wanted = list(run.log(node, **filters)) if filters != _NO_FILTERS else None
    story = Narrator(run.record).explain(run.log(node))
    told = [(record, text) for record, text in story if wanted is None or record in wanted]
    if told and not as_json:
        print(wrap(f"Node {node}"))
    width = max((len(f"{record['round']:,}") for record, _ in told), default=0)
    for record, text in told:
        if as_json:
            print(json.dumps(record | {"explanation": text}))
        else:
            print(wrap(text, f"  round {record['round']:>{width},}  "))
    return len(told)


def _wait_for(folder: Path) -> None:
    """Give a run that was started in the same breath the time to make its folder."""
    from scenarios.folders import _layout

    deadline = time.monotonic() + _STARTING_SECONDS
    while time.monotonic() < deadline:
        if folder.is_file() or (folder / _layout.RECORD).exists():
            return
        time.sleep(0.1)


def _round_range(text: str | None) -> tuple[int | None, int | None]:
    from scenarios.inputs import InputError

    ends = re.sub(r"(?<=\d),(?=\d{3}\b)", "", text or ":").split(":")  # as the summary writes them
    try:
        first, last = (int(end) if end.strip() else None for end in ends * (3 - len(ends)))
    except ValueError:
        raise InputError(f"--rounds takes A:B, A:, :B or one round, not {text!r}") from None
    if first is not None and last is not None and first > last:
        raise InputError(f"--rounds {text} is empty; write the earlier round first")
    return first, last
