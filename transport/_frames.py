"""A frame is the msgpack encoding of one value, and nothing else."""

from collections.abc import Callable
from typing import Any

from msgpack import Packer, unpackb

#: What an encoder raises for a value that msgpack cannot carry.
UNENCODABLE = (TypeError, ValueError, OverflowError, BufferError, RecursionError)

#: First bytes of the frames that hold a number, a string, bytes, a boolean or nil.
SCALAR = frozenset(range(256)) - {
    *range(0x80, 0xA0),  # small maps and arrays
    *range(0xC7, 0xCA),  # extensions
    *range(0xD4, 0xD9),  # fixed extensions
    *range(0xDC, 0xE0),  # large arrays and maps
}


def make_encoder() -> Callable[[Any], bytes]:
    """Return a function from values to frames, for use in one thread."""
    encode: Callable[[Any], bytes] = Packer().pack
    return encode


def decode(frame: bytes) -> Any:
    """Return the value in a frame. Arrays become tuples, and maps may have any keys."""
    return unpackb(frame, use_list=False, strict_map_key=False)


def is_immutable(value: Any) -> bool:
    """Whether one decoded value may be handed to several receivers."""
    if type(value) is tuple:
        return all(type(item) in _ATOMS or is_immutable(item) for item in value)
    return type(value) in _ATOMS


_ATOMS = frozenset({int, float, str, bytes, bool, type(None)})
