"""The processes that hold one graph between them."""

from collections.abc import Callable, Sequence
from typing import Any, TypeVar

T = TypeVar("T")


class Team:
    """A team of one. `on_ranks` gives larger ones, in which every rank must make the same calls
    of `all_to_all`, `all_gather` and `ask`, in the same order."""

    rank = 0
    size = 1

    def __init__(self, head: Callable[[Any], Any] = lambda message: None) -> None:
        self._head = head

    def all_to_all(self, items: Sequence[T]) -> list[T]:
        """Send one item to each rank, and return the one from each."""
        return list(items)

    def all_gather(self, item: T) -> list[T]:
        """Return every rank's item."""
        return [item]

    def trade(self, items: Sequence[T]) -> list[T]:
        """Another name for `all_to_all`."""
        return self.all_to_all(items)

    def everyone(self, item: T) -> list[T]:
        """Another name for `all_gather`."""
        return self.all_gather(item)

    def tell(self, message: object) -> None:
        """Pass a message to the process that called `on_ranks`. Only rank 0 is heard."""
        self._head(message)

    def ask(self, message: object) -> Any:
        """Like `tell`, and return the answer on every rank."""
        return self._head(message)
