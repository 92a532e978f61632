"""The actor of the port-numbering model. Its program learns no ID, not even by an order.

The emulator still has IDs, for channels, logs and errors. This class translates between them
and the port numbers.
"""

from collections.abc import Awaitable, Iterable
from operator import itemgetter
from typing import Any

from actors._kernel._actor import Actor, read_only
from actors._kernel._shared_state import SharedState
from transport import Port, Record


class AnonymousActor(Actor):
    __slots__ = ("_ids", "_numbers", "_ports")

    neighbors = read_only("neighbors", "_numbers")
    _NAMES = "ports"

    def __init__(self, shared: SharedState[Actor], port: Port) -> None:
        super().__init__(shared, port)
        assert shared.job.ports
        self._ids = dict(enumerate(shared.job.ports[port.id]))
        self._ports = {id: number for number, id in self._ids.items()}
        self._numbers = tuple(self._ids)

    def __repr__(self) -> str:
        return f"<Node at now={self._now}>"

    def _no_id(self, *_: object) -> Any:
        raise self._violation(
            "used node.id, but nodes have no IDs in the port-numbering model. Tell neighbors apart"
            " by their ports, or run with other ids"
        )

    id = property(_no_id, _no_id)

    def _open_channels(self) -> dict[int, int]:
        self._channels = self._ids
        return self._ids

    def _by_own_name(self, by_id: Iterable[tuple[int, Any]]) -> dict[int, Any]:
        return dict(sorted(((self._ports[id], value) for id, value in by_id), key=itemgetter(0)))

    def send(self, neighbor: int, value: Any) -> None:
        if self._state:
            self._check_use()
        else:  # never by way of `ordered_frames`, where a port could be taken for an ID
            self._put(neighbor, self._encode_slowly(value))

    def broadcast(self, value: Any, to: Iterable[int] | None = None) -> None:
        if to is None:
            super().broadcast(value)
        else:
            super().broadcast(value, ())  # for its checks
            for number in to:
                self.send(number, value)

    def round(self) -> Awaitable[dict[int, Any]]:
        return self._inbox(super().round())

    def sleep_until(self, t: int) -> Awaitable[list[Record]]:
        return self._mail(super().sleep_until(t))

    def wait(self, until: int | None = None) -> Awaitable[list[Record]]:
        return self._mail(super().wait(until))

    async def _inbox(self, waiting: Awaitable[dict[int, Any]]) -> dict[int, Any]:
        return self._by_own_name((await waiting).items())

    async def _mail(self, waiting: Awaitable[list[Record]]) -> list[Record]:
        mail = [(round, self._ports[sender], value) for round, sender, value in await waiting]
        return sorted(mail, key=itemgetter(0, 1))

    def log(self, event: str, /, **fields: Any) -> None:
        super().log(event, **self._with_ids(fields))

    def show(self, /, **state: Any) -> None:
        super().show(**self._with_ids(state))

    def _with_ids(self, fields: dict[str, Any]) -> dict[str, Any]:
        """Logs hold IDs in `neighbor` and `neighbors`, and show them as labels."""

        def id_of(number: object) -> object:
            return self._ids.get(number, number) if type(number) is int else number

        if "neighbor" in fields:
            fields["neighbor"] = id_of(fields["neighbor"])
        if isinstance(fields.get("neighbors"), list | tuple | set | frozenset):
            fields["neighbors"] = list(map(id_of, fields["neighbors"]))
        return fields
