"""Small rules, right and wrong."""

from algorithms.dynamic import Rule


class Mis(Rule):
    states = (False, True)
    check = "mis"

    def step(self, node, state, heard):
        return not any(heard[u] for u in node.neighbors if u < node.id)


class Largest(Rule):
    states = range(10)

    def step(self, node, state, heard):
        return max([state, *heard.values()])


class Around(Rule):
    """Its state is whom it heard, and checks that against the graph of the round."""

    states = ((),)

    def tell(self, node, state):
        return node.id

    def step(self, node, state, heard):
        assert tuple(heard) == tuple(heard.values()) == node.neighbors
        assert node.degree == len(heard) <= node.max_degree
        return tuple(heard)

    def check(self, graph, outputs, ids):
        return outputs == {v: tuple(sorted(ids[u] for u in graph[v])) for v in graph}


class Blinking(Rule):
    states = (False, True)

    def step(self, node, state, heard):
        return not state

    def check(self, graph, outputs):
        return all(outputs.values())
