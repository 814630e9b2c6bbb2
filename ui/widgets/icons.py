"""Line icons from Lucide, in the colours of the theme."""

from functools import cache
from importlib import resources
from pathlib import Path

from PySide6.QtCore import QByteArray, Qt
from PySide6.QtGui import QIcon, QPainter, QPixmap
from PySide6.QtSvg import QSvgRenderer

FOLDER = Path(str(resources.files("hospital_heat.resources") / "icons"))
OF_LEVEL = {"error": "circle-x", "warning": "triangle-alert", "note": "info"}
_SCALES = (1, 2, 3)


@cache
def _svg(name: str) -> bytes:
    return (FOLDER / f"{name}.svg").read_bytes()


def icon(name: str, colour: str, size: int = 18) -> QIcon:
    renderer = QSvgRenderer(QByteArray(_svg(name).replace(b"currentColor", colour.encode())))
    result = QIcon()
    for scale in _SCALES:
        picture = QPixmap(size * scale, size * scale)
        picture.fill(Qt.GlobalColor.transparent)
        with QPainter(picture) as painter:
            renderer.render(painter)
        result.addPixmap(picture)
    return result
