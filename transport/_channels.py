"""Per-edge channels.

The channel from u to v is a slot that holds one frame for one round. Its sending end is
``slots[v]`` in u's port, and its receiving end is ``inbox[u]`` in v's. So an idle channel costs
nothing but the neighbor's ID. A broadcast fills all or some of a port's slots with one frame, which
is stored once. Frames that are sent in the order of the peers, as most loops do, wait in a list.
"""

from collections import deque
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from itertools import repeat
from operator import itemgetter
from typing import Any

from transport._frames import decode_copies, decode_each, decode_immutable

#: One received message: (round, sender, value).
Record = tuple[int, int, Any]

_SENDERS_AT_ONCE = 256  # their frames are decoded in one call, and still fit the cache

_DISCARD: deque[Record] = deque(maxlen=0)

#: The `inbox` of a port that wants one round's mail and has none yet. It is never written to.
AWAITED: dict[int, Any] = {}


class Port:
    """One node's ends of its channels.

    Mail goes to `inbox` while that is set, and otherwise to `backlog`. A new port discards its
    mail, and so does a closed one.
    """

    __slots__ = (
        "alert",
        "backlog",
        "broadcast",
        "id",
        "inbox",
        "ordered_frames",
        "peers",
        "phase",
        "slots",
        "start",
        "to",
    )

    def __init__(self, id: int, peers: tuple[int, ...]) -> None:
        self.id = id
        #: The IDs at the other ends, ascending.
        self.peers = peers
        #: The round's frames are in at most one of `broadcast`, `ordered_frames` and `slots`.
        self.broadcast: bytes | None = None
        #: The peers that the broadcast is for.
        self.to = peers
        #: A frame for each of the first peers, in their order.
        self.ordered_frames: list[bytes] | None = None
        self.slots: dict[int, bytes] | None = None
        self.inbox: dict[int, Any] | None = None
        self.backlog: list[Record] | deque[Record] = _DISCARD
        #: Whether `hand_over` is to report the next record that reaches the backlog.
        self.alert = False
        #: Where its values begin in `Channels.edge_values`, once there has been such a round.
        self.start = 0
        #: The name under which `measure` counts this port's frames.
        self.phase = ""

    def spread(self) -> dict[int, bytes]:
        """Return the round's frames by receiver, after moving them into `slots`."""
        if self.broadcast is not None:
            self.slots = dict.fromkeys(self.to, self.broadcast)
            self.broadcast = None
        elif self.ordered_frames is not None:
            self.slots = dict(zip(self.peers, self.ordered_frames, strict=False))
            self.ordered_frames = None
        elif self.slots is None:
            self.slots = {}
        return self.slots

    def close(self) -> None:
        """Discard all mail from now on. Frames that are already in the slots still travel."""
        self.inbox = None
        self.backlog = _DISCARD
        self.alert = False


class _OrElsewhere(dict[int, Port]):
    def __missing__(self, id: int) -> Port:
        return _ELSEWHERE


#: Stands for every node in another process. The transport carries its mail, so this discards it.
_ELSEWHERE = Port(-1, ())


