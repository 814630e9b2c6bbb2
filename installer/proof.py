"""What the smoke tests ask of an installed program on either system."""

import sys
from collections.abc import Callable
from pathlib import Path

from machine import HERE, VERSION, files_in, need, run, say, sha256

PROBE = HERE / "probe.py"
FOLDER = "Мої проєкти 2"
PROJECT = "намет 1.toml"
REPORT = "звіт про намет.pdf"


def expect(claim: str, holds: object, evidence: object = "") -> None:
    if not holds:
        sys.exit(f"FAILED: {claim}\n{evidence}")
    say(f"ok: {claim}")


def contents(folder: Path) -> dict[Path, str]:
    """Each file with its checksum, and each folder."""
    folders = {path.relative_to(folder): "" for path in folder.rglob("*") if path.is_dir()}
    return folders | {file: sha256(folder / file) for file in files_in(folder)}


def expect_contents(claim: str, folder: Path, wanted: dict[Path, str]) -> None:
    differences = sorted({path for path, _sum in contents(folder).items() ^ wanted.items()})
    expect(claim, not differences, differences[:20])


def expect_published_sum(file: Path) -> None:
    if not file.exists():
        sys.exit(f"There is no {file}. First run installer/build.py.")
    sums = (file.parent / "SHA256SUMS").read_text()
    expect(f"{file.name} has its published sum", f"{sha256(file)}  {file.name}" in sums)


def expect_main_job(
    program: Callable[..., str], documents: Path, spell: Callable[[Path], str]
) -> None:
    """`spell` gives a path as the program knows it. The project and its report are left there."""
    need("poppler-utils")
    expect(f"it is version {VERSION}", program("--version").split()[-1] == VERSION)
    printed = program("selftest")
    expect("selftest passes", "Main window: passed" in printed, printed)
    project, report = documents / PROJECT, documents / REPORT
    project.write_text(program("example", "ward"), "utf-8")
    program("report", spell(project), "-o", spell(report), "--language", "uk")
    text = run("pdftotext", "-l", "1", report, "-")
    expect(f"a Ukrainian report is written to {spell(report)}", "кВт" in text, text)
