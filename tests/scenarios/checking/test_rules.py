"""The rules of the search that docs/checking.md states, with the constants that ship."""

import time
from collections import Counter
from itertools import islice
from pathlib import Path
from random import Random

import networkx as nx
import pytest

from algorithms.problems import PROBLEMS
from scenarios import check
from scenarios.checking._families import family_of
from scenarios.checking._space import ID_KINDS, Space
from scenarios.runs import Run

PAGE = Path(__file__).parents[3] / "docs" / "checking.md"


async def idle(node):
    return True


def found(*arguments, **options):
    with pytest.raises(AssertionError) as caught:
        check(*arguments, **{"save": False, **options})
    return caught.value.findings


def words(findings):
    return " ".join(findings.text.split())


def seen(problem=None, **options):
    """Return what the nodes of a short search knew: n, ID, degree, input and weights."""
    known = []

    async def note(node):
        known.append((node.n, node.id, node.degree, node.input, list(node.weights.values())))

    check(note, problem, **{"runs": 40, "max_nodes": 10, "workers": 1, **options})
    return known


def default_space():
    return Space(family_of((), None, 1, 64), ID_KINDS, False, False, False, False, None)


@pytest.fixture(scope="module")
def small_cases():
    return list(default_space().in_order_of_size(Random(0)))


def test_every_graph_of_up_to_seven_nodes_comes_in_order_of_size(small_cases):
    sizes = {case.shape: case.size for case in small_cases}
    assert list(sizes.values()) == sorted(sizes.values())
    graphs = Counter(nodes for nodes, _ in sizes.values())
    assert graphs == {1: 1, 2: 2, 3: 4, 4: 11, 5: 34, 6: 156, 7: 1044}
    assert any(case.schedules for case in small_cases)


def test_up_to_five_nodes_there_are_all_orders_and_sixty_seeds(small_cases):
    five = [case for case in small_cases if len(case.nodes) == 5]
    assert len({case.edges for case in five if case.nodes == (0, 1, 2, 3, 4)}) == 2**10
    seeds = {(case.shape, case.seed) for case in small_cases if len(case.nodes) <= 5}
    assert min(Counter(shape for shape, _ in seeds).values()) >= 60


def test_large_ids_reach_42_bits_and_some_are_alike_in_their_low_bits(small_cases):
    assert max(case.nodes[-1] for case in small_cases).bit_length() in (41, 42)
    assert any(len({v % 2**32 for v in case.nodes}) == 1 < len(case.nodes) for case in small_cases)


def test_random_graphs_have_8_to_64_nodes_from_paths_to_cliques():
    drawn = list(islice(default_space().at_random(Random(0)), 3000))
    larger = [case.size for case in drawn if case.shape is None]
    assert min(larger)[0] == 8 and 48 < max(larger)[0] <= 64 and len(larger) < len(drawn) / 2
    assert any(m == n - 1 for n, m in larger) and any(2 * m == n * (n - 1) for n, m in larger)


def test_three_tenths_of_the_budget_are_kept_for_random_graphs():
    sizes = []

    async def note(node):
        if node.id == 0:
            sizes.append(node.n)

    check(note, runs=100, ids="shuffled", workers=1)
    assert len(sizes) == 100 and [n >= 8 for n in sizes].index(True) in range(70, 78)


def test_the_default_budget_is_14000_runs_or_15_seconds(monkeypatch):
    clock = iter([0, 0, 10.4, 10.6, 14.9, 15.1])
    monkeypatch.setattr(
        "scenarios.checking._search.time", type("", (), {"monotonic": clock.__next__})
    )
    text = words(check(idle, workers=1))
    assert "the usual 15 s did not suffice" in text and "A budget of 14,000 runs" in text
    assert next(clock, None) is None


@pytest.mark.parametrize(("rounds", "endless"), [(29_000, False), (31_000, True)])
@pytest.mark.slow
def test_a_run_is_endless_after_30000_rounds(rounds, endless):
    async def long(node):
        for _ in range(rounds):
            await node.round()

    options = {"runs": 1, "max_nodes": 1, "ids": "shuffled", "time_limit": 200}
    if endless:
        assert found(long, **options).kind == "endless"
    else:
        assert not check(long, **options).found


@pytest.mark.slow
def test_a_run_is_endless_after_six_seconds():
    async def spins(node):
        while True:
            pass

    began = time.monotonic()
    assert found(spins, runs=1, max_nodes=1, ids="shuffled").kind == "endless"
    assert time.monotonic() - began > 2 + 6


def test_limits_of_ones_own_replace_the_tests_for_an_endless_run(monkeypatch, brief):
    async def forty_rounds(node):
        for _ in range(40):
            await node.round()

    async def spins(node):
        while True:
            pass

    monkeypatch.setattr("scenarios.checking._trials._STEPS", -3)  # patience for 30 rounds
    monkeypatch.setattr("scenarios.checking._shrinking.SCHEDULES", 2)
    options = {"runs": 1, "max_nodes": 1, "ids": "shuffled"}
    assert found(forty_rounds, **options).kind == "endless"
    assert not check(forty_rounds, max_rounds=40, **options).found
    assert found(forty_rounds, max_rounds=39, **options).kind == "round-limit"
    assert found(spins, time_limit=0.01, **options).kind == "time-limit"


