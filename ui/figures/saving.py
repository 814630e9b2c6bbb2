"""A figure as a file, in the colours of print. Any thread may make one."""

from PySide6.QtCore import QBuffer, QIODevice, QRectF, QSize
from PySide6.QtSvg import QSvgGenerator

from hospital_heat.report.figures.sheet import Draw, drawn

from .image import image_of, paint

_PNG_PIXELS_A_POINT = 300 / 72


def figure_bytes(draw: Draw, width: float, height: float, suffix: str, title: str) -> bytes:
    """`suffix` is .png, .svg or .pdf. The size is in points."""
    sheet = drawn(draw, width, height)
    if suffix == ".pdf":
        from hospital_heat.report.pdf.document import figure_pdf

        return figure_pdf(sheet, title)
    file = QBuffer()
    file.open(QIODevice.OpenModeFlag.WriteOnly)
    if suffix == ".png":
        image_of(sheet, _PNG_PIXELS_A_POINT).save(file, "PNG")  # type: ignore[call-overload]
    else:
        svg = QSvgGenerator(QSvgGenerator.SvgVersion.Svg11)  # which can clip
        svg.setOutputDevice(file)
        svg.setTitle(title)
        svg.setDescription("Hospital Heat")
        svg.setSize(QSize(round(width), round(height)))
        svg.setViewBox(QRectF(0, 0, width, height))
        paint(sheet, svg, 1)
    return bytes(file.data().data())
