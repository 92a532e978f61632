"""The search for crashes and lost messages."""

from itertools import chain, combinations, product

import networkx as nx
import pytest

from actors import Faults, run
from scenarios import check
from scenarios.checking._families import family_of
from scenarios.checking._faults import FaultAdversary
from scenarios.checking._search import RUNS
from scenarios.checking._space import ID_KINDS, Space
from scenarios.checking._subject import Subject
from scenarios.checking._trials import Trials
from scenarios.ready import floodset, two_generals
from tests.scenarios.checking import fragile
from tests.scenarios.checking.fragile import BUGS

QUICK = {"one_round_for_one_crash", "expects_every_neighbor", "counts_a_repeat_twice"}


def found(program, problem, **options):
    with pytest.raises(AssertionError) as caught:
        check(program, problem, **{"runs": RUNS, **options})
    return caught.value.findings


@pytest.mark.parametrize(
    "name", [pytest.param(it, marks=[pytest.mark.slow] * (it not in QUICK)) for it in BUGS]
)
def test_a_planted_bug_is_found_with_the_fewest_nodes_and_faults(cli, name, brief):
    problem, options, least = BUGS[name]
    findings = found(getattr(fragile, name), problem, **options)
    faults = findings.faults or Faults()
    assert (findings.kind, len(findings.graph), len(faults.describe())) == least
    reply = cli("run", findings.folder, code=1)
    assert findings.reason in reply.text + reply.err


@pytest.mark.slow
@pytest.mark.parametrize("name", BUGS)
def test_its_mended_form_raises_no_alarm(name):
    problem, options, _ = BUGS[name]
    program = getattr(fragile, name)
    assert not check(program, problem, parameters={"mended": True}, runs=400, **options).found


def test_the_finding_tells_its_story_and_its_folder_replays_it(cli, brief):
    command = f"check {floodset.__file__}:floodset -p rounds=1 --problem consensus --crashes 1"
    answer = cli(f"{command} --family complete --json", code=1).json
    [[crashed, reached]] = answer["faults"]["reaches"]
    story = f"round 1: node {crashed} crashes after reaching node {reached} only"
    assert answer["story"] == [story] and story in answer["text"]
    assert answer["inputs"] == {str(v): int(v != crashed) for v in range(3)}
    assert cli("run", answer["folder"], "--json", code=1).json["crashed"] == [crashed]
    cli("report", answer["folder"])


async def hearsay(node):
    """Returns all that it heard. What it sends, and whether it does, depends on that."""
    heard = []
    for round in range(3):
        if round == 0 or (sum(map(len, heard)) + node.id + round) % 2:
            node.broadcast(sum(map(len, heard)))
        heard.append(tuple((await node.round()).items()))
    return tuple(heard)


def subsets(items, most):
    return chain.from_iterable(combinations(items, size) for size in range(most + 1))


@pytest.mark.parametrize(
    ("crashes", "losses"),
    [
        (1, 0),
        (0, 1),
        *(pytest.param(*it, marks=pytest.mark.slow) for it in [(2, 0), (1, 1), (0, 2)]),
    ],
)
def test_every_pattern_of_faults_is_tried(crashes, losses):
    """The search prunes patterns that make no difference. Here all are listed, without pruning."""
    graph, rounds = nx.complete_graph(3), (1, 2, 3)
    messages = [(u, v, round) for u in graph for v in graph[u] for round in rounds]
    possible = set()
    for victims, drops in product(subsets(graph, crashes), list(subsets(messages, losses))):
        ways = [product(rounds, subsets(graph[v], 2)) for v in victims]
        for chosen in product(*ways):
            times, reached = (
                {v: it[i] for v, it in zip(victims, chosen, strict=True)} for i in (0, 1)
            )
            faults = Faults(crashes=times, reaches=reached, drops=drops)
            possible.add(tuple(run(graph, hearsay, faults=faults).outputs.values()))

    seen = set()

    def note(graph, outputs, crashed):
        seen.add(tuple(outputs[v] for v in sorted(graph)))
        return True

    adversary = FaultAdversary(crashes, losses, has_rounds=True)
    space = Space(family_of("complete", None, 3, 3), ID_KINDS, *[False] * 4, None, (adversary,))
    trials = Trials(Subject("hearsay", hearsay, note, None), space, {})
    case = space.case(graph, [(u, v, 1) for u, v in graph.edges], 0)._replace(exhaustive=True)
    assert trials.first_failure(trials.explored(case)) is None
    assert seen == possible


