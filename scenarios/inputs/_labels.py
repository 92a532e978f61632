"""Labels as values, on a terminal and in file names."""

import hashlib
import re
import unicodedata
from typing import TypeAlias

Label: TypeAlias = int | str
Color: TypeAlias = int | str

# Python converts at most 4,300 digits between text and int.
_CANONICAL_INTEGER = re.compile(r"0|-?[1-9][0-9]{0,3999}")
_NUMBER = re.compile(r"[-+]?(?:[0-9]+(?:[.,][0-9]*)?|\.[0-9]+)(?:[eE][-+]?[0-9]+)?")
_JOINERS = "\u200c\u200d"  # invisible, but part of Persian spelling and of emoji
_DEVICE = re.compile(r"con|prn|aux|nul|(?:com|lpt)[0-9]")
_PLAIN_NAME = re.compile(r"[a-z0-9_][a-z0-9_-]{0,63}")


def integer_or_text(text: str) -> int | str:
    """The integer that prints as exactly `text`, if there is one: 7, but "007"."""
    return int(text) if _CANONICAL_INTEGER.fullmatch(text) else text


def is_number(text: str) -> bool:
    return _NUMBER.fullmatch(text) is not None


def typed_labels(texts: list[str]) -> list[int] | list[str]:
    """All as integers if all are canonical integers within 64 bits, else all as they are."""
    if not all(map(_CANONICAL_INTEGER.fullmatch, texts)):
        return texts
    numbers = list(map(int, texts))
    fits = not numbers or (min(numbers) >= -(2**63) and max(numbers) < 2**63)
    return numbers if fits else texts


def is_control(character: str) -> bool:
    """Whether a terminal could act on the character instead of showing it."""
    category = unicodedata.category(character)
    return category in ("Cc", "Cf", "Cs", "Zl", "Zp") and character not in _JOINERS


def printable(text: str) -> str:
    r"""Spell out terminal escapes, line breaks and other control or bidi characters.

    >>> print(printable("Zoë\x1b[2J"))
    Zoë\x1b[2J
    """
    if text.isprintable():
        return text
    return "".join(ascii(c)[1:-1] if is_control(c) else c for c in text)


def safe_file_name(label_text: str) -> str:
    """A file name of at most 80 characters, without suffix, that no other label shares.

    Short lower-case names stay as they are. Any other gets a digest, so that names stay apart
    on file systems that ignore case or normalize Unicode.
    """
    if _PLAIN_NAME.fullmatch(label_text) and not _DEVICE.fullmatch(label_text):
        return label_text
    stem = re.sub(r"[^A-Za-z0-9]+", "_", label_text)[:40] or "_"
    digest = hashlib.sha256(label_text.encode("utf-8", "surrogatepass")).hexdigest()
    return f"{stem}+{digest[:32]}"
