"""A sequential interpreter of the model, and random programs to compare it on.

It has no tasks, visits every node in every round, and uses nothing of Roundwise.
"""

import random
import types
from hashlib import sha256

import msgpack


class Stuck(Exception):
    pass


@types.coroutine
def suspend(until, alert):
    return (yield until, alert)


class PlainNode:
    def __init__(self, id, neighbors):
        self.id, self.neighbors, self.now = id, neighbors, 0
        self.outbox, self.mail = {}, []

    def send(self, neighbor, value):
        assert neighbor in self.neighbors and neighbor not in self.outbox
        self.outbox[neighbor] = msgpack.packb(value)

    def broadcast(self, value, to=None):
        for neighbor in self.neighbors if to is None else to:
            self.send(neighbor, value)

    async def round(self):
        return {sender: value for _, sender, value in await self.sleep_until(self.now + 1)}

    async def sleep_until(self, t):
        return [] if t == self.now else await suspend(t, False)

    async def wait(self, until=None):
        return [] if until == self.now else await suspend(until, True)


def interpret(graph, program):
    """Return the outputs, and (rounds, active rounds, messages, bits, largest message)."""
    nodes = {v: PlainNode(v, tuple(sorted(graph[v]))) for v in sorted(graph)}
    steps = {v: program(node) for v, node in nodes.items()}
    waiting, outputs, sizes, now, active = {}, {}, [], 0, 0

    def resume(v, mail):
        nodes[v].now, nodes[v].mail = now, []
        try:
            waiting[v] = steps[v].send(mail)
        except StopIteration as stop:
            outputs[v] = stop.value
            waiting.pop(v, None)

    for v in nodes:
        resume(v, None)
    while (sending := any(node.outbox for node in nodes.values())) or waiting:
        if not sending and all(until is None for until, _ in waiting.values()):
            raise Stuck(now)
        now, active = now + 1, active + sending
        for v, node in nodes.items():
            for u, frame in node.outbox.items():
                sizes.append(8 * len(frame))
                value = msgpack.unpackb(frame, use_list=False, strict_map_key=False)
                nodes[u].mail.append((now, v, value))
            node.outbox = {}
        for v, (until, alert) in list(waiting.items()):
            if until == now or (alert and nodes[v].mail):
                resume(v, nodes[v].mail)
    return outputs, (now, active, len(sizes), sum(sizes), max(sizes, default=0))


def chaos(salt, steps=12, endless_waits=False):
    """A program that sends, sleeps, waits and halts at random. All that a node does next depends
    on a digest of all that it has seen, so one message out of place changes the outputs."""

    async def program(node):
        seen = f"{salt}/{node.id}"
        for _ in range(steps):
            rng = random.Random(seen)
            number = rng.getrandbits(rng.choice([3, 12, 30]))
            values = [number, (number, None), {1: [number]}, seen[:4], number / 7]
            some = [u for u in node.neighbors if rng.random() < 0.5]
            match rng.randrange(4):
                case 0:
                    node.broadcast(rng.choice(values))
                case 1:
                    node.broadcast(rng.choice(values), some)
                case 2:
                    for u in reversed(some):
                        node.send(u, rng.choice(values))
            if rng.random() < 0.06:
                break
            later = node.now + rng.choice([1, 1, 2, 3, 17])
            match rng.randrange(4):
                case 0:
                    mail = await node.round()
                case 1:
                    mail = await node.sleep_until(node.now) + await node.sleep_until(later)
                case 2:
                    mail = await node.wait(later)
                case _:
                    mail = await node.wait(None if endless_waits else later + 30)
            seen = sha256(repr((seen, node.now, mail)).encode()).hexdigest()
        return seen

    return program


def figures(result):
    return (
        result.rounds,
        result.active_rounds,
        result.messages,
        result.bits,
        result.max_message_bits,
    )
