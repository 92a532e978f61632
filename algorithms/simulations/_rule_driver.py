"""The node program that follows a rule, while links and states change around it.

In round t a node takes its own events of round t, tells all its neighbors of that round, and steps
on what it has heard. It remembers each neighbor's last message, in case the next is lost, and
steps only once it has heard from all. So `heard` always matches `node.neighbors`.

A node is *restless* in a round if its state or output changes, or it draws random numbers or
cannot step. It reports that to a `Witness`, from which its rule learns nothing.
"""

from collections.abc import Awaitable, Mapping, Sequence
from copy import deepcopy
from dataclasses import dataclass
from enum import Enum
from itertools import count
from random import Random
from typing import Any, NamedTuple, Protocol

from actors import Node, NodeFailed
from actors.layers import end_run
from algorithms.simulations._rule import Rule, RuleNode
from transport import decode, make_encoder


@dataclass(frozen=True)
class Draw:
    """Stands for the state that `Rule.arbitrary` draws: with this seed, or else by the run's."""

    seed: int | None = None


#: A node's own events in one round: "join", "leave", "restart" or "corrupt", each with a state or a
#: `Draw`, which only the last uses.
Events = Sequence[tuple[str, Any]]

#: What happens to one node as a round begins: the round, the neighbors whose link comes or goes,
#: and its events. Round 0 prepares the run, and is not logged.
Cue = tuple[int, Sequence[int], Events]


class Part(NamedTuple):
    """One node's part in a run, which it gets as its input."""

    id: int
    #: What the rule sees as `node.input`.
    input: Any
    #: Ascending by round. The first is of round 0.
    cues: list[Cue]


class Witness(Protocol):
    def started(self, id: int, output: Any) -> None:
        """A node has this output before the first round."""

    def restless(self, id: int, before: Any, after: Any) -> None:
        """A node was restless, with these outputs before and after its step."""

    def stepped(self, as_of: int) -> bool:
        """One more node has finished the round, and the oldest message that it remembers is of
        round `as_of`. Return whether the run ends with that."""


@dataclass(frozen=True)
class Terms:
    """What is the same for all nodes of a run."""

    rule: Rule
    witness: Witness
    max_degree: int
    seed: int
    anonymous: bool
    lossy: bool
    #: The name under which the replay gets the outputs.
    shown_as: str


def follow(network: Node, terms: Terms) -> Awaitable[None]:
    return _Follower(network, terms).run()


