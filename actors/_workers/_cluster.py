"""Ranks that someone else's mpiexec started. Rank 0 goes on as the head; the others serve it."""

import atexit
import os
import sys
import traceback
from typing import NoReturn

from actors._errors import RunError
from actors._workers import _launchers
from actors._workers._pickling import Failure
from actors._workers._rank import HeadLink, Hear, perform
from transport import Ranks


class GivenRanks:
    """On rank 0, the job's ranks. On any other rank, creating this serves rank 0 and then exits."""

    def __init__(self, claimed: int | None) -> None:
        self._ranks = ranks = Ranks()
        _launchers.require_size(claimed, ranks.size)
        os.environ[_launchers.SWITCH] = "0"  # for the processes that this one starts
        self.size = ranks.size
        self._in_step = True
        if ranks.rank != 0:
            self._serve()
        atexit.register(self._dismiss)

    def run(self, tasks: list[bytes], hear: Hear) -> list[bytes]:
        if not self._in_step:
            raise RunError("an earlier run was broken off, and the ranks cannot take another")
        own_errors: list[Exception] = []

        def heard(message: object) -> object:
            try:
                return hear(message)
            except Exception as error:  # the head's own, which must reach its caller as it is
                own_errors.append(error)
                raise ValueError("the head has failed") from None

        self._in_step = False
        own = self._ranks.all_to_all(tasks)[0]
        results = perform(self._ranks, own, HeadLink(heard, heard, _give_up))
        self._in_step = True
        if own_errors:
            raise own_errors[0]
        return results

    def _serve(self) -> NoReturn:
        try:
            while pickled_task := self._ranks.all_to_all([b""] * self.size)[0]:
                perform(self._ranks, pickled_task, HeadLink(_unheard, _unheard, _give_up))
        except KeyboardInterrupt:  # rank 0 has it too, and ends the job once its folder is safe
            while True:
                self._ranks.all_to_all([b""] * self.size)
        except BaseException:
            traceback.print_exc()
            _abort()
        sys.exit(0)

    def _dismiss(self) -> None:
        if not self._in_step:
            _abort()
        self._ranks.all_to_all([b""] * self.size)


def _unheard(message: object) -> None:
    """Only rank 0 speaks to the head."""


def _give_up(last_message: object, failure: Failure) -> None:
    traceback.print_exception(failure.restored())
    _abort()


def _abort() -> NoReturn:
    """End every rank. Merely exiting would leave the others waiting for this one."""
    from mpi4py import MPI

    sys.stdout.flush()
    sys.stderr.flush()
    MPI.COMM_WORLD.Abort(1)
    os._exit(1)
