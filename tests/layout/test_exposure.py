import math

from projects import forget_sizings, tent
from pytest import approx

from hospital_heat.layout import heater_rows
from hospital_heat.layout.beds import Bed
from hospital_heat.layout.exposure import exposure
from hospital_heat.layout.rows import Gap
from hospital_heat.layout.walls import Box
from hospital_heat.sizing.comfort import bed_temperatures

WARD = {"module": {"beds": 6, "envelope_m2k_w": 1.3, "floor_m2k_w": 0.7}}


def test_a_small_heater_is_seen_by_the_cosine_over_the_distance_squared():
    surfaces = tent().modules[0].layout.surfaces
    bed = Bed(1, Box.around(2.05, 1.5, 2, 0.8))
    seen = exposure(surfaces, [Gap("front", 1.75, 2.49, 2.51, 1)], [bed])
    assert seen == approx(2 / math.hypot(2, 1, 1) ** 3, rel=1e-3)


def test_keeping_away_from_the_beds_cools_the_warmest(monkeypatch):
    def warmest():
        forget_sizings()
        return max(bed.operative_c for bed in bed_temperatures(tent(**WARD).modules[0]))

    apart = warmest()
    monkeypatch.setattr(heater_rows, "FAR", math.inf)
    near = warmest()
    forget_sizings()  # or later tests would get the patched layout
    assert apart < near - 0.5


def test_rows_that_are_all_far_from_the_beds_fill_from_the_floor_up():
    hall = {"use": "operating-room", "beds": 1, "width_m": 8}
    (group,) = tent(module=hall, group={"count": 6}).modules[0].heaters
    assert {round(position.bottom_m, 2) for position in group.positions} == {0.1}
