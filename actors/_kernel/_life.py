"""A node's task: it starts the program, and turns its end into a halt or a failure."""

import inspect
from collections.abc import Awaitable
from types import CoroutineType
from typing import Any

from actors._errors import ModelViolation, NodeFailed, RunError
from actors._guards._exceptions import as_the_user_raised_it, describe, stops_the_run
from actors._guards._watchdog import Overrun
from actors._kernel._actor import ASKED, HALTED, MISUSE, RUNNING, Actor


async def live(actor: Actor) -> None:
    """Run the program. Its exceptions go to the coordinator and not to the nursery."""
    try:
        if actor._shared.delays_resume:
            await actor._await_turn()
            actor._state = RUNNING
        _halt(actor, await _start(actor))
    except BaseException as error:
        if not _fail(actor, error):
            raise


def _start(actor: Actor) -> Awaitable[Any]:
    steps = actor._shared.program(actor)
    if type(steps) is not CoroutineType and not inspect.isawaitable(steps):
        raise actor._violation(
            "runs a program that is no coroutine. Define it with `async def` and without"
            " `yield`, and write `await node.round()` to end a round"
        )
    return steps


def _halt(actor: Actor, output: Any) -> None:
    if actor._state:
        actor._check_use()
        return
    if type(output) is CoroutineType:
        output.close()
        raise actor._violation(f"returned {output.__name__}(...) without `await`")
    shared = actor._shared
    shared.outputs[actor._port.id] = output
    if shared.emit:
        Actor.log(actor, "halt", output=output)
    actor._retire()
    actor._arrive()


def _fail(actor: Actor, error: BaseException) -> bool:
    """Deal with what the program raised; return False if it must go on to the nursery."""
    shared = actor._shared
    # After an overrun, never arriving is what gets this node named with the time limit.
    if isinstance(error, Overrun) or (shared.closing and isinstance(error, Exception)):
        return True
    if stops_the_run(error):
        if not isinstance(error, GeneratorExit):
            shared.close()
        return False
    failure = _explain(actor, error)
    Actor.log(actor, "error", message=str(failure))
    shared.fail(failure)
    if actor._state in (RUNNING, ASKED):
        shared.barrier.arrive()
    actor._state = HALTED
    return True


def _explain(actor: Actor, caught: BaseException) -> RunError:
    error = as_the_user_raised_it(caught)
    if isinstance(error, ModelViolation) and error.node_id == actor._port.id:
        return error
    failure: RunError
    if actor._state == ASKED:
        failure = actor._violation(MISUSE[ASKED])
    else:
        failure = NodeFailed(
            f"{actor._where()} raised {describe(error)}", actor._port.id, actor._now + 1
        )
    failure.__cause__ = error
    return failure
