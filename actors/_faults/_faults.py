"""`Faults`: what is to go wrong in a run, as users write it and as folders save it.

Every kind of fault is either a probability or a list of rows. A row holds some nodes and, for most
kinds, a round. Parsing, relabeling and saving work on rows, so they know no kind by name.

A new kind needs a field and a line of `_KINDS` here, its effect in `_plan.py`, and the help for
its flag in `scenarios/_fault_flags.py`.
"""

import csv
from collections.abc import Callable, Collection, Hashable, Iterable, Iterator, Mapping
from dataclasses import dataclass, field, replace
from typing import Any, NamedTuple

_Row = tuple[Any, ...]


class _Kind(NamedTuple):
    """A kind of fault that names nodes."""

    flag: str
    #: How a row is written after the flag, and in a scenario file.
    flag_form: str
    table_form: str
    #: How many nodes a row begins with; a round follows. None: any number of nodes, and no round.
    nodes: int | None
    #: From the value of the field to rows, and back.
    rows: Callable[[Any], Iterable[_Row]]
    value: Callable[[list[_Row]], Any]

    def fits(self, row: _Row) -> bool:
        return len(row) == self.nodes + 1 if self.nodes else len(row) >= 1


#: Each is a field of `Faults`, a key of a saved table and a flag, all by this name.
_PROBABILITIES = ("loss", "duplicate")

_KINDS = {
    "cuts": _Kind(
        "cut",
        "U,V@ROUND",
        "[[u, v, round]]",
        2,
        lambda cuts: ((*link, round) for link, round in cuts.items()),
        lambda rows: {(u, v): round for u, v, round in rows},
    ),
    "crashes": _Kind(
        "crash", "NODE@ROUND", "[[node, round]]", 1, lambda crashes: crashes.items(), dict
    ),
    "reaches": _Kind(
        "reaches",
        "NODE,NEIGHBOR,...",
        "[[node, neighbor, ...]]",
        None,
        lambda reaches: ((node, *_listed(reached)) for node, reached in reaches.items()),
        lambda rows: {row[0]: row[1:] for row in rows},
    ),
    "drops": _Kind(
        "drop",
        "SENDER,RECEIVER@ROUND",
        "[[sender, receiver, round]]",
        2,
        lambda drops: map(_listed, drops),
        lambda rows: tuple(dict.fromkeys(rows)),
    ),
}

#: Saved tables have these keys even where they are empty, as format 1 promises.
_ALWAYS_SAVED = ("loss", "cuts", "crashes")


