"""Files for others: the packing list for a spreadsheet, and the weld pattern for the workshop."""

import csv
import io
from xml.etree import ElementTree

from ... import units as u
from ...balance.economizer import Economizer, economizer_of
from ...files import reason_for
from ...language import Joined, Message, _, current_locale
from ...problems import InputError
from ...project.fields import not_allowed, quoted
from ...sizing.design import Design, PanelType
from ...sizing.weld_pattern import WeldPattern, economizer_pattern, weld_pattern
from ...studies.cache import Studies
from ..figures.boxes import corners
from .dxf_text import add_line_of_text
from .manifest import Cell, manifest_rows, one_line

_FORMULA_STARTS = ("=", "+", "-", "@")
_MARGIN_MM = 40.0
_SCALE_BAR_MM = 100.0


def export_bytes(
    design: Design, suffix: str, heater: str | None = None, studies: Studies | None = None
) -> bytes:
    """The file that `suffix` calls for. `studies` are the design's, if they are at hand."""
    lists, patterns = {".xlsx": _xlsx, ".csv": _csv}, {".svg": _svg, ".dxf": _dxf}
    if write_list := lists.get(suffix.lower()):
        return write_list(manifest_rows(studies or Studies.of(design)))
    if write_pattern := patterns.get(suffix.lower()):
        units = _economizers(design)
        if heater is None and not design.panels and len(units) == 1:
            heater = next(iter(units))
        if heater in units and all(panel.name != heater for panel in design.panels):
            unit = units[heater]
            return write_pattern(economizer_pattern(unit), _economizer_caption(heater, unit))
        panel = _panel(design, heater)
        pattern = weld_pattern(design, panel)
        return write_pattern(pattern, _caption(panel, pattern, design.proof_pressure_kpa(panel)))
    allowed = Message("a name that ends in one of {options}", options=Joined((*lists, *patterns)))
    raise InputError(not_allowed(quoted(suffix), allowed))


def _economizers(design: Design) -> dict[str, Economizer]:
    """By the name of their module."""
    return {each.name: unit for each in design.modules if (unit := economizer_of(each.module))}


def _economizer_caption(name: str, unit: Economizer) -> str:
    words = _(
        "Economizer of {name}: {count} sections, pitch {pitch} mm. Both ends stay open. "
        "The bar is {bar} mm."
    )
    pitch, bar = u.number(unit.pitch_mm), u.number(_SCALE_BAR_MM)
    return words.format(name=one_line(name), count=unit.sections, pitch=pitch, bar=bar)


def _panel(design: Design, name: str | None) -> PanelType:
    if not design.panels and not _economizers(design):
        raise InputError(Message("This project has no film panel, so there is no weld pattern."))
    matching = [panel for panel in design.panels if name in (None, panel.name)]
    if len(matching) != 1:
        options = Joined((*(panel.name for panel in design.panels), *_economizers(design)))
        raise InputError(
            Message("Name the heater with --heater: one of {options}.", options=options)
        )
    return matching[0]


def _csv(rows: list[list[Cell]]) -> bytes:
    def written(cell: Cell) -> str:
        if isinstance(cell, str):
            return "'" + cell if cell.startswith(_FORMULA_STARTS) else cell
        return "" if cell is None else u.number(cell, decimals=5)

    # Spreadsheets that write a decimal comma expect semicolons, and all need the mark to see UTF-8.
    text = io.StringIO()
    writer = csv.writer(text, delimiter="," if current_locale().language == "en" else ";")
    writer.writerows([written(cell) for cell in row] for row in rows)
    return text.getvalue().encode("utf-8-sig")


def _xlsx(rows: list[list[Cell]]) -> bytes:
    from openpyxl import Workbook
    from openpyxl.styles import Alignment, Font

    book = Workbook()
    sheet = book.worksheets[0]
    sheet.title, sheet.freeze_panes = _("Packing list")[:31], "A2"
    for number, row in enumerate(rows, 1):
        for column, value in enumerate(row, 1):
            cell = sheet.cell(number, column, value)
            cell.font = Font(bold=number == 1 or row[2] is None)
            cell.alignment = Alignment(vertical="top", wrap_text=True)
            if isinstance(value, str):
                cell.data_type = "s"  # or a name that begins with "=" would be a formula
    for letter, width in zip("ABCDEFG", (38, 68, 12, 10, 12, 16, 20), strict=True):
        sheet.column_dimensions[letter].width = width
    file = io.BytesIO()
    try:
        book.save(file)
    except OSError as error:  # openpyxl drafts each sheet in a file
        message = Message(
            "The folder for temporary files cannot be written: {reason}.", reason=reason_for(error)
        )
        raise InputError(message) from error
    return file.getvalue()


