"""Kuhn's coloring over links that delay, reorder, lose and duplicate, and without a barrier.

The coloring, rounds, messages and bits are those of the barrier. The summary adds what the network
carried for them, and how long that took.
"""

from roundwise import Faults, Scenario

scenario = Scenario("karate", synchronizer=True, faults=Faults(loss=0.3, duplicate=0.1))

if __name__ == "__main__":
    print(scenario.run().summary())
