"""Running a synchronous program as the guest of an event-driven one, its host.

This is the emulator's side of a synchronizer; the protocol is in `algorithms`. A host reports each
step of its guest, and `RoundKeeper` makes of these the figures and logs of a synchronous run. No
report ever reaches a node.
"""

from collections.abc import Awaitable, Callable, Mapping
from dataclasses import replace
from functools import partial
from typing import Any

from actors._arguments._options import Options
from actors._arguments._translation import Graph, make_job
from actors._async._delays import DEFAULT_MAX_DELAY
from actors._async._node import AsyncNode
from actors._async._round_keeper import Report, RoundKeeper
from actors._errors import ModelViolation, RunError
from actors._kernel._actor import Actor
from actors._node import Program
from actors._results import Result
from actors._run import run

_OF_THE_GUEST = ("model", "bit_limit", "max_rounds", "observers")
_OF_THE_LINKS = ("max_delay", "delays", "fifo", "max_events", "faults")


class Carrier:
    """What a host has beyond its `node`: a timer, and a way to report its guest's steps."""

    def __init__(self, node: AsyncNode) -> None:
        self.node, self._actor = node, node._actor
        job = self._actor._shared.job
        #: The longest usual delay, in ticks, and whether frames may be lost.
        self.max_delay = job.options.max_delay or DEFAULT_MAX_DELAY
        self.lossy = bool(job.faults and (job.faults.loss or job.faults.drops))

    def send(self, neighbor: int, kind: str, frame: Any) -> None:
        """Send a frame, which counts under `kind` in `NetworkFigures.kinds`."""
        port, node = self._actor._port, self.node
        phase, port.phase = port.phase, kind
        node.send(neighbor, frame)
        port.phase = phase
        if node._crashed:
            self._report(Report.CRASH, peer=node._peers[neighbor])

    async def receive(self, until: int | None) -> tuple[int, list[Any]]:
        """Wait for frames, at most until that tick. Return the tick, and each (sender, frame)."""
        node = self.node
        frames = [first] if (first := await node._receive(until)) else []
        while node._inbox:
            frames.append(await node.receive())
        return self._actor._now, frames

    def begin_step(self, round: int) -> None:
        """The guest is about to run, with `now` at this round."""
        self._report(Report.BEGIN, now=round)

    def phase(self, name: str, trailing: bool) -> None:
        self._report(Report.PHASE, name=name, trailing=trailing)

    def end_step(self, sent: Mapping[int, Any], alarm: int | None, alert: bool) -> None:
        """The guest has sent these values, and waits. Without alarm or alert it has halted."""
        peers, encode = self.node._peers, self._actor._encode
        frames = {peers[neighbor]: encode(value) for neighbor, value in sent.items()}
        self._report(Report.END, frames=frames, alarm=alarm, alert=alert)

    def halt(self, output: Any) -> None:
        """The guest has returned this. Its host goes on."""
        self.node._answered, self.node._answer = True, output
        if self.node.logging:
            Actor.log(self._actor, "halt", output=output)

    def violation(self, what: str) -> ModelViolation:
        return self._actor._violation(what)

    def _report(self, report: Report, **fields: Any) -> None:
        self._actor.log(report, **fields)  # as an event, it also finds its way out of a worker


Host = Callable[[Carrier, Program], Awaitable[Any]]


def run_hosted(graph: Graph, program: Program, host: Host, /, **options: Any) -> Result:
    """Run `host` on every node. Return the guests' result, with the hosts' figures as `network`."""
    defaults = run.__kwdefaults__ or {}
    if unknown := options.keys() - defaults.keys():
        raise TypeError(f"run() got an unexpected keyword argument {min(unknown)!r}")
    own = {name: value for name, value in options.items() if name not in _OF_THE_LINKS}
    of_guest = Options.among(defaults | own)
    _check(of_guest, options.get("faults"))
    job, _ = make_job(graph, program, of_guest)
    if job.cut is not None:
        raise ValueError("the synchronizer needs the whole graph in one process; give it workers=")
    of_hosts = {name: value for name, value in options.items() if name not in _OF_THE_GUEST}
    is_limited = options.get("max_events") is not None
    keeper = RoundKeeper(job, options.get("observers", ()), may_crawl=is_limited)
    if not is_limited:
        of_hosts["max_events"] = 2**63  # the keeper ends the runs that cannot get on
    start = partial(_start, host, program, keeper.logging)
    try:
        result = run(graph, start, model="async", observers=[keeper], **of_hosts)
    except RunError as error:
        keeper.restate(error)
        raise
    return replace(result, **vars(keeper.figures))


def _start(host: Host, program: Program, logging: bool, node: Any) -> Awaitable[Any]:
    node.logging = logging  # the keeper listens to all events, but may have nobody to tell
    return host(Carrier(node), program)


def _check(options: Options, faults: Any) -> None:
    if options.asynchronous:
        raise ValueError(
            "the synchronizer runs a program that has rounds, and the model 'async' one that has"
            " none; choose one of the two"
        )
    if getattr(faults, "loss", 0) == 1:
        raise ValueError("the synchronizer needs links that deliver now and then: a loss below 1")
