"""Lines that begin with two integers, a block at a time."""

import re
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

Pairs = NDArray[np.int64]

_DIGITS = b"0123456789"
_TENS = 10 ** np.arange(1, 19)
_LARGEST = 2**63 - 1  # numpy reads any larger number as this
_NEWLINE = 10
_RUNS = re.compile(rb"  +")
_BLANK_LINES = re.compile(rb"\n\n+")
_DICTIONARY = re.compile(rb" \{'[ !#-'*-Z^-z|~]*\}\n")  # as networkx writes attributes


class NotUniform(Exception):
    """The file needs the careful reader."""


class Shape(NamedTuple):
    """What every line of a file is."""

    #: b" " stands for any run of blanks and tabs.
    separator: bytes
    width: int
    #: The characters that start a comment line.
    comments: bytes
    #: What a line may start with, before its cells.
    lead: bytes = b""


class Block(NamedTuple):
    pairs: Pairs
    #: The cells after the first two, all of them numbers or nearly so.
    rest: bytes
    #: By the index of their line in the block.
    comments: dict[int, bytes]


def read_block(text: bytes, shape: Shape) -> Block:
    """Read whole lines. Blank lines and comments may stand between them."""
    text = b"\n" + (text.replace(b"\r\n", b"\n") if b"\r" in text else text).rstrip(b"\n") + b"\n"
    comments: dict[int, bytes] = {}
    if any(sign in text for sign in shape.comments):
        text, comments = _without_comments(text, shape.comments)
    if shape.separator == b" ":
        text = (
            _RUNS.sub(b" ", text.replace(b"\t", b" ")) if b"\t" in text or b"  " in text else text
        )
        text = text.replace(b" \n", b"\n").replace(b"\n ", b"\n")
        if shape.width > 2 and b"{" in text:
            text = _DICTIONARY.sub(b" 0\n", text.replace(b" {}\n", b" 0\n"))
    if shape.lead:
        text = text.replace(b"\n" + shape.lead, b"\n")
    if b"\n\n" in text:
        text = _BLANK_LINES.sub(b"\n", text)
    return Block(*_cells(text[1:], shape), comments)


def _without_comments(text: bytes, signs: bytes) -> tuple[bytes, dict[int, bytes]]:
    comment = re.compile(rb"\n([%b][\t -~]*)(?=\n)" % re.escape(signs))
    found, line, position = {}, 0, 0
    for match in comment.finditer(text):
        line += text.count(b"\n", position, match.start())
        found[line], position = match[1], match.start()
    return comment.sub(b"", text), found


def _cells(text: bytes, shape: Shape) -> tuple[Pairs, bytes]:
    codes = np.frombuffer(text, np.uint8)
    stops = np.flatnonzero((codes == shape.separator[0]) | (codes == _NEWLINE))
    rows = text.count(b"\n")
    if len(stops) != rows * shape.width:
        raise NotUniform
    lengths = np.diff(stops, prepend=-1).reshape(rows, shape.width) - 1
    if (codes[stops[shape.width - 1 :: shape.width]] != _NEWLINE).any() or not lengths.all():
        raise NotUniform
    rest = b""
    if shape.width > 2:
        is_end = np.repeat(np.tile(np.arange(shape.width) < 2, rows), lengths.ravel() + 1)
        text, rest = codes[is_end].tobytes(), codes[~is_end].tobytes()
        if rest.translate(None, _DIGITS + b".eE+-\n" + shape.separator):
            raise NotUniform
    return _integers(text, shape.separator, lengths[:, :2]), rest


def _integers(text: bytes, separator: bytes, lengths: NDArray[np.intp]) -> Pairs:
    """Read words of these lengths, each of which must be an integer as Python prints it."""
    if not lengths.size:
        return np.empty((0, 2), np.int64)
    signs = text.translate(None, _DIGITS + separator + b"\n")
    if signs and (signs.strip(b"-") or re.search(rb"[0-9-]-|-[^1-9]", text)):
        raise NotUniform
    numbers = np.fromstring(text.replace(separator, b" "), np.int64, sep=" ").reshape(-1, 2)
    if numbers.max() == _LARGEST or numbers.min() < -_LARGEST:
        raise NotUniform
    printed = np.searchsorted(_TENS, np.abs(numbers), "right").sum() + numbers.size + len(signs)
    if printed != lengths.sum():  # a leading zero
        raise NotUniform
    return numbers
