"""Ranks that the head starts on its own machine, and never outlive it.

Each rank holds a Unix socket to the head. Its closing tells the head at once that a rank has died,
and tells the ranks that the head has.
"""

import os
import pickle
import select
import shutil
import signal
import socket
import subprocess
import sys
import sysconfig
import tempfile
import threading
import time
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager, suppress
from multiprocessing.connection import Connection, wait
from multiprocessing.reduction import send_handle
from pathlib import Path
from typing import Any, TextIO

from actors._errors import RunError
from actors._workers._launchers import without_launcher
from actors._workers._rank import Hear

_LAUNCHER = "mpiexec.gforker"  # forks its ranks; the other launchers open network ports

# Left alone, the ranks' network layers would listen on every interface of the machine.
_SHARED_MEMORY_ONLY = {"UCX_TLS": "self,sm", "FI_PROVIDER": "shm"}

# As numpy is imported, each rank's idle BLAS threads would spin on the other ranks' cores.
_UNLESS_SET = {"OPENBLAS_THREAD_TIMEOUT": "4"}


def _find_launcher() -> str:
    places = [sysconfig.get_path("scripts"), os.environ.get("PATH", "")]
    found = shutil.which(_LAUNCHER, path=os.pathsep.join(places))
    if found is None:
        raise ValueError(
            f"several workers need {_LAUNCHER}, from the package mpich; install it with"
            " `pip install mpich`, or start the command under your own mpiexec"
        )
    return found


def _descriptor(stream: TextIO, fallback: int) -> int:
    try:
        stream.flush()
        return stream.fileno()
    except (AttributeError, OSError, ValueError):  # not a real file, as in a notebook
        return fallback


def _kill(pid: int) -> bool:
    """Kill a rank; return whether it still existed."""
    try:
        os.kill(pid, signal.SIGKILL)
    except ProcessLookupError:
        return False
    return True


class LocalRanks:
    def __init__(
        self, launcher: "subprocess.Popen[bytes]", log: Path, server: socket.socket, size: int
    ) -> None:
        self._launcher, self._log, self._server, self.size = launcher, log, server, size
        self._links: dict[Connection, int] = {}
        self._pids: list[int] = []
        self._finished = False

    def run(self, tasks: list[bytes], hear: Hear) -> list[bytes]:
        """Hand out the tasks, pass messages on, and return the results."""
        while len(self._links) < self.size:
            if select.select([self._server], [], [], 0.1)[0]:
                link = Connection(self._server.accept()[0].detach())
                rank, pid = self._receive(link)
                self._links[link] = rank
                self._pids.append(pid)
                with suppress(OSError):  # a dead rank is noticed below
                    for stream, fallback in ((sys.stdout, 1), (sys.stderr, 2)):
                        send_handle(link, _descriptor(stream, fallback), pid)
            elif self._launcher.poll() is not None:
                said = self._log.read_text(errors="replace").strip()[-1000:]
                raise RunError(f"the workers could not start: {said}")
        for link, rank in self._links.items():
            with suppress(OSError):  # a dead rank is noticed below
                link.send_bytes(tasks[rank])
        while True:
            for ready in wait(list(self._links)):
                assert isinstance(ready, Connection)
                kind, content = self._receive(ready)
                if kind == "tell":
                    hear(content)
                elif kind == "ask":
                    answer = pickle.dumps(hear(content))
                    with suppress(OSError):  # a dead rank is noticed at its next message
                        ready.send_bytes(answer)
                elif kind == "failure":
                    raise content.restored()
                else:
                    self._finished = True
                    return list(content)

    def _receive(self, link: Connection) -> Any:
        try:
            return pickle.loads(link.recv_bytes())
        except (EOFError, OSError):
            raise RunError(
                f"worker {self._links.get(link, '')} of {self.size} died without a word. It was"
                " killed, ran out of memory, or a node program ended the process."
            ) from None

    def stop(self) -> None:
        """Kill the ranks, and wait until their launcher has reaped them. After a run that came to
        its end, a thread waits while the caller gets on."""
        alive = [pid for pid in self._pids if self._launcher.poll() is None and _kill(pid)]
        if self._finished:
            threading.Thread(target=self._reap, args=(alive,), name="mpi launcher").start()
        else:
            self._reap(alive)

    def _reap(self, alive: list[int]) -> None:
        deadline = time.monotonic() + 5
        while alive and time.monotonic() < deadline:
            alive = [pid for pid in alive if _kill(pid)]
            self._launcher.send_signal(signal.SIGCONT)  # or else it first sleeps for a second
            time.sleep(0.005)
        if self._launcher.poll() is None:
            os.killpg(self._launcher.pid, signal.SIGKILL)
            self._launcher.wait()
        for link in self._links:
            link.close()
        self._server.close()


def _short_place() -> str:
    """Return a temporary folder whose path leaves room for a socket's, which has 104 bytes."""
    usual = tempfile.gettempdir()
    places = (it for it in (usual, "/tmp", "/var/tmp", "/dev/shm") if os.access(it, os.W_OK))
    return next((it for it in places if len(os.fsencode(it)) <= 64), usual)


@contextmanager
def local_ranks(size: int) -> Iterator[LocalRanks]:
    """Start so many ranks. They get ready while the caller prepares their shards."""
    launcher = _find_launcher()
    with ExitStack() as stack:
        folder = Path(stack.enter_context(tempfile.TemporaryDirectory(dir=_short_place())))
        address, log = str(folder / "head"), folder / "launcher.log"
        server = stack.enter_context(socket.socket(socket.AF_UNIX))
        server.bind(address)
        server.listen(size)
        path = os.pathsep.join(os.path.abspath(entry) for entry in sys.path)
        rank = [sys.executable, "-P", "-m", "actors._workers", address]
        inherited = _UNLESS_SET | without_launcher(os.environ)
        process = subprocess.Popen(
            [launcher, "-n", str(size), *rank],
            stdin=subprocess.DEVNULL,
            stdout=stack.enter_context(log.open("wb")),
            stderr=subprocess.STDOUT,
            env=inherited | _SHARED_MEMORY_ONLY | {"PYTHONPATH": path},
            start_new_session=True,  # Ctrl-C is for the head, which then stops the ranks
        )
        ranks = LocalRanks(process, log, server, size)
        stack.callback(ranks.stop)
        yield ranks
