"""PyDistSim, with its logging and restriction checks off and without msgpack.

Its nodes react to one message at a time, so each counts a round's messages to know when it ends.
"""

import networkx as nx
from pydistsim import Simulation
from pydistsim.algorithm.node_algorithm import NodeAlgorithm, StatusValues
from pydistsim.algorithm.node_wrapper import NodeAccess
from pydistsim.message import Message
from pydistsim.network import BidirectionalNetwork

from benchmarks.contenders import MODULUS, ROUNDS


class Summing(NodeAlgorithm):
    class Status(StatusValues):
        RUNNING = "RUNNING"

    def initializer(self) -> None:
        for node in self.network.nodes():
            node.status = self.Status.RUNNING
            node.push_to_inbox(Message(meta_header=NodeAlgorithm.INI, destination=node))

    def announce(self, node: NodeAccess) -> None:
        data = node.memory["round"], node.memory["value"]
        self.send(node, data=data, destination=list(node.neighbors()))

    @Status.RUNNING
    def spontaneously(self, node: NodeAccess, message: Message) -> None:
        self.announce(node)

    @Status.RUNNING
    def receiving(self, node: NodeAccess, message: Message) -> None:
        memory = node.memory
        memory["mail"][message.data[0]].append(message.data[1])
        while len(mail := memory["mail"][memory["round"]]) == memory["degree"]:
            memory["value"] = (memory["value"] + sum(mail)) % MODULUS
            memory["round"] += 1
            if memory["round"] < ROUNDS:
                self.announce(node)


def compute(graph: nx.Graph, per_edge: bool) -> dict[int, int]:
    assert not per_edge
    network = BidirectionalNetwork()
    nodes = {v: network.add_node() for v in graph}
    for u, v in graph.edges:
        network.add_edge(nodes[u], nodes[v])
    simulation = Simulation(network, (Summing,), check_restrictions=False)
    for v, node in nodes.items():
        mail = [[] for _ in range(ROUNDS + 1)]
        node.memory.update(value=v, round=0, degree=len(graph[v]), mail=mail)
    simulation.run()
    return {v: node.memory["value"] for v, node in nodes.items()}
