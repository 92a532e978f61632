"""From a graph's labels to IDs."""

import re
from collections.abc import Collection, Hashable, Mapping
from numbers import Integral, Real
from operator import lt
from random import Random
from typing import Any

IdChoice = str | Mapping[Any, int]

RULES = ("natural", "shuffled", "random", "ports")

_DIGITS = re.compile(r"([0-9]+)")
_ID_LIMIT = 2**64  # msgpack's largest integer, plus one


def assign_ids(
    labels: Collection[Hashable], ids: IdChoice = "natural", seed: int = 0
) -> dict[Hashable, int]:
    """Return the ID that a run with these options gives to each label, in ascending order of ID.

    Use it to prepare inputs that name other nodes. With "ports" these are the natural IDs, which
    logs use and no program sees.

    >>> assign_ids(["b10", "b9", 7])
    {7: 0, 'b9': 1, 'b10': 2}
    """
    if isinstance(ids, Mapping):
        return _own_ids(labels, ids)
    if ids not in RULES:
        raise ValueError(
            f"ids is {', '.join(map(repr, RULES))} or a mapping from labels, not {ids!r}"
        )
    ordered: list[Any] = list(labels)
    ordered.sort(key=None if set(map(type, ordered)) <= {int} else _natural_key)
    if ids == "shuffled":
        Random(f"ids/{seed}").shuffle(ordered)
    if ids == "random":
        return _random_ids(ordered, seed)
    return dict(zip(ordered, range(len(ordered)), strict=True))


def random_id_bound(n: int) -> int:
    """Random IDs are from 1..n³, as far as a message can carry them."""
    return min(n**3 + 1, _ID_LIMIT)


def _random_ids(labels: list[Hashable], seed: int) -> dict[Hashable, int]:
    draw, bound = Random(f"ids/{seed}").randrange, random_id_bound(len(labels))
    owners: dict[int, Hashable] = {}
    for label in labels:
        while (id := draw(1, bound)) in owners:
            pass
        owners[id] = label
    return {owners[id]: id for id in sorted(owners)}


def _natural_key(label: Any) -> tuple[Any, ...]:
    """Order numbers by value, then text with its digits read as numbers, then all else."""
    if isinstance(label, Real) and label == label:
        return (0, label)
    if isinstance(label, str):
        pieces: list[Any] = _DIGITS.split(label)
        # Digits compare by length and then as text, since int() refuses very long ones.
        pieces[1::2] = [(len(bare), bare) for bare in (run.lstrip("0") for run in pieces[1::2])]
        return (1, pieces, label)
    if isinstance(label, tuple):
        return (2, [_natural_key(item) for item in label])
    if isinstance(label, frozenset):
        return (3, sorted(map(_natural_key, label)))
    # The default repr holds an address. Such labels have no order, and keep the graph's.
    text = "" if repr(label) == object.__repr__(label) else repr(label)
    return (4, type(label).__qualname__, _natural_key(text))


def _own_ids(labels: Collection[Hashable], chosen: Mapping[Any, int]) -> dict[Hashable, int]:
    values = list(chosen.values())
    if (
        set(map(type, values)) == {int}
        and all(map(lt, [-1, *values], [*values, _ID_LIMIT]))
        and chosen.keys() == set(labels)
    ):
        return dict(chosen)  # already checked and in order, as `assign_ids` returns them
    owners: dict[int, Hashable] = {}
    for label in labels:
        if label not in chosen:
            raise ValueError(f"ids gives no ID to node {label!r}")
        value: object = chosen[label]
        if not isinstance(value, Integral) or not 0 <= int(value) < _ID_LIMIT:
            raise ValueError(f"node {label!r} has the ID {value!r}; IDs are integers 0..2^64-1")
        if owners.setdefault(int(value), label) is not label:
            raise ValueError(f"nodes {owners[int(value)]!r} and {label!r} share the ID {value}")
    return {owners[id]: id for id in sorted(owners)}
