"""A simple undirected graph as compressed sparse rows."""

from collections import Counter
from collections.abc import Hashable, Iterator, Mapping, Sequence
from functools import cached_property
from itertools import chain
from numbers import Integral
from typing import Any, NamedTuple, Self

import numpy as np

from actors._arguments._ids import IdChoice, assign_ids
from actors._arrays._sorting import Array, distinct, fences, ordered, places, shares, sort_rows
from actors._arrays._team import Team
from actors._arrays._two_hops import two_hop_arcs


class Dropped(NamedTuple):
    """What was left out to make a graph simple."""

    #: The nodes that had a loop.
    self_loops: int
    #: The entries that repeated or reversed an earlier edge.
    merged_edges: int


class ArrayGraph:
    """A graph that costs a few bytes per edge; or one rank's shard of it.

    A node's *place* is its ID in the natural order. A rank holds the nodes of the places from
    `first` on, and ``targets[starts[i]:starts[i + 1]]`` are the places of the neighbors of its
    i-th, ascending. `len` counts all nodes, and iterating gives this rank's labels.

    >>> graph, dropped = ArrayGraph.from_pairs([(7, 3), (3, 7), (3, 10), (8, 8)])
    >>> list(graph), graph.degrees.tolist(), graph.targets.tolist(), tuple(dropped)
    ([3, 7, 8, 10], [2, 1, 0, 1], [1, 3, 0, 0], (1, 1))
    """

    def __init__(self, labels: Array, starts: Array, targets: Array, team: Team) -> None:
        self.labels, self.starts, self.targets, self.team = labels, starts, targets, team
        own = len(labels), len(targets), int(self.degrees.max(initial=0))
        nodes, arcs, degrees = zip(*team.all_gather(own), strict=True)
        #: Each rank's `first`, and then the number of nodes.
        self.firsts: Array = np.cumsum([0, *nodes])
        self.first = int(self.firsts[team.rank])
        self.edge_count: int = sum(arcs) // 2
        self.max_degree: int = max(degrees)

    def __len__(self) -> int:
        return int(self.firsts[-1])

    def __iter__(self) -> Iterator[Hashable]:
        return iter(self._objects)

    @cached_property
    def _objects(self) -> list[Hashable]:
        """The labels, made once, so that all dicts by label share them."""
        labels: list[Hashable] = self.labels.tolist()
        return labels

    @property
    def degrees(self) -> Array:
        return np.diff(self.starts)

    @property
    def sources(self) -> Array:
        """For each of `targets`, the index here of the node whose neighbor it is."""
        return np.repeat(np.arange(len(self.labels)), self.degrees)

    @classmethod
    def from_pairs(
        cls, pairs: Any, nodes: Any = (), team: Team | None = None
    ) -> tuple[Self, Dropped]:
        """Build a graph from edges between integer labels, and any further `nodes`.

        In a team each rank gives some of the edges, and gets a range of labels with their edges.

        Raises:
            ValueError: An edge is no pair, or a label is no integer of 64 bits with a sign.
        """
        team = team or Team()
        ends = _integers(pairs, "pairs", width=2)
        seen = distinct(np.concatenate([ends, _integers(nodes, "nodes", width=1)]))
        if team.size == 1:
            return cls._from_places(seen, places(seen, ends), team)
        # Balance the shards by nodes and by edges, with nodes counted twice: they cost more to run.
        parts = shares(seen, fences(team, seen, seen, ordered(ends)))
        asked = team.all_to_all([seen[part] for part in parts])
        labels = distinct(np.concatenate(asked))
        first = sum(team.all_gather(len(labels))[: team.rank])
        answers = np.concatenate(
            team.all_to_all([first + np.searchsorted(labels, it) for it in asked])
        )
        return cls._from_places(labels, answers[places(seen, ends)], team)

    @classmethod
    def from_indices(cls, labels: Sequence[Hashable], ends: Any) -> tuple[Self, Dropped]:
        """Build a graph with any labels. `ends` has two indices into `labels` for each edge.

        Raises:
            ValueError: A label is repeated, an edge is no pair, or an index names no label.
        """
        place, ends = assign_ids(labels), _integers(ends, "ends", width=2)
        if len(place) < len(labels):
            raise ValueError(f"labels has {Counter(labels).most_common(1)[0][0]!r} more than once")
        if len(wrong := ends[(ends < 0) | (ends >= len(labels))]):
            raise ValueError(f"ends has the index {wrong[0]}, but there are {len(labels)} labels")
        places = np.fromiter(map(place.__getitem__, labels), np.int64, len(labels))
        integers = all(type(it) is int and -(2**63) <= it < 2**63 for it in labels)
        by_place = np.fromiter(place, np.int64 if integers else object, len(place))
        return cls._from_places(by_place, places[ends], Team())

    @classmethod
    def _from_places(cls, labels: Array, ends: Array, team: Team) -> tuple[Self, Dropped]:
        firsts = np.cumsum([0, *team.all_gather(len(labels))]).astype(np.uint64)
        n = int(firsts[-1])
        if n > 2**32:
            raise ValueError(f"the graph has {n:,} nodes; 2^32 is the most")
        u, v = ends[::2].astype(np.uint64), ends[1::2].astype(np.uint64)
        proper = int(np.count_nonzero(u != v))
        shift = np.uint64(32)
        arcs = distinct(np.concatenate([u << shift | v, v << shift | u]))
        del u, v
        graph, own_loops = cls._from_arcs(labels, firsts, arcs, team)
        loops, entries = map(sum, zip(*team.all_gather((own_loops, proper)), strict=True))
        return graph, Dropped(loops, entries - graph.edge_count)

    @classmethod
    def _from_arcs(cls, labels: Array, firsts: Array, arcs: Array, team: Team) -> tuple[Self, int]:
        """`arcs` are ``source << 32 | target``, ascending. Also returns this rank's loops."""
        shift = np.uint64(32)
        if team.size > 1:
            parts = shares(arcs, firsts[1:-1] << shift)
            arcs = distinct(np.concatenate(team.all_to_all([arcs[part] for part in parts])))
        sources, targets = (arcs >> shift).astype(np.uint32), arcs.astype(np.uint32)
        kept = sources != targets
        own = (sources[kept] - firsts[team.rank]).astype(np.int64)
        starts = np.append(0, np.cumsum(np.bincount(own, minlength=len(labels))))
        return cls(labels, starts, targets[kept], team), len(kept) - len(own)

    def square(self, most: int) -> Self | None:
        """Return the graph in which nodes within two hops are neighbors, shared in the same way;
        or None if one rank's rows alone give it more than `most` edges."""
        arcs = two_hop_arcs(self.first, self.starts, self.targets, most)
        if any(self.team.all_gather(arcs is None)) or arcs is None:
            return None
        return self._from_arcs(self.labels, self.firsts.astype(np.uint64), arcs, self.team)[0]

    def ids(self, choice: IdChoice = "natural", seed: int = 0) -> dict[Hashable, int]:
        """`assign_ids` for this rank's nodes."""
        own = range(self.first, self.first + len(self.labels))
        if isinstance(choice, Mapping):
            return self._distinct_on_all_ranks(assign_ids(self._objects, choice))
        if choice in ("natural", "ports"):
            ends = self.labels[:1].tolist() + self.labels[-1:].tolist()
            same = self.labels.dtype != object and ends == [*own[:1], *own[-1:]]
            ids: Any = self if same else own
            return dict(zip(self, ids, strict=True))
        label_at: dict[Hashable, Hashable] = dict(zip(own, self, strict=True))
        by_place = assign_ids(range(len(self)), choice, seed)  # the draws are one sequence
        return {label_at[place]: id for place, id in by_place.items() if place in label_at}

    def _distinct_on_all_ranks(self, ids: dict[Hashable, int]) -> dict[Hashable, int]:
        if (size := self.team.size) > 1:
            own = np.fromiter(ids.values(), np.uint64, len(ids))
            sent = [own[own % np.uint64(size) == rank] for rank in range(size)]
            met = ordered(np.concatenate(self.team.all_to_all(sent)))  # equal IDs meet on one rank
            twice = met[1:][met[1:] == met[:-1]][:1].tolist()
            if shared := list(chain(*self.team.all_gather(twice))):
                raise ValueError(f"two nodes share the ID {shared[0]}")
        return ids

    def across(self, values: Array) -> Array:
        """Given a value for each node here, return that of each of `targets`, wherever it lives."""
        if len(values) != len(self.labels):
            raise ValueError(f"there are {len(values):,} values for {len(self.labels):,} nodes")
        if self.team.size == 1:
            return values[self.targets]
        index = self.targets.astype(np.int64) - self.first
        foreign = np.flatnonzero((index < 0) | (index >= len(self.labels)))
        wanted = distinct(theirs := index[foreign] + self.first)
        asked = self.team.all_to_all([wanted[part] for part in shares(wanted, self.firsts[1:-1])])
        answers = self.team.all_to_all([values[it - self.first] for it in asked])
        index[foreign] = len(values) + places(wanted, theirs)
        return np.concatenate([values, *answers])[index]

    def sort_rows(self, keys: Array, *columns: Array) -> list[Array]:
        """Sort rows across the ranks, the lowest keys to rank 0. Returns keys and columns."""
        return sort_rows(self.team, keys, *columns)


