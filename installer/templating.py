"""The files of an installer that are made from templates, and its icons."""

from pathlib import Path

from machine import HERE, ROOT, VERSION, run

TEMPLATES = HERE / "templates"
ICON = ROOT / "resources" / "icon.svg"


def fill(template: str, target: Path, **values: object) -> Path:
    """Each @NAME@ in the template takes its value."""
    text = (TEMPLATES / template).read_text("utf-8")
    for name, value in {"VERSION": VERSION, **values}.items():
        text = text.replace(f"@{name}@", str(value))
    target.parent.mkdir(parents=True, exist_ok=True)
    target.write_text(text, "utf-8")
    return target


def draw_icon(target: Path, pixels: int) -> Path:
    target.parent.mkdir(parents=True, exist_ok=True)
    run("rsvg-convert", f"--width={pixels}", f"--height={pixels}", "--output", target, ICON)
    return target
