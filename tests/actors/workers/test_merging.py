"""Every value that ranks merge. In each case the ranks hold different parts of it, so a rank that
went by its own part would differ from one process. All cases share one start of MPI."""

import networkx as nx
import pytest

from actors import ArrayGraph, Faults, Figures, RunError, on_ranks, run
from tests.actors.transports import Recording, needs_mpi

#: Rank 0 gets the low labels, with the hub. The labels are no IDs, and the last is n − 1.
EDGES = [(-1, 1), (-1, 2), (-1, 3), (-1, 4), *((v, v + 1) for v in range(4, 11))]
LAST = 11


async def common_knowledge(node):
    return node.id, node.neighbors, node.n, node.max_degree, node.id_bound


async def traffic(node):
    """The two ends send in different rounds, phases and sizes, and the middle halts at once."""
    node.count("nodes")
    if node.id == 0:
        node.phase("low")
        node.count("low", 5)
        await node.sleep_until(7)
        node.broadcast("x" * 9)
    elif node.id == LAST:
        node.phase("high", trailing=True)
        node.broadcast(1)
        await node.sleep_until(3)
        node.broadcast(1000)
        await node.sleep_until(50)
    elif node.id == 1:
        await node.sleep_until(2)


async def chatter(node):
    heard = []
    for _ in range(4):
        node.broadcast(node.id)
        heard.append(await node.round())
    return heard


async def both_ends_fail(node):
    await node.round()
    return 1 / (node.id - 2) / (node.id - LAST)


async def far_end_fails(node):
    await node.round()
    node.broadcast("x" * 99 * (node.id == LAST))


async def far_end_waits(node):
    await node.wait(None if node.id == LAST else 2)


async def all_wait(node):
    await node.wait()


LABELS = [-1, *range(1, LAST + 1)]
CASES = {
    "natural IDs": (common_knowledge, {}),
    "shuffled IDs": (common_knowledge, {"ids": "shuffled"}),
    "random IDs": (common_knowledge, {"ids": "random"}),
    "the largest ID on rank 0": (common_knowledge, {"ids": {v: 500 - v for v in LABELS}}),
    "rounds, phases, sizes and counts": (traffic, {}),
    "lost messages": (chatter, {"faults": Faults(loss=0.3)}),
    "faults on one rank": (chatter, {"faults": Faults(cuts={(-1, 2): 2}, crashes={LAST: 3})}),
    "the least failure": (both_ends_fail, {}),
    "a failure on the last rank": (far_end_fails, {}),
    "live nodes on the last rank": (far_end_waits, {}),
    "live nodes on all ranks": (all_wait, {}),
    "the round limit": (traffic, {"max_rounds": 20}),
}


def observe(graph, program, options):
    """Return what all ranks must agree on, and the outputs."""
    watched = Recording()
    try:
        result = run(graph, program, observers=[watched], **options)
    except RunError as error:
        return (type(error), str(error), error.node, watched.figures, watched.rounds), {}
    assert isinstance(watched.figures, Figures)
    return (watched.figures, watched.rounds), result.outputs


def all_cases(team):
    graph, _ = ArrayGraph.from_pairs(EDGES[team.rank :: team.size], team=team)
    return list(graph), {name: observe(graph, *case) for name, case in CASES.items()}


@pytest.fixture(scope="module")
def ranks():
    return on_ranks(2, all_cases)


@needs_mpi
@pytest.mark.parametrize("name", CASES)
def test_ranks_agree_with_one_process(ranks, name):
    (low, first), (high, second) = ranks
    assert {-1, 2} <= set(low) and LAST in high
    common, outputs = observe(nx.Graph(EDGES), *CASES[name])
    assert first[name][0] == second[name][0] == common
    assert first[name][1] | second[name][1] == outputs


@pytest.mark.parametrize("labels", [(-1, 1, 2), (0, 1, 3), (0, 0.5, 2), (False, True, 2)])
def test_labels_that_only_look_like_natural_ids_get_them(labels):
    expected = dict(zip(labels, [(0, (1,)), (1, (0, 2)), (2, (1,))], strict=True))
    forms = [nx.path_graph(labels), ArrayGraph.from_indices(labels, [0, 1, 1, 2])[0]]
    for graph in forms:
        outputs = run(graph, common_knowledge).outputs
        assert {label: output[:2] for label, output in outputs.items()} == expected
        assert {type(output[0]) for output in outputs.values()} == {int}
