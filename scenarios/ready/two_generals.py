"""The two generals: no number of acknowledgements brings agreement over a link that loses mail.

Two generals win only if they attack together. Each attacks if both want to and every message has
come. However many rounds they spend, the last message may be lost, and its sender cannot know.
"""

from collections.abc import Mapping
from typing import Any

import roundwise
from roundwise import Faults, Node, Scenario


async def general(node: Node, rounds: int = 3) -> str:
    """The input is 1 for a general who wants to attack. Each message confirms the one before."""
    willing = bool(node.input)
    for _ in range(rounds):
        node.show(willing=willing)
        if willing:
            node.broadcast("attack")
        confirmed = len(await node.round()) == node.degree
        willing = willing and confirmed
    return "attack" if willing else "retreat"


def together(
    graph: Any, outputs: Mapping[int, str], inputs: Mapping[int, int], figures: Any
) -> bool | str:
    """Both do the same. If nothing is lost, they attack exactly if both want to."""
    if len(set(outputs.values())) > 1:
        return "one general attacks alone"
    wanted = "attack" if all(inputs.values()) else "retreat"
    if not figures.lost_messages and set(outputs.values()) != {wanted}:
        return f"no message was lost, and yet they do not {wanted}"
    return True


# They survive the loss of an early message: both retreat.
scenario = Scenario(
    "path:n=2",
    program=general,
    inputs={0: 1, 1: 1},
    faults=Faults(drops=[(0, 1, 1)]),
    check=together,
)


def main() -> None:
    print(scenario.run().summary(), end="\n\n")
    for rounds in (1, 2, 3, 10):
        try:
            roundwise.check(
                general,
                together,
                family="complete",
                max_nodes=2,
                inputs="bits",
                losses=1,
                parameters={"rounds": rounds},
                save=False,
            )
        except AssertionError as error:
            findings = error.findings  # type: ignore[attr-defined]
            print(f"With rounds={rounds}, {findings.reason} ({findings.story[0]}).")


if __name__ == "__main__":
    main()
