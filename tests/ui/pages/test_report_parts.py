from pypdf import PdfReader

from hospital_heat import load


def exported(user, path, action):
    user.will_choose_file(path)
    action()
    user.until(path.exists)
    return " ".join(page.extract_text() for page in PdfReader(path).pages)


def test_the_short_report_is_exported_unless_more_is_ticked(user, tmp_path):
    page = user.page("Report").document
    words = exported(user, tmp_path / "short.pdf", lambda: user.click("export-report"))
    assert all(each in words for each in ("Checked by", "Packing list", "Site plan"))
    assert "Operating card" not in words and "Reynolds" not in words
    user.until(page.preview.isEnabled)
    short = page.pdf.pageCount()
    page.ticks["card"].click()
    user.until(lambda: page.pdf.pageCount() > short)
    words = exported(user, tmp_path / "more.pdf", user.window.exporting.report)
    assert "Operating card" in words and "Reynolds" not in words


def test_one_part_is_exported_alone(user, tmp_path):
    menu = user.page("Report").document.alone.menu()
    menu.aboutToShow.emit()
    (card,) = (action for action in menu.actions() if action.text() == "For the operator")
    words = exported(user, tmp_path / "card.pdf", card.trigger)
    assert "Operating card" in words and "Checked by" not in words
    assert load(tmp_path / "card.pdf") == user.settle().project


def test_a_part_that_the_design_lacks_cannot_be_ticked(user):
    user.session.edit([(("heaters", "panel"), {"kind": "rated", "output_w": 1000})])
    user.settle()
    ticks = user.page("Report").document.ticks
    assert not ticks["workshop"].isEnabled() and ticks["crew"].isEnabled()
    assert "no panels to weld" in ticks["workshop"].toolTip()
