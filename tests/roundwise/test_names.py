"""The front door hands on every public name."""

import inspect
import subprocess
import sys
from importlib import metadata

import networkx as nx
import pytest
import trio

import actors
import algorithms
import algorithms.blocks
import roundwise
import scenarios
from scenarios import runs


@pytest.mark.parametrize("package", [actors, algorithms, scenarios], ids=lambda it: it.__name__)
def test_every_public_name_is_handed_on(package):
    for name in set(package.__all__) - {"needs_whole_graph"}:
        assert name in roundwise.__all__
        assert getattr(roundwise, name) is getattr(runs if name in runs.__all__ else package, name)


def test_editors_see_every_name():
    typed = inspect.getsource(roundwise).partition("if TYPE_CHECKING:")[2].partition("else:")[0]
    assert set(roundwise.__all__) <= set(typed.replace(",", " ").split())
    assert set(roundwise.__all__) <= set(dir(roundwise))
    assert not hasattr(roundwise, "colour")


def test_the_blocks_are_handed_on():
    for name in algorithms.blocks.__all__:
        assert getattr(roundwise.blocks, name) is getattr(algorithms.blocks, name)


def test_importing_loads_nothing_heavy():
    code = "import roundwise, sys; print(*{'trio', 'networkx', 'numpy'} & set(sys.modules))"
    assert subprocess.check_output([sys.executable, "-c", code], text=True).strip() == ""


async def degree(node):
    return len(node.neighbors)


def test_run_and_color_take_files_and_generators(tmp_path, capsys):
    assert roundwise.color("karate") == algorithms.color(nx.karate_club_graph())
    path = tmp_path / "edges.txt"
    path.write_text("a b\nb c\nc c\n")
    for graph in (path, str(path), roundwise.load_graph(path), nx.path_graph("abc")):
        assert roundwise.run(graph=graph, program=degree).outputs == {"a": 1, "b": 2, "c": 1}
    assert "dropped 1 self-loop" in capsys.readouterr().err
    with pytest.raises(roundwise.InputError, match="karat: no such file"):
        roundwise.color("karat")


def test_the_seed_decides_a_generator():
    seen = [roundwise.run("tree:n=30", degree, seed=seed).outputs for seed in (1, 2)]
    assert seen[0] != seen[1] == dict(roundwise.load_graph("tree:n=30", seed=2).graph.degree)


def test_every_call_takes_every_form_of_graph(tmp_path):
    path = tmp_path / "cycle.txt"
    path.write_text("".join(f"{v} {(v + 1) % 5}\n" for v in range(5)))
    (tmp_path / "colors.csv").write_text("node,color\n0,0\n1,1\n2,0\n3,1\n4,0\n")
    arrays, _ = roundwise.ArrayGraph.from_pairs(list(nx.cycle_graph(5).edges))
    expected = roundwise.color(nx.cycle_graph(5), max_colors=3)
    for graph in (nx.cycle_graph(5), arrays, path, str(path), roundwise.load_graph(path)):
        assert roundwise.color(graph, max_colors=3) == expected
        assert roundwise.plan("kuhn", graph) == roundwise.plan("kuhn", 5, 2)
        assert roundwise.verify(graph, expected.coloring).ok
        assert roundwise.verify(graph, tmp_path / "colors.csv").conflicts == ((0, 4),)
        for call in (
            roundwise.run,
            roundwise.run_synchronized,
            roundwise.check_schedule_independence,
        ):
            assert set(call(graph, degree).outputs.values()) == {2}
        assert trio.run(roundwise.run_async, graph, degree).outputs[0] == 2
        run = roundwise.Scenario(graph, max_colors=3).run(tmp_path / "run", overwrite=True)
        assert run.coloring() == expected.coloring


def test_the_version_is_that_of_the_package():
    assert roundwise.__version__ == metadata.version("roundwise")