class Channels:
    """All the channels that have an end in one process."""

    def __init__(self, neighbors: Mapping[int, tuple[int, ...]], remote: Sequence[int]) -> None:
        """`remote` holds, ascending, the neighbors that live in other processes."""
        self.ports = {id: Port(id, peers) for id, peers in neighbors.items()}
        #: The number of senders in a round in which every node with a neighbor sends.
        self._connected = sum(map(bool, neighbors.values())) + len(remote)
        #: After a round in which every node broadcast, the values by sender; else None. Inboxes
        #: then stay `AWAITED`, and each node reads its peers' values here.
        self.broadcast_values: Any = None
        #: Likewise after a round in which every node sent to all its peers in order: the values by
        #: receiver, and then by sender.
        self.edge_values: Sequence[Any] | None = None
        self._arcs = sum(map(len, neighbors.values()))
        self._to_receivers: Callable[[Sequence[Any]], Sequence[Any]] | None = None
        # Large runs spend their time on cache misses, and a list costs fewer than a dict. So the
        # tables by ID are lists, unless the IDs are far apart.
        self._id_bound = max(max(neighbors, default=-1), remote[-1] if remote else -1) + 1
        self._dense = self._id_bound <= 16 * (len(neighbors) + len(remote))
        self._port_of: Any = [_ELSEWHERE] * self._id_bound if self._dense else _OrElsewhere()
        for id, port in self.ports.items():
            self._port_of[id] = port

    def relink(self, port: Port, peers: tuple[int, ...]) -> None:
        """Change the channels of a port whose slots are empty."""
        self._connected += bool(peers) - bool(port.peers)
        self._arcs += len(peers) - len(port.peers)
        self._to_receivers = None
        port.peers = port.to = peers

    def hand_over(self, senders: Sequence[Port], round: int) -> list[Port]:
        """Empty the senders' slots into their receivers; return the receivers that were alert.

        `senders` must ascend, since mail is stored in their order. No two receivers share a
        mutable value.
        """
        self.broadcast_values = self.edge_values = None
        if len(senders) == self._connected > 0:
            if senders[0].broadcast is not None:
                self.broadcast_values = self._all_broadcast(senders)
            else:
                self.edge_values = self._all_ordered(senders)
            if self.broadcast_values or self.edge_values:
                return self._leave_for_reading(senders, round)
        alerted: list[Port] = []
        for start in range(0, len(senders), _SENDERS_AT_ONCE):
            self._deliver(senders[start : start + _SENDERS_AT_ONCE], round, alerted)
        return alerted

    def _deliver(self, senders: Sequence[Port], round: int, alerted: list[Port]) -> None:
        frames: list[bytes] = []
        for port in senders:
            if port.ordered_frames:
                frames += port.ordered_frames
            elif port.slots:
                frames += port.slots.values()
        singles = iter(decode_each(frames) if frames else ())
        port_of = self._port_of
        decoded: dict[bytes, Iterator[Any]] = {}
        for port in senders:
            sender, frame = port.id, port.broadcast
            receivers: Iterable[int]
            if port.ordered_frames:
                receivers, values = port.peers[: len(port.ordered_frames)], singles
            elif frame is None:
                receivers, values = port.slots or (), singles
            else:
                receivers = port.to
                values = decoded.get(frame) or decoded.setdefault(frame, decode_copies(frame))
            port.broadcast = port.ordered_frames = port.slots = None
            for receiver, value in zip(receivers, values):  # noqa: B905
                inbox = port_of[receiver].inbox
                if inbox:
                    inbox[sender] = value
                elif inbox is AWAITED:
                    port_of[receiver].inbox = {sender: value}
                else:
                    peer = port_of[receiver]
                    peer.backlog.append((round, sender, value))
                    if peer.alert:
                        peer.alert = False
                        alerted.append(peer)

    def _all_broadcast(self, senders: Sequence[Port]) -> Any:
        """Return the values by sender if each has broadcast an immutable one, and else None."""
        frames = [port.broadcast for port in senders if port.broadcast and port.to is port.peers]
        if len(frames) < len(senders) or (decoded := decode_immutable(frames)) is None:
            return None
        if len(decoded) == self._id_bound:  # the senders are 0, 1, 2 and so on
            return decoded
        values: Any = [None] * self._id_bound if self._dense else {}
        for port, value in zip(senders, decoded, strict=True):
            values[port.id] = value
        return values

    def _all_ordered(self, senders: Sequence[Port]) -> Sequence[Any] | None:
        """Return the values by receiver and then by sender if each has sent to all its peers."""
        frames: list[bytes] = []
        for port in senders:
            if port.ordered_frames is None:
                return None
            frames += port.ordered_frames
        if len(frames) < self._arcs:
            return None
        if self._to_receivers is None:
            receivers: list[int] = []
            for port in senders:  # every edge goes both ways, so these are also the receivers
                port.start = len(receivers)
                receivers += port.peers
            self._to_receivers = itemgetter(*sorted(range(len(frames)), key=receivers.__getitem__))
        return decode_each(self._to_receivers(frames))

    def _leave_for_reading(self, ports: Sequence[Port], round: int) -> list[Port]:
        """Deliver a round in which every channel is full. Reading one node's mail when it runs is
        several times faster than writing to all inboxes at random."""
        alerted: list[Port] = []
        for port in ports:
            port.broadcast = port.ordered_frames = None
            if port.inbox is None and port.backlog is not _DISCARD:
                port.backlog.extend(zip(repeat(round), port.peers, self._left_for(port)))
                if port.alert:
                    port.alert = False
                    alerted.append(port)
        return alerted

    def _left_for(self, port: Port) -> Iterable[Any]:
        if self.edge_values is None:
            return map(self.broadcast_values.__getitem__, port.peers)
        return self.edge_values[port.start : port.start + len(port.peers)]
