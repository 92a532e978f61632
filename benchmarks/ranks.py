"""`kuhn` with default logs on a grid that is shared among ranks."""

import shutil
import sysconfig
import tempfile
from pathlib import Path
from statistics import median

from benchmarks import files
from benchmarks.processes import ROUNDWISE, cost, seconds


def _color(folder: str, rows: int, columns: int) -> tuple[object, ...]:
    own = Path(tempfile.mkdtemp(dir=folder))
    return *ROUNDWISE, "color", files.grid(own, rows, columns), "--out", own / "out", "--overwrite"


def workers(turns: int = 9) -> None:
    """Two workers against one process, by the wall clock, with their start-up included. Two
    unrelated runs on half the grid each show what the machine's second core is worth."""
    with tempfile.TemporaryDirectory() as folder:
        alone = _color(folder, 700, 700)
        shared = (*alone, "--workers", 2)
        halves = [_color(folder, 350, 700) for _ in range(2)]
        one, two = cost(*alone), cost(*shared)
        times = [(seconds(alone), seconds(shared), seconds(*halves)) for _ in range(turns)]
    print(f"one process: {median(it[0] for it in times):.1f} s, {one.largest:.0f} MB")
    for column, name in enumerate(("two workers", "two unrelated halves"), 1):
        gains = [it[0] / it[column] for it in times]
        each = " ".join(f"{it:.2f}" for it in gains)
        print(f"{name}: {median(gains):.2f} x as fast; turn by turn {each}")
    largest, together = two.largest / one.largest, two.together / one.largest
    print(f"memory: {largest:.2f} x in the largest process, {together:.2f} x in all together")


def rank_0() -> None:
    """Under mpiexec, where rank 0 is the head as well."""
    launcher = shutil.which("mpiexec.gforker", path=sysconfig.get_path("scripts"))
    with tempfile.TemporaryDirectory() as folder:
        color = _color(folder, 700, 700)
        for ranks in (1, 2, 4, 8):
            it = cost(launcher, "-n", ranks, *color)
            print(f"{ranks} ranks: rank 0 has {it.rank_0:.0f} MB, the largest {it.largest:.0f} MB")


def five_million() -> None:
    with tempfile.TemporaryDirectory() as folder:
        it = cost(*_color(folder, 2237, 2237), "--workers", 2)
        logs = next(Path(folder).glob("*/out/trace.db")).stat().st_size / 1e9
    print(f"{it.wall:.0f} s, {logs:.1f} GB of logs")
    print(f"memory: {it.largest:.0f} MB in the largest process, {it.together:.0f} MB in all")
