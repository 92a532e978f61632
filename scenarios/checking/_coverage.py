"""What a search that found nothing tried completely, and what only by sample."""

from scenarios.checking._families import SMALL
from scenarios.checking._search import RUNS, SECONDS, Search, Tally
from scenarios.checking._space import EVERY_ORDER, Space
from scenarios.inputs._errors import counted

_IDS = {
    "shuffled": "IDs 0..n−1",
    "random": "IDs from 1..n³",
    "large": "larger IDs and no bit limit",
}


def exhausted_sizes(search: Search) -> list[int]:
    """Return the size of each graph in the sizes that were tried completely."""
    space, unfinished = search.trials.space, search.tally.unfinished
    beyond = len(unfinished.nodes) if unfinished else SMALL + 1
    if not space.is_exhaustive:
        beyond = min(beyond, EVERY_ORDER + 1)
    return [len(graph) for graph in space.family.small if len(graph) < beyond]


def drawn_throughout(space: Space) -> list[str]:
    """Name what was only sampled, even on the smallest graphs."""
    drawn = {
        "ports": space.ports,
        "the values of the IDs": space.id_kinds[0] != "shuffled",
        "weights": space.weighted,
        "directions": space.directed,
        "inputs": space.inputs and space.inputs.is_drawn and not space.has_bits,
        **{it.description: not it.most_escalations for it in space.adversaries},
    }
    return [name for name, is_drawn in drawn.items() if is_drawn]


def rows(search: Search) -> list[tuple[str, str]]:
    tally, space = search.tally, search.trials.space
    ids = (f"{tally.by_ids[kind]:,} with {it}" for kind, it in _IDS.items() if tally.by_ids[kind])
    runs = f"{tally.runs:,}, under random seeds"
    if space.compares_schedules:
        runs += f"; {tally.delayed_runs:,} with random delays"
    found = [
        ("Exhausted", _exhausted(search)),
        ("Sampled", _sampled(tally, space)),
        ("Runs", runs),
        ("IDs", "none: ports in random orders" if space.ports else ", ".join(ids)),
        *(("Left out", omission) for omission in search.trials.omissions),
    ]
    if tally.cut_short:
        remedy = f"A budget of {RUNS:,} runs makes them all, however long they take."
        found.append(("Time", f"the usual {SECONDS:g} s did not suffice for all runs. {remedy}"))
    if search.pool.obstacle:
        cause = f"the program could not run in other processes ({search.pool.obstacle})"
        found.append(("Cores", f"only one was used, since {cause}"))
    return found


def _exhausted(search: Search) -> str:
    space, sizes = search.trials.space, exhausted_sizes(search)
    if not sizes:
        return "no size of graph"
    ids = "IDs 0..n−1" if space.id_kinds[0] == "shuffled" else "IDs"
    covered = [
        *[f"{ids} in every order"] * (not space.ports),
        *["all inputs of 0 and 1"] * space.has_bits,
        *(f"every pattern of {it.description}" for it in space.adversaries if it.most_escalations),
    ]
    text = f"{_every(len(sizes))} of {_span(sizes)}{_traits(space)}"
    text += f", with {_listed(covered)}." if covered else "."
    if drawn := drawn_throughout(space):
        return f"{text} Even there {_listed(drawn)} were only sampled."
    return f"{text} For a program that draws no random numbers, that is a proof for these cases."


def _sampled(tally: Tally, space: Space) -> str:
    sizes = [len(graph) for graph in space.family.small]
    gap = min((n for shape, n in enumerate(sizes) if shape not in tally.shapes), default=SMALL + 1)
    whole = [n for n in sizes if n < gap]
    parts = [f"{_every(len(whole))} of {_span(whole)}"] if whole else []
    if others := [sizes[shape] for shape in tally.shapes if sizes[shape] >= gap]:
        total = sum(gap <= n <= max(others) for n in sizes)
        parts.append(f"{len(others):,} of the {total:,} of {_span([gap, *others])}")
    if tally.larger:
        parts.append(f"{len(tally.larger):,} at random of {_span(tally.larger)}")
    under = _listed([adversary.description for adversary in space.adversaries])
    return f"{'; '.join(parts)}{_traits(space)}{under and f', with {under}'}. This is no proof."


def _every(graphs: int) -> str:
    return f"all {graphs:,} graphs" if graphs > 1 else "the one graph"


def _traits(space: Space) -> str:
    traits = [str(space.family), "weighted" * space.weighted, "directed" * space.directed]
    return f" ({', '.join(filter(None, traits))})" if any(traits) else ""


def _span(sizes: list[int]) -> str:
    least, most = min(sizes), max(sizes)
    return f"{least} to " * (least < most) + counted(most, "node")


def _listed(items: list[str]) -> str:
    return " and ".join(filter(None, [", ".join(items[:-1]), *items[-1:]]))
