"""An `ArrayGraph`'s edges, by ID."""

from collections.abc import Hashable, Mapping
from itertools import pairwise

import numpy as np

from actors._arguments._job import Cut, Topology
from actors._arrays._graph import ArrayGraph


def topology_of_arrays(graph: ArrayGraph, id_of: Mapping[Hashable, int]) -> Topology:
    """All ranks of the graph's team must call this."""
    ids = np.fromiter(map(id_of.__getitem__, graph), np.uint64, len(graph.labels))
    sources, peers = graph.sources, graph.across(ids)  # an entry for each end of an edge
    labels = {id: label for label, id in id_of.items() if type(label) is not int or label != id}
    cut = None
    if graph.team.size > 1:
        owners = np.searchsorted(graph.firsts, graph.targets, "right") - 1
        crossing = np.flatnonzero(owners != graph.team.rank)
        cut = Cut(ids[sources[crossing]], peers[crossing], owners[crossing])
        foreign_labels = graph.across(graph.labels)[crossing]
        labels.update(zip(cut.foreign.tolist(), foreign_labels.tolist(), strict=True))
    if ((peers[1:] < peers[:-1]) & (sources[1:] == sources[:-1])).any():  # a row does not ascend
        peers = peers[np.lexsort((peers, sources))]
    distinct, index = np.unique(peers, return_inverse=True)
    flat = tuple(distinct.astype(object)[index])  # one integer object for all mentions of an ID
    rows = [flat[start:stop] for start, stop in pairwise(graph.starts.tolist())]
    by_id = map(rows.__getitem__, np.argsort(ids).tolist())
    return Topology(
        neighbors=dict(zip(id_of.values(), by_id, strict=True)),
        labels=labels,
        max_degree=graph.max_degree,
        largest_id=max(graph.team.all_gather(max(id_of.values(), default=-1))),
        cut=cut,
    )
