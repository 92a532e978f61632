"""The options of a run, and the checks that need no graph.

To add one, name it in the signatures of `run` and `run_async` and give it a field here. The kernel
finds it in `Job.options`.
"""

from collections.abc import Hashable, Mapping, Sequence
from dataclasses import dataclass, fields, replace
from numbers import Integral
from typing import Any, Self

from actors._arguments._ids import IdChoice
from actors._async._delays import Delays
from actors._faults._faults import Faults
from actors._observers import Observer

_MODELS = ("congest", "local", "async")


@dataclass(frozen=True)
class Options:
    """`run` describes each. The last two are not open to `run_async`."""

    inputs: Mapping[Any, Any] | None
    model: str
    bit_limit: int | None
    seed: int
    jitter: float
    delay_seed: int | None
    ids: IdChoice
    faults: Faults | None
    max_rounds: int | None
    time_limit: float | None
    observers: Sequence[Observer]
    weight: Hashable | None
    directed: bool
    ports: Mapping[Any, Sequence[Any]] | None
    max_delay: int | None
    delays: Delays | None
    fifo: bool
    max_events: int | None
    virtual_time: bool = False
    workers: int = 1

    @classmethod
    def among(cls, arguments: Mapping[str, Any]) -> Self:
        """Pick the options out of an entry point's arguments."""
        return cls(**{it.name: arguments[it.name] for it in fields(cls) if it.name in arguments})

    def __post_init__(self) -> None:
        if not isinstance(self.model, str) or self.model.lower() not in _MODELS:
            raise ValueError(f"model is 'congest', 'local' or 'async', not {self.model!r}")
        if self.bit_limit is not None:
            if self.model.lower() == "local":
                raise ValueError(
                    "LOCAL has no bit limit: drop the limit, or use the model 'congest'"
                )
            check_integer("bit_limit", self.bit_limit, 1)
        check_seconds("jitter", self.jitter, most=86_400)
        check_integer("workers", self.workers, 1)
        if not isinstance(self.seed, Integral):
            raise TypeError(f"seed must be an integer, not {self.seed!r}")
        if not isinstance(self.faults, Faults | None):
            raise TypeError(f"faults must be an actors.Faults, not {self.faults!r}")
        if self.time_limit is not None:
            check_seconds("time_limit", self.time_limit)
        if self.max_rounds is not None:
            check_integer("max_rounds", self.max_rounds, 0)
        if self.ports is not None and self.ids not in ("natural", "ports"):
            raise ValueError("ports are for nodes without IDs; drop either ports or ids")
        self._check_asynchrony()

    def _check_asynchrony(self) -> None:
        for name in ("max_delay", "max_events"):
            if getattr(self, name) is not None:
                check_integer(name, getattr(self, name), 1)
        for name in ("max_delay", "delays", "fifo", "max_events"):
            if getattr(self, name) and not self.asynchronous:
                raise ValueError(f"{name} needs the model 'async' or the synchronizer")
        if self.max_rounds is not None and self.asynchronous:
            raise ValueError("the model 'async' has no rounds; limit the run by max_events")
        if self.faults and self.faults.reaches and self.asynchronous:
            raise ValueError(
                "without rounds a node crashes just before one of its messages, so drop `reaches`"
                " and give the number of that message as the crash's"
            )

    @property
    def asynchronous(self) -> bool:
        return self.model.lower() == "async"

    @property
    def anonymous(self) -> bool:
        """Whether programs see ports in place of IDs."""
        return self.ids == "ports" or self.ports is not None

    def bit_limit_for(self, n: int) -> int | None:
        """Return the limit to enforce on a graph of n nodes; None if there is none."""
        if self.model.lower() != "congest":
            return self.bit_limit
        return self.bit_limit or max(96, 8 * (n - 1).bit_length())

    def without_labels(self) -> Self:
        """Leave out what may be large or unfit for pickling. A `Job` has it by ID already."""
        dropped: Any = dict.fromkeys(("inputs", "faults", "weight", "ports", "delays"))
        return replace(self, **dropped, ids="natural", observers=())


def check_integer(name: str, value: object, least: int) -> None:
    if type(value) is not int or value < least:
        raise ValueError(f"{name} must be an integer of at least {least}, not {value!r}")


def check_seconds(name: str, value: object, most: float = 1e9) -> None:
    if not isinstance(value, int | float) or not 0 <= value <= most:
        raise ValueError(f"{name} must be a number of seconds from 0 to {most:g}, not {value!r}")