def _caption(panel: PanelType, pattern: WeldPattern, proof_kpa: float) -> str:
    words = _(
        "{name}: flat film {length} × {height} mm, pitch {pitch} mm, "
        "welds {weld} mm, proof pressure {proof} kPa. The bar is {bar} mm."
    )
    if pattern.lanes == 1:
        words += "\n" + _("Turn gap at most {lane} mm.")
    else:
        words += "\n" + _(
            "Turn gap {gap} mm in all: {lanes} lanes of at most {lane} mm, separated by "
            "spot welds of at least {spot_length} × {spot_width} mm."
        )
    sizes = {
        "length": pattern.length,
        "height": pattern.height,
        "pitch": pattern.pitch,
        "weld": pattern.weld,
        "gap": pattern.header,
        "lanes": pattern.lanes,
        "lane": pattern.lane,
        "spot_length": pattern.spot[0],
        "spot_width": pattern.spot[1],
        "proof": proof_kpa,
        "bar": _SCALE_BAR_MM,
    }
    return words.format(
        name=one_line(panel.name),
        **{key: u.number(value, decimals=1) for key, value in sizes.items()},
    )


def _svg(pattern: WeldPattern, caption: str) -> bytes:
    def add(parent: ElementTree.Element, tag: str, **values: object) -> ElementTree.Element:
        written = {
            k.replace("_", "-"): f"{v:.3f}" if isinstance(v, float) else str(v)
            for k, v in values.items()
        }
        return ElementTree.SubElement(parent, tag, written)

    width, height = pattern.length + 2 * _MARGIN_MM, pattern.height + 2 * _MARGIN_MM
    root = ElementTree.Element(
        "svg",
        xmlns="http://www.w3.org/2000/svg",
        width=f"{width:.3f}mm",
        height=f"{height:.3f}mm",
        viewBox=f"{-_MARGIN_MM} {-_MARGIN_MM} {width:.3f} {height:.3f}",
    )
    welds = add(root, "g", id="welds", fill="#555")
    for left, right, bottom, top in pattern.welds:
        add(welds, "rect", x=left, y=pattern.height - top, width=right - left, height=top - bottom)
    lines = add(root, "g", id="cut", fill="none", stroke="#000", stroke_width=0.3)
    add(lines, "rect", x=0, y=0, width=pattern.length, height=pattern.height)
    for x, y in pattern.ports:
        add(lines, "circle", cx=x, cy=pattern.height - y, r=pattern.pitch / 2)
    notes = add(root, "g", id="notes", font_family="sans-serif", font_size=8)
    add(notes, "rect", x=0, y=pattern.height + 10, width=_SCALE_BAR_MM, height=2)
    for at, line in enumerate(caption.split("\n")):
        add(notes, "text", x=0, y=pattern.height + 24 + 11 * at).text = line
    content: bytes = ElementTree.tostring(root, "utf-8", xml_declaration=True)
    return content


def _dxf(pattern: WeldPattern, caption: str) -> bytes:
    from ezdxf import units
    from ezdxf.filemanagement import new

    drawing = new("R2010", units=units.MM)
    space = drawing.modelspace()
    for layer in ("CUT", "WELD", "PORT", "NOTE"):
        drawing.layers.add(layer)
    outline = [(0, 0), (pattern.length, 0), (pattern.length, pattern.height), (0, pattern.height)]
    space.add_lwpolyline(outline, close=True, dxfattribs={"layer": "CUT"})
    for box in pattern.welds:
        space.add_lwpolyline(corners(box), close=True, dxfattribs={"layer": "WELD"})
    for port in pattern.ports:
        space.add_circle(port, pattern.pitch / 2, dxfattribs={"layer": "PORT"})
    space.add_line((0, -10), (_SCALE_BAR_MM, -10), dxfattribs={"layer": "NOTE"})
    for at, line in enumerate(caption.split("\n")):
        add_line_of_text(space, line, 8, "NOTE", (0, -24 - 12 * at))
    text = io.StringIO()
    drawing.write(text)
    return text.getvalue().encode()
