"""Graphs, lists and colorings, from and to files as people have them.

Bad input raises `InputError` and nothing else. docs/formats.md describes the formats and limits.
"""

from typing import TYPE_CHECKING

from scenarios._lazy import lazy_exports

if TYPE_CHECKING:
    from ._builder import LoadedGraph
    from ._colorings import LoadedColoring, read_coloring
    from ._errors import InputError
    from ._export import check_export_path, export_graph
    from ._formats import FORMATS, load_graph
    from ._generators import GENERATORS, is_generator
    from ._labels import printable, safe_file_name
    from ._lists import read_lists
    from ._options import ReadOptions
    from ._source import read_text
    from ._writing import write_coloring, write_rows
else:
    __getattr__ = lazy_exports(
        __name__,
        {
            "_builder": "LoadedGraph",
            "_colorings": "LoadedColoring read_coloring",
            "_errors": "InputError",
            "_export": "check_export_path export_graph",
            "_formats": "FORMATS load_graph",
            "_generators": "GENERATORS is_generator",
            "_labels": "printable safe_file_name",
            "_lists": "read_lists",
            "_options": "ReadOptions",
            "_source": "read_text",
            "_writing": "write_coloring write_rows",
        },
    )

__all__ = [
    "FORMATS",
    "GENERATORS",
    "InputError",
    "LoadedColoring",
    "LoadedGraph",
    "ReadOptions",
    "check_export_path",
    "export_graph",
    "is_generator",
    "load_graph",
    "printable",
    "read_coloring",
    "read_lists",
    "read_text",
    "safe_file_name",
    "write_coloring",
    "write_rows",
]
