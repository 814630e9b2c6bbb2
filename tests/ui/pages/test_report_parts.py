from pypdf import PdfReader

from hospital_heat import load


def test_one_part_is_previewed_and_exported_alone(user, tmp_path):
    page = user.page("Report").document
    user.choose(user.find("report-part"), "For the operator")
    user.until(lambda: page.preview.isEnabled() and page.pdf.pageCount() == 1)
    user.will_choose_file(tmp_path / "card.pdf")
    user.click("export-part")
    user.until((tmp_path / "card.pdf").exists)
    (card,) = PdfReader(tmp_path / "card.pdf").pages
    assert "Operating card" in card.extract_text()
    assert load(tmp_path / "card.pdf") == user.settle().project


def test_a_part_that_the_design_lacks_gives_its_reason_in_place_of_the_preview(user):
    user.session.edit([(("heaters", "panel"), {"kind": "rated", "output_w": 1000})])
    user.settle()
    page = user.page("Report").document
    user.choose(user.find("report-part"), "For the workshop")
    user.until(page.absent.isVisible)
    assert "no panels to weld" in page.absent.text()
    assert not page.preview.isVisible()
    user.choose(user.find("report-part"), "For the logistician")
    user.until(page.preview.isVisible)
    assert not page.absent.isVisible()
