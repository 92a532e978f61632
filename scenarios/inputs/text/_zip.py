"""Zip archives, whose stated sizes are checked and never trusted.

`zipfile` decompresses a bzip2 or LZMA block whole before it looks at the size, and a deflated
member too when that is read in one call, as openpyxl does.
"""

import bz2
import io
import lzma
import struct
import zipfile
import zlib
from collections.abc import Iterator

from scenarios.inputs._errors import InputError
from scenarios.inputs._options import ReadOptions, check_limit

ZIP_MAGIC = b"PK\x03\x04"
_PACKAGES = {  # by the name of a file inside
    "an archive of numpy arrays": ".npy",
    "a PyTorch file": "/data.pkl",
    "an OpenDocument file": "META-INF/manifest.xml",
    "a Word document": "word/document.xml",
    "a binary Excel workbook": "xl/workbook.bin",
}
_CHUNK = 2**20
_LOCAL_HEADER = struct.Struct("<26xHH")  # ends with the lengths of two fields that follow it


def unzip(data: bytes, name: str, options: ReadOptions) -> bytes:
    """The archive's one file, or a workbook as it is."""
    with zipfile.ZipFile(io.BytesIO(data)) as archive:
        members = archive.infolist()
    check_limit(name, options, "bytes", sum(member.file_size for member in members))
    if sum(member.compress_size for member in members) > len(data):
        raise zipfile.BadZipFile("its files overlap")
    for kind, sign in _PACKAGES.items():
        if any(member.filename.endswith(sign) for member in members):
            raise InputError(f"{name}: is {kind}, which is not read; save it as CSV or xlsx")
    if any(member.filename == "[Content_Types].xml" for member in members):
        for member in members:
            _verify(data, member)
        return data
    files = [it for it in members if not it.is_dir() and "__MACOSX" not in it.filename]
    if len(files) != 1:
        raise InputError(
            f"{name}: is a zip archive of {len(files)} files; unpack it and name one of "
            "them, or if it is a spreadsheet, save it as xlsx or CSV"
        )
    _verify(data, files[0])
    content = io.BytesIO()
    content.writelines(_pieces(data, files[0]))
    return content.getvalue()


def _verify(data: bytes, member: zipfile.ZipInfo) -> None:
    if member.flag_bits & 1:
        raise zipfile.BadZipFile("it is encrypted, and needs a password")
    size = checksum = 0
    for piece in _pieces(data, member):
        size += len(piece)
        if size > member.file_size:
            raise zipfile.BadZipFile("a file in it is larger than it says")
        checksum = zlib.crc32(piece, checksum)
    if checksum != member.CRC:
        raise zipfile.BadZipFile("a file in it fails its checksum")


def _pieces(data: bytes, member: zipfile.ZipInfo) -> Iterator[bytes]:
    offset = member.header_offset
    header = data[offset : offset + _LOCAL_HEADER.size]
    if len(header) < _LOCAL_HEADER.size or not header.startswith(ZIP_MAGIC):
        raise zipfile.BadZipFile("a file in it is missing")
    offset += _LOCAL_HEADER.size + sum(_LOCAL_HEADER.unpack(header))
    packed = data[offset : offset + member.compress_size]
    if member.compress_type == zipfile.ZIP_STORED:
        yield packed
    elif member.compress_type == zipfile.ZIP_DEFLATED:
        inflater = zlib.decompressobj(-zlib.MAX_WBITS)
        for start in range(0, len(packed), 2**12):  # deflate expands at most 1,032 times
            if not inflater.eof:
                yield inflater.decompress(packed[start : start + 2**12])
    elif member.compress_type == zipfile.ZIP_BZIP2:
        yield from _drain(bz2.BZ2Decompressor(), packed)
    elif member.compress_type == zipfile.ZIP_LZMA:
        # After a version and a length come the five bytes that begin a .lzma file.
        alone = packed[4:9] + b"\xff" * 8 + packed[9:]
        yield from _drain(lzma.LZMADecompressor(lzma.FORMAT_ALONE), alone)
    else:
        raise zipfile.BadZipFile(f"compression method {member.compress_type} is not supported")


def _drain(unpacker: bz2.BZ2Decompressor | lzma.LZMADecompressor, packed: bytes) -> Iterator[bytes]:
    yield unpacker.decompress(packed, _CHUNK)
    while not (unpacker.eof or unpacker.needs_input):
        yield unpacker.decompress(b"", _CHUNK)
