"""A rank that `_local` started. Its one argument is the address of the head."""

import io
import os
import pickle
import signal
import sys
import threading
from contextlib import suppress
from multiprocessing.connection import Client
from multiprocessing.reduction import recv_handle
from queue import SimpleQueue
from typing import Any

from actors._workers._pickling import Failure
from actors._workers._rank import HeadLink, crash, perform
from transport import Ranks


class _Unbreakable(io.FileIO):
    """A program that prints must not fail because the head's reader has left."""

    def write(self, data: Any) -> int:
        with suppress(OSError):
            return super().write(data)
        return len(data)


def _printing_to(descriptor: int) -> io.TextIOWrapper:
    raw = io.BufferedWriter(_Unbreakable(descriptor, "w", closefd=False))
    return io.TextIOWrapper(raw, sys.stdout.encoding, "backslashreplace", line_buffering=True)


def main() -> None:
    signal.signal(signal.SIGINT, signal.SIG_IGN)  # the launcher sends it when another rank dies
    ranks = Ranks()
    lock = threading.Lock()
    answers = SimpleQueue[bytes]()

    def send(*message: Any) -> None:
        with lock, suppress(OSError):  # without a head, `leave_with_head` ends this process
            link.send_bytes(pickle.dumps(message))

    def ask(message: object) -> Any:
        send("ask", message)
        return pickle.loads(answers.get())

    def give_up(last_message: object, failure: Failure) -> None:
        if last_message is not None:
            send("tell", last_message)
        send("failure", failure)

    def leave_with_head() -> None:
        with suppress(EOFError, OSError):
            while True:
                answers.put(link.recv_bytes())
        os._exit(1)

    try:
        link = Client(sys.argv[1])
        send(ranks.rank, os.getpid())
        for stream in (1, 2):  # print where the head does
            os.dup2(recv_handle(link), stream)
        sys.stdout, sys.stderr = _printing_to(1), _printing_to(2)
        pickled_task = link.recv_bytes()
    except (EOFError, OSError):  # the head has refused its input
        os._exit(1)
    watcher = threading.Thread(target=leave_with_head)
    watcher.start()
    try:
        results = perform(ranks, pickled_task, HeadLink(lambda it: send("tell", it), ask, give_up))
        if ranks.rank == 0:
            send("results", results)
    except BaseException as cause:
        send("failure", Failure.of(crash(ranks.rank, cause)))
    watcher.join()  # the head ends this rank; a link that closed first would mean that it died


if __name__ == "__main__":
    main()
