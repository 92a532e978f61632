"""Tasks and errors on their way from one process to another."""

import ast
import io
import marshal
import pickle
from collections.abc import Callable
from dataclasses import dataclass
from traceback import extract_tb
from types import CodeType, TracebackType
from typing import Any, NamedTuple

import cloudpickle


class _Pickler(cloudpickle.Pickler):  # type: ignore[misc]
    def reducer_override(self, value: object) -> Any:
        if isinstance(value, CodeType):  # cloudpickle drops the file name, which tracebacks need
            return marshal.loads, (marshal.dumps(value),)
        return super().reducer_override(value)


def serialize_task(task: Callable[[Any], Any]) -> bytes:
    buffer = io.BytesIO()
    try:
        _Pickler(buffer).dump(task)
    except Exception as error:
        raise ValueError(
            f"the program or an input cannot be sent to the workers ({error}); let it refer"
            " to no open file, lock or the like, or run with one worker"
        ) from None
    return buffer.getvalue()


class _Place(NamedTuple):
    """One frame of a traceback. tblib would lose the columns, and misplace the carets."""

    file: str
    function: str
    span: tuple[int | None, ...]

    def before(self, later: TracebackType | None) -> TracebackType:
        """Return a traceback entry like the original, by failing in code that claims its place."""
        tree = ast.parse("unknown", mode="eval")
        line, last, column, end = self.span
        tree.body.lineno, tree.body.end_lineno = line or 1, last or line or 1
        tree.body.col_offset, tree.body.end_col_offset = column or 0, end or 0
        try:
            eval(compile(tree, self.file, "eval").replace(co_name=self.function), {})
        except NameError as error:
            entry = error.__traceback__ and error.__traceback__.tb_next
        assert entry
        entry.tb_next = later
        return entry


@dataclass(frozen=True)
class Failure:
    """Pickling the error alone would lose its cause and the traceback."""

    error: Exception
    cause: bytes | None = None
    cause_text: str = ""
    trace: tuple[_Place, ...] = ()

    @classmethod
    def of(cls, error: Exception) -> "Failure":
        cause = error.__cause__
        if cause is None:
            return cls(error)
        trace = tuple(
            _Place(it.filename, it.name, (it.lineno, it.end_lineno, it.colno, it.end_colno))
            for it in extract_tb(cause.__traceback__)
        )
        return cls(error, pickled(cause), f"{type(cause).__name__}: {cause}", trace)

    def restored(self) -> Exception:
        if self.cause_text:
            try:
                cause = pickle.loads(self.cause or b"")
            except Exception:  # such as a class whose constructor takes other arguments
                cause = RuntimeError(self.cause_text)
            trace = None
            for place in reversed(self.trace):
                trace = place.before(trace)
            self.error.__cause__ = cause.with_traceback(trace)
        return self.error


def pickled(value: Any) -> bytes | None:
    """Return None for a value that cannot leave its process."""
    for dumps in (pickle.dumps, cloudpickle.dumps):
        try:
            return bytes(dumps(value))
        except Exception:
            continue
    return None
