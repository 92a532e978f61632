"""The lines of a file after its preamble, of which each rank of a team reads a byte range."""

import codecs
import os
from collections.abc import Callable, Iterator
from typing import BinaryIO, NamedTuple

import numpy as np

from actors import Team
from scenarios.inputs._options import limit
from scenarios.inputs.graphs.vectorized._lines import NotUniform, Pairs, Shape, read_block
from scenarios.inputs.text._source import Source

#: The bytes that the careful readers get to see. Detection looks at no more than this.
HEAD_BYTES = 2**18
_BLOCK_BYTES = 2**20
LONGEST_LINE = 2**12
_COMMENTS_KEPT = 1_000


class Body(NamedTuple):
    #: This rank's lines.
    pairs: Pairs
    #: The number of all ranks' lines.
    entries: int
    #: The first of all ranks' comments, by line number.
    comments: dict[int, str]


class UniformFile:
    def __init__(self, head: Source, stream: BinaryIO, team: Team) -> None:
        """`head` holds the first lines of `stream`."""
        self.head, self.team = head, team
        self._stream, self._size = stream, stream.seek(0, os.SEEK_END)

    @property
    def head_is_all(self) -> bool:
        return len(self.head.data) == self._size

    def body(self, line: int, shape: Shape, look: Callable[[bytes], object] = len) -> Body:
        """Read from a line on. `look` is shown the cells after the first two, and may raise
        `NotUniform`. If any rank finds the file not uniform, all do."""
        pairs, lines = [np.empty((0, 2), np.int64)], 0
        comments: dict[int, bytes] = {}
        uniform = True
        try:
            for text in self._blocks(self._offset(line)):
                block = read_block(text, shape)
                look(block.rest)
                pairs.append(block.pairs)
                if len(comments) < _COMMENTS_KEPT:
                    comments |= {lines + index: it for index, it in block.comments.items()}
                lines += text.count(b"\n")
        except (NotUniform, OSError):
            uniform = False
        reports = self.team.everyone((uniform, sum(map(len, pairs)), lines, comments))
        entries = sum(it[1] for it in reports)
        if not all(it[0] for it in reports) or entries > limit(self.head.options, "edges"):
            raise NotUniform
        numbered: dict[int, str] = {}
        for _, _, lines, comments in reports:
            numbered |= {line + index: it.decode() for index, it in comments.items()}
            line += lines
        if len(numbered) >= _COMMENTS_KEPT:
            raise NotUniform
        return Body(np.concatenate(pairs), entries, numbered)

    def _offset(self, line: int) -> int:
        data = self.head.data
        before = data.split(b"\n", line - 1)[:-1]
        offset = sum(map(len, before)) + len(before)
        if len(before) < line - 1 or b"\r" in data[:offset].replace(b"\r\n", b""):
            raise NotUniform
        return offset or len(codecs.BOM_UTF8) * data.startswith(codecs.BOM_UTF8)

    def _blocks(self, offset: int) -> Iterator[bytes]:
        """A line belongs to the rank in whose range it starts."""
        stream, team = self._stream, self.team
        start, stop = (
            offset + (self._size - offset) * rank // team.size
            for rank in (team.rank, team.rank + 1)
        )
        stream.seek(start - (start > offset))
        if start > offset:
            self._rest_of_line()
        while (left := stop - stream.tell()) > 0:
            text = stream.read(min(left, _BLOCK_BYTES))
            if not text:  # the file has shrunk
                raise NotUniform
            yield text if text.endswith(b"\n") else text + self._rest_of_line()

    def _rest_of_line(self) -> bytes:
        text = self._stream.readline(LONGEST_LINE)
        if len(text) == LONGEST_LINE:
            raise NotUniform
        return text
