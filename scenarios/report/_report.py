"""The page that replays a run."""

from collections.abc import Callable
from pathlib import Path
from typing import Any, TypeVar

from jinja2 import UndefinedError

from algorithms import CATALOG
from scenarios.folders import Folder
from scenarios.folders._streaming import SavedGraph
from scenarios.inputs import InputError
from scenarios.report._overview import overview
from scenarios.report._page import render, write_page
from scenarios.report._recursion import recursion_charts
from scenarios.report._timeline import Timeline
from scenarios.report._traffic_charts import size_chart, traffic_chart
from scenarios.report._wrong_chart import wrong_chart
from scenarios.report.replay._fault import read_fault, with_stuck_nodes
from scenarios.report.replay._logs import Logs, read_logs
from scenarios.report.replay._network import Network, read_network
from scenarios.report.replay._outcome import Outcome, read_outcome
from scenarios.report.replay._part import Part, drawn_part
from scenarios.report.replay._replay import Replay
from scenarios.report.replay._story import tell
from scenarios.report.replay._theorem import as_told, read_theorem

T = TypeVar("T")
U = TypeVar("U")

_OUTPUT_ROWS = 50


def write_report(run: Folder, target: Path | None = None) -> Path:
    """Write the run's page to `target`, by default report.html in its folder; return the path.

    A file of the folder that cannot be read is named on the page, which shows all the rest.
    Raises `InputError` if run.json makes no sense or the page cannot be written.
    """
    path = run.folder / "report.html" if target is None else Path(target)
    write_page(path, report_html(run))
    return path


def report_html(run: Folder) -> str:
    """Return the run's page as text. Raises `InputError` if run.json makes no sense."""
    try:
        return render("run.html", **_content(run))
    except (AttributeError, LookupError, TypeError, UndefinedError, ValueError) as error:
        raise InputError(
            f"{run.folder} is damaged: its files do not fit together ({error!r})"
        ) from error


def _content(run: Folder) -> dict[str, Any]:
    figures = run.figures
    unreadable: dict[str, None] = {}

    def attempt(read: Callable[[], T], otherwise: U) -> T | U:
        try:
            return read()
        except InputError as error:
            unreadable[str(error).replace(str(run.folder / "_")[:-1], "")] = None
            return otherwise

    phases = [phase["name"] for phase in figures.get("phases", ())]
    empty = Timeline((), phases, figures["model"] == "async")
    timeline = attempt(lambda: Timeline(run.traffic(), phases, empty.asynchronous), empty)
    recorded = read_fault(run.record)
    fault = attempt(lambda: with_stuck_nodes(recorded, run), recorded)

    def picture() -> tuple[Part, Network | None, Outcome]:
        """The whole graph is held only in here."""
        saved = SavedGraph(run)
        part = drawn_part(saved, fault.focus)
        network = attempt(lambda: read_network(run, part), None)
        return part, network, attempt(lambda: read_outcome(run, saved, part), Outcome())

    part, network, outcome = attempt(picture, None) or (Part(), None, Outcome())
    logs = attempt(lambda: read_logs(run, part.labels), Logs()) if part.labels else Logs()
    told = as_told(run.record, logs.lines)
    story = tell(told, logs, part.labels)
    entry = CATALOG.get(figures["algorithm"])
    limit = figures.get("bit_limit") or run.record["settings"].get("bit_limit")
    return overview(run, timeline, outcome) | {
        "record": run.record,
        "figures": figures,
        "settings": run.record["settings"],
        "replay": Replay(run.record, part, timeline).for_script(
            logs, outcome, fault, story, network
        ),
        "network": network,
        "wrong": network and wrong_chart(network.counts, figures.get("rounds", 0), timeline),
        "part": part,
        "fault": fault,
        "introduction": story.introduction,
        "theorem": read_theorem(told, logs.lines, part.labels),
        "logs": logs,
        "timeline": timeline,
        "outcome": outcome,
        "outputs": outcome.counts.most_common(_OUTPUT_ROWS) if outcome.kind == "output" else [],
        "limit": limit,
        "traffic": traffic_chart(timeline),
        "sizes": size_chart(timeline, limit),
        "recursion": attempt(lambda: recursion_charts(run), None),
        "takes_classes": bool(entry and "classes" in entry.parameters),
        "unreadable": list(unreadable),
    }
