"""What a page tells of crashes, lost messages and the guilty."""

from roundwise import Faults, Judgment, Scenario
from tests.scenarios.report.reading import captions, read


async def chat(node):
    for _ in range(3):
        node.broadcast(node.id)
        await node.round()


def test_each_fault_has_a_caption_in_its_round(tmp_path):
    faults = Faults(crashes={0: 1, 4: 3}, reaches={0: [2]}, drops=[(1, 3, 2)], cuts={(2, 3): 3})
    words, data = read(Scenario("complete:n=5", program=chat, faults=faults).run(tmp_path))
    assert captions(data) == {
        1: "Node 0 crashes in the middle of sending, after reaching node 2 only.",
        2: "The message from node 1 to node 3 is lost.",
        3: "The link between nodes 2 and 3 is cut. Node 4 crashes.",
    }
    assert "Faults: round 1: node 0 crashes after reaching node 2 only; round 2:" in words


def test_the_page_marks_the_nodes_and_edges_that_a_users_checker_names(tmp_path):
    def picky(graph, outputs):
        return Judgment("no", nodes=[3], edges=[(2, 1)])

    _, data = read(Scenario("path:n=4", program=chat, check=picky).run(tmp_path))
    assert data["fault"]["nodes"] == [3]
    assert [data["edges"][it] for it in data["fault"]["edges"]] == [[1, 2]]
