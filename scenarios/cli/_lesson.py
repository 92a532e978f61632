"""`lesson`."""

from pathlib import Path
from typing import Annotated

from typer import Option, launch


def lesson(
    out: Annotated[
        Path | None, Option(metavar="DIR", help="The run folder. Default: a new one under runs/.")
    ] = None,
    show: Annotated[bool, Option("--open", help="Open the page in your browser.")] = False,
) -> None:
    """Watch Kuhn's Theorem 1.1 color a small graph, on a page that explains each step.

    Example: roundwise lesson --open
    """
    from scenarios.inputs import printable
    from scenarios.ready.lesson import scenario
    from scenarios.report import write_report

    page = write_report(scenario.run(out))
    if show:
        launch(page.resolve().as_uri())
    print(f"Open this page in a browser, and press Play:\n{printable(str(page))}")
