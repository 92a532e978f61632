"""Cutting a job into shards."""

from collections.abc import Hashable, Mapping
from dataclasses import dataclass, replace

from actors._job import Job, preview

_NODE_WEIGHT = 16  # a node costs about as much as so many of its edges


@dataclass(frozen=True)
class Shard:
    job: Job
    #: The rank of each neighbor that lives in another shard.
    owners: dict[int, int]
    virtual_time: bool
    #: The `Observer` methods that someone listens to.
    watched: frozenset[str]


@dataclass(frozen=True)
class _Shown:
    """Stands in for a label, which need not be picklable, in error messages."""

    text: str

    def __repr__(self) -> str:
        return self.text


def partition(neighbors: Mapping[int, tuple[int, ...]], parts: int) -> dict[int, int]:
    """Return each node's part. Parts are runs of a breadth-first order, so they keep neighbors
    together, and have about equal work."""
    total = _NODE_WEIGHT * len(neighbors) + sum(map(len, neighbors.values()))
    part_of: dict[int, int] = {}
    done = 0
    # A node of least degree tends to lie on the rim, from where the fronts are short.
    rim = sorted(neighbors, key=lambda id: len(neighbors[id]))
    for start in rim:
        if start in part_of:
            continue
        part_of[start] = 0
        queue = [start]
        for id in queue:
            part_of[id] = done * parts // total
            done += _NODE_WEIGHT + len(neighbors[id])
            for neighbor in neighbors[id]:
                if neighbor not in part_of:
                    part_of[neighbor] = 0
                    queue.append(neighbor)
    return part_of


def cut(job: Job, parts: int, virtual_time: bool, watched: frozenset[str]) -> list[Shard]:
    part_of = partition(job.neighbors, parts)
    members: list[dict[int, tuple[int, ...]]] = [{} for _ in range(parts)]
    for id, around in job.neighbors.items():
        members[part_of[id]][id] = around
    shards = []
    for own in members:
        owners = {id: part_of[id] for id in set[int]().union(*own.values()).difference(own)}
        inputs = {id: it for id, it in job.inputs.items() if id in own}
        labels: dict[int, Hashable] = {
            id: label if type(label) in (int, str) else _Shown(preview(label))
            for id, label in job.labels.items()
            if id in own or id in owners
        }
        shard_job = replace(job, neighbors=own, inputs=inputs, labels=labels)
        shards.append(Shard(shard_job, owners, virtual_time, watched))
    return shards
