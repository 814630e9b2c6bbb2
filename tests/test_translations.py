import json
import runpy
from functools import cache
from pathlib import Path
from string import Formatter

import polib
import pytest
from pypdf import PdfReader

from hospital_heat import write_report
from hospital_heat.cli import main
from hospital_heat.language import Locale, _, ngettext, speaking
from hospital_heat.project.storage import example, example_text
from hospital_heat.report.lettering.users_text import printable
from hospital_heat.report.wording.summary import verdict

SCRIPT = runpy.run_path(str(Path(__file__).parent.parent / "scripts" / "translations.py"))
messages = cache(SCRIPT["messages"])
each_language = pytest.mark.parametrize("language", SCRIPT["TRANSLATED"])


def placeholders(text):
    return {
        name for _literal, name, _format, _conversion in Formatter().parse(text) if name is not None
    }


def catalogue(language):
    return polib.pofile(SCRIPT["FOLDER"] / f"{language}.po")


@each_language
def test_no_message_lacks_a_translation_and_none_is_left_over(language):
    translated = {
        (entry.msgid, entry.msgid_plural) for entry in catalogue(language).translated_entries()
    }
    assert translated == set(messages()), "run scripts/translations.py, and translate what it adds"


@each_language
def test_translations_keep_their_placeholders_and_can_be_printed(language):
    for entry in catalogue(language):
        for text in entry.msgstr_plural.values() or [entry.msgstr]:
            assert placeholders(text) == placeholders(entry.msgid), entry.msgid
            assert "[U+" not in printable(text), entry.msgid


def test_ukrainian_has_three_plurals():
    with speaking(Locale("uk")):
        one, few, many, again = (
            ngettext("{count} heater", "{count} heaters", n) for n in (1, 3, 5, 21)
        )
    assert len({one, few, many}) == 3
    assert again == one


@each_language
def test_the_report_speaks_its_own_language_whatever_the_window_does(language, tmp_path):
    design = write_report(example("paper"), tmp_path / "report.pdf", language)
    with speaking(Locale(language)):
        expected, prepared = verdict(design), _("Prepared by")
    pdf = PdfReader(tmp_path / "report.pdf")
    page = " ".join(pdf.pages[0].extract_text().split())
    assert " ".join(expected.split()) in page
    assert prepared in page
    assert "0,988" in page
    assert verdict(design).startswith("Does not meet")


def test_findings_follow_the_language_and_units_but_json_figures_stay_si(tmp_path, capsys):
    file = tmp_path / "paper.toml"
    file.write_text(example_text("paper"), "utf-8")
    main(["size", str(file), "--json", "--language", "fr", "--units", "us"])
    data = json.loads(capsys.readouterr().out)
    assert data["modules"][0]["load_w"] == pytest.approx(0.28 * 84 * 42)
    assert "kBtu/h" in data["findings"][0]["message"]
    assert "shelter" not in data["findings"][0]["message"]


@each_language
def test_the_window_changes_language_and_keeps_the_work(user, language):
    user.type(("climate", "wind_m_s"), 6.5)
    user.menu(f"language-{language}")
    user.until(lambda: user.window.navigation.item(0).text() == _("Site") and _("Undo") != "Undo")
    user.until(lambda: user.field("climate", "wind_m_s").editor.text() == "6,5")
    design = user.settle()
    assert user.window.results.verdict.text() == verdict(design)
    for kind in user.window.PAGES:
        user.window.show_page(kind)
        user.qtbot.wait(5)
        assert user.window.centralWidget().horizontalScrollBar().maximum() == 0, kind
