"""Proof that outputs solve a local problem, for a graph in arrays. Each rank looks at its own rows.

Only a proof comes of this. Outputs that are wrong, or of an unusual type, are left to `judge`,
which can say what is wrong with them.
"""

from collections.abc import Callable, Hashable, Mapping, Sequence
from typing import Any, NamedTuple

import numpy as np

from algorithms.problems._solution import native


class _Share(NamedTuple):
    graph: Any
    #: In the order of the rows.
    outputs: list[Any]
    ids: Mapping[Any, int]
    ports: Mapping[Any, Sequence[Hashable]] | None
    max_colors: int | None

    def on_all_ranks(self, true: object) -> bool:
        return all(self.graph.team.everyone(bool(true)))

    def are(self, *types: type) -> bool:
        return self.on_all_ranks(set(map(type, self.outputs)) <= set(types))

    def at_both_ends(self, values: Any) -> tuple[Any, Any]:
        return values[self.graph.sources], self.graph.across(values)


def proven(
    problem: str,
    graph: Any,
    outputs: Mapping[Any, Any],
    *,
    ids: Mapping[Any, int],
    ports: Mapping[Any, Sequence[Hashable]] | None,
    crashed: Sequence[Hashable],
    max_colors: int | None,
) -> bool:
    share = _Share(graph, [native(outputs.get(v)) for v in graph], ids, ports, max_colors)
    complete = share.on_all_ranks(not crashed and all(v in outputs for v in graph))
    return complete and _PROOFS[problem](share)


def _coloring(share: _Share) -> bool:
    if not share.on_all_ranks(all(map(_is_plain, share.outputs))):
        return False
    here, there = share.at_both_ends(np.fromiter(share.outputs, object, len(share.outputs)))
    if not share.on_all_ranks(not (here == there).any()):
        return False
    most = share.max_colors
    return most is None or len(set().union(*share.graph.team.everyone(set(share.outputs)))) <= most


def _is_plain(color: Any) -> bool:
    return all(map(_is_plain, color)) if type(color) is tuple else type(color) in (int, bool, str)


def _independent_set(share: _Share) -> bool:
    if not share.are(bool):
        return False
    member = np.array(share.outputs, bool)
    here, there = share.at_both_ends(member)
    member[share.graph.sources[there]] = True  # or next to a member
    return share.on_all_ranks(member.all() and not (here & there).any())


def _vertex_cover(share: _Share) -> bool:
    if not share.are(bool):
        return False
    here, there = share.at_both_ends(np.array(share.outputs, bool))
    return share.on_all_ranks((here | there).all())


def _matching(share: _Share) -> bool:
    if not share.are(int, type(None)):
        return False
    graph, choices = share.graph, share.outputs
    names = list(graph) if share.ports is not None else [share.ids[v] for v in graph]
    if share.ports is not None:  # the label behind the port, or a value that is nobody's name
        behind = (dict(enumerate(share.ports[v])) for v in graph)
        choices = [
            it if it is None else ports.get(it, ())
            for ports, it in zip(behind, choices, strict=True)
        ]
    free = np.array([it is None for it in choices], bool)
    name, its_name = share.at_both_ends(np.fromiter(names, object, len(names)))
    choice, its_choice = share.at_both_ends(np.fromiter(choices, object, len(choices)))
    settled = free.copy()
    settled[graph.sources[(choice == its_name) & (its_choice == name)]] = True
    here, there = share.at_both_ends(free)
    return share.on_all_ranks(settled.all() and not (here & there).any())


_PROOFS: Mapping[str, Callable[[_Share], bool]] = {
    "coloring": _coloring,
    "mis": _independent_set,
    "vertex-cover": _vertex_cover,
    "matching": _matching,
}
