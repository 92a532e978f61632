"""A frame is the msgpack encoding of one value, and nothing else."""

from collections.abc import Callable, Collection, Iterator, Sequence
from itertools import repeat
from typing import Any

from msgpack import Packer, StackError, unpackb

#: What an encoder raises for a value that msgpack cannot carry.
UNENCODABLE = (TypeError, ValueError, OverflowError, BufferError, RecursionError)

#: What decoding raises for a frame with a map as a key, or nested more deeply than it reads.
UNDECODABLE = (TypeError, ValueError)

#: First bytes of the frames that hold a number, a string, bytes, a boolean or nil.
SCALAR = frozenset(range(256)) - {
    *range(0x80, 0xA0),  # small maps and arrays
    *range(0xC7, 0xCA),  # extensions
    *range(0xD4, 0xD9),  # fixed extensions
    *range(0xDC, 0xE0),  # large arrays and maps
}


def make_encoder(numpy_too: bool = False) -> Callable[[Any], bytes]:
    """Return a function from values to frames, for use in one thread. One that takes numpy's
    numbers too is slower on all values."""
    # The buffer grows as needed. msgpack's default of 256 KiB is too much for one per node.
    packer = Packer(default=_plain_number if numpy_too else None, buf_size=256)
    encode: Callable[[Any], bytes] = packer.pack
    return encode


def _plain_number(value: Any) -> Any:
    """Return the Python number for one of numpy's, without importing numpy."""
    if getattr(value, "ndim", None) == 0 and getattr(
        getattr(value, "dtype", None), "kind", ""
    ) in tuple("biuf"):
        return value.item()
    if isinstance(value, int):
        raise OverflowError("Integer value out of range")
    raise TypeError(f"can not serialize {type(value).__name__!r} object")


def decode(frame: bytes) -> Any:
    """Return the value in a frame. Arrays become tuples, and maps may have any keys."""
    return unpackb(frame, use_list=False, strict_map_key=False)


def join_frames(frames: Collection[bytes]) -> bytes:
    """Return the frame of an array of these frames' values."""
    return b"\xdd" + len(frames).to_bytes(4) + b"".join(frames)


def decode_each(frames: Collection[bytes]) -> Sequence[Any]:
    """Return the value in each frame. They are decoded in one call, as the items of an array."""
    array = join_frames(frames)
    try:
        values: Sequence[Any] = unpackb(array, use_list=False, strict_map_key=False)
    except StackError:  # the array was one level of nesting too many
        values = list(map(decode, frames))
    return values


def decode_immutable(frames: Sequence[bytes]) -> tuple[Any, ...] | None:
    """Return the value in each frame, or None if one is mutable.

    >>> decode_immutable([b"\\x91\\x07", b"\\x01"]), decode_immutable([b"\\x01", b"\\x80"])
    (((7,), 1), None)
    """
    values = tuple(decode_each(frames))
    return values if _is_immutable(values) else None


def decode_copies(frame: bytes) -> Iterator[Any]:
    """Yield a frame's value for ever; one object if it is immutable, and else new ones."""
    if frame[0] in SCALAR:
        return repeat(unpackb(frame))
    value = decode(frame)
    return repeat(value) if _is_immutable(value) else map(decode, repeat(frame))


def _is_immutable(value: Any) -> bool:
    """Whether one decoded value may be handed to several receivers."""
    if type(value) is tuple and _ATOMS.issuperset(map(type, value)):
        return True
    items = [value]
    for item in items:  # no recursion: msgpack nests more deeply than Python does
        if type(item) is tuple:
            items += item
        elif type(item) not in _ATOMS:
            return False
    return True


_ATOMS = frozenset({int, float, str, bytes, bool, type(None)})
