"""Cutting a job into shards."""

from collections.abc import Hashable
from dataclasses import dataclass, replace
from typing import TypeVar

import numpy as np

from actors._arguments._job import Cut, Job, Neighbors
from actors._preview import preview

T = TypeVar("T")

_NODE_WEIGHT = 16  # a node costs about as much as so many of its edges


@dataclass(frozen=True)
class _Shown:
    """Stands in for a label, which need not be picklable, in error messages."""

    text: str

    def __repr__(self) -> str:
        return self.text


def partition(neighbors: Neighbors, ranks: int) -> tuple[dict[int, int], list[dict[int, int]]]:
    """Return each node's rank, and for each rank the ranks of its nodes' foreign neighbors.

    Shards are stretches of a breadth-first order, so they keep neighbors together, and have about
    equal work.
    """
    total = _NODE_WEIGHT * len(neighbors) + sum(map(len, neighbors.values()))
    rank_of: dict[int, int] = {}
    foreign: list[dict[int, int]] = [{} for _ in range(ranks)]
    done = 0
    # A node of least degree tends to lie on the rim, from where the fronts are short.
    for start in sorted(neighbors, key=lambda id: len(neighbors[id])):
        queue = [] if start in rank_of else [start]
        for id in queue:
            rank = rank_of[id] = done * ranks // total
            done += _NODE_WEIGHT + len(neighbors[id])
            for neighbor in neighbors[id]:
                theirs = rank_of.get(neighbor)
                if theirs is None:
                    rank_of[neighbor] = ranks  # marks it as queued, and is above any rank
                    queue.append(neighbor)
                elif theirs < rank:
                    foreign[rank][neighbor], foreign[theirs][id] = theirs, rank
    return rank_of, foreign


def cut(job: Job, ranks: int) -> list[Job]:
    """Return a job for each rank, which can be pickled if the program and the inputs can."""
    rank_of, foreign = partition(job.neighbors, ranks)
    shards: list[Neighbors] = [{} for _ in range(ranks)]
    for id, around in job.neighbors.items():
        shards[rank_of[id]][id] = around
    return [_job_of(own, owners, job) for own, owners in zip(shards, foreign, strict=True)]


def _job_of(own: Neighbors, owners: dict[int, int], whole: Job) -> Job:
    def only_own(by_id: dict[int, T] | None) -> dict[int, T] | None:
        return None if by_id is None else {id: by_id[id] for id in own if id in by_id}

    labels: dict[int, Hashable] = {
        id: label if type(label) in (int, str) else _Shown(preview(label))
        for id in (*own, *owners)
        if type(label := whole.label(id)) is not int or label != id
    }
    crossing = [(v, u, owners[u]) for v, around in own.items() for u in around if u in owners]
    return replace(
        whole,
        options=whole.options.without_labels(),
        neighbors=own,
        inputs=only_own(whole.inputs) or {},
        labels=labels,
        weights=only_own(whole.weights),
        directions=only_own(whole.directions),
        ports=only_own(whole.ports),
        cut=Cut(*np.array(crossing, np.uint64).reshape(-1, 3).T),
    )
