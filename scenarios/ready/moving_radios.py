"""Radios that move, and keep their channels apart while links come and go."""

from roundwise import Scenario

scenario = Scenario("unit-disk:n=40,d=3", "stabilizing", waypoints=120, speed=0.03, seed=1)

if __name__ == "__main__":
    print(scenario.run().summary())
