"""The file trace.db: one writer that waits for nobody, and readers that change nothing.

During a run the database has a write-ahead log, so readers and the writer do not block each other.
At the end it becomes one plain file, which can be copied and read from a read-only place.

Others can still be in the way: a session that holds a write lock, one that is open at the end, or
any reader on a file system without such logs. The writer then leaves the file to them and goes on
in a copy, trace-1.db and so on. The newest copy is the trace, and takes its name at the end.
"""

import os
import re
import shutil
import sqlite3
import tempfile
import time
from collections.abc import Callable, Iterable, Iterator
from contextlib import ExitStack, closing, contextmanager, suppress
from functools import partial
from pathlib import Path, PurePath
from urllib.parse import quote

from scenarios.folders._layout import RUNNING, TRACE, TRACE_COPY, TRACE_PART

_PATIENCE = 0.2  # seconds, for locks that others hold in passing
_SIDE_FILES = ("-wal", "-shm", "-journal")
_NEEDS_WRITING = (sqlite3.SQLITE_READONLY, sqlite3.SQLITE_CANTOPEN, sqlite3.SQLITE_IOERR)


def error_code(error: BaseException) -> int:
    """Return SQLite's primary result code, or 0 for any other error."""
    return getattr(error, "sqlite_errorcode", 0) & 0xFF


class Database:
    """The writer's side."""

    def __init__(self, folder: Path, schema: str) -> None:
        self._folder, self._path, self._copies = folder, folder / TRACE, 0
        self._ranks: set[int] = set()
        self._sign_of_life = sqlite3.connect(folder / RUNNING, check_same_thread=False)
        self._sign_of_life.executescript("PRAGMA journal_mode = OFF; BEGIN EXCLUSIVE;")
        self._db = _for_writing(self._path)
        self._db.executescript(schema)

    def change(self, write: Callable[[sqlite3.Connection], object]) -> None:
        """Call `write` in a transaction; once more in a copy, if the file is locked."""
        while True:
            try:
                with self._db:
                    write(self._db)
                return
            except sqlite3.OperationalError as error:
                if error_code(error) != sqlite3.SQLITE_BUSY:
                    raise
            self._path = self._copy("WAL")
            self._db.close()
            self._db = _for_writing(self._path)

    def take_parts(self, tables: Iterable[str], up_to: float) -> None:
        """Append the ranks' databases of the numbers up to this one, and remove them."""

        def append(path: Path, db: sqlite3.Connection) -> None:
            db.execute("ATTACH ? AS part", (os.fspath(path),))
            try:
                with db:
                    if db.execute("SELECT 1 FROM part.sqlite_master").fetchall():  # or just begun
                        for table in tables:
                            db.execute(f"INSERT INTO main.{table} SELECT * FROM part.{table}")
            finally:
                db.execute("DETACH part")

        names = (re.fullmatch(TRACE_PART, path.name) for path in self._folder.glob(".part-*"))
        for number, rank, name in sorted((int(it[1]), int(it[2]), it[0]) for it in names if it):
            if number <= up_to:
                self.change(partial(append, self._folder / name))
                _remove(self._folder / name)
                self._ranks.add(rank)

    def index(self, statements: Iterable[str]) -> None:
        """Make the indexes. Where ranks have written the rows, their cores help with sorting."""
        threads = f"PRAGMA threads = {len(self._ranks)}"
        self.change(lambda db: [db.execute(it).fetchall() for it in (threads, *statements)])

    def _copy(self, journal: str) -> Path:
        self._copies += 1
        draft = self._folder / f".{TRACE}.new"
        try:
            try:
                with closing(_for_writing(draft, "OFF")) as copy:
                    self._db.backup(copy, progress=_unless_locked)
            except BlockingIOError:  # only without a write-ahead log, so the one file holds all
                shutil.copyfile(self._path, draft)
            _for_writing(draft, journal).close()
            return draft.replace(self._folder / f"trace-{self._copies}.db")
        finally:
            _remove(draft)

    def close(self) -> None:
        """Leave one plain trace.db. Where that fails, readers still find all that was written."""
        with closing(self._db), suppress(OSError, sqlite3.Error):
            try:
                self._db.execute("PRAGMA journal_mode = DELETE")
            except sqlite3.OperationalError:
                self._path = self._copy("DELETE")
        if self._path.name != TRACE:
            with suppress(OSError):  # Windows removes no file that is open
                for path in _versions(self._folder)[:-1]:
                    _remove(path)
                self._path.replace(self._folder / TRACE)

    def leave(self) -> None:
        """Tell those who follow the run that nothing more will come."""
        self._sign_of_life.close()
        with suppress(OSError):
            (self._folder / RUNNING).unlink()


