"""A self-stabilizing maximal independent set: join unless a neighbor with a smaller ID has.

The node with the k-th smallest ID is settled after k rounds, so any state is mended within n.
"""

from collections.abc import Mapping
from typing import Any

from roundwise import Rule, Scenario, Script


class Mis(Rule):
    states = (False, True)
    check = "mis"

    def step(self, node: Any, state: bool, heard: Mapping[int, bool]) -> bool:
        return not any(heard[u] for u in node.neighbors if u < node.id)


script = Script().corrupt("all", at=12).leave(0, at=24).join(0, at=36)
scenario = Scenario("unit-disk:n=40,d=5", program=Mis, script=script, seed=1)

if __name__ == "__main__":
    print(scenario.run().summary())
