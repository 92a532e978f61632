"""What a line of a log changes in the drawing."""

from collections.abc import Iterator, Mapping
from typing import Any, NamedTuple, TypeGuard

from scenarios.report._text import value_text
from scenarios.report.replay._part import Part

HEAD = ("round", "node", "phase", "event")
STATE_EVENTS = ("show", "mark")
DRAWN_EVENTS = ("color", "edge-color", "answer", "output", "halt", "crash", "link-cut", "error")

_MOST_RUNS = 256  # in a strip; no screen tells more apart


class Change(NamedTuple):
    kind: str
    #: None if the change is the node's own.
    edge: int | None = None
    name: str | None = None
    value: Any = None


def fields(record: Mapping[str, Any]) -> Iterator[tuple[str, Any]]:
    return ((name, value) for name, value in record.items() if name not in HEAD)


def changes(
    record: Mapping[str, Any], part: Part, *, state: bool, output: str | None
) -> list[Change]:
    """Without `state`, events that are named "show" and "mark" are a program's own. A rule logs
    each new output, and `output` is the name under which to show that."""
    event = record["event"]
    edge = part.edge(record["node"], record["neighbor"]) if "neighbor" in record else None
    if event == "show" and state:
        hidden = ("says",) if edge is None else ("says", "neighbor")
        return [Change("show", edge, _own(k), it) for k, it in fields(record) if k not in hidden]
    if event == "color" and "color" in record:
        return [Change("show", None, "color", record["color"])]
    if (name := {"answer": "answer", "output": output}.get(event)) and "output" in record:
        return [Change("show", None, name, record["output"])]
    if event in ("halt", "crash") and record.keys() <= {*HEAD, "output"}:
        return [Change(event)]
    if edge is None:
        return []
    if event == "edge-color" and "color" in record:
        return [Change("show", edge, "color", record["color"])]
    if event == "mark" and state and "label" in record:
        return [Change("mark", edge, None, record["label"])]
    return [Change(event, edge)] if event == "link-cut" else []


def _own(name: str) -> str:
    """Undo the renaming by which a log keeps a field such as `phase` from its own."""
    return name[:-1] if name.endswith("_") and name[:-1] in HEAD else name


def is_strip(value: Any) -> TypeGuard[dict[str, Any]]:
    """Whether a value is a subset of 0..C-1, as {"strip": [[low, high], ...], "of": C}."""
    if not (isinstance(value, dict) and isinstance(value.get("strip"), list)):
        return False
    space, cut = value.get("of"), value.get("cut") or 1
    return (type(space) is type(cut) is int and space > 0 and cut > 0) and all(
        isinstance(run, list)
        and list(map(type, run)) == [int, int]
        and 0 <= run[0] < run[1] <= space
        for run in value["strip"]
    )


def state_text(value: Any) -> str:
    """
    >>> state_text({"strip": [[0, 3], [5, 6]], "of": 36, "cut": 6})
    '4 of 36: 0–2, 5 (parts of 6)'
    """
    if not is_strip(value):
        return value_text(value)
    runs = ", ".join(f"{a}–{b - 1}" if b - a > 1 else str(a) for a, b in value["strip"])
    parts = f" (parts of {value['cut']:,})" if value.get("cut") else ""
    return f"{_size(value):,} of {value['of']:,}: {runs or 'none'}{parts}"


def strip_shape(value: Mapping[str, Any]) -> dict[str, Any]:
    """Return a strip in shares of its length, since its ends may be too large for a script."""
    space, runs = value["of"], value["strip"]
    step = len(runs) // _MOST_RUNS + 1
    groups = (runs[at : at + step] for at in range(0, len(runs), step))
    return {
        "size": str(_size(value)),
        "runs": [[round(it[0][0] / space, 5), round(it[-1][1] / space, 5)] for it in groups],
        "cut": min(value.get("cut") or space, space) / space,
    }


def _size(strip: Mapping[str, Any]) -> int:
    return sum(high - low for low, high in strip["strip"])
