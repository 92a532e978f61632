"""A workbook's XML, measured before it is parsed, and mended where openpyxl would lose cells."""

import io
import posixpath
import re
import zipfile
from collections.abc import Iterable

from scenarios.inputs.text._source import Source

ROW_BYTES, CELL_BYTES = 512, 8  # what they cost once read, however short they are in the file

_UNCOMPUTED = re.compile(r"\(formula (\w*) without a value\)")
_STRING_BYTES = 128
_CHUNK = 2**22
_STRICT = b"http://purl.oclc.org/ooxml/"
_STRICT_SPACE = re.compile(re.escape(_STRICT) + rb"(spreadsheetml|officeDocument|drawingml)/")
# ECMA-376 spells a character as _xHHHH_. openpyxl decodes none, and drops each "x005F_". So they
# pass through it behind a noncharacter.
_ESCAPE = re.compile(rb"_x([0-9A-Fa-f]{4})_|x(?=005F_)")
_ESCAPED = "\ufdd0"
_FORMULA = re.compile(
    rb"<((?:\w+:)?)c\b([^<>]*+)>\s*+<\1f\b[^<>]*?(?:/>|>[^<]*+</\1f>)\s*+"
    rb"(?:<\1v\s*/>|<\1v>([^<]*+)</\1v>)?\s*+</\1c>"
)


def readable_workbook(source: Source) -> bytes:
    """The workbook in the usual namespaces, with a telling text for each missing formula value."""
    with zipfile.ZipFile(io.BytesIO(source.data)) as archive:
        parts = [name for name in archive.namelist() if name.endswith((".xml", ".rels"))]
        doubtful = _measure(source, archive, parts)
        if not doubtful:
            return source.data
        source.check("bytes", 4 * sum(archive.getinfo(name).file_size for name in parts))
        books = (archive.read(name) for name in parts if name.endswith("workbook.xml"))
        never_computed = any(b'fullCalcOnLoad="1"' in book for book in books)
        mended = io.BytesIO()
        with zipfile.ZipFile(mended, "w") as copy:
            for name in parts:
                xml = archive.read(name)
                if name in doubtful:
                    xml = _mend(xml, never_computed)
                if name in doubtful and re.search(r"(?i)(?:sheets/[^/]*|strings)\.xml$", name):
                    xml = _ESCAPE.sub(lambda it: _ESCAPED.encode() + (it[1] or b"0078"), xml)
                copy.writestr(name, xml)
            for name in set(archive.namelist()) - set(parts):
                copy.writestr(name, b"")
    return mended.getvalue()


def _measure(source: Source, archive: zipfile.ZipFile, parts: list[str]) -> set[str]:
    """Apply the limits, and return the parts with formulas, escapes or Strict Open XML."""
    doubtful = set()
    size = cells = 0
    for name in parts:
        with archive.open(name) as stream:
            overlap = b""
            while chunk := stream.read(_CHUNK):
                rows = chunk.count(b"<row") + chunk.count(b":row>")
                strings = chunk.count(b"<si>") + chunk.count(b":si>")
                cells += chunk.count(b"</c>") + chunk.count(b":c>")
                size += ROW_BYTES * rows + _STRING_BYTES * strings
                source.check("bytes", size + CELL_BYTES * cells)
                source.check("edges", cells // 2)
                seen, overlap = overlap + chunk, chunk[-len(_STRICT) :]
                signs = (b"<f>", b"<f ", b":f>", b"_x", b"x005F_", _STRICT)
                if any(sign in seen for sign in signs):
                    doubtful.add(name)
    return doubtful


def _mend(xml: bytes, never_computed: bool) -> bytes:
    xml = _STRICT_SPACE.sub(rb"http://schemas.openxmlformats.org/\1/2006/", xml)
    # XlsxWriter stores 0 for every formula, and asks Excel to compute them on opening.
    zeros = never_computed and all(cell[3] == b"0" for cell in _FORMULA.finditer(xml))

    def mark(cell: re.Match[bytes]) -> bytes:
        prefix, attributes, value = cell.groups()
        if not zeros and (value or b'"str"' in attributes):  # a text may be empty
            return cell[0]
        place = re.search(rb'\br="(\w+)"', attributes)
        start = b'<%bc %b t="str">' % (prefix, place[0] if place else b"")
        text = b"(formula %b without a value)" % (place[1] if place else b"")
        return start + b"<%bv>%b</%bv></%bc>" % (prefix, text, prefix, prefix)

    return _FORMULA.sub(mark, xml)


def unescaped(text: str) -> str:
    """A cell of `readable_workbook`, with the characters that its escapes stand for."""
    if _ESCAPED not in text:
        return text
    units = re.sub(_ESCAPED + "([0-9A-Fa-f]{4})", lambda it: chr(int(it[1], 16)), text)
    return units.encode("utf-16", "surrogatepass").decode("utf-16", "replace")


def merged_ranges(workbook: bytes, title: str) -> list[str]:
    """A sheet's merged cells, such as A2:A5, which openpyxl leaves out when it streams."""
    from defusedxml.ElementTree import fromstring

    with zipfile.ZipFile(io.BytesIO(workbook)) as archive:
        index = next(name for name in archive.namelist() if name.endswith("workbook.xml"))
        folder, name = posixpath.split(index)
        sheet = next(
            it for it in fromstring(archive.read(index)).iterfind("*/*") if it.get("name") == title
        )
        link = next(value for key, value in sheet.items() if key.endswith("}id"))
        links = fromstring(archive.read(posixpath.join(folder, "_rels", name + ".rels")))
        target = next(it.attrib["Target"] for it in links if it.get("Id") == link)
        xml = archive.read(posixpath.normpath(posixpath.join(folder, target)).lstrip("/"))
    return [it.decode() for it in re.findall(rb"""mergeCell\s+ref=["'](\w+:\w+)""", xml)]


def refuse_uncomputed(source: Source, cells: Iterable[str]) -> None:
    """Formulas matter only in the cells that are used, so each reader asks about those."""
    if source.is_workbook and (found := next(filter(None, map(_UNCOMPUTED.match, cells)), None)):
        raise source.error(
            f"the formula in cell {found[1]} has no stored value; open the workbook in a "
            "spreadsheet program and save it, or write values"
        )
