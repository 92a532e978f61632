"""Delays that the user chooses, translated from labels to IDs."""

from collections.abc import Callable, Hashable, Mapping, Sequence
from functools import partial
from numbers import Integral
from typing import Any, TypeAlias

from actors._errors import RunError
from actors._guards._exceptions import as_the_user_raised_it, describe
from actors._preview import preview

#: Unless `max_delay` is given, a message takes from 1 to so many ticks.
DEFAULT_MAX_DELAY = 10

#: The ticks that a message takes; or those of the message and of each further copy of it.
Delay: TypeAlias = int | Sequence[int]
#: By sender, receiver and the number of the message on that link. None leaves it to the seed.
Delays: TypeAlias = Mapping[tuple[Any, Any, int], Delay] | Callable[[Any, Any, int], Delay | None]
#: The same by IDs, with a delay for each copy. It is empty if the seed is to decide.
DelayPlan: TypeAlias = Callable[[int, int, int], tuple[int, ...]]


def plan_delays(
    delays: Delays | None,
    ids: Mapping[Hashable, int],
    neighbors: Mapping[int, tuple[int, ...]],
    labels: Mapping[int, Hashable],
    shards: int,
) -> DelayPlan | None:
    """An ID that is missing in `labels` is its own label."""
    if delays is None:
        return None
    if not callable(delays):
        if shards > 1:
            raise ValueError("a table of delays needs the whole graph in one process")
        _check_table(delays, lambda u, v: u in ids and ids.get(v) in neighbors[ids[u]])
    return partial(_chosen, delays, labels)


def _check_table(delays: object, is_link: Callable[[Any, Any], bool]) -> None:
    if not isinstance(delays, Mapping):
        raise TypeError(
            "delays is a function of (sender, receiver, number) or a dict with such keys, not"
            f" {preview(delays)}. For random delays up to a bound, give max_delay"
        )
    for key, delay in delays.items():
        if not (isinstance(key, tuple) and len(key) == 3 and _is_positive(key[2])):
            raise ValueError(
                f"a key of delays is (sender, receiver, number from 1 on), not {preview(key)}"
            )
        if not is_link(key[0], key[1]):
            raise ValueError(
                f"delays names a message from {preview(key[0])} to {preview(key[1])}, but the graph"
                " has no such link"
            )
        _copies(delay, key)


def _chosen(
    delays: Delays, labels: Mapping[int, Hashable], sender: int, receiver: int, number: int
) -> tuple[int, ...]:
    key = labels.get(sender, sender), labels.get(receiver, receiver), number
    try:
        delay = delays(*key) if callable(delays) else delays.get(key)
    except Exception as error:
        what = f"the delay function raised {describe(error)}, for the arguments {preview(key)}"
        raise RunError(what, sender) from as_the_user_raised_it(error)
    try:
        return () if delay is None else _copies(delay, key)
    except ValueError as error:
        raise RunError(str(error), sender) from None


def _copies(delay: Any, key: tuple[Any, ...]) -> tuple[int, ...]:
    copies = delay if isinstance(delay, list | tuple) and delay else (delay,)
    if not all(map(_is_positive, copies)):
        raise ValueError(
            f"the delay of message {key[2]} from {preview(key[0])} to {preview(key[1])} must be a"
            f" whole number of ticks from 1 on, not {preview(delay)}"
        )
    return tuple(map(int, copies))


def _is_positive(number: Any) -> bool:
    return isinstance(number, Integral) and not isinstance(number, bool) and int(number) >= 1
