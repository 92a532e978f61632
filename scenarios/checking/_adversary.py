"""What a search chooses besides the graph, the IDs and the inputs: faults, delays or events.

Each of these has an `Adversary`. Its *choice* for a case is any value that can be pickled, and is
kept in `Case.choices`. The search never looks inside a choice: it asks the adversary to draw one,
to simplify it, to tell it in words and to turn it into the options of a run.
"""

from abc import ABC, abstractmethod
from collections.abc import Hashable, Iterable, Mapping, Sequence
from random import Random
from typing import Any, Generic, NamedTuple, TypeVar

import networkx as nx

from scenarios.checking._cases import Case

Choice = TypeVar("Choice", bound=Hashable)


class Message(NamedTuple):
    #: Without rounds, the time of its arrival.
    round: int
    sender: int
    receiver: int


class Adversary(ABC, Generic[Choice]):
    #: The heading of its lines in a finding, of at most ten letters.
    title: str
    #: Completes "The search tried ...", as in "random delays".
    description: str
    #: False for a model without the barrier, where runs under different delays may differ.
    synchronous = True
    #: How often it may escalate in one case. If at all, small cases get every escalation.
    most_escalations = 0

    @abstractmethod
    def draw(self, case: Case, random: Random) -> Choice:
        """Choose for a new case, whose graph and inputs are set."""

    @abstractmethod
    def options(self, choice: Choice, case: Case) -> dict[str, Any]:
        """Return the keywords that make a run, or a `Scenario`, follow the choice."""

    @abstractmethod
    def story(self, choice: Choice, case: Case) -> list[str]:
        """Tell the choice in words, a line for each event, in order."""

    @abstractmethod
    def moved(self, choice: Choice, new_ids: Mapping[int, int], case: Case) -> Choice:
        """Carry a choice over to a smaller case. `new_ids` has the nodes that remain, by their
        old IDs. `case` is the new one, and may lack some of the old links."""

    @abstractmethod
    def simpler(self, choice: Choice, case: Case) -> Iterable[Choice]:
        """Offer strictly simpler choices, the boldest first. The first that fails is kept."""

    def hints(self, choice: Choice, evidence: Any, /) -> Iterable[str]:
        """Name the assumptions that a right program may make and that this choice breaks.

        `evidence` is the failed run's messages; for a `Referee`, the text that its trial gave.
        """
        return ()

    def pinned(self, choice: Choice, case: Case, sent: Sequence[Message]) -> Choice:
        """Spell out what a choice did to a run that sent these messages, so that it can be shrunk.
        The run must stay the same."""
        return choice

    def escalations(self, choice: Choice, case: Case, sent: Sequence[Message]) -> Iterable[Choice]:
        """After a run that passed and sent these messages, offer every way to do one more harm."""
        return ()

    def escalated(
        self, choice: Choice, case: Case, sent: Sequence[Message], random: Random
    ) -> Choice | None:
        """Draw one of the `escalations`, without listing them; None if there is none."""
        return None

    def guard(self, case: Case, steps: int) -> dict[str, Any]:
        """For a model without rounds: return the keywords that stop a run, by `RoundLimitExceeded`,
        once it is as long as so many rounds."""
        return {}


class Referee(Adversary[Choice]):
    """An adversary whose programs are no coroutines, so that it runs and judges them itself."""

    synchronous = False
    #: For each kind of failure that `trial` gives, what the program does, as in "never recovers".
    headlines: Mapping[str, str]

    @abstractmethod
    def trial(
        self, case: Case, graph: "nx.Graph[int]", options: dict[str, Any]
    ) -> tuple[str, str] | None:
        """Return the kind of failure and its text, or None. It may raise a `RunError`.

        `options` are those for `actors.run`, with this adversary's own and a `time_limit`.
        """