class Part:
    """A rank's database for a stretch of its logs. Nobody opens it until the rank has let it go."""

    def __init__(self, path: Path, schema: str) -> None:
        self._db = _for_writing(path, "TRUNCATE")
        self._db.executescript(f"BEGIN; {schema} COMMIT;")

    def change(self, write: Callable[[sqlite3.Connection], object]) -> None:
        with self._db:
            write(self._db)

    def close(self) -> None:
        self._db.close()


def _for_writing(path: Path, journal: str = "WAL") -> sqlite3.Connection:
    db = sqlite3.connect(path, timeout=_PATIENCE, check_same_thread=False)
    db.executescript(
        "PRAGMA synchronous = OFF; PRAGMA page_size = 16384; PRAGMA wal_autocheckpoint = 1;"
    )
    try:
        db.executescript(f"PRAGMA journal_mode = {journal}; PRAGMA schema_version;")
    except sqlite3.OperationalError as error:
        if error_code(error) != sqlite3.SQLITE_BUSY:  # the file system has no shared memory
            db.executescript(
                "PRAGMA locking_mode = EXCLUSIVE; PRAGMA journal_mode = DELETE;"
                " PRAGMA locking_mode = NORMAL; PRAGMA schema_version;"
            )
    return db


def _unless_locked(status: int, *_: int) -> None:
    if status == sqlite3.SQLITE_BUSY:  # a backup would wait for ever
        raise BlockingIOError


def _remove(path: Path) -> None:
    for suffix in ("", *_SIDE_FILES):
        Path(f"{path}{suffix}").unlink(missing_ok=True)


def _versions(folder: Path) -> list[Path]:
    """Return trace.db and its copies, the newest last."""
    copies = (re.fullmatch(TRACE_COPY, path.name) for path in folder.glob("trace-*.db"))
    return [folder / TRACE, *(folder / it[0] for it in sorted(filter(None, copies), key=_number))]


def _number(copy: re.Match[str]) -> int:
    return int(copy[1])


def address(path: PurePath) -> str:
    r"""Return the URI that opens an absolute path for reading. SQLite takes no host in it.

    >>> from pathlib import PureWindowsPath
    >>> address(PureWindowsPath(r"\\server\share\run #1\trace.db"))
    'file:////server/share/run%20%231/trace.db?mode=ro'
    >>> address(PureWindowsPath(r"C:\runs\trace.db"))
    'file:///C:/runs/trace.db?mode=ro'
    """
    text = quote(os.fsencode(path.as_posix()), safe="/:")
    return f"file://{'' if text.startswith('/') else '/'}{text}?mode=ro"


def is_running(folder: Path) -> bool:
    """Whether a process is still writing the folder. Its lock ends with it, however it ends."""
    try:
        _opened(folder / RUNNING, timeout=0).close()
    except sqlite3.Error as error:
        return error_code(error) == sqlite3.SQLITE_BUSY
    return False


@contextmanager
def reading(folder: Path) -> Iterator[sqlite3.Connection]:
    with ExitStack() as stack:
        path = _versions(folder)[-1]
        try:
            db = _opened(path)
        except sqlite3.Error as error:
            if is_running(folder) or path != _versions(folder)[-1]:
                time.sleep(_PATIENCE)  # a copy was just taking the name trace.db
                db = _opened(_versions(folder)[-1])
            elif error_code(error) in _NEEDS_WRITING and path.is_file():
                # A killed run's last batch has to be sorted out, which is done in a private copy.
                private = Path(stack.enter_context(tempfile.TemporaryDirectory()), TRACE)
                for suffix in ("", "-wal", "-journal"):
                    with suppress(FileNotFoundError):
                        shutil.copyfile(f"{path}{suffix}", f"{private}{suffix}")
                db = sqlite3.connect(private)
            else:
                raise
        yield stack.enter_context(closing(db))


def _opened(path: Path, timeout: float = 30) -> sqlite3.Connection:
    db = sqlite3.connect(address(path.absolute()), timeout=timeout, uri=True)
    try:
        db.execute("PRAGMA schema_version").fetchall()
    except sqlite3.Error:
        db.close()
        raise
    return db


def stored(number: int) -> int | str:
    """Return a round or an ID as SQLite holds it, in a form that sorts like the number.

    From 2^63 on it is text, which sorts after all integers: the count of digits, ":", the digits.
    """
    return number if number < 2**63 else f"{len(str(number)):04d}:{number}"


def restored(value: int | str) -> int:
    return value if isinstance(value, int) else int(value.partition(":")[2])
