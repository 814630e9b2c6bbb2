import os
import random

import openpyxl
import pytest
from pypdf import PdfReader
from PySide6.QtCore import Qt
from PySide6.QtWidgets import QCheckBox, QComboBox, QLabel, QLineEdit, QPushButton, QTabWidget

from hospital_heat import write_report
from hospital_heat.cli import main
from hospital_heat.project.model import parse
from hospital_heat.report.exports.design_json import as_json
from hospital_heat.report.wording.bringing import to_bring
from hospital_heat.report.wording.summary import verdict
from hospital_heat.size_project import size_and_check
from hospital_heat.ui.forms.form import Form
from hospital_heat.ui.pages.page import Page


def test_a_long_run_can_be_cancelled_and_run_again(user):
    user.menu("example-hospital")
    user.settle()
    page = user.page("Over time")
    user.click("cancel")
    user.session.jobs.finish_lane("long")
    user.qtbot.wait(20)
    assert not page.facts.isEnabled()
    user.click("again")
    user.until(page.facts.isEnabled)
    assert "estimate" in page.basis.text()


def test_the_preview_is_the_report_in_its_own_options(user, tmp_path):
    page = user.page("Report").document
    user.choose(user.find("report-paper"), "Letter")
    user.choose(user.find("report-units"), "US")
    user.until(page.preview.isEnabled)
    assert page.pdf.pagePointSize(0).toTuple() == (612, 792)
    assert "°F" in page.pdf.getAllText(0).text()
    assert any("kW" in each.text() for each in user.window.results.findChildren(QLabel))
    user.type(("prepared_by",), "Signer")
    assert not page.preview.isEnabled()
    user.will_choose_file(tmp_path / "report")  # at once, while the design is still stale
    user.click("export")
    user.until((tmp_path / "report.pdf").exists)
    assert "Signer" in PdfReader(tmp_path / "report.pdf").pages[0].extract_text()


def test_the_packing_list_and_the_weld_pattern_are_exported(user, tmp_path):
    count = user.settle().heater_count
    user.click("to-packing")
    listed = user.find("packing")
    user.until(listed.rowCount)
    assert listed.texts()[0][2] == f"{count}\xa0pcs" and listed.texts()[-1][0] == "Total load"
    user.will_choose_file(tmp_path / "list.xlsx")
    user.click("export-packing")
    user.until(lambda: (tmp_path / "list.xlsx").exists() and user.session.jobs.idle)
    assert openpyxl.load_workbook(tmp_path / "list.xlsx").active["C2"].value == count
    user.page("Heaters").tabs.setCurrentIndex(2)
    user.will_choose_file(tmp_path / "welds.svg")
    user.click("export-welds")
    user.until((tmp_path / "welds.svg").exists)
    assert b'id="welds"' in (tmp_path / "welds.svg").read_bytes()


def test_selftest_passes_and_keeps_its_report(qapp, tmp_path, capsys):
    assert main(["selftest", "-o", str(tmp_path / "test.pdf")]) == 0
    assert "FAILED" not in capsys.readouterr().out
    assert len(PdfReader(tmp_path / "test.pdf").pages) > 5


def shown_counts(results):
    return [int(count.text().split()[0]) for count, _detail in results.bring.lines if count.text()]


def _random_step(user, dice):
    window, page = user.window, user.window.stack.currentWidget()
    editors = [
        f.editor
        for form in page.findChildren(Form)
        for f in form.fields.values()
        if f.editor.isVisible()
    ]
    roll = dice.random()
    if roll < 0.2 or not editors:
        window.navigation.setCurrentRow(dice.randrange(len(window.PAGES)))
        for tabs in window.stack.currentWidget().findChildren(QTabWidget):
            tabs.setCurrentIndex(dice.randrange(tabs.count()))
    elif roll < 0.45:
        user.menu("undo" if user.session.problems or roll < 0.38 else "redo")
    elif roll < 0.55:
        names = (
            "duplicate-module",
            "remove-module",
            "add-heater",
            "add-zone",
            "add-0",
            "remove",
            "turn-module",
        )
        buttons = [
            b for name in names for b in page.findChildren(QPushButton, name) if b.isVisible()
        ]
        if buttons:
            dice.choice(buttons).click()
    elif isinstance(editor := dice.choice(editors), QLineEdit):
        editor.selectAll()
        user.qtbot.keyClicks(editor, dice.choice(["0", "0.5", "1", "2", "3", "8", "25", "-7", "x"]))
    elif isinstance(editor, QComboBox):
        user.qtbot.keyClick(editor, dice.choice([Qt.Key.Key_Down, Qt.Key.Key_Up]))
    elif isinstance(editor, QCheckBox):
        editor.click()


@pytest.mark.parametrize("seed", range(int(os.environ.get("HOSPITAL_HEAT_WALKS", "2"))))
def test_random_use_never_crashes_or_shows_a_stale_result_as_current(user, seed):
    dice, results, compared = random.Random(seed), user.window.results, 0
    for step in range(120):
        _random_step(user, dice)
        user.qtbot.wait(dice.choice([1, 1, 5, 30]))
        if step % 10 == 0:
            while user.settle() is None:
                user.menu("undo")
        if results.figures.isEnabled():
            truth = size_and_check(parse(user.session.data))
            assert as_json(user.session.current) == as_json(truth)
            assert sorted(shown_counts(results)) == sorted(
                line.stock.need for line in to_bring(truth) if line.working
            )
            compared += 1
        else:
            for page in filter(Page.isVisible, user.window.findChildren(Page)):
                assert not any(view.fresh for view in page.views)
                assert not any(readout.isEnabled() for readout in page.readouts)
    assert compared >= 12


def test_the_results_count_the_same_warnings_as_the_report(user, tmp_path):
    user.session.edit([(("over_time", "warm_up_h"), 0.25)])
    design = user.settle()
    reported = verdict(write_report(design, tmp_path / "ward.pdf"))
    assert reported != verdict(design)
    user.until(lambda: user.window.results.verdict.text() == reported)
    user.session.undo()
    assert user.verdict() == "holds"
