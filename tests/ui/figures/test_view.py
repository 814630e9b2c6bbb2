from xml.etree import ElementTree

import pytest
from pypdf import PdfReader
from PySide6.QtCore import QPoint, Qt
from PySide6.QtGui import QImage

from hospital_heat.report.figures.marks import Marker
from hospital_heat.ui.figures.view import FigureView
from hospital_heat.ui.state.jobs import Jobs
from hospital_heat.ui.widgets import dialogs


def options(sheet):
    chart = sheet.chart("Mass, kg", "Fuel, L")
    for at, value in (((300, 40), "light"), ((520, 31.5), "frugal")):
        chart.point(at, Marker("circle", 8, "#123456"), "Палата <b>", value=value)
    sheet.legend(chart.keys)


@pytest.fixture
def view(qtbot, qapp):
    view = FigureView(jobs := Jobs(qapp), "Options")
    qtbot.addWidget(view)
    view.resize(400, 300)
    view.show()
    view.show_figure(options)
    qtbot.waitUntil(lambda: view.fresh, timeout=30_000)
    yield view
    jobs.close()


def test_hovering_reads_off_a_value(view, qtbot):
    before = view.grab().toImage()
    qtbot.mouseMove(view, view.position_of("frugal").toPoint() + QPoint(-20, -20))
    qtbot.waitUntil(lambda: view.reading is not None)
    assert view.reading.text == "Палата <b>\nMass, kg: 520\nFuel, L: 31.5"
    assert view.grab().toImage() != before


def test_a_click_gives_the_value_of_a_point_unless_the_chart_is_out_of_date(view, qtbot):
    clicked, light = [], view.position_of("light").toPoint()
    view.clicked.connect(clicked.append)
    for point in (light, view.rect().center()):
        qtbot.mouseClick(view, Qt.MouseButton.LeftButton, pos=point)
    view.show_figure(None)
    qtbot.mouseClick(view, Qt.MouseButton.LeftButton, pos=light)
    assert clicked == ["light"] and not view.save_action.isEnabled()


def save(view, qtbot, monkeypatch, path):
    monkeypatch.setattr(dialogs, "file_to_write", lambda *_arguments: path)
    view.save_button.click()
    qtbot.waitUntil(lambda: view.jobs.idle, timeout=30_000)
    return path


def test_a_chart_is_saved_in_three_formats(view, qtbot, monkeypatch, tmp_path):
    png, svg, pdf = (
        save(view, qtbot, monkeypatch, tmp_path / f"chart.{kind}") for kind in ("png", "svg", "pdf")
    )
    assert QImage(str(png)).width() == 400 * 300 / 96
    fills = {element.get("fill") for element in ElementTree.parse(svg).iter()}
    assert "#123456" in fills and "<image" not in svg.read_text("utf-8")
    [page] = PdfReader(pdf).pages
    assert "Палата <b>" in page.extract_text() and not page.images
    assert all("/FontFile2" in it["/FontDescriptor"] for it in page["/Resources"]["/Font"].values())


def test_a_chart_that_cannot_be_saved_says_so(view, qtbot, monkeypatch, tmp_path):
    told = []
    monkeypatch.setattr(dialogs, "tell", lambda _parent, message: told.append(str(message)))
    save(view, qtbot, monkeypatch, tmp_path / "missing" / "chart.png")
    assert "chart.png" in told[0]
