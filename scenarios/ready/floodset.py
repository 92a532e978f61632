"""FloodSet: consensus although up to f nodes crash, in f+1 rounds. One round fewer is not enough.

Each node tells all others every value that it knows, and in the end decides on the least. One of
the f+1 rounds has no crash, and after that round all survivors know the same values.
"""

import roundwise
from roundwise import Faults, Node, Scenario


async def floodset(node: Node, rounds: int = 3) -> int:
    """Return the common decision, on a complete graph on which fewer than `rounds` nodes crash."""
    known: set[int] = {node.input}
    for _ in range(rounds):
        node.show(knows=sorted(known))
        node.broadcast(sorted(known))
        for values in (await node.round()).values():
            known.update(values)
    return min(known)


# The worst that two crashes can do: each hands the only 0 to a single node.
scenario = Scenario(
    "complete:n=4",
    program=floodset,
    inputs={0: 0, 1: 1, 2: 1, 3: 1},
    faults=Faults(crashes={0: 1, 1: 2}, reaches={0: [1], 1: [2]}),
    check="consensus",
)


def main() -> None:
    print(scenario.run().summary(), end="\n\n")
    print("With one round for one crash, the search finds this:\n")
    try:
        roundwise.check(
            floodset, "consensus", family="complete", crashes=1, parameters={"rounds": 1}
        )
    except AssertionError as counterexample:
        print(counterexample)


if __name__ == "__main__":
    main()
