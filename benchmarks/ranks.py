"""`kuhn` with default logs on a grid that is shared among ranks."""

import shutil
import sysconfig
import tempfile
from pathlib import Path

from benchmarks import files
from benchmarks.processes import ROUNDWISE, cost, in_turns


def _color(folder: str, side: int) -> tuple[object, ...]:
    edges = files.grid(folder, side)
    return *ROUNDWISE, "color", edges, "--out", Path(folder, "out"), "--overwrite"


def workers(repeats: int = 7) -> None:
    """Two workers against one process, by the wall clock, with their start-up included."""
    with tempfile.TemporaryDirectory() as folder:
        color = _color(folder, 700)
        one, two = in_turns(repeats, color, (*color, "--workers", 2))
    print(f"one process: {one.wall:.1f} s, {one.largest:.0f} MB")
    largest, together = two.largest / one.largest, two.together / one.largest
    print(f"two workers: {one.wall / two.wall:.2f} x as fast")
    print(f"memory: {largest:.2f} x in the largest process, {together:.2f} x in all together")


def rank_0() -> None:
    """Under mpiexec, where rank 0 is the head as well."""
    launcher = shutil.which("mpiexec.gforker", path=sysconfig.get_path("scripts"))
    with tempfile.TemporaryDirectory() as folder:
        color = _color(folder, 700)
        for ranks in (1, 2, 4, 8):
            it = cost(launcher, "-n", ranks, *color)
            print(f"{ranks} ranks: rank 0 has {it.rank_0:.0f} MB, the largest {it.largest:.0f} MB")


def five_million() -> None:
    with tempfile.TemporaryDirectory() as folder:
        it = cost(*_color(folder, 2237), "--workers", 2)
        logs = Path(folder, "out", "trace.db").stat().st_size / 1e9
    print(f"{it.wall:.0f} s, {logs:.1f} GB of logs")
    print(f"memory: {it.largest:.0f} MB in the largest process, {it.together:.0f} MB in all")
