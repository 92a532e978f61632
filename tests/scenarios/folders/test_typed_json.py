import json
from enum import Enum, IntEnum
from fractions import Fraction
from itertools import product
from math import inf, nan

import networkx as nx
import numpy as np

from algorithms.problems import PROBLEMS, judge
from scenarios.folders._typed_json import exact_forms, restored
from scenarios.folders._values import to_json

LOOP = []
LOOP += [LOOP, LOOP]
KEPT = [
    None, True, False, 0, 1, 1.0, 2**70, inf, "inf", "nan", (0,), [0], [1], {1}, frozenset({0}),
    {0: (1, [2])}, b"x", "b'x'", Fraction(1), np.int64(1), np.True_,
]  # fmt: skip
ODD = [nan, (nan,), object(), Enum("E", "a").a, IntEnum("I", "a").a, np.zeros(1), 1j, LOOP]


def saved(outputs):
    return restored(*json.loads(to_json([outputs, exact_forms(outputs)])))


def test_values_of_plain_types_come_back_as_they_were():
    outputs = dict(zip(map(str, range(99)), KEPT[:-2], strict=False))
    assert repr(saved(outputs)) == repr(outputs)
    assert exact_forms({"a": 1, "b": (None, "x", (2.5,))}) == {}


def test_saved_outputs_get_the_verdict_of_live_ones():
    graph, known = nx.path_graph("ab"), {"ids": {"a": 0, "b": 1}, "inputs": {"a": True}}
    for pair in product(KEPT + ODD, repeat=2):
        outputs = dict(zip("ab", pair, strict=True))
        both = outputs, saved(outputs)
        for problem in PROBLEMS.keys() - {"mst", "vertex-cover"}:
            live, later = (judge(problem, graph, it, **known) for it in both)
            assert (live.ok, live.nodes, live.edges) == (later.ok, later.nodes, later.edges), pair
