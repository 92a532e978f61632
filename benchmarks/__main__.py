import argparse

from benchmarks import engine, quality, reading, scale

SECTIONS = {
    "engine": engine.main,
    "large": scale.large,
    "million": scale.million,
    "hubs": scale.hubs,
    "logging": scale.logging,
    "workers": scale.workers,
    "reading": reading.main,
    "dimacs": quality.dimacs,
    "crossover": quality.crossover,
}

if __name__ == "__main__":
    parser = argparse.ArgumentParser(prog="python -m benchmarks")
    parser.add_argument("sections", nargs="*", help=f"any of {', '.join(SECTIONS)}; by default all")
    chosen = parser.parse_args().sections or SECTIONS
    if unknown := set(chosen) - set(SECTIONS):
        parser.error(f"no section {unknown.pop()!r}")
    for name in chosen:
        print(f"\n== {name}", flush=True)
        SECTIONS[name]()
