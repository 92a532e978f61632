"""Neighbors as other programs list them: networkx's multiline lists, LGL and SIF."""

import re

from scenarios.inputs._builder import Builder
from scenarios.inputs._errors import counted, quoted
from scenarios.inputs._labels import is_number
from scenarios.inputs._weights import UNNAMED
from scenarios.inputs.graphs.tabular._adjacency import NETWORKX_START, lists_after_colons
from scenarios.inputs.graphs.tabular._edge_weights import attributes_in
from scenarios.inputs.tables._sizes import count_rows
from scenarios.inputs.text._counting import count_words
from scenarios.inputs.text._source import Source

_SIZED = re.compile(r"(.+?)[ \t,;|]+([0-9]{1,18})")
_RELATION = r"[ \t]+(?:pp|pd|pr|rc|cr|gl|pm|mp|interacts\w*)[ \t]+"
_SIF_LINE = re.compile(rf"\S+(?:{_RELATION}\D.*)?|\d+{_RELATION}.+")  # not `a pp 2.5`, an edge
_LGL_LINE = re.compile(r"(# )?([^\s#,;|]+)( -?[\d.]+(?:e[-+]?\d+)?)?")


def neighbor_format(head: str) -> str | None:
    """The format, if the start of a text shows that it lists neighbors."""
    written = NETWORKX_START.match(head)
    body = head[written.end() :] if written else head
    lines = [line.strip() for line in body.split("\n")[:500] if line.strip()]
    if written:
        edgeless = bool(lines) and all(re.search(r"[ \t,;|]0$", line) for line in lines)
        if edgeless or (lines and _SIZED.fullmatch(lines[0][:2000]) and "}\n" in body):
            return "multiline"
        return "adjacency-list"
    if _is_multiline(lines):
        return "multiline"
    if all(map(_SIF_LINE.fullmatch, lines)) and any(len(line.split()) > 2 for line in lines):
        return "sif"
    return "lgl" if _is_lgl(lines) else "adjacency-list" if lists_after_colons(lines) else None


def _is_multiline(lines: list[str]) -> bool:
    """Whether each line that states a degree is followed by so many that end in a dictionary."""
    heads, neighbors, due = set(), set(), 0
    for line in lines[: -1 if len(lines) > 100 else None]:  # the last may be cut
        if due and line.endswith("}"):
            neighbors.add(line.partition("{")[0].rstrip(" \t,;|"))
            due -= 1
        elif not due and (sized := _SIZED.fullmatch(line[:2000])):
            heads.add(sized[1])
            due = int(sized[2])
        else:
            return False
    return len(neighbors) > 20 or not heads.isdisjoint(neighbors)


def _is_lgl(lines: list[str]) -> bool:
    """An edge list with one-word comments looks alike, so its second column must be no node."""
    parts = [part.groups() for line in lines if (part := _LGL_LINE.fullmatch(line))]
    if len(parts) < max(2, len(lines)) or not parts[0][0] or any(p[0] and p[2] for p in parts):
        return False
    heads = {name for sign, name, _ in parts if sign}
    listed = [(name, weight) for sign, name, weight in parts if not sign]
    if not any(weight for _, weight in listed):
        return (bool(listed) and not all(is_number(name) for name, _ in listed)) or len(heads) > 1
    named = not any(is_number(name) for name, _ in listed)
    fractions = any("." in (weight or "") for _, weight in listed) and all(
        "." not in name for name, _ in listed
    )
    return (named or fractions) and not heads.isdisjoint(name for name, _ in listed)


def read_multiline(source: Source, builder: Builder) -> None:
    """A line with a node and its degree, then a line for each neighbor with the edge's data."""
    source.check_edges(lambda text: text.count("}\n"))
    lines = ((n, text.strip()) for n, text in enumerate(source.lines(), 1) if text.strip())
    for line, text in lines:
        sized = _SIZED.fullmatch(text[:2000])
        if text.startswith("#"):
            if sized and line > 3:
                raise source.error(f"{quoted(text)} may be a node or a comment; rename it", line)
            continue
        if sized is None:
            raise source.error(f"cannot read {quoted(text)}; write a node and its degree", line)
        node, degree = builder.node(sized[1]), int(sized[2])
        for _ in range(degree):
            if (entry := next(lines, None)) is None:
                raise source.error(
                    f"is cut off within the {counted(degree, 'neighbor')} of {quoted(sized[1])}; "
                    "get it again"
                )
            name, brace, data = entry[1].partition("{")
            builder.edge(node, builder.node(name.rstrip(" \t,;|")))
            builder.attributes(attributes_in(brace + data), entry[0])


def read_lgl(source: Source, builder: Builder) -> None:
    """`# node`, then a line for each neighbor, with or without a weight."""
    source.check_edges(count_rows)
    builder.two_way()
    node = None
    for line, words in source.words(comment=""):
        if words[0].startswith("#") and len(name := " ".join(words)[1:].split()) == 1:
            node = builder.node(name[0])
        elif node is None or len(words) > 2 or not all(map(is_number, words[1:])):
            raise source.error(
                f"cannot read {quoted(' '.join(words))} as LGL; write '# NODE', then "
                "'NEIGHBOR [WEIGHT]' lines, or name another --format",
                line,
            )
        else:
            builder.edge(node, builder.node(words[0]))
            builder.attributes({UNNAMED: words[1]} if words[1:] else {}, line)


def read_sif(source: Source, builder: Builder) -> None:
    """Cytoscape's `node relation neighbor…`. With a tab anywhere, only tabs separate."""
    separator = "\t" if "\t" in source.text else None
    cells_in = (lambda text: text.count("\t") + text.count("\n")) if separator else count_words
    source.check_edges(lambda text: cells_in(text) - 2 * text.count("\n"))
    for line, text in enumerate(source.lines(), 1):
        cells = [cell.strip() for cell in text.split(separator) if cell.strip()]
        if len(cells) == 2:
            raise source.error(
                f"cannot read {quoted(text)} as SIF; write 'NODE RELATION NEIGHBOR…', with tabs "
                "if labels contain spaces, or name another --format",
                line,
            )
        if cells:
            node = builder.node(cells[0])
            for neighbor in cells[2:]:
                builder.edge(node, builder.node(neighbor))
