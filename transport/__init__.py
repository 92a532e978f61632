"""Frames, channels and their delivery. Nothing here knows what a message means.

These names are the seam between `transport` and `actors`; node programs need none of them.
"""

# _roundwise_names tells this package from a user's own `transport` by this line.

from typing import TYPE_CHECKING

from transport._channels import AWAITED, Channels, Port, Record
from transport._delayed import Delayed
from transport._frames import UNDECODABLE, UNENCODABLE, decode, join_frames, make_encoder
from transport._in_process import Transport
from transport._mpi import Abandoned, Ranks
from transport._sizes import measure

if TYPE_CHECKING:
    from transport._sharded import Sharded
else:

    def __getattr__(name: str) -> object:
        if name != "Sharded":
            raise AttributeError(f"module 'transport' has no attribute {name!r}")
        from transport._sharded import Sharded  # it needs numpy, which small runs do without

        return Sharded


__all__ = [
    "AWAITED",
    "UNDECODABLE",
    "UNENCODABLE",
    "Abandoned",
    "Channels",
    "Delayed",
    "Port",
    "Ranks",
    "Record",
    "Sharded",
    "Transport",
    "decode",
    "join_frames",
    "make_encoder",
    "measure",
]
