"""Solutions and faults, drawn with no help from the program."""

from contextlib import suppress

import networkx as nx
import pytest

from actors import RunError
from scenarios import Run, Scenario
from tests.scenarios.report.browser.looking import boxes, labels, marks, strokes


def ran(folder, *arguments, **options):
    with suppress(RunError):
        Scenario(*arguments, **options).run(folder)
    return Run(folder)


async def pair_up(node):
    """Match the nodes whose inputs differ in the last bit."""
    node.broadcast(node.input)
    mail = await node.round()
    return next((sender for sender, it in mail.items() if it == node.input ^ 1), None)


@pytest.mark.slow
@pytest.mark.parametrize(
    ("ids", "check"), [("ports", "matching"), ("random", "matching"), ("shuffled", None)]
)
def test_a_matching_is_drawn_as_edges(visit, tmp_path, ids, check):
    inputs = {v: v for v in range(7)}
    page = visit(ran(tmp_path, "path:n=7", program=pair_up, inputs=inputs, ids=ids, check=check))
    assert (strokes(page, ".solution"), strokes(page, ".solution-heads")) == (3, 0)
    assert ("#" in page.text_content(".name")) == (check is None)
    if check:
        page.click('.node[data-label="4"] .disk')
        assert "ends with output node 5" in page.inner_text("#about")
        assert page.inner_text("#about").startswith("No ID") == (ids == "ports")
        assert page.is_hidden("#with-ids") == (ids == "ports")
        assert page.inner_text(".badge") == "Verified: a maximal matching"


async def climb(node):
    return min(node.predecessors, default=None)


@pytest.mark.slow
def test_a_tree_has_arrows_and_levels_and_weights(visit, tmp_path):
    graph = nx.DiGraph()
    graph.add_weighted_edges_from([(0, 1, 5), (0, 2, 6), (1, 3, 7), (1, 2, 8.5)])
    options = {"check": "mst", "weight": "weight", "directed": True}
    page = visit(ran(tmp_path, graph, program=climb, **options))
    assert (strokes(page, ".solution-heads"), strokes(page, ".directions")) == (3, 4)
    assert page.locator(".weight").all_text_contents() == ["5", "6", "8.5", "7"]
    assert marks(page)["0"] == "R"
    page.click("#views [value=tree]")
    root, one, two, three = (round(it["y"]) for it in boxes(page, ".disk"))
    assert root < one == two < three


async def crowd(node):
    return node.id % 2 == 0 or node.id == 1201


@pytest.mark.slow
def test_it_opens_on_the_guilty_nodes_of_a_large_graph(visit, tmp_path):
    page = visit(ran(tmp_path, nx.path_graph(1500), program=crowd, check="mis"))
    assert labels(page, ".node.guilty") == {"1200", "1201", "1202"}
    assert strokes(page, ".guilty") == 2
    assert page.inner_text("#name") == "Node 1200"
    assert "1201" in page.inner_text("#fault")
    assert page.inner_text(".badge") == "Not a maximal independent set"


def test_it_opens_on_what_the_checker_found(visit, tmp_path):
    page = visit(ran(tmp_path, "path:n=4", program=crowd, check="matching"))
    assert labels(page, ".node.guilty") == set("0123")
    assert "node 0 returned True" in page.inner_text("#fault")


async def stumble(node):
    node.broadcast(1)
    await node.round()
    if node.id == 2:
        raise ValueError("<img src=x>\n" * 40)
    await node.round()


@pytest.mark.slow
def test_it_opens_on_the_failing_node_and_fits_a_projector(visit, tmp_path):
    page = visit(ran(tmp_path, "cycle:n=5", program=stumble), width=1366, height=650)
    assert labels(page, ".node.guilty.selected") == {"2"}
    for text in ("Node 2 failed in round 2", "raise ValueError(", "<img src=x>"):
        assert text in page.inner_text("#fault")
    (banner,), (graph,), (play,) = (boxes(page, it) for it in ("#findings", "#graph", "#play"))
    assert banner["bottom"] < graph["top"] < graph["bottom"] - 300
    assert graph["bottom"] <= play["top"] < play["bottom"] <= 650


async def shout(node):
    if node.id == 1:
        node.send(2, "x" * 100)
    await node.round()


@pytest.mark.slow
def test_it_opens_on_the_oversized_message(visit, tmp_path):
    page = visit(ran(tmp_path, "cycle:n=5", program=shout))
    assert strokes(page, ".refused") == 1
    assert page.locator(".value text").all_text_contents() == ["816 bits"]
    assert "to node 2 has 816 bits" in page.inner_text("#fault")


async def hang(node):
    while node.degree == 2:
        await (node.wait() if node.input else node.round())


@pytest.mark.slow
@pytest.mark.parametrize("options", [{"inputs": {"b": 1, "c": 1}}, {"max_rounds": 5}])
def test_it_opens_on_the_nodes_that_never_halted(visit, tmp_path, options):
    page = visit(ran(tmp_path, nx.path_graph("abcd"), program=hang, **options))
    assert labels(page, ".node.guilty") == {"b", "c"}
    assert "never halted" in page.inner_text("#fault")
