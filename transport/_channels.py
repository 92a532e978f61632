"""Per-edge channels.

The channel from u to v is a slot that holds one frame for one round. Its sending end is
``slots[v]`` in u's port, and its receiving end is ``inbox[u]`` in v's. So an idle channel costs
nothing but the neighbor's ID. A broadcast fills all of a port's slots with one frame, which is
stored once.
"""

from collections import deque
from collections.abc import Collection, Iterable, Mapping, Sequence
from typing import Any

from msgpack import unpackb

from transport._frames import SCALAR, decode, decode_copies, decode_each, is_immutable

#: One received message: (round, sender, value).
Record = tuple[int, int, Any]

_DISCARD: deque[Record] = deque(maxlen=0)


class Port:
    """One node's ends of its channels.

    Mail goes to `inbox` while that is set, and otherwise to `backlog`. A new port discards its
    mail, and so does a closed one.
    """

    __slots__ = ("alert", "backlog", "broadcast", "id", "inbox", "peers", "slots")

    def __init__(self, id: int, peers: tuple[int, ...]) -> None:
        self.id = id
        #: The IDs at the other ends, ascending.
        self.peers = peers
        self.broadcast: bytes | None = None
        self.slots: dict[int, bytes] | None = None
        self.inbox: dict[int, Any] | None = None
        self.backlog: list[Record] | deque[Record] = _DISCARD
        #: Whether `hand_over` is to report the next record that reaches the backlog.
        self.alert = False

    def spread(self) -> dict[int, bytes]:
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


class Channels:
    """All the channels that have an end in one process."""

    def __init__(self, neighbors: Mapping[int, tuple[int, ...]], remote: Collection[int]) -> None:
        """The `remote` neighbors, which live in other processes, get ports too."""
        self.ports = {id: Port(id, peers) for id, peers in neighbors.items()}
        if remote:
            elsewhere: dict[int, list[int]] = {id: [] for id in remote}
            ids = set(remote)
            for id, peers in neighbors.items():
                for peer in ids.intersection(peers):
                    elsewhere[peer].append(id)
            self.ports |= {id: Port(id, tuple(peers)) for id, peers in elsewhere.items()}
        self._connected = sum(bool(port.peers) for port in self.ports.values())
        #: After a round in which every node broadcast, the values by sender; else None. Inboxes
        #: are then left empty, and each node reads its peers' values here.
        self.board: Any = None
        self._id_bound = max(self.ports, default=-1) + 1
        self._port_of = self._table()
        for id, port in self.ports.items():
            self._port_of[id] = port

    def _table(self) -> Any:
        """Return an empty table by ID. Large runs spend their time on cache misses, and a list
        costs fewer than a dict, so it is one unless the IDs are far apart."""
        return [None] * self._id_bound if self._id_bound <= 16 * len(self.ports) else {}

    def hand_over(self, senders: Sequence[Port], round: int) -> list[Port]:
        """Empty the senders' slots into their receivers; return the receivers that were alert.

        `senders` must ascend, since mail is stored in their order. No two receivers share a
        mutable value.
        """
        self.board = self._all_broadcast(senders) if len(senders) == self._connected > 0 else None
        if self.board is not None:
            return self._leave_on_board(senders, round)
        port_of = self._port_of
        alerted: list[Port] = []
        for port in senders:
            sender = port.id
            receivers: Iterable[int]
            if port.broadcast is not None:
                receivers, values = port.peers, decode_copies(port.broadcast, len(port.peers))
            else:
                receivers = slots = port.spread()
                values = decode_each(slots.values())
            port.broadcast = port.slots = None
            for receiver, value in zip(receivers, values):  # noqa: B905
                peer = port_of[receiver]
                inbox = peer.inbox
                if inbox is not None:
                    inbox[sender] = value
                else:
                    peer.backlog.append((round, sender, value))
                    if peer.alert:
                        peer.alert = False
                        alerted.append(peer)
        return alerted

    def _all_broadcast(self, senders: Sequence[Port]) -> Any:
        """Return the values by sender if each has broadcast an immutable one, and else None."""
        values = self._table()
        decoded: dict[bytes, Any] = {}  # equal frames share a value, which then stays in the cache
        for port in senders:
            frame = port.broadcast
            if frame is None:
                return None
            if frame not in decoded:
                if frame[0] in SCALAR:
                    decoded[frame] = unpackb(frame)
                elif is_immutable(value := decode(frame)):
                    decoded[frame] = value
                else:
                    return None
            values[port.id] = decoded[frame]
        return values

    def _leave_on_board(self, ports: Sequence[Port], round: int) -> list[Port]:
        """Deliver a round in which every channel is full. Reading one node's mail when it runs is
        several times faster than writing to all inboxes at random."""
        board, alerted = self.board, []
        for port in ports:
            port.broadcast = None
            if port.inbox is None:
                port.backlog.extend([(round, sender, board[sender]) for sender in port.peers])
                if port.alert:
                    port.alert = False
                    alerted.append(port)
        return alerted