@dataclass(frozen=True)
class Faults:
    """What goes wrong during a run, by the graph's own labels. False if nothing does.

    A lost message was sent, so it counts in `messages` and `bits`. One that a crash kept from
    leaving does not. Asynchronous links have no rounds, so there each number counts messages: a
    node's own for a crash, and those on the link for a cut or a drop.

    >>> Faults(crashes={0: 1}, reaches={0: [2]}).describe()
    ['round 1: node 0 crashes after reaching node 2 only']

    Attributes:
        loss: The probability with which each message is lost, drawn from the run's seed.
        cuts: ``{(u, v): round}``. From that round on the link carries nothing, either way.
        crashes: ``{node: round}``. From that round on the node neither sends nor receives.
        reaches: ``{node: neighbors}``, for nodes of `crashes` that crash in the middle of sending.
            In the round of the crash, the node's messages to these neighbors still leave.
        drops: ``[(sender, receiver, round)]``. These single messages are lost.
        duplicate: The probability with which each message arrives twice. Only asynchronous links
            can do that.
    """

    loss: float = 0.0
    cuts: Mapping[tuple[Hashable, Hashable], int] = field(default_factory=dict)
    crashes: Mapping[Hashable, int] = field(default_factory=dict)
    reaches: Mapping[Hashable, Collection[Hashable]] = field(default_factory=dict)
    drops: Collection[tuple[Hashable, Hashable, int]] = ()
    duplicate: float = 0.0

    def __post_init__(self) -> None:
        for name in _PROBABILITIES:
            chance = getattr(self, name)
            if not isinstance(chance, int | float) or not 0 <= chance <= 1:
                raise ValueError(f"{name} is a probability from 0 to 1, not {chance!r}")
        for name, kind in _KINDS.items():
            # Lists, sets and iterators all become one form, so that equal faults compare equal.
            object.__setattr__(self, name, kind.value(self._checked_rows(name)))
        for node in self.reaches:
            if node not in self.crashes:
                raise ValueError(f"reaches names node {node!r}, but no crash of it is given")

    def _checked_rows(self, name: str) -> list[_Row]:
        kind = _KINDS[name]
        try:
            rows = self._rows(name)
            hash(tuple(rows))
            well_formed = all(map(kind.fits, rows))
        except (TypeError, AttributeError):
            well_formed = False
        if not well_formed:
            raise ValueError(f"{name} cannot be {getattr(self, name)!r}; see help(Faults)")
        for *nodes, round in rows if kind.nodes else ():
            if type(round) is not int or round < 1:
                place = nodes[0] if kind.nodes == 1 else tuple(nodes)
                raise ValueError(f"the fault at {place!r} needs a round from 1 on, not {round!r}")
        return rows

    def _rows(self, name: str) -> list[_Row]:
        return list(_KINDS[name].rows(getattr(self, name)))

    def __bool__(self) -> bool:
        return any(vars(self).values())

    @property
    def nodes(self) -> list[Hashable]:
        """The nodes that these faults name."""
        named = (row[: kind.nodes] for name, kind in _KINDS.items() for row in self._rows(name))
        return list(dict.fromkeys(node for nodes in named for node in nodes))

    def relabeled(self, label: Callable[[Any], Hashable]) -> "Faults":
        """Return the same faults with `label(node)` in place of each node."""
        changed = {}
        for name, kind in _KINDS.items():
            rows = []
            for row in self._rows(name):
                nodes = row[: kind.nodes]
                rows.append((*map(label, nodes), *row[len(nodes) :]))
            changed[name] = kind.value(rows)
        return replace(self, **changed)

    def to_table(self) -> dict[str, Any]:
        """Return the table `[faults]` of a scenario file, which run.json holds too."""
        table = {name: getattr(self, name) for name in _PROBABILITIES}
        table |= {name: list(map(list, self._rows(name))) for name in _KINDS}
        return {name: value for name, value in table.items() if value or name in _ALWAYS_SAVED}

    @classmethod
    def from_table(cls, table: Mapping[str, Any]) -> "Faults":
        """Read what `to_table` returns, or what a person wrote. Raises `ValueError`."""
        given: dict[str, Any] = {}
        for written, value in table.items():
            name = written.strip().lower()
            if name in given:
                raise ValueError(f"{name} is given twice under [faults]")
            if name in _KINDS:
                given[name] = _KINDS[name].value(_table_rows(name, value))
            elif name not in _PROBABILITIES:
                keys = ", ".join([*_PROBABILITIES, *_KINDS])
                raise ValueError(f"unknown key {written!r} under [faults]; the keys are {keys}")
            elif type(value) in (int, float):
                given[name] = value
            else:
                raise ValueError(f"{name} must be a number, not {value!r}")
        return cls(**given)

    def with_flags(self, flags: Mapping[str, Any]) -> "Faults":
        """Add the faults of a command line, such as ``{"crash": ["5@2"]}``. Their nodes are texts.

        Flags that are None or name no fault are passed over. Raises `ValueError`.
        """
        changed = {name: flags[name] for name in _PROBABILITIES if flags.get(name) is not None}
        for name, kind in _KINDS.items():
            added = [_flag_row(kind, text) for text in flags.get(kind.flag) or ()]
            changed[name] = kind.value(self._rows(name) + added)
        return replace(self, **changed)

    def describe(self, rounds: bool = True) -> list[str]:
        """Tell the faults in words, a line each, in the order of their rounds.

        Without `rounds` the numbers count messages, as they do on asynchronous links.
        """
        lines = [
            f"each message {fate} with probability {chance}"
            for chance, fate in ((self.loss, "is lost"), (self.duplicate, "arrives twice"))
            if chance
        ]
        for time, in_round, by_number in sorted(self._events(), key=lambda event: event[0]):
            lines.append(f"round {time}: {in_round}" if rounds else by_number)
        return lines

    def _events(self) -> Iterator[tuple[int, str, str]]:
        """Yield each fault's number, and its words with rounds and without."""
        for (u, v), time in self.cuts.items():
            cut = f"the link between nodes {u} and {v} is cut"
            yield time, cut, f"{cut}, from the {_nth(time)} message on in each direction"
        for node, time in self.crashes.items():
            crash = in_round = f"node {node} crashes"
            if reached := self.reaches.get(node):
                whom = f"node{'s' * (len(reached) > 1)} {', '.join(map(str, reached))}"
                in_round += f" after reaching {whom} only"
            yield time, in_round, f"{crash} before its {_nth(time)} message"
        for sender, receiver, time in self.drops:
            lost = f"message from node {sender} to node {receiver} is lost"
            yield time, f"the {lost}", f"the {_nth(time)} {lost}"


def _nth(number: int) -> str:
    """
    >>> [_nth(number) for number in (1, 2, 3, 4, 11, 21, 112)]
    ['1st', '2nd', '3rd', '4th', '11th', '21st', '112th']
    """
    last = 0 if number // 10 % 10 == 1 else number % 10
    return str(number) + {1: "st", 2: "nd", 3: "rd"}.get(last, "th")


def _listed(items: Iterable[Any]) -> _Row:
    if isinstance(items, str):  # a single label, which must not fall apart into its letters
        raise TypeError(items)
    return tuple(items)


def _table_rows(name: str, written: Any) -> list[_Row]:
    kind = _KINDS[name]
    try:
        # A kind with one node to a row may also be a table, as in crashes = {a = 3}.
        by_node = isinstance(written, dict) and kind.nodes == 1
        rows = list(map(_listed, written.items() if by_node else _listed(written)))
        hash(tuple(rows))
        if all(map(kind.fits, rows)):
            return rows
    except TypeError:
        pass
    raise ValueError(f"write {name} = {kind.table_form}, not {written!r}")


def _flag_row(kind: _Kind, text: str) -> _Row:
    usage = f"write --{kind.flag} {kind.flag_form}"
    place, ending = text, []
    if kind.nodes:
        place, at, round = text.rpartition("@")
        if not at or not round.strip().isdecimal():
            raise ValueError(f"{usage}, not {text!r}")
        ending = [int(round)]
    one_line = place.replace("\n", " ").replace("\r", " ")
    nodes = [place] if kind.nodes == 1 else next(csv.reader([one_line]), [])
    if not kind.fits(row := (*nodes, *ending)):
        raise ValueError(f"{usage}, with quotes around commas, not {text!r}")
    return row
