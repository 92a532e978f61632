"""However a file was saved, it gives the clean file's result."""

import bz2
import gzip
import io
import lzma
import zipfile

import pytest

from scenarios.inputs import InputError, ReadOptions, load_graph, read_text
from tests.scenarios.inputs.samples import SAMPLE_SHAPE, SAMPLES, shape


def zipped(data, names=("graph",)):
    buffer = io.BytesIO()
    with zipfile.ZipFile(buffer, "w", zipfile.ZIP_DEFLATED) as archive:
        for name in names:
            archive.writestr(name, data)
    return buffer.getvalue()


FORMS = {
    "clean": str.encode,
    "bom": lambda text: text.encode("utf-8-sig"),
    "utf-16": lambda text: text.encode("utf-16"),
    "utf-16 unmarked": lambda text: text.encode("utf-16-be"),
    "utf-32": lambda text: text.encode("utf-32"),
    "windows-1252": lambda text: text.encode("cp1252"),
    "crlf": lambda text: text.replace("\n", "\r\n"),
    "cr": lambda text: text.replace("\n", "\r"),
    "stray spaces": lambda text: " " + text.replace("\n", "  \n "),
    "blank rows": lambda text: "\n\n" + text + "\n\n",
    "upper case": lambda text: text.upper().replace("<?XML VERSION", "<!--").replace("?>", "-->"),
    "gzip": lambda text: gzip.compress(text.encode()),
    "bzip2": lambda text: bz2.compress(text.encode()),
    "xz": lambda text: lzma.compress(text.encode()),
    "zip": lambda text: zipped(text.encode()),
}


@pytest.mark.parametrize("form", FORMS)
@pytest.mark.parametrize("name", SAMPLES)
def test_every_format_in_every_form_without_a_telling_name(file, name, form):
    assert shape(load_graph(file(FORMS[form](SAMPLES[name]))).graph) == SAMPLE_SHAPE


def test_standard_input(monkeypatch):
    data = gzip.compress(SAMPLES["pajek"].encode())
    monkeypatch.setattr("sys.stdin", io.TextIOWrapper(io.BytesIO(data)))
    assert shape(load_graph("-").graph) == SAMPLE_SHAPE


def test_a_guessed_code_page_is_announced_and_can_be_overruled(file):
    path, notices = file("Zoë €\r\n".encode("cp1252")), []
    assert read_text(path, notices=notices) == "Zoë €\n"
    assert "--encoding" in notices[0]
    assert read_text(file("Жук".encode("cp1251")), ReadOptions(encoding="cp1251")) == "Жук"


def test_xml_declares_its_code_page(file):
    text = '<?xml version="1.0" encoding="koi8-r"?><graphml><graph><node id="Ж"/></graph></graphml>'
    assert list(load_graph(file(text.encode("koi8-r"))).graph) == ["Ж"]


@pytest.mark.parametrize(
    ("content", "options", "message"),
    [
        ("Zoë Renée\n".encode() + b"a\xff b", {}, "line 2: not valid"),
        (b"1 2", {"encoding": "klingon"}, "unknown encoding"),
        (b"1 2", {"format": "docx"}, "choose from dimacs"),
        (b"\x89XYZ\r\n\x1a\n\0\0\0", {}, "--encoding"),
        (gzip.compress(b"1 2\n" * 99, mtime=0)[:-9], {}, "cannot be decompressed"),
        (zipped(b"1 2", ["a", "b"]), {}, "2 files; unpack"),
        (b" \n", {}, "is empty"),
        (b"<!DOCTYPE html>\n<html lang=en>", {}, "web page"),
        (b"version https://git-lfs.github.com/spec/v1\noid sha256:0", {}, "LFS"),
    ],
)
def test_unusable_content(file, content, options, message):
    with pytest.raises(InputError, match=message):
        load_graph(file(content), ReadOptions(**options))


@pytest.mark.parametrize(
    ("name", "message"),
    [("absent", "no such file"), ("", "folder"), ("a\0b", "cannot be read"), ("x" * 999, "cannot")],
)
def test_unusable_paths(tmp_path, name, message):
    with pytest.raises(InputError, match=message):
        load_graph(tmp_path / name)
