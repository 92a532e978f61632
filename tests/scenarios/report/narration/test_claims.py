"""The sentences of `--explain` are true of the graph, for every algorithm and option."""

import re
from contextlib import suppress
from itertools import combinations
from random import Random

import networkx as nx
import pytest

from actors import Faults
from algorithms import CATALOG, BadInput, CheckFailed
from scenarios import InputError, Run, Scenario
from scenarios.report.narration import Narrator
from tests.scenarios.report.narration.claims import CLAIMS, Told, World

GRAPH = nx.lollipop_graph(5, 3)
GRAPH.add_edges_from([(7, 8), (8, 9), (9, 5), (9, 10), (10, 0), (10, 11), (11, 7), (6, 1), (8, 2)])
OPTIONS = {
    "lists": {v: sorted(Random(v).sample(range(18), 13 + v % 3)) for v in GRAPH},
    "fixed": {3: 0, 9: 2},
    "previous": {0: 1, 1: 1, 2: 1, 4: 3, 5: 3, 6: 77, 8: 2, 10: 0, 11: 0},
    "compact": True,
    "distance": 2,
    "max_colors": 5,
}
OF_NODES = [name for name, entry in CATALOG.items() if not entry.colors_edges and not entry.is_rule]


def check(folder, algorithm, names, graph=GRAPH, **parameters):
    """Check every claim in one run, and return the checks that found a sentence."""
    options = {name: OPTIONS[name] for name in names}
    if "max_colors" in options:
        options |= {"steps": 8, "max_colors": 12 if "distance" in names else 5}
    if "lists" in options:
        options["lists"] = {v: sorted({*own, 0, 2}) for v, own in options["lists"].items()}
    with suppress(CheckFailed):  # a search that leaves nodes uncolored is explained too
        Scenario(graph, algorithm, parameters=parameters, **options).run(folder, overwrite=True)
    run = Run(folder)
    world = World(graph, run, options.get("lists"), options.get("fixed"), options.get("previous"))
    narrator, used = Narrator(run.record), set()
    for node in graph:
        for record, text in narrator.explain(world.log[node]):
            for pattern, holds in CLAIMS.items():
                if match := pattern.search(text):
                    try:
                        holds(Told(world, record, text), *match.groups())
                    except AssertionError as error:
                        raise AssertionError(f"{algorithm} {names}, node {node}: {text}") from error
                    used.add(holds)
    return used


def test_every_claim_is_made_and_holds(tmp_path):
    used = set()
    for algorithm, *names in [
        ("kuhn", "fixed", "compact"),
        ("kuhn", "distance", "compact"),
        ("kuhn-quick", "lists", "compact"),
        ("rounding-quick", "fixed", "distance", "lists", "compact"),
        ("rounding", "fixed"),
        ("kuhn", "previous", "fixed", "compact"),
        ("random-trials", "lists"),
        ("delta",),
    ]:
        used |= check(tmp_path / "run", algorithm, names)
    used |= check(tmp_path / "run", "arboricity", [], nx.wheel_graph(12), classes=2)
    used |= check(tmp_path / "run", "linial", ["max_colors"], nx.circulant_graph(11, [1, 2, 3]))
    assert used == set(CLAIMS.values())


@pytest.mark.slow
@pytest.mark.parametrize("algorithm", OF_NODES)
def test_the_claims_hold_with_all_options_that_an_algorithm_takes(algorithm, tmp_path):
    coarse = {"classes": 2} if "classes" in CATALOG[algorithm].parameters else {}
    ran = 0
    for size in (0, 1, 2, len(OPTIONS) - 1):
        for names in combinations(OPTIONS, size):
            try:
                check(tmp_path / "run", algorithm, names, **coarse)
                ran += 1
            except (BadInput, InputError):
                continue
    assert ran >= 2


def test_an_edge_that_the_search_has_moved_did_not_take_its_lowest_color(tmp_path):
    run = Scenario("complete:n=6", "edge", max_colors=5, steps=30).run(tmp_path)
    narrator, moved = Narrator(run.record), 0
    for node in range(6):
        searching = set()
        for record, text in narrator.explain(run.log(node)):
            if record["event"] in ("spare", "release"):
                searching.add(record["neighbor"])
            assert record.get("neighbor") not in searching or "lowest" not in text
        moved += len(searching)
    assert moved


def test_captions_say_who_changed_and_from_what(tmp_path):
    before = {0: "red", 1: "red", 2: "blue", 3: "pink"}
    options = {"colors": ["red", "green", "blue"], "previous": before}
    run = Scenario("path:n=5", "rounding-quick", **options).run(tmp_path)
    narrator, after = Narrator(run.record), run.coloring()
    captions = narrator.captions(run.log())
    assert {record["round"] for record in run.traffic()} <= captions.keys()
    told = re.findall(
        r"node (\d) from (\w+) to (\w+)", " ".join(it.text for it in captions.values())
    )
    assert sorted(told) == [(str(v), old, after[v]) for v, old in before.items() if old != after[v]]
    assert len(told) == 2
    assert any("first in the palette" in text for _, text in narrator.explain(run.log(4)))


def test_under_faults_a_node_speaks_only_of_what_it_heard(tmp_path):
    run = Scenario("karate", "kuhn", faults=Faults(loss=0.3)).run(tmp_path)
    turns = [
        text for it, text in Narrator(run.record).explain(run.log(33)) if it["event"] == "turn"
    ]
    assert turns and all("as far as it has heard" in text for text in turns)


def test_an_older_log_with_lists_gets_no_rule_for_its_compaction():
    swept = {"round": 9, "node": 1, "phase": "compaction", "event": "color", "color": 4, "sweep": 2}
    narrator = Narrator({"settings": {"algorithm": "kuhn", "lists": True}, "figures": {}})
    assert next(narrator.explain([swept]))[1] == "It takes color 4 in sweep 2 of the compaction."
