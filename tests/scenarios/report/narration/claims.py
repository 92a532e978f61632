"""What the sentences of `--explain` claim, each with a check against the graph.

A check never reads the record that its sentence was made from, beyond the node and the round. It
knows the graph, the lists, the fixed colors, and when every node took or gave up which color.
"""

import re
from collections import defaultdict
from functools import cached_property

import networkx as nx

CLAIMS = {}


def claim(pattern):
    return lambda check: CLAIMS.setdefault(re.compile(pattern), check)


def number(word):
    return 0 if word in ("no", "none") else int(word.replace(",", ""))


def numbers(words):
    """Return the numbers that a listing names, and how many there are with its "n more"."""
    found = [int(it) for it in re.findall(r"\d+", words)]
    if words.endswith(" more"):
        return set(found[:-1]), len(found) - 1 + found[-1]
    return set(found), len(found)


class World:
    """A run on nodes 0..n−1, with integer colors."""

    def __init__(self, graph, run, lists=None, fixed=None, previous=None):
        self.graph, self.run, self.lists, self.fixed = graph, run, lists, fixed or {}
        self.previous = previous or {}
        self.is_square = run.figures.get("distance") == 2
        self.log = defaultdict(list)
        for record in run.log():
            self.log[record["node"]].append(record)

    @cached_property
    def square(self):
        return nx.power(self.graph, 2)

    def events(self, node, *names):
        return [record for record in self.log[node] if record["event"] in names]

    def color_before(self, node, round):
        past = [it for it in self.events(node, "color", "release", "spare") if it["round"] < round]
        return past[-1]["color"] if past and past[-1]["event"] == "color" else None

    @cached_property
    def kept(self):
        """The previous colors that were kept, until a search moved them."""
        return {
            v: it["color"] for v in self.graph for it in self.events(v, "color") if "kept" in it
        }

    def layer(self, node):
        return next((record["layer"] for record in self.events(node, "layer")), 0)


class Told:
    """One paragraph, read as a user would: neighbors are those in the graph, unless it says so."""

    def __init__(self, world, record, text):
        self.world, self.text = world, text
        self.node, self.round = record["node"], record["round"]
        is_silent = not re.search("[Nn]eighbor|superior", text)  # then it means those that count
        is_square = world.is_square if is_silent else "within two hops" in text
        self.graph = world.square if is_square else world.graph
        self.neighbors = set(self.graph[self.node])
        if is_silent or "without the fixed ones" in text:
            self.neighbors -= world.fixed.keys()
        if "without those that kept" in text:
            self.neighbors -= world.kept.keys()
        self.colors = {u: world.color_before(u, self.round) for u in self.neighbors}
        self.held = set(self.colors.values()) - {None}
        self.uncolored = {u for u, color in self.colors.items() if color is None}

    @cached_property
    def list(self):
        """The node's colors, cut down beside fixed and kept colors; None if padded."""
        world = self.world
        if world.run.figures.get("search"):
            return None
        own = world.lists[self.node] if world.lists else range(world.run.figures["color_space"])
        near = self.around
        for colored in (world.fixed, world.kept):
            if near & colored.keys():
                own = sorted(set(own) - {colored.get(u) for u in near})
                near -= colored.keys()
                own = own[: len(near) + 1]
        return set(own)

    @property
    def around(self):
        world = self.world
        return set((world.square if world.is_square else world.graph)[self.node])


@claim(r"announced their colors\. (?:It strikes ([\d, andmore]+)\.|None of their colors is in)")
def fixed_colors_are_struck(told, struck):
    taken = {told.world.fixed[u] for u in told.neighbors & told.world.fixed.keys()}
    if told.world.lists:
        taken &= set(told.world.lists[told.node])
    assert numbers(struck or "")[0] == taken


@claim(r"No (other )?neighbor has taken a color of its list, which leaves (\d+)")
def nothing_is_taken(told, other, left):
    assert bool(other) == bool(told.around & {*told.world.fixed, *told.world.kept})
    if told.list is not None:
        assert not told.held & told.list and int(left) == len(told.list)


@claim(r"Neighbors have taken ([\d, andmore]+) from its list, which leaves (\d+)")
def colors_are_taken(told, colors, left):
    named, total = numbers(colors)
    assert named <= told.held
    if told.list is not None:
        assert (total, int(left)) == (len(told.held & told.list), len(told.list - told.held))


@claim(r"(?:has|against) (\w+) uncolored neighbors?( in its layer)?")
def neighbors_are_uncolored(told, total, in_layer):
    layer = told.world.layer
    uncolored = [u for u in told.uncolored if not in_layer or layer(u) == layer(told.node)]
    assert number(total) == len(uncolored)


@claim(r"shares this turn with (\w+)")
def the_turn_is_shared(told, total):
    turns = {u: [it["round"] for it in told.world.events(u, "turn")] for u in told.neighbors}
    assert number(total) == sum(told.round in rounds for rounds in turns.values())


def superiors(told):
    graph, fixed = told.graph, told.world.fixed | told.world.kept
    rank = {v: (sum(u not in fixed for u in graph[v]), -v) for v in graph}
    return {u for u in told.neighbors if rank[u] > rank[told.node]}


@claim(r"Of its (\w+) neighbors?, it has (\w+) superiors?: by a greater degree( among)?")
def neighbors_are_ranked(told, degree, above, among_free):
    assert bool(among_free) == bool(told.world.fixed or told.world.previous)
    assert (number(degree), number(above)) == (len(told.neighbors), len(superiors(told)))


