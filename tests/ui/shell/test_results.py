from hospital_heat import load, write_report
from hospital_heat.project.storage import example
from hospital_heat.studies import over_time

GROUP = ("modules", 0, "heaters", 0)


def test_the_panel_shows_each_of_three_verdicts(user):
    shown = user.window.results.verdict
    for changes, role, words in (
        ([((*GROUP[:2], "use"), "staff")], "holds", "The design holds"),
        ([((*GROUP, "guard"), False)], "conditional", "The design works only on"),
        ([((*GROUP, "count"), 3)], "fails", "The design does not work"),
    ):
        user.session.edit(changes)
        user.settle()
        assert shown.property("role") == role and shown.text().startswith(words)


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
