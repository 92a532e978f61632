"""A node and its neighbors: on one line, or on several as in LGL and networkx's multiline lists."""

import re
from collections import Counter
from collections.abc import Iterator
from itertools import takewhile

from scenarios.inputs._builder import Builder
from scenarios.inputs._errors import counted, quoted
from scenarios.inputs._labels import is_number
from scenarios.inputs._weights import UNNAMED
from scenarios.inputs.graphs.tabular._edge_weights import attributes_in
from scenarios.inputs.graphs.tabular._matrices import matrix_in
from scenarios.inputs.graphs.tabular._other_shapes import refuse_node_table
from scenarios.inputs.tables._delimiters import SPACES, hide_bracketed, show_bracketed
from scenarios.inputs.tables._headings import (
    end_columns,
    neighbor_columns,
    node_column,
    twin_columns,
)
from scenarios.inputs.tables._reading import Reading
from scenarios.inputs.tables._rows import Row, Table, read_table
from scenarios.inputs.tables._sizes import count_cells, count_rows
from scenarios.inputs.text._counting import count_words
from scenarios.inputs.text._source import Source

_NETWORKX_START = re.compile(r"#.*\n# GMT .*\n#.*\n")
_AFTER_NODE = re.compile(r"\s*:(?=[\s\[{]|$)|\s+(?:->|=>?|-)(?=\s+\S)|\s+(?:->|=)$|\s*→")
_COLON = re.compile(r"\s*:")
_WEIGHED = re.compile(r"\(?(.+?) ?[,:(=] ?(-?[\d.]+(?:[eE][-+]?\d+)?)\)?")  # b,7 or b:7 or b(7)
_SPACED_PAIRS = re.compile(r"[^\s,]+(?:\s+[^\s,]+,-?[\d.]+)*")
_SIZED = re.compile(r"(.+?)[ \t,;|]+([0-9]{1,18})")
_RELATION = r"[ \t]+(?:pp|pd|pr|rc|cr|gl|pm|mp|interacts\w*)[ \t]+"
_SIF_LINE = re.compile(rf"\S+(?:{_RELATION}\D.*)?|\d+{_RELATION}.+")  # not `a pp 2.5`, an edge
_LGL_LINE = re.compile(r"(# )?([^\s#,;|]+)( -?[\d.]+(?:e[-+]?\d+)?)?")


def neighbor_format(head: str) -> str | None:
    """The format, if the start of a text shows that it lists neighbors."""
    written = _NETWORKX_START.match(head)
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
    if _is_lgl(lines):
        return "lgl"
    parts = [_COLON.split(hide_bracketed(it)) for it in lines if it[0] not in "#%"]
    if len(parts) > 1 and all(len(it) == 2 and not re.search("[,;\t]", it[0]) for it in parts):
        others = {word for _, rest in parts for word in _unpacked(rest.strip())}
        if not others.isdisjoint(name for name, _ in parts):
            return "adjacency-list"
    return None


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


def read_adjacency_list(source: Source, builder: Builder) -> None:
    if not source.is_workbook:
        source.check_edges(lambda text: count_cells(text) - text.count("\n") - 1)
    table = read_table(source, ragged=True)
    matrix = matrix_in(source, table)
    if matrix and matrix.fit == "matrix" and any(len(set(c)) < len(c) - 1 for _, c in table.head):
        raise source.error("looks like a matrix, not lists of neighbors; pass --format matrix")
    refuse_node_table(source, table)
    _check_words(source, table)
    header = _header(source, table)
    rows, start = _as_cells(source, table, len(header) > 0), len(header) > 0
    listed = neighbor_columns(header) or [*range(1, max(2, len(header)))]
    own = node_column(header[: listed[0]]) or int(header[:1] == [""] and listed[0] > 1)
    runs_on = listed[-1] >= len(header) - 1
    reading = Reading(source, rows, start, header, [[own, *listed]], runs_on=runs_on)
    labels = reading.pieces(own, announced=len(listed) == 1 and bool(neighbor_columns(header)))
    weighed = _weighed_neighbors(rows, start)
    if weighed:
        builder.weights.offer([UNNAMED])
    heads: set[int] = set()
    for row in reading.rows():
        line, cells = row
        name = reading.need(row, own)
        if any((cell.startswith("{") and ":" in cell) or cell == "{}" for cell in cells):
            raise source.error(
                f"{quoted(' '.join(cells))} is not a node and its neighbors; correct it, or pass "
                "--format edge-list or --format multiline",
                line,
            )
        own_labels, found = [name] if weighed else labels[name], list[str]()
        if len(own_labels) != 1:
            raise source.error(f"{quoted(name)} is not one node; give each its own row", line)
        heads.add(node := builder.node(name))
        for cell in [cells[i] for i in listed] + cells[listed[-1] + 1 :] * runs_on:
            found += [cell] * bool(cell) if weighed else labels[cell]
        for neighbor in found:
            parts = _WEIGHED.fullmatch(neighbor) if weighed else None
            if weighed and not parts:
                raise source.error(f"{quoted(neighbor)} is not a neighbor and a weight", line)
            builder.edge(node, builder.node(parts[1] if parts else neighbor))
            if parts:
                builder.unnamed(parts[2], line)
    what = "a node and its neighbors in each row" + ", with weights" * weighed
    reading.say(what, builder.first_edges())
    _check_heads(source, builder, table, heads)