def test_a_graph_that_takes_too_long_is_left_out_with_those_of_its_size(monkeypatch):
    async def slow_on_many(node):
        while node.n > 7:
            await node.round()

    monkeypatch.setattr("scenarios.checking._trials._SECONDS", 0.3)
    monkeypatch.setattr("scenarios.checking._trials._STEPS", 10**9)
    monkeypatch.setattr(
        "scenarios.checking._observers.StepCounter.last_step",
        property(lambda _: time.monotonic(), lambda *_: None),
        raising=False,
    )
    assert "8 nodes, which took too long" in words(check(slow_on_many, runs=60, max_nodes=8))


def test_a_dependence_on_the_schedule_is_saved_with_twenty_schedules(tmp_path, brief):
    async def reads_the_clock(node):
        return time.perf_counter_ns()

    folder = found(reads_the_clock, save=True, out=tmp_path / "run").folder
    assert Run(folder).record["settings"]["schedules"] == 20


def test_bounds_and_kinds_of_ids_hold():
    known = seen(min_nodes=3, max_nodes=9, max_degree=2, ids="random")
    assert all(3 <= n <= 9 and 1 <= id <= n**3 and degree <= 2 for n, id, degree, *_ in known)
    assert all(degree == n - 1 for n, _, degree, *_ in seen(family="complete"))


def test_weights_have_ties_unless_they_are_to_be_distinct():
    def has_ties(**options):
        return any(len({*weights}) < len(weights) for *_, weights in seen(min_nodes=4, **options))

    assert has_ties(weight="any name") and not has_ties(distinct_weights=True)


@pytest.mark.parametrize(
    ("problem", "holds"),
    [
        ("distances", lambda found: list(found.inputs.values()) == [True]),
        ("spanning-tree", lambda found: list(found.inputs.values()) == [True] * 3),
        ("consensus", lambda found: found.inputs == {0: 0, 1: 0, 2: 0}),
        ("mst", lambda found: "weight" in found.graph.edges[0, 1]),
    ],
)
def test_a_problem_brings_its_inputs_and_weights(problem, holds, brief):
    async def fails(node):
        raise ValueError

    assert holds(found(fails, problem, min_nodes=3, family="complete" * (problem == "mst")))


def test_a_search_does_not_wait_for_a_person(cli):
    Path("mine.py").write_text(
        "async def stops(node):\n    print('noise')\n    breakpoint()\n"
        "async def asks(node):\n    input()\n"
    )
    assert "breakpoint() is skipped" in cli("check mine.py:stops --runs 5").text
    assert "EOFError" in cli("check mine.py:asks", code=1).text
    reply = cli("check mine.py:stops --problem mis", code=1)
    assert reply.err.count("noise") == 1 and "noise" not in reply.out


def test_json_has_the_keys_that_the_page_names(brief):
    always = {"found", "text", "tried"}
    assert check(idle, runs=1).as_json().keys() == always | {"exhausted"}
    more = "nodes edges kind reason graph seed inputs faults story folder"
    assert found(idle, "mis").as_json().keys() == always | set(more.split())


def test_the_page_has_each_problems_demand_on_the_survivors():
    page = PAGE.read_text(encoding="utf-8").lower()
    assert all(f"| `{name}` | {it.of_survivors} |" in page for name, it in PROBLEMS.items())


@pytest.mark.slow
def test_only_what_was_run_in_full_counts_as_exhausted():
    # Graphs of one and two nodes have 60 cases each, and their first ones 3 + 7 + 7 runs more.
    assert [check(idle, runs=runs).exhausted for runs in (10, 281, 282)] == [0, 1, 2]
    with_faults = [check(idle, crashes=1, runs=runs, max_nodes=2) for runs in (20, 60)]
    assert [it.exhausted for it in with_faults] == [1, 2]
    assert "every pattern of up to 1 crash" in words(with_faults[1])


@pytest.mark.parametrize(
    ("options", "sampled"),
    [
        ({"ids": "ports"}, "ports"),
        ({"ids": "random"}, "the values of the IDs"),
        ({"weight": "w"}, "weights"),
        ({"directed": True}, "directions"),
        ({"inputs": lambda graph, random: {}}, "inputs"),
        ({"inputs": lambda graph: dict(nx.degree(graph))}, None),
    ],
)
def test_what_is_drawn_is_no_proof(options, sampled):
    findings = check(idle, runs=95, max_nodes=1, **options)
    assert (findings.exhausted, "is a proof" in words(findings)) == (not sampled, not sampled)
    assert sampled is None or f"Even there {sampled} were only sampled" in words(findings)
