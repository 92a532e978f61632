"""An `ArrayGraph`'s rows, as a coordinator wants them: by ID."""

from collections.abc import Hashable, Iterator, Mapping
from typing import Any

import numpy as np

from actors._arguments._job import Cut, Topology
from actors._arrays._graph import ArrayGraph
from actors._arrays._sorting import Array, places


def topology_of_arrays(graph: ArrayGraph, id_of: Mapping[Hashable, int]) -> Topology:
    own = np.fromiter(map(id_of.__getitem__, graph), object, len(graph.labels))
    ids, sources = own.astype(np.uint64), graph.sources
    peers = graph.across(ids)
    known, names, cut = ids, graph.labels, None
    if graph.team.size > 1:
        owners = np.searchsorted(graph.firsts, graph.targets, "right") - 1
        crossing = np.flatnonzero(owners != graph.team.rank)
        cut = Cut(ids[sources[crossing]], peers[crossing], owners[crossing])
        known = np.append(ids, cut.foreign)
        names = np.append(names, graph.across(names)[crossing])
    known, first = np.unique(known, return_index=True)
    if ((peers[1:] < peers[:-1]) & (sources[1:] == sources[:-1])).any():
        peers = peers[np.lexsort((peers, sources))]

    # One integer object for each ID: one for each mention would be a twelfth of a run's memory.
    objects = known.astype(object)
    objects[places(known, ids)] = own
    flat = tuple(objects[places(known, peers)].tolist())
    starts = graph.starts.data
    rows = list(map(flat.__getitem__, map(slice, starts, starts[1:])))
    if (ids[1:] < ids[:-1]).any():
        rows = list(map(rows.__getitem__, np.argsort(ids).tolist()))
    return Topology(
        neighbors=dict(zip(id_of.values(), rows, strict=True)),
        labels=_Labels(known, names[first]),
        max_degree=graph.max_degree,
        largest_id=max(graph.team.all_gather(int(ids.max()) if len(ids) else -1)),
        cut=cut,
    )


class _Labels(Mapping[int, Hashable]):
    """Labels by ascending ID, without an object for each."""

    def __init__(self, ids: Array, labels: Array) -> None:
        self._ids, self._labels = ids, labels

    def __getitem__(self, id: int) -> Any:
        at = int(np.searchsorted(self._ids, np.uint64(id)))
        if self._ids[at : at + 1].tolist() != [id]:
            raise KeyError(id)
        return self._labels[at : at + 1].tolist()[0]

    def __iter__(self) -> Iterator[int]:
        return map(int, self._ids)

    def __len__(self) -> int:
        return len(self._ids)
