"""The colors in a graph's own file, as we export them to GraphML, GEXF and DOT."""

from collections.abc import Iterator
from itertools import takewhile

from defusedxml.ElementTree import ParseError, fromstring

from scenarios.inputs._errors import quoted
from scenarios.inputs.assignments._keys import Entry
from scenarios.inputs.graphs._dot_tokens import DOT_START, END, ID, tokens
from scenarios.inputs.text._source import Source


def drawn_entries(source: Source) -> list[Entry] | None:
    """None if the file is of another kind."""
    head = "" if source.is_workbook else source.text[: 2**16].lstrip()
    if head.startswith(("<?xml", "<graphml", "<gexf")):
        attribute, entries = "color", list(_of_xml(source))
    elif DOT_START.match(head):
        attribute, entries = "coloring", list(_of_dot(source))
    else:
        return None
    if not entries:
        raise source.error(f"is a graph without the attribute '{attribute}'; name a coloring")
    return entries


def _of_xml(source: Source) -> Iterator[Entry]:
    try:
        root = fromstring(source.text.lstrip())
    except (ParseError, ValueError) as error:
        raise source.error(f"is not readable XML ({quoted(error)}); export it again") from None
    keys = {it.get("id") for it in root.iter() if it.get("attr.name", it.get("title")) == "color"}
    for item in (*root.iterfind(".//{*}node"), *root.iterfind(".//{*}edge")):
        ends = ("id",) if item.tag.endswith("node") else ("source", "target")
        for data in (*item.iterfind("{*}data"), *item.iterfind("{*}attvalues/*")):
            if data.get("key", data.get("for")) in keys and (color := data.get("value", data.text)):
                yield Entry(tuple(item.get(end, "") for end in ends), [color])


def _of_dot(source: Source) -> Iterator[Entry]:
    """Statements such as `a [coloring=1]` and `a -- b [coloring=1]`."""
    names: tuple[str, ...] = ()
    last: list[tuple[str, str]] = [("", "")] * 3
    for kind, text, _ in takewhile(lambda it: it[0] != END, tokens(source)):
        if kind == "[":
            names = (last[0][1], last[2][1]) if last[1][0] == "--" else (last[2][1],)
        elif kind == ID and last[1] == (ID, "coloring") and last[2][0] == "=":
            yield Entry(names, [text])
        last = [*last[1:], (kind, text)]
