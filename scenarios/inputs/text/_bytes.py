"""The bytes of a file or of standard input, decompressed, within the size limit."""

import bz2
import gzip
import io
import lzma
import os
import re
import sys
import zipfile
import zlib
from collections.abc import Callable
from typing import IO, Any

from scenarios.inputs._errors import InputError
from scenarios.inputs._options import ReadOptions, check_limit
from scenarios.inputs.text._zip import ZIP_MAGIC, unzip

_CHUNK = 2**20
_KEPT_UNCHECKED = 2**25
_DAMAGE = (OSError, EOFError, ValueError, RuntimeError, zlib.error, lzma.LZMAError)
_COMPRESSIONS: dict[bytes, Callable[[IO[bytes]], Any]] = {
    rb"\x1f\x8b": gzip.open,
    rb"BZh[1-9](1AY&SY|\x17rE8P)": bz2.open,
    rb"\xfd7zXZ\x00": lzma.open,
}
_BINARY = {
    "a numpy array": rb"\x93NUMPY",
    "a Python pickle": rb"\x80[\x02-\x05]",
    "a Parquet file": rb"PAR1\x15",
    "an Arrow or Feather file": rb"ARROW1\0|FEA1\0",
    "an HDF5 file": rb"\x89HDF",
    "a MATLAB file": rb"MATLAB \d\.\d MAT-file",
    "an SQLite database": rb"SQLite format 3\0",
    "R's binary data": rb"RD[XA]\d\n|X\n\0\0\0",
    "an old Excel workbook (.xls), or an encrypted one": rb"\xd0\xcf\x11\xe0",
    "a graph-tool file": rb"\xe2\x9b\xbe gt",
    "a PDF document": rb"%PDF-\d",
    "a picture": rb"\x89PNG|\xff\xd8\xff",
}


def read_bytes(path: str, name: str, options: ReadOptions) -> bytes:
    """The content of `path`, or of standard input for "-". A workbook stays zipped."""
    data = _read_raw(path, name, options)
    try:
        for magic, opener in _COMPRESSIONS.items():
            if re.match(magic, data):
                data = _expand(opener, data, name, options)
                break
        if data.startswith(ZIP_MAGIC):
            data = unzip(data, name, options)
    except InputError:
        raise
    except MemoryError:
        raise InputError(f"{name}: does not fit in memory once decompressed; free some") from None
    except (*_DAMAGE, zipfile.BadZipFile) as error:
        raise InputError(
            f"{name}: cannot be decompressed ({error}); download or save it again"
        ) from None
    for kind, magic in _BINARY.items():
        if re.match(magic, data):
            raise InputError(f"{name}: is {kind}, which is not read; save it as CSV or xlsx")
    if data[257:263] in (b"ustar\0", b"ustar "):
        raise InputError(f"{name}: is a tar archive; unpack it and name the file inside")
    return data


def _read_raw(path: str, name: str, options: ReadOptions) -> bytes:
    try:
        if path == "-":
            if sys.stdin is None:
                raise InputError(f"{name}: is closed; name a file instead")
            return _read_limited(sys.stdin.buffer, name, options)
        if os.path.isdir(path):
            raise InputError(f"{name}: is a folder; name a file in it")
        with open(path, "rb") as stream:
            check_limit(name, options, "bytes", os.fstat(stream.fileno()).st_size)
            return _read_limited(stream, name, options)
    except InputError:
        raise
    except FileNotFoundError:
        raise InputError(f"{name}: no such file; check the path") from None
    except (OSError, ValueError) as error:
        cause = getattr(error, "strerror", None) or error
        raise InputError(f"{name}: cannot be read ({cause}); check path and permissions") from None


def _read_limited(stream: IO[bytes], name: str, options: ReadOptions) -> bytes:
    content = io.BytesIO()
    while chunk := stream.read(_CHUNK):
        content.write(chunk)
        check_limit(name, options, "bytes", content.tell())
    return content.getvalue()


def _expand(
    opener: Callable[[IO[bytes]], Any], data: bytes, name: str, options: ReadOptions
) -> bytes:
    """Large content is measured before it is kept, so that a bomb costs little memory."""
    with opener(io.BytesIO(data)) as stream:
        start: bytes = stream.read(_KEPT_UNCHECKED)
        size = len(start)
        check_limit(name, options, "bytes", size)
        while chunk := stream.read(_CHUNK):
            size += len(chunk)
            check_limit(name, options, "bytes", size)
        if size == len(start):
            return start
        stream.seek(0)
        return _read_limited(stream, name, options)
