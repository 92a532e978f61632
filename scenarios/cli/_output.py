"""Standard output and standard error.

Standard output is kept for results, whatever users' own code prints. And neither stream can change
how a command ends: if one is closed, or its reader has left, what is printed is dropped.
"""

import errno
import io
import os
import sys
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager, redirect_stdout, suppress
from typing import Any

#: Nobody reads any more: a pipe's other end is closed, or the terminal has hung up.
_READER_LEFT = (errno.EPIPE, errno.EIO, errno.ECONNRESET)


class _ReaderLeft(BaseException):
    pass


class _Unbreakable(io.FileIO):
    """A standard descriptor whose writes never fail."""

    #: Why output was lost although somebody wanted it, as on a full disk.
    error: OSError | None = None
    #: Whether a failed write ends the command.
    needs_reader = False

    def write(self, data: Any) -> int:
        try:
            return super().write(data)
        except OSError as error:
            if error.errno not in _READER_LEFT:
                self.error = error
            if self.needs_reader:
                raise _ReaderLeft from None
            return len(data)


def make_streams_unbreakable() -> None:
    """Call this once, as the process starts."""
    # A descriptor that is closed would be given to the next file that is opened, and be printed to.
    while (descriptor := os.open(os.devnull, os.O_RDWR)) <= 2:
        os.set_inheritable(descriptor, True)
    os.close(descriptor)
    sys.stdout = sys.__stdout__ = _reopened(1, sys.stdout)  # type: ignore[misc]
    sys.stderr = sys.__stderr__ = _reopened(2, sys.stderr)  # type: ignore[misc]


def _reopened(descriptor: int, usual: Any) -> Any:
    if usual is not None and not isinstance(_raw(usual), io.FileIO):  # such as Windows' console
        return usual
    return io.TextIOWrapper(
        io.BufferedWriter(_Unbreakable(descriptor, "w", closefd=False)),
        encoding=usual.encoding if usual else "utf-8",
        errors="backslashreplace",  # for terminals without Δ
        line_buffering=bool(usual and (usual.line_buffering or usual.write_through)),
    )


def _raw(stream: object) -> object:
    buffer = getattr(stream, "buffer", None)
    return getattr(buffer, "raw", buffer)


def lost_output() -> OSError | None:
    """Flush the results, and return the error if they could not be written."""
    sys.stdout.flush()
    raw = _raw(sys.stdout)
    return raw.error if isinstance(raw, _Unbreakable) else None


@contextmanager
def only_while_read() -> Iterator[None]:
    """End a command that does nothing but print as soon as its reader leaves, as `head` does."""
    raw = _raw(sys.stdout)
    with ExitStack() as stack:
        if isinstance(raw, _Unbreakable):
            raw.needs_reader = True
            stack.callback(setattr, raw, "needs_reader", False)
            stack.enter_context(suppress(_ReaderLeft))
        yield


@contextmanager
def prints_aside(wanted: bool = True) -> Iterator[None]:
    """Send to standard error what is printed, also by C code and by processes started here."""
    with ExitStack() as stack:
        if wanted:
            _flush()
            saved = os.dup(1)
            stack.callback(os.close, saved)
            stack.callback(os.dup2, saved, 1)
            stack.callback(_flush)
            os.dup2(2, 1)
            stack.enter_context(redirect_stdout(sys.stderr))
        yield


def end_of_results() -> None:
    """For a process that is about to exit: C's buffers and exit handlers still have to speak."""
    if "--json" in sys.argv:
        os.dup2(2, 1)


def _flush() -> None:
    for stream in filter(None, (sys.stdout, sys.__stdout__)):
        stream.flush()
