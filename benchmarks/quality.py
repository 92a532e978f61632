"""Rounds and colors. These figures are exact, and the same on every machine."""

import os
from math import log2
from pathlib import Path
from statistics import geometric_mean, median

import networkx as nx

from algorithms import color, plan
from scenarios import load_graph
from scenarios.report import line_plot_svg

PLOT = Path(__file__).parent.parent / "docs" / "images" / "crossover.svg"


def dimacs() -> None:
    """The Δ+1 algorithms on the DIMACS files. Needs the folder ROUNDWISE_GRAPHS."""
    if "ROUNDWISE_GRAPHS" not in os.environ:
        print("skipped: ROUNDWISE_GRAPHS is not set")
        return
    files = sorted(Path(os.environ["ROUNDWISE_GRAPHS"]).iterdir())
    graphs = [load_graph(it).graph for it in files if {".col", ".clq"} & set(it.suffixes)]
    greedy = [len(set(nx.greedy_color(graph).values())) for graph in graphs]
    print(f"{len(graphs)} graphs: median rounds, most rounds, median active, colors against greedy")
    for name, compact in [
        *(
            (name, compact)
            for name in ("kuhn-quick", "random-trials", "kuhn")
            for compact in (0, 1)
        ),
        ("additive-group", 0),
        ("kuhn-wattenhofer", 0),
    ]:
        results = [color(graph, name, compact=bool(compact)) for graph in graphs]
        rounds = [it.rounds for it in results]
        colors = geometric_mean(it.colors / k for it, k in zip(results, greedy, strict=True))
        print(
            f"  {name + ' --compact' * compact:24}{median(rounds):14,.1f}{max(rounds):14,}"
            f"{median(it.active_rounds for it in results):8.1f}{colors:8.3f}"
        )


def crossover() -> None:
    """From which Δ on kuhn's schedule is the shorter one, at n = Δ². Rewrites the manual's plot."""
    names = ("kuhn", "kuhn-wattenhofer", "additive-group")
    curves = {
        name: [(2**k, plan(name, 4**k, 2**k, best_r=True).rounds) for k in range(2, 121)]
        for name in names
    }
    for name in names[1:]:
        pairs = zip(curves["kuhn"], curves[name], strict=True)
        last_loss = max(degree for (degree, ours), (_, theirs) in pairs if ours >= theirs)
        print(f"kuhn is shorter than {name} from Δ = 2^{log2(last_loss) + 1:.0f} on")
    title = "Scheduled rounds, with n = Δ²"
    svg = line_plot_svg(curves, title=title, x_label="maximum degree Δ", y_label="rounds")
    PLOT.write_text(svg, encoding="utf-8")
