"""The examples that are offered as designs to copy."""

from functools import cache

import pytest

from hospital_heat import size
from hospital_heat.language import Locale, _, speaking
from hospital_heat.project.examples import EXAMPLES
from hospital_heat.project.storage import example
from hospital_heat.studies.chance import risk

BUDGETS = {"ward": (120, 76), "buried": (150, 110), "hospital": (900, 430), "air-heated": (0, 0)}


@cache
def sized(name):
    return size(example(name))


@pytest.mark.parametrize("name", BUDGETS)
def test_it_is_green_also_over_time(name):
    assert [finding.message for finding in sized(name).findings if finding.level != "note"] == []


@pytest.mark.parametrize("name", BUDGETS)
def test_it_holds_on_nine_nights_in_ten_with_the_default_spreads(name):
    assert not sized(name).project.typed("uncertainty")
    assert all(module.module.margin is None for module in sized(name).modules)
    assert risk(sized(name)).room_chance >= 0.9
    assert min(room.with_source for room in sized(name).chances_on(8192)) > 0.89


@pytest.mark.parametrize("name", BUDGETS)
def test_a_crew_could_rig_it(name):
    design, (hose_m, joints) = sized(name), BUDGETS[name]
    assert sum(hose.size.length_m for hose in design.hoses if hose.size.indoors) <= hose_m
    assert design.joints <= joints


def test_they_are_what_their_names_say():
    for name, kind in (("ward", "film"), ("air-heated", "air")):
        (ward,) = sized(name).modules
        assert (ward.module.footprint, len(ward.layout.beds.beds)) == ((7, 5), 6)
        assert [group.heater.kind for group in ward.heaters] == [kind]
    assert [bool(module.branch) for module in sized("hospital").modules] == [True] * 7


@pytest.mark.parametrize("language", ["uk", "ru", "fr"])
def test_an_example_has_its_names_in_the_readers_language(language):
    english = example("hospital")
    with speaking(Locale(language)):
        project, ward = example("hospital"), _("Ward")
    assert project.modules[3].name == f"{ward} 1" != english.modules[3].name
    assert project.name != english.name and project.heaters.keys() != english.heaters.keys()
    assert [m.model_dump(exclude={"name", "heaters"}) for m in project.modules] == [
        m.model_dump(exclude={"name", "heaters"}) for m in english.modules
    ]


@pytest.mark.parametrize("language", ["uk", "ru", "fr"])
@pytest.mark.parametrize("name", EXAMPLES)
def test_every_example_opens_in_every_language_with_the_same_heaters(name, language):
    def heaters(project):
        return [project.heaters[project.type_name(g)] for m in project.modules for g in m.heaters]

    with speaking(Locale(language)):
        translated = example(name)
    assert heaters(translated) == heaters(example(name))
