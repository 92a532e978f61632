"""Programs whose planted bug shows only under a fault or against a bound, and their mended forms.

Each takes `mended=True` to switch its bug off, so that the same search can be shown to pass.
"""

from math import ceil, log2

from algorithms.problems import judge
from scenarios.ready.floodset import floodset

#: By name: the problem, the options, and the kind, nodes and faults of the least counterexample.
BUGS = {}


def planted(problem, kind, nodes, faults, **options):
    def note(program):
        BUGS[program.__name__] = problem, options, (kind, nodes, faults)
        return program

    return note


def among_all(problem, kind, nodes, faults, **options):
    return planted(problem, kind, nodes, faults, family="complete", **options)


# Crashes


@among_all("consensus", "wrong-result", 3, 1, crashes=1)
async def one_round_for_one_crash(node, mended=False):
    return await floodset(node, 1 + mended)


@among_all("consensus", "wrong-result", 4, 2, crashes=2)
async def two_rounds_for_two_crashes(node, mended=False):
    return await floodset(node, 2 + mended)


@among_all("consensus", "wrong-result", 3, 1, crashes=1)
async def repeats_only_its_own_value(node, mended=False):
    least = node.input
    for _ in range(2):
        node.broadcast(least if mended else node.input)
        least = min([least, *(await node.round()).values()])
    return least


@among_all("consensus", "wrong-result", 3, 1, crashes=1)
async def stops_early_without_telling(node, mended=False):
    """A node that hears from everybody may decide, but the others still need its value."""
    least = node.input
    for _ in range(2):
        node.broadcast(least)
        mail = await node.round()
        least = min([least, *mail.values()])
        if len(mail) == node.degree:
            if mended:
                node.broadcast(least)
            break
    return least


@among_all("consensus", "wrong-result", 2, 1, crashes=1)
async def takes_silence_for_zero(node, mended=False):
    least = node.input
    for _ in range(2):
        node.broadcast(least)
        mail = await node.round()
        least = min([least, *(mail.get(v, least if mended else 0) for v in node.neighbors)])
    return least


@among_all("consensus", "deadlock", 2, 1, crashes=1)
async def waits_for_the_coordinator(node, mended=False):
    """The two lowest IDs take turns to impose their value."""
    value = node.input
    for round, coordinator in enumerate(sorted([node.id, *node.neighbors])[:2], 1):
        if node.id == coordinator:
            node.broadcast(value)
            await node.round()
        elif mail := await node.wait(round if mended else None):
            value = mail[0][2]
    return value


@among_all("leader", "wrong-result", 3, 1, crashes=1)
async def elects_in_one_round(node, mended=False):
    best = node.id
    for _ in range(1 + mended):
        node.broadcast(best)
        best = max([best, *(await node.round()).values()])
    return best


@planted("coloring", "exception", 2, 1, crashes=1, ids="shuffled")
async def expects_every_neighbor(node, mended=False):
    heard = {sender: color for _, sender, color in await node.sleep_until(node.id)}
    taken = heard.values() if mended else [heard[v] for v in node.neighbors if v < node.id]
    node.broadcast(color := min(set(range(node.n)) - set(taken)))
    return color


# Lost messages


@planted("vertex-cover", "wrong-result", 2, 1, losses=1)
async def takes_silence_for_no_neighbor(node, mended=False):
    node.broadcast(node.id)
    mail = await node.round()
    return any(v < node.id for v in (node.neighbors if mended else mail.values()))


@planted("leader", "wrong-result", 2, 1, losses=1, family="connected", max_nodes=8)
async def speaks_only_with_news(node, mended=False):
    best, told = node.id, None
    for _ in range(node.n):
        if mended or best != told:
            node.broadcast(told := best)
        best = max([best, *(await node.round()).values()])
    return best


def sums_the_neighbors(graph, outputs):
    return all(outputs[v] == sum(u % 5 + 1 for u in graph[v]) for v in graph)


@planted(sums_the_neighbors, "wrong-result", 2, 1, losses=1, max_nodes=8)
async def counts_a_repeat_twice(node, mended=False):
    """It repeats its value unless that is acknowledged. But acknowledgements get lost too."""
    node.broadcast(value := node.id % 5 + 1)
    first = await node.round()
    node.broadcast("got it", to=first)
    node.broadcast(value, to=set(node.neighbors) - set(await node.round()))
    again = await node.round()
    return sum((first | again).values() if mended else [*first.values(), *again.values()])


@planted(sums_the_neighbors, "wrong-result", 2, 2, losses=2, max_nodes=8)
async def sends_as_often_as_may_be_lost(node, mended=False):
    heard = {}
    for _ in range(2 + mended):
        node.broadcast(node.id % 5 + 1)
        heard |= await node.round()
    return sum(heard.values())


# Bounds


def few_messages(graph, outputs, ids, figures):
    n = len(graph)
    assert figures.messages <= 8 * n * ceil(log2(n)) + n, f"it sent {figures.messages} messages"
    return bool(judge("leader", graph, outputs, ids=ids))


@planted(few_messages, "wrong-result", 17, 0, family="rings", model="local", max_nodes=24)
async def probes_on_after_losing(node, mended=False):
    """Hirschberg and Sinclair's election, in phases of fixed length. Losers should only relay."""
    other = dict(zip(node.neighbors, reversed(node.neighbors), strict=True))
    best, candidate = node.id, True
    for phase in range(ceil(log2(node.n))):
        if candidate or not mended:
            node.broadcast((node.id, 2**phase))
        for _ in range(2**phase):
            for sender, (id, hops) in (await node.round()).items():
                best = max(best, id)
                if hops > 1:
                    node.send(other[sender], (id, hops - 1))
        candidate = best == node.id
    return best


def twice_per_edge(graph, outputs, figures):
    return figures.messages <= 2 * len(graph.edges) or f"it sent {figures.messages} messages"


@planted(twice_per_edge, "wrong-result", 2, 0, family="connected", ids="shuffled")
async def floods_again_and_again(node, mended=False):
    informed = node.id == 0
    if informed:
        node.broadcast("news")
    while node.now < node.n + 1:
        if await node.round() and not (mended and informed):
            informed = True
            node.broadcast("news")
