"""The sizes of the frames that wait in ports."""

from collections import Counter
from collections.abc import Iterable

from transport._channels import Port


def measure(senders: Iterable[Port]) -> dict[str, dict[int, int]]:
    """Return, for each phase, the number of frames of each size in bytes."""
    found: dict[str, tuple[dict[int, int], list[bytes]]] = {}
    phase = None
    for port in senders:
        if port.phase is not phase:
            phase = port.phase
            sizes, singles = found.setdefault(phase, ({}, []))
        if port.broadcast is not None:
            size = len(port.broadcast)
            sizes[size] = sizes.get(size, 0) + len(port.to)
        elif port.ordered_frames is not None:
            singles += port.ordered_frames
        elif port.slots:
            singles += port.slots.values()
    for sizes, singles in found.values():
        for size, count in _sizes(singles).items():
            sizes[size] = sizes.get(size, 0) + count
    return {phase: sizes for phase, (sizes, _) in found.items()}


def _sizes(frames: list[bytes]) -> dict[int, int]:
    try:
        lengths = bytearray(map(len, frames))
    except ValueError:  # a frame of more than 255 bytes
        return Counter(map(len, frames))
    sizes = {}
    while lengths:  # there are few different ones, and this is twice as fast as a Counter
        rest = lengths.replace(lengths[:1], b"")
        sizes[lengths[0]], lengths = len(lengths) - len(rest), rest
    return sizes
