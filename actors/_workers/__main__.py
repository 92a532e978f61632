"""A rank that `_launch` started. Its one argument is the address of the head."""

import os
import pickle
import signal
import sys
import threading
from contextlib import suppress
from multiprocessing.connection import Client
from multiprocessing.reduction import recv_handle
from typing import Any

from actors._errors import RunError
from actors._workers._rank import Failure, News, run_shard
from transport import Ranks


def main() -> None:
    signal.signal(signal.SIGINT, signal.SIG_IGN)  # the launcher sends it when another rank dies
    ranks = Ranks()
    lock = threading.Lock()

    def send(*message: Any) -> None:
        with lock, suppress(OSError):  # without a head, `leave_with_head` ends this process
            link.send_bytes(pickle.dumps(message))

    def give_up(news: News, failure: Failure) -> None:
        send("news", news)
        send("failure", failure)

    def leave_with_head() -> None:
        with suppress(EOFError, OSError):
            link.recv_bytes()
        os._exit(1)

    try:
        link = Client(sys.argv[1])
        send(ranks.rank, os.getpid())
        for stream in (1, 2):  # print where the head does
            os.dup2(recv_handle(link), stream)
        parcel = link.recv_bytes()
    except (EOFError, OSError):  # the head has refused its input
        os._exit(1)
    watcher = threading.Thread(target=leave_with_head)
    watcher.start()
    try:
        endings = run_shard(ranks, parcel, lambda news: send("news", news), give_up)
        if ranks.rank == 0:
            send("endings", endings)
    except BaseException as cause:
        error = RunError(f"worker {ranks.rank} failed: {type(cause).__name__}: {cause}")
        error.__cause__ = cause
        send("failure", Failure.of(error))
    watcher.join()  # the head ends this rank; a link that closed first would mean that it died


if __name__ == "__main__":
    main()