class _Follower:
    """One node's state under a rule."""

    def __init__(self, network: Node, terms: Terms) -> None:
        self._network, self._terms = network, terms
        network.phase(type(terms.rule).__name__.lower())
        self._id, input, ((_, toggled, first_events), *self._cues) = network.input
        self._node = node = RuleNode(network, input, terms.max_degree, terms.anonymous)
        #: If messages can be lost: each neighbor's last one, with its round.
        self._memory: dict[int, tuple[int, Any]] = {}
        self._output: Any = None
        if toggled:
            node._toggle(toggled)
        events = dict(first_events)
        self._present = "leave" not in events
        self._enter(events["corrupt"] if "corrupt" in events else terms.rule.start(node))

    async def run(self) -> None:
        network, node, terms = self._network, self._node, self._terms
        step, witness, lossy = terms.rule.step, terms.witness, terms.lossy
        witness.started(self._id, self._output)
        coming = iter(self._cues)
        cue = next(coming, None)
        for round in count(1):
            restless = False
            if cue is not None and cue[0] == round:
                restless = self._take(*cue)
                cue = next(coming, None)
            network.broadcast(self._told)
            heard, as_of = await network.round(), round
            if lossy:
                heard, as_of = self._remember(heard, round)
            old, before = self._state, self._output
            if len(heard) < node.degree:
                restless = True
            elif self._present:
                new = step(node, deepcopy(old) if self._mutable else old, heard)
                if node._drew or (new is not old and differ(new, old)):
                    self._enter(new)
                    restless = True
            if restless:
                witness.restless(self._id, before, self._output)
            if witness.stepped(as_of):
                end_run(network)

    def _remember(self, inbox: Mapping[int, Any], round: int) -> tuple[dict[int, Any], int]:
        """Return the last message of each neighbor that was heard, and the oldest one's round."""
        memory = self._memory
        for u, message in inbox.items():
            memory[u] = round, message
        heard = {u: memory[u][1] for u in self._node.neighbors if u in memory}
        return heard, min((memory[u][0] for u in heard), default=round)

    def _take(self, round: int, toggled: Sequence[int], events: Events) -> bool:
        """Return whether that changed the output."""
        node, rule, state = self._node, self._terms.rule, self._state
        if toggled:
            node._toggle(toggled)
        for u in toggled if self._memory else ():
            self._memory.pop(u, None)
        for u in toggled if node.logging else ():
            node.log("link-up" if u in node.neighbors else "link-down", neighbor=u)
        for kind, given in events:
            if kind == "corrupt":
                state = self._corrupt(given, round) if isinstance(given, Draw) else given
                node.log(kind, state=state, output=rule.output(node, state))
            else:
                node.log(kind)
                self._present = kind != "leave"
                state = rule.start(node)
                self._memory.clear()
        return self._enter(state) if events else self._update()

    def _corrupt(self, draw: Draw, round: int) -> Any:
        """Draw a state, and false memories too."""
        node, rule = self._node, self._terms.rule
        own = f"corrupt/{self._terms.seed}/{round}/{self._id}"
        random = Random(own if draw.seed is None else draw.seed)
        state = rule.arbitrary(node, random)
        for u in self._memory:
            message = rule.tell(node, rule.arbitrary(node, random))
            self._memory[u] = 0, decode(make_encoder(numpy_too=True)(message))  # as it would arrive
        return state

    def _enter(self, state: Any) -> bool:
        self._state, self._mutable = state, not _is_immutable(state)
        if self._node.showing and self._present:
            self._terms.rule.show(self._node, state)
        return self._update()

    def _update(self) -> bool:
        """Work out the message and the output, which depend on the state and the neighbors.
        Return whether the output has changed."""
        node, rule, state = self._node, self._terms.rule, self._state
        node._drew = False  # a draw from here on counts for the next round
        self._told = rule.tell(node, state)
        output = rule.output(node, state) if self._present else None
        if output is self._output or not differ(output, self._output):
            return False
        self._output = output
        if node.logging:
            node.log("output", output=output)
            node.show(**{self._terms.shown_as: output})
        return True


def blame_the_rule(error: NodeFailed) -> None:
    """Take this module's frames out of a failure's traceback, and give it the rule's own round.

    To the kernel, all that follows the mail of round t belongs to round t+1, and so does a step.
    """
    cause, ours = error.__cause__, set()
    assert cause is not None and error.round is not None
    while (trace := cause.__traceback__) and trace.tb_frame.f_globals is globals():
        ours.add(trace.tb_frame.f_code)
        cause.__traceback__ = trace.tb_next
    said = f"in round {error.round} (now = {error.round - 1})"
    error.round -= ours.isdisjoint((_Follower.__init__.__code__, _Follower._take.__code__))
    text = str(error).replace(said, f"in round {error.round}", 1)
    if isinstance(cause, AttributeError) and str(cause).startswith("'RuleNode' object"):
        text += ". A rule keeps nothing on its node; put it into the state"
    error.args = (text,)


def differ(one: Any, other: Any) -> bool:
    """Like `!=`, but 1 differs from True."""
    return one is not other and (type(one) is not type(other) or bool(one != other))


_ATOMS = frozenset({int, float, str, bytes, bool, type(None)})


def _is_immutable(state: Any) -> bool:
    """Any other state is copied for `step`, or a change in place would pass for rest."""
    if isinstance(state, tuple | frozenset):
        return _ATOMS.issuperset(map(type, state)) or all(map(_is_immutable, state))
    return type(state) in _ATOMS or isinstance(state, Enum)
