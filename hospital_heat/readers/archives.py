"""The one wanted file out of a ZIP or gzip download."""

import gzip
import io
import zipfile
import zlib
from collections.abc import Sequence
from pathlib import PurePosixPath

from ..files import MEGABYTE
from ..language import Joined, Message
from ..problems import InputError

ZIP_MARK, _GZIP_MARK = b"PK\x03\x04", b"\x1f\x8b"
PLAIN_METHODS = (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED)
"""The others unpack a whole block at once, however large."""
# Real weather packs to about a sixth. What is far denser would take long to read for its size.
_SMALL_BYTES, _BYTES_PER_BYTE = 5 * MEGABYTE, 6
_SMALL_LINES, _LINES_PER_BYTE = 120_000, 0.15


def _member(archive: zipfile.ZipFile, suffixes: Sequence[str]) -> zipfile.ZipInfo:
    # macOS adds a hidden twin of each file.
    members = [m for m in archive.infolist() if not PurePosixPath(m.filename).name.startswith(".")]
    for suffix in suffixes:
        found = [member for member in members if member.filename.lower().endswith(suffix)]
        if len(found) == 1:
            return found[0]
        if found:
            names = Joined(tuple(member.filename[-80:] for member in found[:5]))
            message = Message("The archive holds several files: {names}. Unpack one.", names=names)
            raise InputError(message)
    raise InputError(
        Message("The archive holds no file that ends in {ends}.", ends=Joined(tuple(suffixes)))
    )


def unpacked(content: bytes, suffixes: Sequence[str], limit_mb: int) -> bytes:
    """The member with the first of these endings. A workbook or a plain file is left as it is."""
    most = min(limit_mb * MEGABYTE, _SMALL_BYTES + _BYTES_PER_BYTE * len(content))
    try:
        if content.startswith(_GZIP_MARK):
            inner = gzip.GzipFile(fileobj=io.BytesIO(content)).read(most + 1)
        elif content.startswith(ZIP_MARK):
            archive = zipfile.ZipFile(io.BytesIO(content))
            if "[Content_Types].xml" in archive.namelist():
                return content
            member = _member(archive, suffixes)
            if member.compress_type not in PLAIN_METHODS:
                raise zipfile.BadZipFile
            inner = archive.open(member).read(most + 1)
        else:
            return content
    except (zipfile.BadZipFile, zlib.error, OSError, EOFError, RuntimeError, ValueError) as error:
        message = Message(
            "The archive is damaged, password-protected or of an unsupported type. Unpack it first."
        )
        raise InputError(message) from error
    lines = max(inner.count(b"\n"), inner.count(b"\r"))
    too_long = len(inner) > most or lines > _SMALL_LINES + _LINES_PER_BYTE * len(content)
    if too_long or inner.startswith(ZIP_MARK):
        raise InputError(Message("The contents of the archive are too large. Unpack it first."))
    return inner
