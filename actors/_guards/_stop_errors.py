"""The errors with which the coordinator itself ends a run."""

from actors._arguments._job import Job
from actors._errors import (
    Deadlock,
    MessageTooLarge,
    ModelViolation,
    RoundLimitExceeded,
    TimeLimitExceeded,
)
from actors._kernel._actor import HALTED, PARKED, Actor
from actors._kernel._shared_state import SharedState
from actors._preview import brief, preview
from transport import UNDECODABLE, Port, Transport, decode

_NAMES_SHOWN = 8


def too_large(job: Job, round: int, senders: list[Port], limit: int) -> MessageTooLarge:
    sender, receiver, frame = min(
        (port.id, peer, frame)
        for port in senders
        for peer, frame in port.spread().items()
        if 8 * len(frame) > limit
    )
    return oversized(job, round, sender, receiver, frame)


def oversized(job: Job, round: int, sender: int, receiver: int, frame: bytes) -> MessageTooLarge:
    bits, limit = 8 * len(frame), job.bit_limit or 0
    remedy = (
        "Split it, or raise the bit limit"
        if job.options.asynchronous
        else "Spread it over several rounds, raise the bit limit, or use the model 'local'"
    )
    try:
        value = decode(frame)
    except UNDECODABLE:
        value = frame
    error = MessageTooLarge(
        f"node {job.name(sender)}, {job.when(round)}, sent {bits} bits to node"
        f" {job.name(receiver)}, above the CONGEST limit of {limit} bits: {preview(value)}."
        f" {remedy}.",
        sender,
        round,
    )
    error.bits, error.bit_limit = bits, limit
    error._receiver_id, error.value = receiver, preview(value)
    return error


def undecodable(job: Job, round: int, senders: list[Port]) -> ModelViolation:
    """Name the sender of a frame that msgpack wrote and cannot read."""
    for port in senders:
        for frame in port.spread().values():
            try:
                decode(frame)
            except UNDECODABLE as error:
                why = "a dict as a key" if isinstance(error, TypeError) else "too deep a nesting"
                return ModelViolation(
                    f"node {job.name(port.id)}, {job.when(round)}, sent a value with {why},"
                    " which msgpack cannot deliver. Send a flatter one, with plain keys.",
                    port.id,
                    round,
                )
    raise AssertionError("every frame can be decoded")


def deadlock(now: int, live: str) -> Deadlock:
    return Deadlock(
        f"deadlock after round {brief(now)}: every live node waits for mail that cannot come"
        f" ({live}). Give wait() a round to stop at, or have a neighbor send before"
        " it halts.",
        round=now + 1,
    )


def out_of_rounds(job: Job, round: int, live: str) -> RoundLimitExceeded:
    return RoundLimitExceeded(
        f"the run goes on to round {brief(round)}, beyond max_rounds ="
        f" {brief(job.options.max_rounds)} (not halted: {live}). Raise the"
        " limit, or check when the program returns.",
        round=round,
    )


def out_of_time(shared: SharedState[Actor], round: int) -> TimeLimitExceeded:
    late = [
        id
        for id, actor in shared.actors.items()
        if actor._state not in (PARKED, HALTED) and actor not in shared.awaiting_turn
    ]
    if late:
        names = [shared.job.name(id) for id in late[:_NAMES_SHOWN]]
        place = "come to a receive()" if shared.job.options.asynchronous else "reached the barrier"
        why = f"{_roll_call(names, len(late))} had not {place}"
    else:
        why = "no node was stuck, but the program had not ended"
    if (waiting := shared.barrier.running - len(late)) > 0:
        why += f". Nodes compute one at a time, and {waiting:,} had yet to take their turn"
    seconds = shared.job.options.time_limit
    message = f"the time limit of {seconds:g} s ran out {shared.job.when(round)}: {why}."
    return TimeLimitExceeded(message, late[0] if late else None, round)


def live_nodes(shared: SharedState[Actor]) -> str:
    live = [id for id, actor in shared.actors.items() if actor._state != HALTED]
    return name_all(shared.job, live, shared.transport)


def name_all(job: Job, ids: list[int], transport: Transport) -> str:
    """Name these nodes, which ascend, and those of the other processes; "" if there are none.
    Every process must call this at the same step."""
    total, first = transport.combine(
        (len(ids), [(id, job.name(id)) for id in ids[:_NAMES_SHOWN]]),
        lambda a, b: (a[0] + b[0], sorted(a[1] + b[1])[:_NAMES_SHOWN]),
    )
    return _roll_call([name for _, name in first], total) if total else ""


def _roll_call(first: list[str], total: int) -> str:
    more = f" and {total - len(first):,} more" if total > len(first) else ""
    return f"node{'s' * (total != 1)} {', '.join(first)}{more}"
