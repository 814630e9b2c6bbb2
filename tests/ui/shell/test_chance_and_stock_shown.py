from hospital_heat.report.wording.chance import chance_sentence, driver_shares
from hospital_heat.studies.chance import risk, risk_of
from hospital_heat.ui.pages.chance import ChanceBox

MARGIN = ("modules", 0, "margin")


def test_the_chance_follows_each_edit_and_is_never_stale(user):
    page = user.page("Design")
    page.reveal(("uncertainty", "wind"))
    shown = page.findChild(ChanceBox).summary
    user.until(lambda: user.session.risk)
    first = user.session.risk
    assert first is risk_of(user.session.studies_of(user.session.current))
    assert shown.text().startswith(chance_sentence(first))
    user.session.edit([(MARGIN, 0.1)])
    assert user.session.risk is None and not shown.isEnabled()
    user.until(lambda: user.session.risk)
    assert shown.text().startswith(chance_sentence(risk(user.settle()))) and shown.isEnabled()
    assert user.session.risk.chance < first.chance and "The requirement is 90" in shown.text()


def test_a_spread_that_is_switched_off_leaves_the_drivers(user, qtbot):
    qtbot.addWidget(box := ChanceBox(user.session))
    box.show()

    def listed():
        user.until(lambda: user.session.risk)
        return [(name.text(), bar.value()) for name, bar, _figure in box.rows if name.isVisible()]

    assert listed() == driver_shares(user.session.risk) and "module test" in box.advice.text()
    assert "Wind" in dict(listed()) and box.reveal(("uncertainty", "wind"))
    box.form.fields["wind"].editor.selectAll()
    qtbot.keyClicks(box.form.fields["wind"].editor, "0")
    assert not box.readout.isEnabled()
    assert "Wind" not in dict(listed()) and box.readout.isEnabled()


def test_the_panel_shows_a_short_stock(user):
    results = user.window.results
    assert "stock" not in results.bring.text()
    user.page("Heaters")
    user.type(("heaters", "panel", "stock"), 10)
    need = user.settle().heater_count
    assert results.bring.text().startswith(f"{need} panels\nIn stock: 10. To obtain: {need - 10}")
