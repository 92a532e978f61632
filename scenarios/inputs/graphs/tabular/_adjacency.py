"""A node and its neighbors in each row: `a b c`, `a: b, c`, or `a,"b;c"` under a header."""

import re
from collections import Counter
from collections.abc import Iterator
from itertools import takewhile

from scenarios.inputs._builder import Builder
from scenarios.inputs._errors import quoted
from scenarios.inputs._labels import is_number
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
from scenarios.inputs.tables._sizes import count_cells
from scenarios.inputs.tables._spelling import notice_minus_one
from scenarios.inputs.text._source import Source

NETWORKX_START = re.compile(r"#.*\n# GMT .*\n#.*\n")
_AFTER_NODE = re.compile(r"\s*:(?=[\s\[{]|$)|\s+(?:->|=>?|-)(?=\s+\S)|\s+(?:->|=)$|\s*→")
_COLON = re.compile(r"\s*:")
_TIGHT = re.compile(r"[^\s,;:]+:[^:]*")  # a:b,c
_SPACE_THEN_COMMAS = re.compile(r"([^\s,;]+)(?: +([^\s,;]+(?:[,;][^\s,;]+)*))?")  # a b,c
_SPACED_PAIRS = re.compile(r"[^\s,]+(?:\s+[^\s,]+,-?[\d.]+)*")  # a b,7 c,9
_WEIGHED = re.compile(r"\(?(.+?) ?[,:(=] ?(-?[\d.]+(?:[eE][-+]?\d+)?)\)?")  # b,7 or b:7 or b(7)


def lists_after_colons(lines: list[str]) -> bool:
    """Whether each line is like `a: b, c`, and some neighbor has a line of its own."""
    parts = [_COLON.split(hide_bracketed(line[:2000])) for line in lines if line[0] not in "#%"]
    if len(parts) < 2 or any(len(it) != 2 or re.search("[,;\t]", it[0]) for it in parts):
        return False
    neighbors = {word for _, rest in parts for word in _unpacked(rest.strip())}
    return any(name in neighbors for name, _ in parts)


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
    start = 1 if header else 0
    rows = _as_cells(source, table, start)
    listed = neighbor_columns(header) or [*range(1, max(2, len(header)))]
    own = node_column(header[: listed[0]]) or int(header[:1] == [""] and listed[0] > 1)
    runs_on = listed[-1] >= len(header) - 1
    reading = Reading(source, rows, start, header, [[own, *listed]], runs_on=runs_on)
    labels = reading.pieces(own, announced=len(listed) == 1 and bool(neighbor_columns(header)))
    weighed = _weighed_neighbors(rows, start)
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
        if not weighed and len(labels[name]) != 1:
            raise source.error(f"{quoted(name)} is not one node; give each its own row", line)
        heads.add(node := builder.node(name))
        for cell in filter(None, [cells[i] for i in listed] + cells[listed[-1] + 1 :] * runs_on):
            if not weighed:
                for neighbor in labels[cell]:
                    builder.edge(node, builder.node(neighbor))
            elif parts := _WEIGHED.fullmatch(cell):
                builder.edge(node, builder.node(parts[1]))
                builder.unnamed(parts[2], line)
            else:
                raise source.error(f"{quoted(cell)} is not a neighbor and a weight", line)
    what = "a node and its neighbors in each row" + ", with weights" * weighed
    reading.say(what, builder.first_edges())
    notice_minus_one(source, builder.positions.__contains__)
    if not table.delimiter or source.options.delimiter or not NETWORKX_START.match(source.text):
        reading.notice_comments(builder.positions)
    elif stray := next((name for name, i in builder.positions.items() if i not in heads), None):
        raise source.error(  # networkx gives every node a line
            f"{quoted(stray)} has no line of its own, so a label was split or the file is cut "
            "off; write it with a delimiter that no label contains, or pass --delimiter"
        )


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
    if table.delimiter and (mark := _after_node(bare, table.delimiter)):
        listed = _after_colons(source, table, start, mark)
        return table.with_rows([*table.head[:start], *listed])
    pairs = table.delimiter == "," and all(map(_SPACED_PAIRS.fullmatch, joined))
    if pairs and any(len(text.split()) > 2 for text in joined):
        return table.with_rows([(n, ",".join(cells).split()) for n, cells in table.rows()])
    rows = (
        (line, [cells[0].removesuffix(":"), *takewhile("#".__ne__, cells[1:])])
        for line, cells in table.rows()
    )
    return table.with_rows(list(rows))


def _after_node(lines: list[str], delimiter: str) -> re.Pattern[str] | None:
    """What stands between a node and its neighbors, if it is not the delimiter."""
    if all(map(_TIGHT.fullmatch, lines)):
        return _COLON
    parts = [it.groups("") for it in map(_SPACE_THEN_COMMAS.fullmatch, lines) if it]
    neighbors = {word for _, rest in parts for word in re.split("[,;]", rest)}
    borne_out = 2 * sum(name in neighbors for name, _ in parts) > len(lines) == len(parts)
    if delimiter in ",;" and borne_out:
        return re.compile(" ")
    return (
        _AFTER_NODE if 2 * sum(bool(_AFTER_NODE.search(it)) for it in lines) > len(lines) else None
    )


def _weighed_neighbors(table: Table, start: int) -> bool:
    """Whether cells such as `2,7` are a neighbor and a weight, and not one label or two."""
    rows = [cells for _, cells in table.rows(start)]
    cells = [cell for row in rows for cell in row[1:] if cell]
    pairs = list(filter(None, (_WEIGHED.fullmatch(cell[:200]) for cell in cells[:1000])))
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
