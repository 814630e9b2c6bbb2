import re
import time

import pytest
from driver import ONE_TENT
from PySide6.QtWidgets import QLabel

from hospital_heat import load, size, write_report
from hospital_heat.project.storage import example
from hospital_heat.report.wording.bringing import to_bring
from hospital_heat.sizing.packing import packing_list
from hospital_heat.studies import over_time
from hospital_heat.ui.widgets.controls import Fold

GROUP = ("modules", 0, "heaters", 0)


def test_the_panel_shows_each_of_three_verdicts(user):
    shown = user.window.results.verdict
    for changes, role, words in (
        ([((*GROUP[:2], "use"), "staff")], "holds", "Meets the requirements"),
        ([((*GROUP, "guard"), False)], "conditional", "Meets the requirements, with"),
        ([((*GROUP, "count"), 3)], "fails", "Does not meet"),
    ):
        user.session.edit(changes)
        user.settle()
        assert shown.property("role") in ("pending", "fails")  # never green before the studies
        assert user.verdict() == role and shown.text().startswith(words)


def test_an_edit_that_changes_the_panels_build_says_so_until_the_next(user):
    news, before = user.window.results.rebuilt, user.settle().panels[0].build
    assert not news.isVisible()
    user.page("Heaters")
    user.type(("heaters", "panel", "height_m"), 0.3)
    after = user.settle().panels[0].build
    assert (after.pitch_mm, after.passes) != (before.pitch_mm, before.passes)
    assert news.isVisible() and f"passes {after.passes}" in news.text()
    user.session.edit([(("name",), "Renamed")])
    user.settle()
    assert not news.isVisible()


def test_findings_page_and_report_share_one_run_over_time(user, tmp_path, monkeypatch):
    runs, real = [], over_time.runs_over_time

    def counted(*arguments):
        runs.append(real(*arguments))
        return runs[-1]

    monkeypatch.setattr(over_time, "runs_over_time", counted)
    user.session.edit([(("climate", "wind_m_s"), 5)])
    user.settle()
    page = user.page("Over time")
    user.until(page.facts.isEnabled)
    user.will_choose_file(tmp_path / "out.pdf")
    user.click("export")
    user.until((tmp_path / "out.pdf").exists)
    user.until(lambda: user.session.reported is not user.session.current)
    assert len(runs) == 1


def test_a_report_opens_as_its_project_and_is_saved_under_another_name(user, tmp_path):
    report = tmp_path / "signed.pdf"
    write_report(example("paper"), report)
    before = report.read_bytes()
    user.will_choose_file(report)
    user.menu("open")
    assert user.settle().heater_count == 8
    user.menu("save")  # the chooser answers with the PDF's own name
    assert report.read_bytes() == before
    assert load(tmp_path / "signed.pdf.toml") == example("paper")


def test_panels_and_air_heaters_are_counted_apart(user):
    air = [{"type": "blower", "count": 2}]
    tent = ONE_TENT["modules"][0]
    heaters = {"panel": {}, "blower": {"kind": "air", "stock": 1}}
    user.open(ONE_TENT | {"heaters": heaters, "modules": [tent, tent | {"heaters": air}]})
    panels = user.settle().modules[0].heater_count
    lines = user.window.results.bring.text().splitlines()
    assert lines[:3] == ["2 air heaters", "blower", "In stock: 1. To obtain: 1."]
    assert lines[3:5] == [f"{panels} panels", "panel"]


@pytest.mark.parametrize(("name", "rows"), [("ward", 2), ("air-heated", 1)])
def test_heaters_and_spares_are_as_many_as_the_packing_list_has(name, rows):
    design = size(example(name))
    (line,) = to_bring(design)
    packed = sum(item.quantity for item in packing_list(design).hardware[:rows])
    assert line.spares and packed == line.working + line.spares


def test_the_next_step_leads_to_the_climate_a_bad_value_and_the_proposals(user):
    window = user.window
    user.open()
    user.page("Plant")
    user.settle()
    user.click("next-step")
    assert window.focusWidget() is user.find("place-search")
    user.type(("climate", "outdoor_c"), "cold")
    user.page("Plant")
    user.settle()
    user.click("next-step")
    assert window.focusWidget().text() == "cold"
    user.type(("climate", "outdoor_c"), -20)
    user.session.edit([((*GROUP, "count"), 2)])
    assert not user.settle().holds
    user.click("next-step")
    assert window.stack.currentWidget().TITLE == "Design"


def test_the_last_step_is_the_report(user):
    assert user.verdict() == "holds"
    results = user.window.results
    assert results.export.property("leads") and not results.next.isVisible()


def test_air_heaters_alone_show_no_loop(user):
    user.menu("example-air-heated")
    user.settle()
    for title in ("Shelter", "Heaters", "Layout", "Fuel and power", "Operate"):
        page = user.page(title)
        user.until(lambda: user.session.jobs.idle)
        for fold in page.findChildren(Fold):
            fold.head.setChecked(True)
        words = [each.text() for each in page.findChildren(QLabel) if each.isVisible()]
        assert not re.findall(r"(?i)\b(?:loop|hoses?|pump|coolant|liquid)\b", " ".join(words)), (
            words
        )


def test_the_verdict_does_not_wait_for_a_long_search(user):
    def endless(job):
        while job.listen(0.5):
            time.sleep(0.01)

    user.open()
    user.session.jobs.start("long", "search", endless, print)
    user.settle()
    assert user.verdict() != "pending" and "long" in user.session.jobs.busy_lanes