def heads_neighbors(table: Table) -> bool:
    """Whether the first row is a header such as `state,neighbors`."""
    first, *below = [cells for _, cells in table.head] or [[]]
    listed = neighbor_columns(first)
    others = [heading for i, heading in enumerate(first) if i not in listed]
    if not listed or not listed[0] or end_columns(others) or twin_columns(others):
        return False
    return not any(first[listed[0]] in cells for cells in below)


def _header(source: Source, table: Table) -> list[str]:
    """The first row, if its words are no nodes elsewhere and say so, or are unlike the nodes."""
    first, *below = [cells for _, cells in table.head] or [[]]
    if source.options.header is not None or heads_neighbors(table):
        return [] if source.options.header is False else first
    words = {word for cells in below for word in re.split(r"[\s,;|]+", " ".join(cells))}
    if len(first) < 2 or not below or any(it in words or is_number(it.strip(":")) for it in first):
        return []
    named = end_columns(first[:2]) == (0, 1) or node_column(first[:1]) == 0
    packed = len(first) == 2 and any(re.search("[,;|]", it[-1]) for it in below if it[1:])
    unlike = (packed or all(map(is_number, words))) and not re.search("[,;|:]", "".join(first))
    if unlike and not named:
        source.notice(f"read {quoted(' '.join(first))} as a header; --no-header says otherwise")
    return first if named or unlike else []


def _as_cells(source: Source, table: Table, start: int) -> Table:
    """The table with a cell for the node and for each neighbor, however a line separates them."""
    joined = [(table.delimiter or SPACES).join(cells) for _, cells in table.head[start:]]
    bare = list(map(hide_bracketed, joined))
    tight = all(re.fullmatch(r"[^\s,;:]+:[^:]*", text) for text in bare)
    marked = sum(_AFTER_NODE.search(text) is not None for text in bare)
    lists = [re.fullmatch(r"([^\s,;]+) +([^\s,;]+(?:[,;][^\s,;]+)*)|([^\s,;]+)", it) for it in bare]
    heads, listed = (
        {word for it in lists if it and it[i] for word in re.split("[,;]", it[i])} for i in (1, 2)
    )
    spaced = (
        table.delimiter in (",", ";") and all(lists) and 2 * len(heads & listed) > len(heads)
    )  # 0 1,2
    if table.delimiter and (tight or spaced or 2 * marked > len(bare)):
        mark = _COLON if tight else re.compile(" ") if spaced else _AFTER_NODE
        rows = _after_colons(source, table, start, mark)
        return Table.of([*table.head[:start], *rows], table.delimiter)
    pairs = table.delimiter == "," and all(map(_SPACED_PAIRS.fullmatch, joined))
    if pairs and any(len(text.split()) > 2 for text in joined):
        return Table.of([(n, ",".join(cells).split()) for n, cells in table.rows()], SPACES)
    rows = (
        (line, [cells[0].removesuffix(":"), *takewhile("#".__ne__, cells[1:])])
        for line, cells in table.rows()
    )
    return Table.of(list(rows), table.delimiter, table.margin)


