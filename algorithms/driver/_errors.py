"""The refusal of input, and words for it."""


class BadInput(ValueError):
    """The graph, the lists or a parameter do not meet the algorithm's preconditions."""


def some(names: list[str], most: int = 12) -> str:
    """Join the first of the names, and count the rest."""
    more = f" and {len(names) - most:,} more" if len(names) > most else ""
    return ", ".join(names[:most]) + more


def counted(number: int, noun: str) -> str:
    return f"{number:,} {noun}{'s' * (number != 1)}"