@claim(r"It has (\w+) uncolored superiors?, and proposes (\d+)(, its lowest free)?")
def a_color_is_proposed(told, total, color, is_lowest):
    assert number(total) == len(superiors(told) & told.uncolored) and int(color) not in told.held
    if is_lowest and told.list is not None:
        assert int(color) == min(told.list - told.held)


@claim(r"It gives way to nodes? ([\d, andmore]+), ranked higher")
def a_superior_wins(told, nodes):
    assert numbers(nodes)[0] <= superiors(told) & told.uncolored


@claim(r"It drew (\d+) from its (\d+) free")
def a_color_is_drawn(told, color, total):
    assert int(color) not in told.held
    assert told.list is None or int(total) == len(told.list - told.held)


@claim(r"It takes color (\d+), (?:the lowest that is left in its list|which is still free)")
def a_free_color_is_taken(told, color):
    assert int(color) not in told.held
    if told.list is not None and not told.world.events(told.node, "part", "threshold"):
        assert int(color) == min(told.list - told.held)


def sweeps(told, node):
    shown = told.world.events(node, "show")
    return {record["sweep"]: record for record in shown if record.get("sweep")}


@claim(r"color (\d+) in sweep (\d) of the compaction: the lowest that no neighbor has chosen")
def a_sweep_takes_the_lowest(told, color, sweep):
    choices = [sweeps(told, u).get(int(sweep)) for u in told.neighbors]
    chosen = {choice["color"] for choice in choices if choice and choice["round"] < told.round}
    assert int(color) == min((told.list or set(range(len(chosen) + 1))) - chosen)


@claim(r"color (\d+) in sweep \d of the compaction\. It knows (\d+) colors? of its list to be in")
def a_sweep_takes_a_color_in_use(told, color, known):
    world = told.world
    at_first = {
        v: [it for it in world.events(v, "color") if it.keys().isdisjoint({"sweep", "step"})]
        for v in world.graph
    }
    in_use = {records[-1]["color"] for records in at_first.values() if records}
    assert int(color) in in_use - told.held
    if told.list is not None:
        near = (told.node, *told.neighbors - world.kept.keys())
        nearby = {at_first[u][-1]["color"] for u in near} & told.list
        assert len(nearby) <= int(known) <= len(in_use & told.list)
        assert int(color) in told.list and int(color) <= min(nearby - told.held)


@claim(r"(?:It had color|its previous color,) (\d+)")
def the_previous_color_is_named(told, color):
    assert int(color) == told.world.previous[told.node]


@claim(r"It takes color (\d+).* That is (a change|its previous color again)")
def a_change_is_told(told, color, what):
    assert (int(color) != told.world.previous[told.node]) == (what == "a change")


@claim(r"Color (\d+) is also claimed by nodes? ([\d, andmore]+)\.")
def a_claim_clashes(told, color, nodes):
    claims = {u: told.world.events(u, "claim") for u in told.neighbors}
    assert numbers(nodes)[0] == {
        u for u, it in claims.items() if it and it[0]["color"] == int(color)
    }


@claim(r"previous color, (\d+): it was kept by nodes? ([\d, andmore]+)\.")
def a_clash_is_lost(told, color, nodes):
    assert all(u in told.neighbors and told.world.kept[u] == int(color) for u in numbers(nodes)[0])


@claim(r"previous color, (\d+): it is not in its list, or a fixed neighbor has it")
def a_previous_color_is_forbidden(told, color):
    world, color = told.world, int(color)
    own = world.lists[told.node] if world.lists else range(world.run.figures["color_space"])
    is_cut = world.run.figures.get("search")  # a budget leaves a part of each list
    assert is_cut or color not in own or color in map(world.fixed.get, told.neighbors)


@claim(r"The previous color was kept by (\d+) neighbor")
def neighbors_keep_their_colors(told, total):
    assert int(total) == len(told.neighbors & told.world.kept.keys())


@claim(r"It may use (\w+) colors? and has (\w+) neighbors?")
def the_search_begins(told, colors, degree):
    assert number(degree) == len(told.neighbors)


@claim(r"It proposes color (\d+): (no neighbor holds|the neighbors that hold) it")
def a_bid_is_made(told, color, holders):
    assert (int(color) in told.held) == holders.startswith("the")


@claim(r"A neighbor has taken its color (\d+)")
def a_color_is_lost(told, color):
    assert int(color) in told.held


@claim(r"It has (\w+) neighbors? in that layer, and (\d+) in higher ones")
def layers_are_counted(told, peers, higher):
    own, *layers = map(told.world.layer, (told.node, *told.neighbors))
    assert (number(peers), int(higher)) == (layers.count(own), sum(it > own for it in layers))


@claim(r"It is in layer (\d+), the first in which it had fewer than (\d+) remaining")
def a_node_is_peeled(told, layer, size):
    def remaining(at):
        return sum(told.world.layer(u) >= at for u in told.neighbors)

    assert remaining(int(layer)) < int(size)
    assert layer == "1" or remaining(int(layer) - 1) >= int(size)


@claim(r"(\d+) hops?( of the graph's square)? from the nearest root")
def a_root_is_near(told, hops, in_square):
    world = told.world
    distances = nx.shortest_path_length(world.square if in_square else world.graph, told.node)
    assert int(hops) == min(d for v, d in distances.items() if world.events(v, "root"))
