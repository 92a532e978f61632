"""A self-stabilizing program: a rule over explicit state, and the node that it sees."""

from abc import ABC, abstractmethod
from collections.abc import Callable, Collection, Mapping, Sequence
from random import Random
from typing import TYPE_CHECKING, Any, TypeGuard

from actors import Node
from actors.layers import relink

#: The kinds of event. Those of one round take effect in this order.
KINDS = ("join", "link", "unlink", "restart", "corrupt", "leave")


class Rule(ABC):
    """A program that keeps all its state where the emulator can corrupt it, and never halts.

    In every round each node tells its neighbors something, and then takes a `step`. A subclass
    needs `step` and `states`; all else has a default. Its constructor gets the run's parameters.
    All nodes share one instance, so keep nothing in it that changes.

    >>> class Mis(Rule):
    ...     states = (False, True)
    ...     check = "mis"
    ...
    ...     def step(self, node, state, heard):
    ...         return not any(heard[u] for u in node.neighbors if u < node.id)
    """

    #: All states that a node can be in, the start first; or a method that gives them for a node.
    #: Where they are too many to list, write `start` and `arbitrary` instead.
    states: Sequence[Any] | Callable[..., Sequence[Any]] = ()
    #: What judges every round: a problem's name, or a method of (graph, outputs).
    check: str | Callable[..., Any] | None = None
    #: A claim: once the outputs are right, they stay right until the next event.
    closed: bool = False
    #: A claim: if all was right, an event changes no output more than so many hops from it.
    radius: int | None = None
    #: The kinds of event that `roundwise.check` may draw.
    withstands: Collection[str] = KINDS

    @abstractmethod
    def step(self, node: "RuleNode", state: Any, heard: Mapping[int, Any]) -> Any:
        """Return the next state. `heard` has the last message of each neighbor."""

    def start(self, node: "RuleNode") -> Any:
        """Return the state at the beginning, and after a restart."""
        return self._states(node)[0]

    def arbitrary(self, node: "RuleNode", random: Random) -> Any:
        """Draw a state for a corrupted node. Favor illegal values, and those of other nodes."""
        return random.choice(self._states(node))

    def tell(self, node: "RuleNode", state: Any) -> Any:
        """Return the message for all neighbors; by default the state."""
        return state

    def output(self, node: "RuleNode", state: Any) -> Any:
        """Return what the check sees; by default the state."""
        return state

    def show(self, node: "RuleNode", state: Any) -> None:
        """Publish a new state for the replay. This is not called if nobody keeps it."""
        if type(self).output is not Rule.output:  # the output is shown anyway
            node.show(state=state)

    def _states(self, node: "RuleNode") -> Sequence[Any]:
        return self.states(node) if callable(self.states) else self.states


def require_states(rule: Rule, corrupted: bool) -> None:
    """Raise ValueError if the rule cannot start, or cannot be corrupted though it will be."""
    if not (callable(rule.states) or (isinstance(rule.states, Sequence) and rule.states)):
        for method in ("start", "arbitrary") if corrupted else ("start",):
            if getattr(type(rule), method) is getattr(Rule, method):
                raise ValueError(
                    f"{type(rule).__name__} needs a method `{method}`, or a sequence of all its"
                    " states, such as `states = range(8)`"
                )


def is_rule(program: object) -> TypeGuard[Rule | type[Rule]]:
    """Whether this is a subclass of `Rule`, or an instance of one."""
    return isinstance(program, Rule) or (isinstance(program, type) and issubclass(program, Rule))


_NO_MAIL = "the emulator sends what `tell` returns, and gives `step` what arrived"
_WITHHELD = {
    "now": "a clock that cannot be corrupted would be state in disguise",
    **dict.fromkeys(("send", "broadcast", "round", "wait", "sleep_until"), _NO_MAIL),
}


class RuleNode:
    """What a rule sees of a `Node`: all that no fault can corrupt, with the neighbors of this
    round. It has no clock and no mail, and no room for attributes that could hide state."""

    __slots__ = (
        "_drew", "_first_weights", "_node", "count", "degree", "id", "id_bound", "input", "log",
        "logging", "mark", "max_degree", "n", "neighbors", "show", "showing",
    )  # fmt: skip

    def __init__(self, node: Node, input: Any, max_degree: int, anonymous: bool) -> None:
        self._node = node
        if not anonymous:
            self.id = node.id
        self.neighbors, self.degree = node.neighbors, node.degree
        #: The largest degree in any round.
        self.max_degree = max_degree
        self.n, self.id_bound, self.input = node.n, node.id_bound, input
        self.log, self.show, self.mark, self.count = node.log, node.show, node.mark, node.count
        self.logging, self.showing = node.logging, node.showing
        #: Whether the rule has asked for random numbers since the driver last cleared this.
        self._drew = False
        #: The weights of the graph's own links, once links have changed.
        self._first_weights: Mapping[int, float] | None = None

    @property
    def random(self) -> Random:
        self._drew = True
        return self._node.random

    # A link that the graph lacks has weight 1, and points both ways.

    @property
    def weights(self) -> Mapping[int, float]:
        return {u: self._node.weights.get(u, 1) for u in self.neighbors}

    @property
    def successors(self) -> tuple[int, ...]:
        return self._among(self._node.successors)

    @property
    def predecessors(self) -> tuple[int, ...]:
        return self._among(self._node.predecessors)

    def _among(self, pointing: tuple[int, ...]) -> tuple[int, ...]:
        if (first := self._first_weights) is None:
            return pointing
        return tuple(u for u in self.neighbors if u in pointing or u not in first)

    def _toggle(self, others: Sequence[int]) -> None:
        """Gain those of `others` that are no neighbors, and lose those that are."""
        node = self._node
        if self._first_weights is None:  # the node keeps all three once they have been read
            self._first_weights, _, _ = node.weights, node.successors, node.predecessors
        self.neighbors = tuple(sorted(set(self.neighbors).symmetric_difference(others)))
        self.degree = len(self.neighbors)
        relink(node, self.neighbors)

    if not TYPE_CHECKING:

        def __getattr__(self, name):
            if name == "id":
                return self._node.id  # it explains that there are only ports
            why = f": {_WITHHELD[name]}" if name in _WITHHELD else ""
            raise AttributeError(f"a rule has no node.{name}{why}")
