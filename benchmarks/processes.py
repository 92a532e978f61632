"""The cost of a command and of all that it starts. Linux only."""

import os
import subprocess
import sys
import time
from collections.abc import Sequence
from contextlib import suppress
from pathlib import Path
from statistics import median
from typing import NamedTuple

ROUNDWISE = (sys.executable, "-m", "roundwise")


class Cost(NamedTuple):
    #: Of the command's own process and the children that it waited for.
    cpu: float
    wall: float
    #: Peak megabytes: of the largest process, of all together, and of MPI's rank 0.
    largest: float
    together: float
    rank_0: float


def _start(command: Sequence[object]) -> "subprocess.Popen[bytes]":
    local = os.environ | {"UCX_TLS": "self,sm", "FI_PROVIDER": "shm"}
    local.pop("PYTHONDONTWRITEBYTECODE", None)  # an installed package is not compiled on each start
    quiet = {"stdout": subprocess.DEVNULL, "stderr": subprocess.DEVNULL}
    return subprocess.Popen(list(map(str, command)), env=local, **quiet)


def seconds(*commands: Sequence[object]) -> float:
    """Run commands side by side, by the wall clock. Unlike `cost`, this takes no core's time."""
    began = time.perf_counter()
    statuses = [process.wait() for process in list(map(_start, commands))]
    if any(statuses):
        raise SystemExit(f"one of {commands} failed")
    return time.perf_counter() - began


def cost(*command: object) -> Cost:
    began = time.perf_counter()
    process = _start(command)
    peaks: dict[int, float] = {}
    first = process.pid
    while not (ended := os.wait4(process.pid, os.WNOHANG))[0]:
        for pid in _family(process.pid):
            with suppress(OSError, IndexError):
                status = Path(f"/proc/{pid}/status").read_text()
                peaks[pid] = int(status.split("VmHWM:")[1].split()[0]) / 1000
                if b"PMI_RANK=0" in Path(f"/proc/{pid}/environ").read_bytes().split(b"\0"):
                    first = pid
        time.sleep(min(0.05, (time.perf_counter() - began) / 100))
    _, status, usage = ended
    if status:
        raise SystemExit(f"{command} failed")
    wall, sizes = time.perf_counter() - began, peaks.values()
    return Cost(usage.ru_utime + usage.ru_stime, wall, max(sizes), sum(sizes), peaks[first])


def _family(pid: int) -> list[int]:
    family = [pid]
    for member in family:
        with suppress(OSError):
            family += map(int, Path(f"/proc/{member}/task/{member}/children").read_text().split())
    return family


def in_turns(repeats: int, *commands: Sequence[object]) -> list[Cost]:
    """Return the medians of each command."""
    trials = [[cost(*command) for command in commands] for _ in range(repeats)]
    return [Cost(*map(median, zip(*own, strict=True))) for own in zip(*trials, strict=True)]
