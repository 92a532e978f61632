"""Creating a run folder, and writing its files so that a failure leaves it readable."""

import errno
import json
import os
import re
import sqlite3
import tempfile
import time
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from importlib import metadata
from itertools import count
from pathlib import Path
from typing import Any

from scenarios._options import PER_NODE
from scenarios._terminal import notice
from scenarios.inputs import InputError

FORMAT_VERSION = 1

RECORD = "run.json"
GRAPH = "graph.json"
PROGRAM = "program.py"
CHECKER = "checker.py"
DELAYS = "delays.py"
SCRIPT = "script.json"
HISTORY = "history.jsonl"
PORTS = "ports.json"
EXACT_GIVEN = "exact-given.json"
EXACT_OUTPUTS = "exact-outputs.json"
COLORING = "coloring.csv"
OUTPUTS = "outputs.json"
TRACE = "trace.db"
TRACE_COPY = r"trace-([0-9]+)\.db"
TRACE_PART = r"\.part-([0-9]+)-([0-9]+)\.db"  # a number and a rank
RUNNING = ".running"
REPORT = "report.html"
COMPARISON = "comparison.json"
COMPARISON_CSV = "comparison.csv"
COMPARISON_PAGE = "comparison.html"

# Space that is held during the run and given back before run.json is written for the last time.
_RESERVE = ".reserve"
_RESERVE_BYTES = 128 * 1024

_OURS = (
    GRAPH, PROGRAM, CHECKER, DELAYS, SCRIPT, HISTORY, PORTS, COLORING, OUTPUTS, REPORT, _RESERVE,
    EXACT_GIVEN, EXACT_OUTPUTS, RUNNING, COMPARISON_CSV, COMPARISON_PAGE, COMPARISON,
)  # fmt: skip
_TRACE_FILE = re.compile(
    rf"(?:{re.escape(TRACE)}|{TRACE_COPY}|{TRACE_PART})(?:-wal|-shm|-journal)?"
)

# Where there are no symbolic links, runs/latest is a file of this text and a folder's name.
_POINTER = b"The latest run of Roundwise is in "


def version() -> str:
    try:
        return metadata.version("roundwise")
    except metadata.PackageNotFoundError:
        return "unknown"


def per_node(option: str) -> str:
    """Name the file of an option that is given per node, such as lists.json."""
    return f"{option}.json"


def trace_part(number: int, rank: int) -> str:
    return f".part-{number}-{rank}.db"


def check_target(folder: Path, overwrite: bool) -> None:
    """Refuse a place that holds anything, unless it is a run that the user asked to replace."""
    try:
        if not folder.exists() or not any(folder.iterdir()):
            return
    except OSError as error:
        raise InputError(f"{folder} cannot be a run folder ({error.strerror})") from None
    if not _holds_a_run(folder):
        raise InputError(
            f"{folder} holds files and is no run folder; give --out a new or empty one"
        )
    if not overwrite:
        raise InputError(f"{folder} holds an earlier run; choose another --out, or add --overwrite")


def _holds_a_run(folder: Path) -> bool:
    for name in (RECORD, COMPARISON):
        with suppress(OSError, ValueError, TypeError):
            return "format_version" in json.loads((folder / name).read_bytes())
    return False


def create(folder: Path | None, overwrite: bool, title: str) -> Path:
    """Make the folder ready; with None, a new one under runs/ to which runs/latest points."""
    try:
        if folder is None:
            return _new_folder(Path("runs"), title)
        check_target(folder, overwrite)
        folder.mkdir(parents=True, exist_ok=True)
        tempfile.TemporaryFile(dir=folder).close()  # fails here if nothing can be written
        traces = filter(_TRACE_FILE.fullmatch, os.listdir(folder))
        for name in (*traces, *map(per_node, PER_NODE), *_OURS, RECORD):
            (folder / name).unlink(missing_ok=True)
    except OSError as error:
        raise InputError(
            f"cannot write into {folder or 'a folder under runs'} ({error.strerror}); name another"
            " place with --out"
        ) from None
    return folder


def _new_folder(parent: Path, title: str) -> Path:
    name = f"{time.strftime('%Y%m%d-%H%M%S')}-{re.sub('[^A-Za-z0-9_.]+', '-', title)[:60]}"
    parent.mkdir(exist_ok=True)
    for attempt in count(1):
        folder = parent / (name if attempt == 1 else f"{name}-{attempt}")
        with suppress(FileExistsError):
            folder.mkdir()
            break
    try:
        _point_at(folder, parent / "latest")
    except OSError as error:
        notice(f"{parent / 'latest'} does not point to this run ({error.strerror})")
    return folder


def _point_at(folder: Path, latest: Path) -> None:
    if latest.is_symlink() or pointed_to(latest) != latest:
        latest.unlink(missing_ok=True)
    try:
        latest.symlink_to(folder.name, target_is_directory=True)
    except (OSError, NotImplementedError):
        with latest.open("xb") as file:
            file.write(_POINTER + os.fsencode(folder.name) + b"\n")


def pointed_to(path: Path) -> Path:
    """Return the folder that a runs/latest without a link names, and any other path as it is."""
    with suppress(OSError):
        if path.is_file():
            with path.open("rb") as file:
                if file.read(len(_POINTER)) == _POINTER:
                    return path.with_name(os.fsdecode(file.readline(200).strip()))
    return path


def is_folder(path: Path) -> bool:
    """Whether a path that may also be a file of the user's stands for a run folder."""
    return os.path.isdir(pointed_to(path)) or path.name == RECORD


@contextmanager
def writing(folder: Path | None, failure: type[Exception]) -> Iterator[Path]:
    """Provide the folder, and raise what goes wrong in writing to it as a `failure`."""
    assert folder
    try:
        yield folder
    except (OSError, sqlite3.Error, InputError) as error:
        raise failure(cannot_write(folder, error)) from None


def cannot_write(folder: Path, error: Exception) -> str:
    no_space = getattr(error, "errno", None) in (errno.ENOSPC, errno.EDQUOT, errno.EFBIG)
    # SQLite reports a quota, and a limit on the size of files, as a write that failed.
    sqlite_codes = (sqlite3.SQLITE_FULL, sqlite3.SQLITE_IOERR_WRITE, sqlite3.SQLITE_IOERR_SHMSIZE)
    text = f"cannot write to {folder}: {getattr(error, 'strerror', None) or error}"
    if no_space or getattr(error, "sqlite_errorcode", None) in sqlite_codes:
        return f"{text}. Free some space, choose another --out, or keep less with --trace"
    return text


def replace_json(path: Path, content: dict[str, Any]) -> None:
    """Replace a file in one step, so that it is never seen half written."""
    draft = path.with_name(f".{path.name}.new")
    try:
        draft.write_text(json.dumps(content, indent=2) + "\n")
        for _ in range(20):
            with suppress(PermissionError):  # on Windows, while somebody reads the old one
                draft.replace(path)
                return
            time.sleep(0.05)
        path.write_bytes(draft.read_bytes())
    finally:
        draft.unlink(missing_ok=True)


def write_record(folder: Path, record: dict[str, Any], *, final: bool) -> None:
    if final:
        (folder / _RESERVE).unlink(missing_ok=True)
    replace_json(folder / RECORD, record)
    if not final:
        (folder / _RESERVE).write_bytes(os.urandom(_RESERVE_BYTES))
