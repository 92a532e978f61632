import argparse

from benchmarks import (
    asynchrony,
    bad_ids,
    budgets,
    edges,
    engine,
    job,
    logs,
    previous,
    quality,
    ranks,
    reading,
    report,
    scale,
    searching,
    stabilizing,
)

SECTIONS = {
    "engine": engine.main,
    "job": job.whole,
    "outside": job.outside,
    "reading": reading.main,
    "workers": ranks.workers,
    "rank-0": ranks.rank_0,
    "five-million": ranks.five_million,
    "large": scale.large,
    "hubs": scale.hubs,
    "edges": edges.main,
    "logging": logs.commands,
    "logging-in-process": logs.logging_cost,
    "report": report.main,
    "searching": searching.main,
    "async": asynchrony.speed,
    "synchronizer": asynchrony.frames,
    "moving": stabilizing.speed,
    "recovery": stabilizing.recovery,
    "dimacs": quality.dimacs,
    "crossover": quality.crossover,
    "bad-ids": bad_ids.main,
    "timetables": budgets.timetables,
    "previous": previous.main,
    "fewest": budgets.fewest,
    "fewest-dimacs": budgets.fewest_dimacs,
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
