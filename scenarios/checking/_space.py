"""All the cases that a search may try, and the order in which it draws them."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import count, groupby, permutations, product
from random import Random
from typing import Any

import networkx as nx

from scenarios.checking._adversary import Adversary
from scenarios.checking._cases import Case, Edge, id_kind
from scenarios.checking._families import SMALL, Family
from scenarios.checking._inputs import BITS, InputMaker

ID_KINDS = ("shuffled", "random", "large")

#: Up to this size a graph gets its IDs in every order, and at least so many cases.
EVERY_ORDER, _LEAST_CASES = 5, 60
_CASES_PER_GRAPH = {6: 12, 7: 2}
_SMALL_PER_LARGER = 20
_MOST_DRAWS = 300
# A run with delays costs as much as eight without. So by the number of nodes: how many schedules
# are compared, and k, where every k-th graph gets them.
_SCHEDULES = {1: (4, 1), 2: (8, 1), 3: (6, 1), 4: (3, 1), 5: (2, 2), 6: (2, 5), 7: (2, 50)}


@dataclass
class Space:
    """All the cases that a search may try. The search narrows it if a program is too slow."""

    family: Family
    #: Some of `ID_KINDS`. With ports the nodes are numbered from 0, unseen by the program.
    id_kinds: tuple[str, ...]
    ports: bool
    weighted: bool
    distinct_weights: bool
    directed: bool
    inputs: InputMaker | None
    adversaries: tuple[Adversary[Any], ...] = ()

    def __post_init__(self) -> None:
        self.max_nodes = self.family.max_nodes

    @property
    def has_bits(self) -> bool:
        return self.inputs is BITS

    @property
    def most_escalations(self) -> int:
        return sum(adversary.most_escalations for adversary in self.adversaries)

    @property
    def is_exhaustive(self) -> bool:
        """Whether there are inputs or faults to go through, on each of the small graphs."""
        return self.has_bits or self.most_escalations > 0

    @property
    def compares_schedules(self) -> bool:
        return all(adversary.synchronous for adversary in self.adversaries)

    def case(self, nodes: Sequence[int], edges: Sequence[Edge], seed: int) -> Case:
        """Complete a case: its seed decides the inputs and the adversaries' choices."""
        if not self.directed:
            edges = [(u, v, w) if u < v else (v, u, w) for u, v, w in edges]
        case = Case(tuple(sorted(nodes)), tuple(sorted(edges)), seed, None)
        if self.inputs:
            case = case._replace(inputs=self.inputs(self.graph(case), seed))
        if not self.adversaries:
            return case
        random = Random(f"choices/{seed}")
        choices = tuple(adversary.draw(case, random) for adversary in self.adversaries)
        return case._replace(choices=choices, escalations=self.most_escalations)

    def graph(self, case: Case) -> "nx.Graph[int]":
        graph: nx.Graph[int] = nx.DiGraph() if self.directed else nx.Graph()
        graph.add_nodes_from(case.nodes)
        if self.weighted:
            graph.add_weighted_edges_from(case.edges)
        else:
            for u, v, _ in case.edges:
                graph.add_edge(u, v)
        return graph

    def allows_ids(self, ids: Sequence[int]) -> bool:
        kind = id_kind(ids)
        return kind in self.id_kinds and (ids[0] > 0 or kind != "random" or len(self.id_kinds) > 1)

    def in_order_of_size(self, random: Random) -> Iterator[Case]:
        return self._every_case(random) if self.is_exhaustive else self._every_graph(random)

    def _every_case(self, random: Random) -> Iterator[Case]:
        """All graphs, orders of IDs, bits and faults: by nodes, then by faults, then by edges."""
        most = self.most_escalations
        for n, group in groupby(range(len(self.family.small)), self._size):
            shapes = list(group)
            # Each pass repeats the runs of the one before, so after two faults it takes all.
            for faults in sorted({0, min(1, most), min(2, most), most}):
                if faults == 2:  # a long pass, and a few draws often come upon a failure sooner
                    for shape in random.choices(shapes, k=min(n**4, _MOST_DRAWS)):
                        case = self.drawn(self.family.small[shape], random)
                        yield case._replace(shape=shape, escalations=faults)
                for shape in shapes:
                    yield from self._every_case_on(shape, faults, random)

    def _every_case_on(self, shape: int, faults: int, random: Random) -> Iterator[Case]:
        graph, n = self.family.small[shape], self._size(shape)
        inputs = _all_bits(n) if self.has_bits else [()]
        for index, (bits, order) in enumerate(product(inputs, _distinct_orders(graph))):
            case = self.dressed(graph, _ids(self.id_kinds[0], n, random), order, random)
            yield case._replace(
                inputs=dict(zip(case.nodes, bits, strict=True)) if bits else case.inputs,
                shape=shape,
                schedules=self._schedules(shape) if index == faults == 0 else 0,
                escalations=faults,
                exhaustive=True,
            )

    def _size(self, shape: int) -> int:
        return len(self.family.small[shape])

    def _schedules(self, shape: int) -> int:
        schedules, step = _SCHEDULES[self._size(shape)]
        return schedules if self.compares_schedules and shape % step == 0 else 0

    def _every_graph(self, random: Random) -> Iterator[Case]:
        """Each graph under several seeds. The kinds of IDs take turns."""
        for shape, graph in enumerate(self.family.small):
            n = len(graph)
            if n <= EVERY_ORDER:
                orders = _distinct_orders(graph)
                turns = max(len(self.id_kinds), -(-_LEAST_CASES // len(orders)))
                plan = [(order, turn) for turn in range(turns) for order in orders]
            else:
                plan = [(_order(n, random), shape + it) for it in range(_CASES_PER_GRAPH[n])]
            for index, (order, turn) in enumerate(plan):
                kind = self.id_kinds[turn % len(self.id_kinds)]
                case = self.dressed(graph, _ids(kind, n, random), order, random)
                # Schedules come first, since without delays the order of tasks is not seeded.
                yield case._replace(shape=shape, schedules=0 if index else self._schedules(shape))

    def at_random(self, random: Random) -> Iterator[Case]:
        """Larger graphs, and between them small ones again, under new seeds."""
        shapes: dict[int, list[int]] = {}
        for shape, graph in enumerate(self.family.small):
            shapes.setdefault(len(graph), []).append(shape)
        least = max(SMALL + 1, self.family.min_nodes)
        schedules = 2 if self.compares_schedules else 0
        for turn in count():
            if least <= self.max_nodes:
                n = int(least * ((self.max_nodes + 1) / least) ** random.random() ** 2)
                if (larger := self.family.draw(n, random)) is not None:
                    yield self.drawn(larger, random)._replace(
                        schedules=schedules * (turn % 48 == 0)
                    )
            elif not shapes:
                return
            for index in range(_SMALL_PER_LARGER if shapes else 0):
                shape = random.choice(random.choice(list(shapes.values())))
                case = self.drawn(self.family.small[shape], random)
                delayed = index == 0 and turn % 12 == 0
                yield case._replace(shape=shape, schedules=schedules * delayed)

    def drawn(self, graph: "nx.Graph[int]", random: Random) -> Case:
        ids = _ids(random.choice(self.id_kinds), len(graph), random)
        return self.dressed(graph, ids, _order(len(graph), random), random)

    def dressed(
        self, graph: "nx.Graph[int]", ids: Sequence[int], order: Sequence[int], random: Random
    ) -> Case:
        """Give node v the ID of rank `order[v]`, and draw all else."""
        pairs = self.family.orient(graph, random) if self.directed else graph.edges
        if self.weighted:
            m = len(graph.edges)
            drawn = (
                random.sample(range(1, max(m, random.choice((9, 100))) + 1), m)
                if self.distinct_weights
                else random.choices(range(1, random.choice((2, 3, 9, 100)) + 1), k=m)
            )
            weights = dict(zip(map(frozenset, graph.edges), drawn, strict=True))
        edges = [
            (ids[order[u]], ids[order[v]], weights[frozenset((u, v))] if self.weighted else 1)
            for u, v in pairs
        ]
        return self.case(ids, edges, random.randrange(10**6))


def _distinct_orders(graph: "nx.Graph[int]") -> list[Sequence[int]]:
    """Return the orders of IDs, without those that a symmetry of the graph makes the same."""
    edges, orders = list(graph.edges), dict[frozenset[int], tuple[int, ...]]()
    for order in permutations(range(len(graph))):
        orders.setdefault(frozenset(1 << order[u] | 1 << order[v] for u, v in edges), order)
    return list(orders.values())


def _all_bits(n: int) -> list[tuple[int, ...]]:
    """The more lopsided first: a value that few nodes hold is the easiest one to lose."""
    return sorted(product((0, 1), repeat=n), key=lambda bits: min(sum(bits), n - sum(bits)))


def _order(n: int, random: Random) -> Sequence[int]:
    """IDs that rise or fall along a path are the worst case of many algorithms."""
    if random.random() < 0.2:
        return range(n)[:: random.choice((1, -1))]
    return random.sample(range(n), n)


def _ids(kind: str, n: int, random: Random) -> Sequence[int]:
    if kind == "shuffled":
        return range(n)
    if kind == "random":
        return sorted(random.sample(range(1, random.choice((n, n**2, n**3, n**3)) + 1), n))
    # Half of the large ones agree in their low bits or digits, which a careless hash confuses.
    first = n**3 + 1 + random.getrandbits(random.choice((10, 16, 20, 40)))
    step = random.choice((1, 1, 1, 1000, 2**16, 2**32))
    return [
        first + step * it for it in sorted(random.sample(range(first if step == 1 else 4 * n), n))
    ]
