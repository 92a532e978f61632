"""A verdict's nodes and edges in the order that one process gives them under faults.

That is the order of a networkx graph: nodes as the file first names them, and each node's edges
likewise. Ranks find their culprits in the order of the labels.
"""

from collections.abc import Callable, Collection
from dataclasses import replace
from itertools import chain
from typing import Any

import numpy as np

from actors import Team
from algorithms import ColoringResult, Verdict
from scenarios.inputs._loaded_graph import Entries


def in_file_order(result: ColoringResult, entries: Entries, team: Team) -> Verdict:
    """`entries` are this rank's lines of a regular file."""
    verdict = result.verdict
    nodes = {*verdict.uncolored, *verdict.left_out, *chain(*verdict.conflicts)}
    named = np.isin(entries.ends, np.fromiter(nodes, np.int64, len(nodes)))
    # A file that lists its nodes lists them in ascending order.
    place = int if entries.nodes else _order(team, entries.ends[named].tolist())
    among = entries.ends.reshape(-1, 2)[named.reshape(-1, 2).all(axis=1)]
    line = _order(team, list(map(frozenset, among.tolist())))
    conflicts = [(u, v) if place(u) < place(v) else (v, u) for u, v in verdict.conflicts]
    own = [(result.ids[v], v) for v in verdict.outside_list if v in result.ids]
    return replace(
        verdict,
        conflicts=tuple(sorted(conflicts, key=lambda it: (place(it[0]), line(frozenset(it))))),
        uncolored=tuple(sorted(verdict.uncolored, key=place)),
        left_out=tuple(sorted(verdict.left_out, key=place)),
        outside_list=tuple(v for _, v in sorted(chain(*team.everyone(own)))),  # these go by ID
    )


def _order(team: Team, mentions: Collection[Any]) -> Callable[[Any], int]:
    """Number the things that the ranks' lines mention, by their first mentions."""
    firsts = dict.fromkeys(chain(*team.everyone(list(dict.fromkeys(mentions)))))
    return dict(zip(firsts, range(len(firsts)), strict=True)).__getitem__
