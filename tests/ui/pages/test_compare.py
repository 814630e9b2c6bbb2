from hospital_heat import size, write_report
from hospital_heat.project.storage import example
from hospital_heat.report.wording.comparison import input_pairs, module_pairs


def shown(user, page):
    user.settle()
    user.until(page.table.isEnabled)
    return {name: cells for name, *cells in page.table.texts()}


def test_a_pinned_design_stands_beside_the_edited_one_and_can_be_gone_back_to(user):
    page, before = user.page("Compare"), user.settle()
    user.click("pin")
    assert shown(user, page)["Inputs that differ"][0] == "None"
    user.session.edit([(("climate", "wind_m_s"), 12), (("modules", 0, "margin"), 0.05)])
    rows, after = shown(user, page), user.settle()
    assert rows["Climate › Wind"] == ["4\xa0m/s", "12\xa0m/s", "changed"]
    assert rows[f"{after.modules[0].name} › Margin"][1] == "5\xa0%"
    counts = before.heater_count, after.heater_count
    assert rows["Panels"][:2] == list(map(str, counts))
    assert int(rows["Panels"][2].split()[0].replace("−", "-")) == counts[1] - counts[0]
    user.until(lambda: "%" in shown(user, page)["Probability"][1])
    user.click("go-back")
    assert user.settle().project == before.project


def test_a_report_opens_beside_the_present_design_and_a_bad_file_is_explained(user, tmp_path):
    page, data = user.page("Compare"), user.session.data
    (tmp_path / "bad.toml").write_text("[[modules]]\nlength_m = -1\n")
    user.will_choose_file(tmp_path / "bad.toml")
    told = user.will_answer()
    user.click("open-other")
    user.until(lambda: told)
    assert "length_m" in told[0] and user.session.pinned is None
    write_report(example("paper"), tmp_path / "paper.pdf")
    user.will_choose_file(tmp_path / "paper.pdf")
    user.click("open-other")
    user.until(page.table.rowCount)
    assert shown(user, page)["Other heaters"][0] == "8"
    assert page.table.horizontalHeaderItem(1).text() == "paper.pdf" and user.session.data is data


def test_modules_are_matched_by_name_so_that_one_removed_is_one_difference():
    whole = example("hospital")
    first, second = size(whole), size(whole.model_copy(update={"modules": whole.modules[1:]}))
    assert input_pairs(first, second) == [("Modules › Triage", "yes", "—", "")]
    assert ("Triage", "—") in [(pair.name, pair.second) for pair in module_pairs(first, second)]


def test_with_nothing_pinned_the_design_before_the_last_edit_stands_beside_it(user):
    user.settle()
    user.session.edit([(("climate", "wind_m_s"), 12)])
    page = user.page("Compare")
    assert shown(user, page)["Climate › Wind"] == ["4\xa0m/s", "12\xa0m/s", "changed"]
    assert page.table.isVisible() and not page.back.isVisible()
    assert page.table.horizontalHeaderItem(1).text() == "Before the last edit"
