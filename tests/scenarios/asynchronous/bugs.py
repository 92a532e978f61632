"""Event-driven programs that are right if every message takes one tick, and wrong otherwise."""

import networkx as nx


def first_is_the_source(graph):
    return {min(graph): True}


async def first_is_nearest(node):
    """Distances: the first offer is taken for the best."""
    distance = 0 if node.input else (await node.receive())[1] + 1
    node.broadcast(distance)
    return distance


async def assumes_order(node):
    """Distances: a neighbor's latest message is taken for its best."""
    heard, distance = {}, 0 if node.input else None
    if node.input:
        node.broadcast(0)
    while True:
        node.answer(distance)
        sender, value = await node.receive()
        heard[sender] = value
        nearest = 0 if node.input else min(heard.values()) + 1
        if distance is None or nearest < distance:
            node.broadcast(nearest)
        distance = nearest


async def mixes_rounds(node):
    """The largest ID within two hops: a round ends after as many messages as neighbors."""
    best = node.id
    for _ in range(2):
        node.broadcast(best)
        for _ in node.neighbors:
            best = max(best, (await node.receive())[1])
    return best


def largest_within_two_hops(graph, outputs):
    return all(outputs[v] == max(nx.ego_graph(graph, v, 2)) for v in graph)


async def counts_duplicates(node):
    """The largest ID within one hop: it counts messages, and not senders."""
    node.broadcast(node.id)
    return max([node.id, *[(await node.receive())[1] for _ in node.neighbors]])


def largest_within_one_hop(graph, outputs):
    return all(outputs[v] == max(v, *graph[v], -1) for v in graph)


async def returns_too_early(node):
    """Distances: a node stops once it has heard from every neighbor."""
    distance, heard = 0 if node.input else None, set()
    if node.input:
        node.broadcast(0)
    while len(heard) < node.degree:
        sender, value = await node.receive()
        heard.add(sender)
        if distance is None or value + 1 < distance:
            distance = value + 1
            node.broadcast(distance)
    return distance


async def trusts_a_timeout(node, patience=20):
    """Leader election: a silence of some length is taken for the end."""
    best = node.id
    node.broadcast(best)
    while message := await node.receive(timeout=patience * node.n):
        if message[1] > best:
            best = message[1]
            node.broadcast(best)
    return best


async def raises_if_overtaken(node):
    node.broadcast("first")
    node.broadcast("second")
    if node.degree:
        assert (await node.receive())[1] == "first"


async def never_silent(node):
    node.answer(None)
    node.broadcast(0)
    while True:
        node.send(*await node.receive())