def _weighed_neighbors(table: Table, start: int) -> bool:
    """Whether cells such as `2,7` are a neighbor and a weight, and not one label or two."""
    rows = [cells for _, cells in table.rows(start)]
    cells = [cell for row in rows for cell in row[1:] if cell]
    pairs = list(filter(None, map(_WEIGHED.fullmatch, cells[:1000])))
    heads = {row[0] for row in rows}
    if 2 * len(pairs) <= len(cells[:1000]) or not heads.isdisjoint(it[0] for it in pairs):
        return False
    two_labels = all(len(row) < 3 for row in rows) and all("," in it[0] for it in pairs)
    return not two_labels and not heads.isdisjoint(it[1] for it in pairs)


def _after_colons(source: Source, table: Table, start: int, mark: re.Pattern[str]) -> Iterator[Row]:
    """Rows such as `New York: Boston, El Paso` or `a -> b c`."""
    listing = {line for line, _ in table.rows(start)}
    parts = [
        (line, mark.split(text.strip(), maxsplit=1))
        for line, text in enumerate(source.lines(), 1)
        if line in listing
    ]
    names = {name for _, (name, *_) in parts}
    spaced = any(rest and " " in hide_bracketed(name) for _, (name, *rest) in parts)
    for line, (name, *rest) in parts:
        text = "".join(rest).strip()
        others = [text] if text in names else _unpacked(text)
        if spaced and len(others) > 1 and others == text.split() and not names.issuperset(others):
            raise source.error(
                "its labels contain spaces; separate the neighbors by commas, or put each in "
                "double quotes",
                line,
            )
        yield line, [*([name.strip('"')] if rest else _unpacked(name)), *others]


def _unpacked(cell: str) -> list[str]:
    """The labels in `b c`, `b; c` or `['b', 'c']`."""
    listed = cell[:1] + cell[-1:] in ("[]", "{}")
    text = hide_bracketed(cell[1:-1] if listed else cell)
    bare = r"[^,;|\t]+" if re.search(r"[,;|\t]", re.sub('"[^"]*"', "", text)) else r"\S+"
    quotes = "'\"" if listed else '"'
    parts = re.findall(rf"""\s*(?:([{quotes}])(.*?)\1|({bare}))""", text)
    return [show_bracketed(inner or word.strip()) for _, inner, word in parts]


def _check_words(source: Source, table: Table) -> None:
    """In `New York San Jose`, the word that starts a line is always followed by the same."""
    rows = [cells for _, cells in table.head if not any(map(_AFTER_NODE.search, cells))]
    if table.delimiter != SPACES or source.options.delimiter is not None or len(rows) < 2:
        return
    heads = Counter(cells[0] for cells in rows)
    if not all(len(cells) > 1 and not is_number(cells[0]) for cells in rows):
        return
    starts = {(cells[0], cells[1]) for cells in rows}
    stems = len(heads) < len(rows) and any(cells[0] in cells[2::2] for cells in rows)
    later = {pair for cells in rows for pair in zip(cells[2::2], cells[3::2], strict=False)}
    paired = all(len(cells) % 2 == 0 and cells[1] not in heads for cells in rows)
    if paired and (stems or (later & starts and all(len(word) > 1 for word in heads))):
        raise source.error(
            "its labels seem to contain spaces; put them in double quotes, separate them by "
            "commas or tabs, or pass --delimiter space if each word is a node"
        )


def _check_heads(source: Source, builder: Builder, table: Table, heads: set[int]) -> None:
    """networkx gives every node a line of its own, so a word without one is part of a label."""
    stray = next((name for name, i in builder.positions.items() if i not in heads), None)
    if table.delimiter and _NETWORKX_START.match(source.text) and not source.options.delimiter:
        if stray is not None:
            raise source.error(
                f"{quoted(stray)} has no line of its own, so a label was split or the file is cut "
                "off; write it with a delimiter that no label contains, or pass --delimiter"
            )
        return
    for line, cells in table.comments.items():
        if cells[0] in builder.positions or (cells[0][1:] and cells[-1] in builder.positions):
            source.notice(f"skipped {quoted(cells[0])} as a comment; quote it if it is not", line)
            return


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
