"""Two rows with a column for each edge, as PyTorch Geometric has them."""

from scenarios.inputs._builder import Builder
from scenarios.inputs.tables._headings import counts_up, end_columns
from scenarios.inputs.tables._reading import say
from scenarios.inputs.tables._spelling import loose
from scenarios.inputs.text._source import Source


def read_edge_index(source: Source, builder: Builder, rows: list[list[str]]) -> bool:
    """Read the rows if they are such a pair, and return whether they are."""
    if len(rows) == 3 and counts_up(rows[0][not rows[0][0] :]):  # pandas' headings
        rows = [row[not rows[0][0] :] for row in rows[1:]]
    if len(rows) != 2 or not all(rows) or source.options.columns is not None:
        return False
    named = end_columns([row[0] for row in rows]) == (0, 1)
    upper, lower = (list(map(loose, row[named:])) for row in rows)
    labels = {*upper, *lower}
    if not all(map(str.isdecimal, labels)) or (labels <= {"0", "1"} and not named):
        return False
    # A short one could be two edges with weights, unless its further cells are nodes too.
    linked = not set(upper[2:]).isdisjoint([*upper[:2], *lower]) and max(map(len, labels)) < 5
    if not (named or len(upper) > (3 if linked else 5)):
        return False
    if len(upper) != len(lower):
        raise source.error(
            f"has two rows of {len(upper):,} and {len(lower):,} nodes; complete them if each "
            "column is an edge, or pass --format adjacency-list or --format groups"
        )
    for u, v in zip(upper, lower, strict=True):
        builder.edge(builder.node(u), builder.node(v))
    source.notice("read each column as an edge; pass --columns 1,2 if each row is one")
    say(source, "edges from the upper to the lower row", builder.first_edges())
    return True
