"""Project files: TOML, saved with the user's comments and order kept."""

import hashlib
import io
import logging
import re
from importlib import resources
from pathlib import Path

from ..files import MEGABYTE, FilePath, check_output, read_bytes, unicode_encoding, write_atomically
from ..language import N_, Message, _
from ..problems import InputError
from .catalogue import ROOM_USES
from .editing import data_of
from .model import Project, parse
from .toml_text import plain
from .toml_text import tables_in as tables_in
from .toml_writing import to_text as to_text

LIMIT_MB = 5
REPORT_LIMIT_MB = 100
ATTACHMENT = "project.toml"
"""The name under which a report carries its project."""
_MOST_READS = 2_000_000
_EXAMPLES_NAMES = {
    *(N_("Ward tent"), N_("Ward tent on air heaters"), N_("Field hospital")),
    *(N_("The source paper's example"), N_("Module of 84 m³"), N_("panel"), N_("air heater")),
    N_("Buried stabilisation point"),
    *(use.label for use in ROOM_USES.values()),
}
_NAME = re.compile(
    r"(?:^|(?<=\{ ))(?P<key>name = |type = |\[heaters\.)"
    r'"?(?P<name>[^"\]\n]+?)(?P<number> \d)?(?:"|(?=\]))',
    re.M,
)


def read_text(path: FilePath) -> str:
    return decoded(read_bytes(path, LIMIT_MB), path)


def read_project(path: FilePath) -> tuple[str, bool]:
    """The text of a project file or of a report's project, and whether it was a report."""
    named_pdf = Path(path).suffix.lower() == ".pdf"
    content = read_bytes(path, REPORT_LIMIT_MB if named_pdf else LIMIT_MB)
    is_report = named_pdf or content.startswith(b"%PDF-")
    return decoded(_attached(content, path) if is_report else content, path), is_report


def checksum(attachment: bytes) -> bytes:
    """As PDF defines it for an embedded file."""
    return hashlib.md5(attachment, usedforsecurity=False).digest()


class _ReadLimited(io.BytesIO):
    """pypdf searches a damaged file without end, a byte at a time."""

    reads_left = _MOST_READS

    def read(self, size: int | None = -1) -> bytes:
        self.reads_left -= 1
        if self.reads_left < 0:
            raise EOFError
        return super().read(size)


def _attached(report: bytes, path: FilePath) -> bytes:
    from pypdf import PdfReader, apply_configuration

    logging.getLogger("pypdf").setLevel(logging.CRITICAL)  # it would print its warnings
    try:
        with apply_configuration(
            stream_decoding_work_maximum_length=2 * LIMIT_MB * MEGABYTE,
            zlib_maximum_output_length=LIMIT_MB * MEGABYTE,
        ):
            reader = PdfReader(_ReadLimited(report))
            encrypted = reader.is_encrypted
            files = () if encrypted else reader.attachment_list
            file = next((file for file in files if file.name == ATTACHMENT), None)
            content = file.content if file else None
            # Without this, a bad copy could change a digit and still be read.
            stated = file and getattr(file.checksum, "original_bytes", None)
            if stated and stated != checksum(content or b""):
                raise ValueError
    except Exception as error:  # pypdf raises errors of every type on a damaged file
        message = Message("This PDF is damaged, so its project cannot be read. Use another copy.")
        raise InputError(message, path) from error
    if encrypted:
        message = Message("This PDF is encrypted. Open the report as Hospital Heat wrote it.")
    elif content is None:
        message = Message(
            "This PDF has no project in it. Open the report as Hospital Heat wrote it: "
            "a printed or scanned copy loses the project."
        )
    elif len(content) > LIMIT_MB * MEGABYTE:
        message = Message(
            "The project in this PDF is larger than the limit of {limit} MB.", limit=LIMIT_MB
        )
    else:
        return content
    raise InputError(message, path)


def decoded(content: bytes, path: FilePath) -> str:
    try:
        text = content.decode(unicode_encoding(content))
    except UnicodeError as error:
        line = content.count(b"\n", 0, getattr(error, "start", 0)) + 1
        message = Message(
            "Line {line} is not Unicode text, and its encoding is unknown. Save the file as UTF-8.",
            line=line,
        )
        raise InputError(message, path) from None
    return plain(re.sub(r"\r+\n?", "\n", text).rstrip("\x1a\x00"))


def load(path: FilePath) -> Project:
    """Read a project file or a report. Raises InputError, which lists all that is wrong in it."""
    return parse(tables_in(read_project(path)[0], path), path)


def save(project: Project, path: FilePath) -> None:
    check_output(path, ".toml")
    write_atomically(path, to_text(data_of(project)).encode())


def example_text(name: str) -> str:
    """With its names in the reader's language."""

    def translated(found: re.Match[str]) -> str:
        own = found["name"]
        if own not in _EXAMPLES_NAMES or _(own) == own:
            return found[0]
        return f'{found["key"]}"{_(own)}{found["number"] or ""}"'

    folder = resources.files("hospital_heat.resources") / "examples"
    return _NAME.sub(translated, (folder / f"{name}.toml").read_text("utf-8"))


def example(name: str) -> Project:
    return parse(tables_in(example_text(name)))
