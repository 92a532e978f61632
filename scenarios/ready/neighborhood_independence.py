"""Theorem 1.3: the recursion without an orientation, on a line graph, where θ is 2."""

import networkx as nx

from scenarios import Scenario

scenario = Scenario(
    nx.convert_node_labels_to_integers(nx.line_graph(nx.complete_graph(12)), ordering="sorted"),
    "neighborhood-independence",
    parameters={"classes": 2},
)


def main() -> None:
    run = scenario.run()
    print(run.summary(), end="\n\n")
    node = next(run.log(events=["reduced"]))["node"]
    print(f"Node {node} on its way through the recursion:")
    for line in run.log(node, events=["level", "reduced"]):
        when = "before" if line["event"] == "level" else "after"
        print(f"  {when} level {line['level']}: list {line['list_size']}, degree {line['degree']}")


if __name__ == "__main__":
    main()
