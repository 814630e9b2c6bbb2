"""Reading files within a size limit, and writing them whole or not at all."""

import codecs
import errno
import os
import secrets
import shutil
import sys
from contextlib import suppress
from pathlib import Path

from .language import Message
from .problems import InputError

MEGABYTE = 1_000_000
FilePath = str | os.PathLike[str]

# UTF-32 comes first: its little-endian mark begins with UTF-16's.
_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
    (codecs.BOM_UTF8, "utf-8-sig"),
)


def _reason(error: OSError) -> Message | str:
    known = {
        errno.ENOENT: Message("there is no such file or folder"),
        errno.ENOSPC: Message("the disk is full"),
        errno.EACCES: Message("it is read-only, not yours, or open in another program"),
        errno.EISDIR: Message("it is a folder"),
    }
    return known.get(error.errno or 0, error.strerror or str(error))


def read_bytes(path: FilePath, limit_mb: int) -> bytes:
    limit = limit_mb * MEGABYTE
    try:
        with Path(path).open("rb") as file:
            size = os.fstat(file.fileno()).st_size
            # A pipe or a device states no size, so the read is bounded too.
            content = b"" if size > limit else file.read(size + 1 if size else limit + 1)
    except OSError as error:
        message = Message("The file cannot be read: {reason}.", reason=_reason(error))
        raise InputError(message, path) from error
    if max(size, len(content)) > limit:
        message = Message("The file is larger than the limit of {limit} MB.", limit=limit_mb)
        raise InputError(message, path)
    return content


def unicode_encoding(content: bytes) -> str:
    """The Unicode encoding that a byte-order mark or a pattern of zero bytes shows, else UTF-8."""
    for mark, encoding in _MARKS:
        if content.startswith(mark):
            return encoding
    head = content[:2000]
    even, odd = head[0::2].count(0), head[1::2].count(0)
    if max(even, odd) > len(head) / 8:
        return "utf-16-le" if odd > even else "utf-16-be"
    return "utf-8"


def write_atomically(path: FilePath, content: bytes, folder: bool = False) -> None:
    """Replace the file in one step, so that a failure leaves the old one whole.

    With `folder`, a missing folder is made.
    """
    target = Path(os.path.realpath(path))
    draft = target.parent / f".hospital-heat-{secrets.token_hex(4)}.tmp"
    try:
        if folder:
            target.parent.mkdir(parents=True, exist_ok=True)
        if target.exists() and not (target.is_file() or target.is_dir()):
            target.write_bytes(content)  # a device or a pipe must not be replaced
            return
        if target.exists() and not os.access(target, os.W_OK):
            raise PermissionError(errno.EACCES, "")
        with draft.open("xb") as file:
            file.write(content)
            file.flush()
            os.fsync(file.fileno())
        if target.is_file():
            with suppress(OSError):  # a FAT stick keeps no permissions
                shutil.copymode(target, draft)
        draft.replace(target)
    except OSError as error:
        message = Message(
            "The file cannot be written: {reason}. Any older file is unchanged.",
            reason=_reason(error),
        )
        raise InputError(message, path) from error
    finally:
        with suppress(OSError):
            draft.unlink()


def user_folder() -> Path:
    """Where settings, autosaves, logs and the personal catalogue are kept."""
    if chosen := os.environ.get("HOSPITAL_HEAT_HOME"):
        return Path(chosen)
    if sys.platform == "win32":
        return Path(os.environ.get("APPDATA") or Path.home()) / "Hospital Heat"
    return Path(os.environ.get("XDG_DATA_HOME") or Path.home() / ".local/share") / "hospital-heat"
