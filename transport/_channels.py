"""Per-edge channels.

The channel from u to v is a slot that holds one frame for one round. Its sending end is
``u.slots[v]`` and its receiving end is ``v.inbox[u.id]``. A `Port` holds one node's ends of all
its channels, so an idle channel costs one pointer. A broadcast fills all of a port's slots with
one frame, which is stored once.
"""

from collections import deque
from collections.abc import Iterable
from typing import Any

from transport._frames import SCALAR, decode, is_immutable

#: One received message: (round, sender, value).
Record = tuple[int, int, Any]

_DISCARD: deque[Record] = deque(maxlen=0)


class Port:
    """One node's ends of its channels.

    Mail goes to `inbox` while that is set, and otherwise to `backlog`. A new port discards its
    mail, and so does a closed one.
    """

    __slots__ = ("alert", "backlog", "broadcast", "id", "inbox", "peers", "slots")

    def __init__(self, id: int) -> None:
        self.id = id
        self.peers: tuple[Port, ...] = ()
        self.broadcast: bytes | None = None
        self.slots: dict[Port, bytes] | None = None
        self.inbox: dict[int, Any] | None = None
        self.backlog: list[Record] | deque[Record] = _DISCARD
        #: Whether `hand_over` is to report the next record that reaches the backlog.
        self.alert = False

    def spread(self) -> dict["Port", bytes]:
        """Return the filled slots by receiver, after writing a broadcast into each."""
        if self.broadcast is not None:
            self.slots = dict.fromkeys(self.peers, self.broadcast)
            self.broadcast = None
        elif self.slots is None:
            self.slots = {}
        return self.slots

    def close(self) -> None:
        """Discard all mail from now on. Frames that are already in the slots still travel."""
        self.inbox = None
        self.backlog = _DISCARD
        self.alert = False


def hand_over(senders: Iterable[Port], round: int) -> list[Port]:
    """Empty the senders' slots into their receivers, and return the receivers that were alert.

    Mail is stored in the order of `senders`. An immutable value is decoded once per frame; a
    mutable one is decoded once per receiver, so that no two nodes share it.
    """
    alerted: list[Port] = []
    for port in senders:
        sender = port.id
        frame = port.broadcast
        if frame is not None:
            value = decode(frame)
            if frame[0] in SCALAR or is_immutable(value):
                port.broadcast = None
                record = (round, sender, value)
                for peer in port.peers:
                    inbox = peer.inbox
                    if inbox is not None:
                        inbox[sender] = value
                    else:
                        peer.backlog.append(record)
                        if peer.alert:
                            peer.alert = False
                            alerted.append(peer)
                continue
        shared = None
        for peer, frame in port.spread().items():
            if frame is not shared:
                value = decode(frame)
                shared = frame if frame[0] in SCALAR or is_immutable(value) else None
            inbox = peer.inbox
            if inbox is not None:
                inbox[sender] = value
            else:
                peer.backlog.append((round, sender, value))
                if peer.alert:
                    peer.alert = False
                    alerted.append(peer)
        port.slots = None
    return alerted
