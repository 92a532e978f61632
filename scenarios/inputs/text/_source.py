"""An opened input: its bytes, its text, and the errors and notices that name it."""

import codecs
import os
import re
from collections.abc import Callable, Iterator
from contextlib import suppress
from functools import cached_property
from itertools import chain
from typing import TypeAlias

from scenarios.inputs._errors import InputError, quoted
from scenarios.inputs._labels import printable
from scenarios.inputs._options import DEFAULTS, Quantity, ReadOptions, check_limit, limit
from scenarios.inputs.text._bytes import read_bytes
from scenarios.inputs.text._zip import ZIP_MAGIC

StrPath: TypeAlias = str | os.PathLike[str]

_MARKS = {  # UTF-32 first: its little-endian mark begins like that of UTF-16
    codecs.BOM_UTF32_LE: "utf-32",
    codecs.BOM_UTF32_BE: "utf-32",
    codecs.BOM_UTF16_LE: "utf-16",
    codecs.BOM_UTF16_BE: "utf-16",
    codecs.BOM_UTF8: "utf-8",
}
_XML_ENCODING = re.compile(rb"""\s*<\?xml[^>]{0,80}encoding\s*=\s*["']([\w.-]+)""")
_COMMENT = rb"(?<![^\r\n])[ \t]*+(?:[%%#]|//%s)[^\r\n]*+"
_BLOCK = 2**18


class Origin:
    """Where a graph comes from, as its errors and notices name it."""

    def __init__(self, name: str, options: ReadOptions, notices: list[str] | None) -> None:
        self.name = name
        self.options = options
        self.notices = [] if notices is None else notices
        #: How a table was read, in one line.
        self.reading: str | None = None

    def place(self, line: int | None) -> str:
        return f"{self.name}, line {line}" if line else self.name

    def error(self, message: str, line: int | None = None) -> InputError:
        return InputError(f"{self.place(line)}: {message}")

    def notice(self, message: str, line: int | None = None) -> None:
        self.notices.append(printable(f"{self.place(line)}: {message}."))

    def check(self, quantity: Quantity, amount: int) -> None:
        check_limit(self.name, self.options, quantity, amount)

    def natural(self, word: str, what: str, line: int | None) -> int:
        """`word` as a whole number from 0."""
        if not (word.isascii() and word.isdigit() and len(word) < 100):
            raise self.error(f"{what} is {quoted(word)}; write a whole number", line)
        return int(word)


class Source(Origin):
    def __init__(
        self,
        path: StrPath,
        options: ReadOptions,
        notices: list[str] | None,
        data: bytes | None = None,
    ) -> None:
        """`data` stands in for the content of the file."""
        path = os.fspath(path)
        super().__init__("standard input" if path == "-" else path, options, notices)
        self.data = read_bytes(path, self.name, options) if data is None else data
        self.file_name = re.sub(r"\.(gz|bz2|xz|zip)$", "", os.path.basename(path).lower())
        self.suffix = os.path.splitext(self.file_name)[1]

    @property
    def is_workbook(self) -> bool:
        return self.data.startswith(ZIP_MAGIC)

    def check_edges(self, count: Callable[[str], int]) -> None:
        """Count the edges before parsing, if the text is long enough to hold too many."""
        if len(self.text) > limit(self.options, "edges"):
            self.check("edges", count(self.text))

    def refuse_empty(self) -> None:
        if not self.is_workbook and (not self.text or self.text.isspace()):
            raise self.error("is empty; check the download or the command that wrote it")

    def line_at(self, offset: int) -> int:
        return self.text.count("\n", 0, offset) + 1

    def lines(self) -> Iterator[str]:
        """The lines of the text without their ends, split a block at a time to save memory."""
        return chain.from_iterable(block.split("\n") for block in self._blocks())

    def words(self, comment: str) -> Iterator[tuple[int, list[str]]]:
        """The number and the words of each line that is neither blank nor a comment."""
        for number, words in enumerate(map(str.split, self.lines()), 1):
            if words and words[0][0] not in comment:
                yield number, words

    def _blocks(self) -> Iterator[str]:
        text, start = self.text, 0
        while (end := text.find("\n", start + _BLOCK)) >= 0:
            yield text[start:end]
            start = end + 1
        yield text[start:]

    @cached_property
    def text(self) -> str:
        text = self._decode().lstrip("\ufeff").rstrip("\x1a")
        if "\0" in text:
            raise self.error(
                "holds binary data where text was expected; save it as text or xlsx, or name "
                "its encoding with --encoding"
            )
        return text.replace("\r\n", "\n").replace("\r", "\n").replace("\n\ufeff", "\n")

    def _decode(self) -> str:
        marked = next((name for mark, name in _MARKS.items() if self.data.startswith(mark)), None)
        encoding = marked or self.options.encoding or _evident_encoding(self.data[:400])
        try:
            return self.data.decode(encoding or "utf-8")
        except LookupError:
            raise self.error(
                f"unknown encoding {quoted(encoding)}; give --encoding a name such as utf-8"
            ) from None
        except ValueError as error:
            line = self.data.count(b"\n", 0, getattr(error, "start", 0)) + 1
        if encoding is None and (text := _with_legacy_comments(self.data)) is not None:
            self.notice(
                "a comment is not UTF-8, so it was read as Windows-1252; --encoding names another",
                line,
            )
            return text
        if encoding is None and _fits_windows_1252(self.data):
            self.notice("not UTF-8, so read as Windows-1252; --encoding names another", line)
            return self.data.decode("cp1252")
        raise self.error(
            f"not valid {encoding or 'UTF-8 or Windows-1252'} text; save it as UTF-8, or name "
            "its encoding with --encoding",
            line,
        )


def _with_legacy_comments(data: bytes) -> str | None:
    """The text, if all but its comment lines is UTF-8."""

    def recoded(comment: re.Match[bytes]) -> bytes:
        for encoding in ("utf-8", "cp1252"):
            with suppress(UnicodeDecodeError):
                return comment[0].decode(encoding).encode()
        return comment[0].decode("latin-1").encode()

    dimacs = re.search(rb"(?<![^\r\n])p[ \t]+\w+[ \t]+\d+[ \t]+\d", data[:_BLOCK])
    try:
        return re.sub(_COMMENT % (b"|[cC]" if dimacs else b""), recoded, data).decode()
    except UnicodeDecodeError:
        return None


def _fits_windows_1252(data: bytes) -> bool:
    """Not if it has bytes that the code page lacks, or is UTF-8 but for some stray ones."""
    if re.search(rb"[\0\x81\x8d\x8f\x90\x9d]", data):
        return False
    as_utf8 = data.decode("utf-8", "replace")
    stray = as_utf8.count("\ufffd")
    return len(as_utf8) - len(as_utf8.encode("ascii", "ignore")) - stray < stray


def _evident_encoding(start: bytes) -> str | None:
    """UTF-16 shows in its zero bytes even without a mark; XML may declare a code page."""
    even, odd = start[0::2].count(0), start[1::2].count(0)
    if max(even, odd) > len(start) / 8 and min(even, odd) <= max(even, odd) / 4:
        return "utf-16-le" if odd > even else "utf-16-be"
    declared = _XML_ENCODING.match(start)
    if declared and not declared[1].lower().startswith(b"utf"):
        return declared[1].decode()
    return None


def read_text(
    path: StrPath, options: ReadOptions = DEFAULTS, *, notices: list[str] | None = None
) -> str:
    """The text of a file however it was compressed and encoded, with line feeds as line ends."""
    return Source(path, options, notices).text
