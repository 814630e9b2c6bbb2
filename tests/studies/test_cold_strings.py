from dataclasses import replace

from projects import found
from wards import air_heated_ward, ward

from hospital_heat.report.wording.over_time import cold_strings_sentence
from hospital_heat.studies.cold_start import cold_start
from hospital_heat.studies.cold_strings import cold_strings


def test_the_wards_strings_clear_but_more_slowly_than_they_fill_when_warm():
    design = ward()
    start, module = cold_start(design, advise=False), design.modules[0]
    assert len(start.strings) == len(module.branch.strings) > 1
    for cold, string in zip(start.strings, module.branch.strings, strict=True):
        fill_h = string.series * module.heaters[0].fill_l / string.flow_l_min / 60
        assert cold.room_c <= module.module.indoor_c and 0.9 < cold.flow_share <= 1.01
        assert fill_h < cold.hours < design.loop.cold_start.viscosity_ratio * fill_h
    assert not found(start, "string-plugged")
    assert cold_strings_sentence(start).startswith("No string stays blocked")


def test_thick_glycol_that_cools_far_in_a_cold_tent_stays_plugged():
    design = ward(
        climate={"outdoor_c": -42},
        coolant={"mass_fraction": 0.6, "return_c": 37},
        group={"count": 12, "series": 6},
    )
    start = cold_start(design, advise=False)
    [finding] = found(start, "string-plugged")
    assert finding.message.startswith("Ward: After a cold start, string 1, 2 can stay blocked")
    assert max(string.flow_share for string in start.strings) < 0.1
    assert "can stay blocked" in cold_strings_sentence(start)


def test_a_string_that_clears_too_late_is_named():
    design = ward()
    timing = design.project.over_time.model_copy(update={"warm_up_h": 0.25})
    hasty = replace(design, project=design.project.model_copy(update={"over_time": timing}))
    assert "to clear" in found(cold_start(hasty, advise=False), "string-plugged")[0].message


def test_there_is_nothing_to_plug_without_a_loop():
    assert cold_strings(air_heated_ward()) == ()