@pytest.fixture
def nothing_sampled(monkeypatch):
    """Random cases could fill a hole in the exhaustive part."""
    monkeypatch.setattr(Space, "at_random", lambda *_: iter(()))
    monkeypatch.setattr("scenarios.checking._space._MOST_DRAWS", 0)


def test_what_is_called_exhausted_was_tried(nothing_sampled):
    """Every labeled graph, with all inputs, and with any set of crashed nodes but all."""
    seen = set()

    async def waits(node):
        await node.round()

    def note(graph, outputs, inputs, crashed):
        edges = frozenset(map(frozenset, graph.edges))
        seen.add((edges, tuple(inputs[v] for v in sorted(graph)), frozenset(crashed)))
        return True

    options = {"inputs": "bits", "ids": "shuffled", "min_nodes": 3, "max_nodes": 3, "workers": 1}
    assert check(waits, note, crashes=2, runs=RUNS, **options).exhausted == 3
    pairs = list(map(frozenset, combinations(range(3), 2)))
    graphs, victims = map(frozenset, subsets(pairs, 3)), map(frozenset, subsets(range(3), 2))
    assert seen == set(product(graphs, product((0, 1), repeat=3), victims))


@pytest.mark.parametrize("losses", [1, 2, 3, 4])
def test_as_many_faults_are_tried_as_were_asked_for(nothing_sampled, losses):
    seen = set()

    async def listens(node):
        heard = []
        for _ in range(2):
            node.broadcast(0)
            heard.append(len(await node.round()))
        return heard

    def note(graph, outputs):
        seen.add((*outputs[0], *outputs[1]))
        return True

    options = {"family": "complete", "ids": "shuffled", "min_nodes": 2, "max_nodes": 2}
    findings = check(listens, note, losses=losses, runs=RUNS, workers=1, **options)
    assert findings.exhausted == 2
    assert seen == {it for it in product((0, 1), repeat=4) if it.count(0) <= losses}


@pytest.mark.slow
def test_six_nodes_get_only_some_orders_of_ids(nothing_sampled):
    async def idle(node):
        pass

    assert check(idle, family="trees", min_nodes=5, max_nodes=6, workers=1).exhausted == 5


@pytest.mark.slow
def test_faults_are_drawn_beyond_the_small_graphs_and_shrunk(brief):
    async def misses_two(node):
        node.broadcast(0)
        assert node.degree - len(await node.round()) < 2

    findings = found(
        misses_two, None, family="complete", min_nodes=8, max_nodes=12, crashes=3, save=False
    )
    assert (len(findings.graph), len(findings.faults.crashes)) == (8, 2)


def test_a_crash_alone_is_no_failure():
    async def join(node):
        await node.round()
        return True

    passed = check(join, "vertex-cover", crashes=5, runs=60)
    assert "every edge between two survivors is covered" in " ".join(passed.text.split())


def test_floodset_withstands_the_worst_two_crashes(tmp_path):
    assert floodset.scenario.run(tmp_path / "a").outputs() == {"0": None, "1": None, "2": 0, "3": 0}


@pytest.mark.slow
@pytest.mark.parametrize(("crashes", "proven"), [(1, 3), (2, 3)])
def test_floodset_passes_with_a_round_more_than_crashes(crashes, proven):
    options = {"crashes": crashes, "parameters": {"rounds": crashes + 1}, "runs": 1_500 * crashes}
    assert check(floodset.floodset, "consensus", family="complete", **options).exhausted == proven


def test_the_two_generals_fail_by_their_last_message(brief):
    options = {"family": "complete", "max_nodes": 2, "inputs": "bits", "parameters": {"rounds": 2}}
    assert check(two_generals.general, two_generals.together, runs=30, **options).exhausted == 2
    findings = found(two_generals.general, two_generals.together, losses=1, save=False, **options)
    assert [round for *_, round in findings.faults.drops] == [2]
