"""What the smoke tests ask of an installed program on either system."""

import json
import sys
from collections.abc import Callable
from pathlib import Path

from machine import HERE, VERSION, files_in, need, remove, run, say, sha256

PROBE = HERE / "probe.py"
UPGRADE_PROBE = HERE / "upgrade_probe.py"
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
    _expect_rare_jobs(program, documents, spell)


def _expect_rare_jobs(
    program: Callable[..., str], documents: Path, spell: Callable[[Path], str]
) -> None:
    """Each needs a library or a table that nothing else does, and that pruning could take."""
    for place in ("Краматорськ", "37U CR 01454 41196", "8GWVPHC6+22"):
        found = json.loads(program("climate", place, "--json"))
        expect(f"the climate of {place} is found", -30 < found["outdoor_c"] < -10, found)
    risk = json.loads(program("risk", spell(documents / REPORT), "--samples", "64", "--json"))
    expect("a report opens as its project, and has a chance", 0.5 < risk["chance"] <= 1, risk)
    options = json.loads(program("propose", spell(documents / PROJECT), "--json"))["options"]
    goals = [option["goal"] for option in options]
    expect("a design is recommended", "recommended" in goals, goals)
    project, card = documents / "arabic.toml", documents / "arabic.pdf"
    text = (documents / PROJECT).read_text("utf-8")
    project.write_text(text.replace('"Ward tent"', '"جناح الجراحة"'), "utf-8")
    program("report", spell(project), "-o", spell(card), "--part", "card")
    fonts = run("pdffonts", card)
    expect("an Arabic name is printed in its own font", "NotoSansArabic" in fonts, fonts)


def expect_upgrade(
    probe: Callable[[str], str], user_folder: Callable[[], Path], upgrade: Callable[[], object]
) -> None:
    """Release 2.0.0 is installed. `probe` runs a step of UPGRADE_PROBE in whichever release is."""
    probe("leave")
    left = contents(user_folder())
    kinds = {path.suffix for path in left}
    expect(
        "2.0.0 leaves settings, an autosave and a catalogue", {".ini", ".json", ".toml"} <= kinds
    )
    upgrade()
    expect_contents("the upgrade keeps them", user_folder(), left)
    printed = probe("find")
    expect("all three open", "complete" in printed, printed)
    remove(user_folder())  # so that no later window asks about the unsaved work