def _integers(given: Any, name: str, width: int) -> Array:
    """Return rows of `width` integers, or such rows laid end to end, as one flat array.

    numpy's own cast would round, wrap around and regroup in silence.
    """
    rows = given if hasattr(given, "__array__") else list(given)
    form = "two integers for each edge" if width == 2 else "one integer for each node"
    try:
        values = np.asarray(rows)
    except ValueError:
        raise ValueError(f"{name} must have {form}, but its entries differ in length") from None
    if values.size and (values.shape[1:] not in ((), (width,)) or values.size % width):
        raise ValueError(f"{name} must have {form}, but has the shape {values.shape}")
    if not (values.dtype.kind in "iu" and values.max(initial=0) < 2**63):
        values = np.asarray(rows, object)  # as they were given, before any became a float
        for value in values.flat:
            if not _is_exact(value):
                raise ValueError(
                    f"{name} has {value!r}, which is no integer from -2^63 to 2^63-1; for other"
                    " labels, use from_indices or networkx"
                )
    return values.astype(np.int64, copy=False).reshape(-1)


def _is_exact(value: Any) -> bool:
    if isinstance(value, float | np.floating):  # a larger one may have been rounded already
        return bool(value.is_integer() and abs(float(value)) < 2**53)
    return (
        type(value) is not bool and isinstance(value, Integral) and -(2**63) <= int(value) < 2**63
    )
