"""Reading files within a size limit, and writing them whole or not at all."""

import codecs
import errno
import os
import re
import secrets
import shutil
import sys
from collections.abc import Iterable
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
# How a file of each kind begins, whatever its name.
_SIGNATURES = {
    ".pdf": r"%PDF-",
    ".svg": r"\s*<(?s:.*)\bsvg\b",
    ".dxf": r"\s*0\s+SECTION\b|AutoCAD Binary DXF",
    ".epw": r"LOCATION,",
    ".toml": r"(?s:.*\n)?[ \t]*(?:\[\[modules\]\]|format[ \t]*=[ \t]*\d)",
}


def reason_for(error: OSError) -> Message | str:
    known = {
        errno.ENOENT: Message("there is no such file or folder"),
        errno.ENOSPC: Message("the disk is full"),
        errno.EACCES: Message(
            "it is read-only, belongs to another user, or is open in another program"
        ),
        errno.EISDIR: Message("it is a folder"),
        errno.EPIPE: Message("the program that was reading it has stopped"),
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
        message = Message("The file cannot be read: {reason}.", reason=reason_for(error))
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


def same_file(first: FilePath, second: FilePath) -> bool:
    """Through links and other spellings too."""
    try:
        return Path(first).samefile(second)
    except OSError:
        return False


def _kind_of(path: Path) -> str | None:
    """By its content, else by its name. None where there is nothing to lose."""
    try:
        if not path.is_file():
            return None
        with path.open("rb") as file:
            head = file.read(4096)
    except OSError:
        return None  # the write that follows says what is wrong with the path
    text = head.decode(unicode_encoding(head), errors="replace")
    kind = next((kind for kind, start in _SIGNATURES.items() if re.match(start, text)), None)
    suffix = Path(os.path.realpath(path)).suffix.lower()
    return (kind or suffix) if head else None


def check_output(path: FilePath, kind: str, inputs: Iterable[FilePath | None] = ()) -> None:
    """An output replaces no input, and no file but one of its own `kind`, such as ".pdf"."""
    if any(each and same_file(path, each) for each in inputs):
        message = Message("This file is an input, so it is not replaced. Choose another name.")
    elif _kind_of(Path(path)) not in (None, kind.lower()):
        message = Message(
            "This file is not of the type being written ({kind}), so it is not replaced. Choose "
            "another name.",
            kind=kind,
        )
    else:
        return
    raise InputError(message, path)


def write_atomically(path: FilePath, content: bytes, folder: bool = False) -> None:
    """Replace the file in one step, so that a failure leaves the old one whole.

    With `folder`, a missing folder is made.
    """
    target = Path(os.path.realpath(path))
    draft = target.parent / f".hospital-heat-{secrets.token_hex(4)}.tmp"
    try:
        if folder:
            target.parent.mkdir(parents=True, exist_ok=True)
        if Path(path).exists() and not (target.is_file() or target.is_dir()):
            Path(path).write_bytes(content)  # a device or a pipe must not be replaced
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
            reason=reason_for(error),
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
