"""Reading the exceptions that come out of node programs and nurseries."""

from traceback import walk_tb

import trio

from actors._node import Node

_KERNEL = ("actors._kernel", "actors._async")


def stops_the_run(error: BaseException) -> bool:
    """Whether this comes from outside the program: Ctrl-C, or the end of the run."""
    outside = (KeyboardInterrupt, trio.Cancelled, GeneratorExit)
    if isinstance(error, BaseExceptionGroup):
        return error.subgroup(outside) is not None
    return isinstance(error, outside)


def sole_cause(group: BaseExceptionGroup[BaseException]) -> BaseException:
    """Return the exception that our nursery's group stands for; Ctrl-C goes before all else."""
    cause: BaseException = group.subgroup(KeyboardInterrupt) or group
    while isinstance(cause, BaseExceptionGroup):
        cause = cause.exceptions[0]
    return cause


def as_the_user_raised_it(error: BaseException) -> BaseException:
    """Strip our frames from the top of the traceback, and any groups that hold only one error."""
    trace = error.__traceback__
    while trace and trace.tb_next and trace.tb_frame.f_globals.get("__package__") in _KERNEL:
        trace = trace.tb_next
    error.with_traceback(trace)
    while isinstance(error, BaseExceptionGroup) and len(error.exceptions) == 1:
        error = error.exceptions[0]
    return error


def describe(error: BaseException) -> str:
    what = f"{type(error).__name__}: {error}".removesuffix(": ")
    modules = [str(frame.f_globals.get("__name__")) for frame, _ in walk_tb(error.__traceback__)]
    if any(name.startswith("asyncio.") for name in (type(error).__module__, *modules)):
        what += ". Nodes run on trio, not asyncio; to let time pass, await node.round()"
    of_a_node = isinstance(error, AttributeError) and isinstance(error.obj, Node) and error.name
    if of_a_node in ("receive", "answer"):
        what += f". Nodes have {of_a_node}() only in the model 'async'"
    return what
