"""The list of commands, and the turning of exceptions into messages and exit codes."""

import sys
from collections.abc import Callable, Sequence
from typing import Annotated, Any, NoReturn

import typer
from typer.core import TyperGroup

from scenarios.cli import (
    _check,
    _compare,
    _inspect,
    _lesson,
    _logs,
    _output,
    _plan,
    _running,
    _verify,
)
from scenarios.cli._help import GroupedHelp
from scenarios.cli._signals import signals_as_interrupts

_COMMANDS: dict[str, Callable[..., None]] = {
    "color": _running.color,
    "lesson": _lesson.lesson,
    "run": _running.run,
    "check": _check.check,
    "logs": _output.only_while_read()(_logs.logs),
    "report": _logs.report,
    "compare": _compare.compare,
    "plan": _plan.plan,
    "info": _inspect.info,
    "verify": _verify.verify,
    "list": _inspect.list_all,
}


class _Commands(TyperGroup):
    def invoke(self, ctx: Any) -> Any:
        try:
            return super().invoke(ctx)
        except KeyboardInterrupt as interrupt:
            print("Interrupted.", *getattr(interrupt, "__notes__", ()), file=sys.stderr)
            raise typer.Exit(130) from None


app = typer.Typer(
    cls=_Commands, add_completion=False, rich_markup_mode=None, pretty_exceptions_enable=False
)
for name, command in _COMMANDS.items():
    app.command(name, cls=GroupedHelp)(command)


@app.callback(invoke_without_command=True)
def _overview(
    context: typer.Context,
    version: Annotated[bool, typer.Option("--version", help="Show the version.")] = False,
) -> None:
    """Run distributed graph algorithms as real message-passing programs.

    GRAPH is a file or a generator. Try: roundwise color regular:n=1000,d=16

    Exit codes: 0 done and checked, 1 the run or the check failed, 2 bad input, 130 interrupted.
    """
    if version:
        from scenarios.folders._layout import version as installed

        print(f"roundwise {installed()}")
        raise typer.Exit
    if context.invoked_subcommand is None:
        print(context.get_help())


def main(arguments: Sequence[str] | None = None) -> NoReturn:
    """Run a command and exit. Without `arguments`, this is the whole process."""
    if arguments is None:
        _output.make_streams_unbreakable()
    code: object = 0
    try:
        with signals_as_interrupts():
            app(arguments, prog_name="roundwise")
    except SystemExit as exit:
        code = exit.code
    except Exception as error:
        code = _explain(error)
    if lost := _output.lost_output():
        print(f"error: cannot write to standard output: {lost.strerror}", file=sys.stderr)
        code = code or 1
    if arguments is None:
        _output.end_of_results()
    raise SystemExit(code)


def _explain(error: Exception) -> int:
    import traceback

    from actors import NodeFailed, RunError
    from algorithms import BadInput
    from scenarios._terminal import aside
    from scenarios.inputs import InputError, printable

    if not isinstance(error, RunError | BadInput | InputError | OSError | MemoryError):
        raise error
    if isinstance(error, NodeFailed) and error.__cause__:  # the user's own code: show where
        lines = "".join(traceback.format_exception(error.__cause__)).splitlines()
        print(*map(printable, lines), sep="\n", file=sys.stderr)
    for text in (f"error: {str(error) or 'out of memory'}", *getattr(error, "__notes__", ())):
        aside(text)
    return 2 if isinstance(error, BadInput | InputError) else 1
