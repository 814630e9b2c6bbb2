"""The operating card."""

import io
import math
import re
from functools import cache

import pytest
from pypdf import PdfReader

from hospital_heat import language, size
from hospital_heat.project.editing import data_of
from hospital_heat.project.model import parse
from hospital_heat.project.storage import example
from hospital_heat.report.pdf.chapters.operating_card import TEXT_PT
from hospital_heat.report.pdf.document import ReportOptions, typeset
from hospital_heat.report.wording.summary import duration
from hospital_heat.studies.cache import Studies
from hospital_heat.studies.operation.tonight import operate
from tests.operation import blown_ward, mixed_ward, sized, ward_with


def forty_modules():
    data = data_of(sized("ward").project)
    modules = [data["modules"][0] | {"name": f"Surgical recovery ward {n}"} for n in range(40)]
    return size(parse(data | {"modules": modules, "source": {"kind": "diesel", "spare": True}}))


DESIGNS = {
    "ward": lambda: sized("ward"),
    "hospital": lambda: sized("hospital"),
    "forty": forty_modules,
    "blown": blown_ward,
    "mixed": mixed_ward,
}


@cache
def studies_of(name):
    return Studies(DESIGNS[name]())


def card(studies, **options):
    """Its text, and the size at which its steps are printed."""
    pages = PdfReader(io.BytesIO(typeset(studies, ReportOptions(part="card", **options)))).pages
    assert len(pages) <= 2  # one sheet
    sizes = []

    def note(text, matrix, _text_matrix, _font, points):
        if "Read the temp" in text or "Raise the alarm" in text:
            sizes.append(points * matrix[0])

    words = " ".join(page.extract_text(visitor_text=note) for page in pages)
    return " ".join(words.split()), min(sizes)


class Wordy:
    """A language that needs a third more letters."""

    def gettext(self, text):
        plain = text.partition("{")[0] or "word"
        return f"{text} {(plain * 9)[: len(text) // 3]}" if len(text) > 8 else text

    def ngettext(self, _one, many, _count):
        return self.gettext(many)


@pytest.mark.parametrize("paper", ["a4", "letter"])
@pytest.mark.parametrize("name", ["ward", "hospital", "forty", "blown"])
def test_it_is_one_sheet_in_large_type_even_in_a_longer_language(monkeypatch, name, paper):
    assert card(studies_of(name), paper=paper)[1] >= TEXT_PT - 1e-6
    monkeypatch.setattr(language, "_catalogue", lambda _language: Wordy())
    assert card(studies_of(name), paper=paper)[1] >= TEXT_PT - 1e-6


def test_the_fullest_card_stays_on_its_sheet(monkeypatch):
    monkeypatch.setattr(language, "_catalogue", lambda _language: Wordy())
    text, points = card(studies_of("mixed"), paper="letter")
    assert points > 8.5
    assert all(words in text for words in ("An air heater stops", "Draining", "run first"))


def test_it_gives_the_settings_rounded_up_and_the_outage_studys_time():
    studies = studies_of("hospital")
    text, _ = card(studies)
    settings = [math.ceil(operate(studies.design, t).point.supply_c) for t in (5, 0, -5, -10)]
    assert " ".join(map(str, settings)) in text
    times = text[text.index("Time until the room falls") : text.index("Tell the doctor")]
    for room in studies.over_time().outage.modules:
        time = " ".join(duration(room.hours_to_limit).split())
        has_own = re.search(rf"{time} in [^;]*{room.module.name}", times)
        assert bool(has_own) == room.module.module.holds_patients
    assert "order: Staff room, Ward 3, Ward 2, Ward 1, Triage, Intensive care. Keep Oper" in text


def test_it_covers_fire_names_a_warm_place_and_shuts_a_string_first():
    text, _ = card(studies_of("hospital"))
    assert text.index("Raise the alarm") < text.index("Carbon monoxide alarm sounds")
    assert text.index("valves of the string") < text.index("module's two ball valves")
    first, second = re.search(r"patients to ([\w ]+), or else ([\w ]+), if", text).groups()
    rooms = {module.name for module in studies_of("hospital").design.modules}
    assert first != second and {first, second} < rooms - {"Operating room"}
    assert "Restart one burner" in text
    assert " more" not in card(studies_of("forty"))[0]


def test_in_us_units_the_outdoor_temperatures_are_round():
    assert "40 30 20 10 0 -10" in card(studies_of("ward"), units="us")[0]


def test_air_heaters_alone_get_no_word_of_a_loop():
    text, _ = card(studies_of("blown"))
    assert "Carbon monoxide alarm" in text
    assert not [w for w in ("boiler", "pump", "supply", "Draining", "hose", "tank") if w in text]


def test_it_owns_up_to_a_design_that_fails_and_keeps_names_as_text():
    few = (("modules", 0, "heaters", 0, "count"), 5)
    text, _ = card(Studies(ward_with(few, (("name",), "<b>A & E"))))
    assert all(words in text for words in ("Does not meet", "▼ Not enough", "<b>A & E"))


def test_no_reading_is_parted_from_its_unit():
    pdf = typeset(Studies(size(example("ward"))), ReportOptions(part="card"))
    lines = PdfReader(io.BytesIO(pdf)).pages[0].extract_text().splitlines()
    assert any(re.search(r"\d\sL/min", line) for line in lines)
