"""The judge of a coloring whose graph is in arrays. Each rank looks at its own rows."""

from collections.abc import Mapping
from fractions import Fraction
from itertools import chain
from typing import Any, NamedTuple

import numpy as np


class Findings(NamedTuple):
    """Those of all ranks, in the natural order of the labels."""

    conflicts: tuple[tuple[Any, Any], ...]
    uncolored: tuple[Any, ...]
    outside: tuple[Any, ...]


def check_rows(graph: Any, coloring: Mapping[Any, int], palette: int, defect: Fraction) -> Findings:
    """Judge this rank's integer colors. An edge within one color is a conflict if one of its ends
    shares its color with more than `defect` of its neighbors."""
    labels, sources = graph.labels, graph.sources
    colors, colored = _colors(graph, coloring)
    alike = (colors[sources] == graph.across(colors)) & colored[sources] & graph.across(colored)

    shared, degrees = np.bincount(sources[alike], minlength=len(labels)), graph.degrees
    over = np.zeros(len(labels), bool)
    for i in np.flatnonzero(shared):
        over[i] = int(shared[i]) > defect * int(degrees[i])
    conflicts = []
    if any(graph.team.everyone(bool(over.any()))):
        upward = graph.first + sources < graph.targets
        guilty = alike & upward & (over[sources] | graph.across(over))
        ends = labels[sources[guilty]].tolist(), graph.across(labels)[guilty].tolist()
        conflicts = list(zip(*ends, strict=True))
    outside = colored & ((colors < 0) | (colors >= palette))
    found = graph.team.everyone((conflicts, labels[~colored].tolist(), labels[outside].tolist()))
    return Findings(*(tuple(chain(*kind)) for kind in zip(*found, strict=True)))


def conflicts_in_neighborhoods(
    graph: Any, coloring: Mapping[Any, int]
) -> tuple[tuple[Any, Any], ...]:
    """Return the conflicts at distance 2: among a node and its neighbors, each is paired with the
    first of its color there."""
    colors, colored = _colors(graph, coloring)
    present = np.flatnonzero(np.append(colored, graph.across(colored)))
    centers = np.append(np.arange(len(colors)), graph.sources)
    colors = np.append(colors, graph.across(colors))
    labels = np.append(graph.labels, graph.across(graph.labels))
    order = present[np.lexsort((colors[present], centers[present]))]
    new = np.ones(len(order), bool)
    new[1:] = (np.diff(centers[order]) != 0) | (colors[order[1:]] != colors[order[:-1]])
    firsts, later = order[new][np.cumsum(new) - 1][~new], order[~new]
    by_center = np.lexsort((later, centers[later]))
    own = zip(labels[firsts[by_center]].tolist(), labels[later[by_center]].tolist(), strict=True)
    pairs: dict[frozenset[Any], tuple[Any, Any]] = {}
    for pair in chain(*graph.team.everyone(list(own))):
        pairs.setdefault(frozenset(pair), pair)
    return tuple(pairs.values())


def _colors(graph: Any, coloring: Mapping[Any, int]) -> tuple[Any, Any]:
    """Return this rank's colors, and whether each is one."""
    given = list(map(coloring.get, graph))
    colored = np.fromiter((it is not None for it in given), bool, len(given))
    own = [it or 0 for it in given]
    wide = any(graph.team.everyone(max(map(abs, own), default=0) >= 2**63))
    return np.array(own, object if wide else np.int64), colored
