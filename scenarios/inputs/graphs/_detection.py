"""A file's format: by a sure sign in its content, else by its name, else by its shape."""

import re

from scenarios.inputs.graphs._dimacs import BINARY_START, looks_like_dimacs
from scenarios.inputs.graphs._dot_tokens import DOT_START
from scenarios.inputs.graphs._graph6 import graph6_variant
from scenarios.inputs.graphs._metis import looks_like_metis
from scenarios.inputs.graphs.tabular._neighbor_lists import neighbor_format
from scenarios.inputs.text._json import JSON_START
from scenarios.inputs.text._source import Source

_SUFFIXES_BY_FORMAT = {
    "dimacs": ".col .clq .dimacs .stp",
    "edge-list": ".edges .edgelist .el .ncol",
    "csv": ".csv .tsv",
    "adjacency-list": ".adjlist",
    "sif": ".sif",
    "lgl": ".lgl",
    "groups": ".stu",
    "mtx": ".mtx .mm",
    "metis": ".graph .mgraph .metis .chaco",
    "gml": ".gml",
    "graphml": ".graphml .xml",
    "gexf": ".gexf",
    "pajek": ".net .paj",
    "dot": ".dot .gv",
    "graph6": ".g6 .graph6",
    "sparse6": ".s6 .sparse6",
    "digraph6": ".d6 .digraph6",
    "json": ".json .cyjs .jsonl .ndjson",
}
SUFFIXES = {suffix: name for name, text in _SUFFIXES_BY_FORMAT.items() for suffix in text.split()}

_HEAD = 2**16
_SIGNS = {  # in order: a DOT file may say `graph [`, and XML may quote anything
    "graphml": r"\A\s*<(?s:.*?)\bgraphml[\s>]",
    "gexf": r"\A\s*<(?s:.*?)\bgexf[\s>]",
    "mtx": r"\A\s*%+ ?matrixmarket",
    "graph6": r"\A\s*>>graph6<<",
    "sparse6": r"\A\s*>>sparse6<<",
    "digraph6": r"\A\s*>>digraph6<<",
    "pajek": r"^[ \t]*\*vertices[ \t]+\d",
    "gml": r'(?:^|")[ \t]*+graph\s*+\[',
}
_NOT_THE_FILE = {
    r"\s*<(?:!doctype html|html)": "is a web page; download the raw file instead",
    r"version https://git-lfs": "is a Git LFS pointer; fetch the file with 'git lfs pull'",
}
_UNSUPPORTED = {
    "UCINET DL": r"\s*dl(?:[\s,]+(?:n|nr|nc|nm|format)\s*=|\s*\n\s*(?:n|nr|nc) +\d|\s+n\s+\d+\s)",
    "GDF": r"\s*nodedef>",
    "Tulip": r"\s*\(tlp\s",
    "LEDA": r"(?:\s*+#.*+)*+\s*LEDA\.GRAPH",
    "NetDraw VNA": r"\s*\*(?:node|tie) data",
    "Trivial Graph Format": r"(?:\d++(?: ++[^\d\s].*+)?\n)++#[ \t]*+\n\d+ +\d",
    "TSPLIB": r"\s*NAME\s*:(?s:.*?)\n\s*DIMENSION\s*:",
    "ITC-2007 examination": r"\s*\[Exams:\s*\d+\]",
    "ITC-2007 curriculum (.ctt)": r"\s*Name:.*\n\s*Courses:\s*\d+\s+Rooms:",
    "TNTP": r"(?:\s*+~.*+)*+\s*<NUMBER OF (?:ZONES|NODES|LINKS)>",
    "Mermaid": r"\s*(?:graph|flowchart) +(?:TD|TB|LR|RL|BT);?\s*\n.*--",
}
_UNSUPPORTED_SUFFIXES = {".tntp": "TNTP", ".tim": "ITC post-enrolment"}


def is_json(source: Source) -> bool:
    """Not if it only starts like JSON, as an edge list with labels such as `[0, 1]` does."""
    if source.is_workbook or not JSON_START.match(source.text):
        return False
    return not re.match(r"\s*\[[^\[\]\n]*\][ \t,;]+\S", source.text)


def refuse_unsupported(source: Source) -> None:
    """Formats that would pass for a table, so that no option should make us read them as one."""
    head = "" if source.is_workbook or BINARY_START.match(source.data) else source.text[:_HEAD]
    signs = (name for name, sign in _UNSUPPORTED.items() if re.match(sign, head, re.IGNORECASE))
    if name := next(signs, _UNSUPPORTED_SUFFIXES.get(source.suffix)):
        raise source.error(f"is in the format {name}, which is not read; export GraphML or CSV")


def detect_format(source: Source) -> str:
    if source.is_workbook:
        return "xlsx"
    if BINARY_START.match(source.data):
        return "dimacs-binary"
    head = source.text[:_HEAD]
    source.refuse_empty()
    for sign, message in _NOT_THE_FILE.items():
        if re.match(sign, head, re.IGNORECASE):
            raise source.error(message)
    if DOT_START.match(head):
        return "dot"
    if is_json(source):
        return "json"
    for name, sign in _SIGNS.items():
        if re.search(sign, head, re.IGNORECASE | re.MULTILINE):
            return name
    if looks_like_dimacs(head):
        return "dimacs"
    named = None if source.file_name.startswith("out.") else SUFFIXES.get(source.suffix)  # KONECT
    if named in (None, "edge-list", "csv", "adjacency-list") and (found := neighbor_format(head)):
        return found
    if named:
        return named
    if head.lstrip().startswith("<?xml"):
        return "graphml"
    return graph6_variant(source) or ("metis" if looks_like_metis(source) else "edge-list")
