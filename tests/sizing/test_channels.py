import pytest
from projects import found, unpiped, unpiped_data
from pytest import approx

from hospital_heat.balance.channel_geometry import ChannelGeometry
from hospital_heat.physics.digon import Digon
from hospital_heat.project.model import parse
from hospital_heat.sizing.channels import SAME_OUTPUT
from hospital_heat.sizing.solve import size_unchecked

CASES = [
    {},
    {"panel": {"channel_aspect": 0.5}},
    {"panel": {"length_m": 0.8, "height_m": 1.2}, "group": {"mount": "free"}},
    {"coolant": {"supply_c": 45, "return_c": 42, "method": "mikheev"}},
    {"group": {"series": 3}, "limits": {"panel_loss_kpa": 2}},
    {"panel": {"passes": 11}, "group": {"view_share": 0}},
    {"panel": {"channel_pitch_mm": 14}},
]


@pytest.mark.parametrize("changes", CASES)
def test_no_build_within_the_limits_gives_clearly_more_or_is_clearly_lighter(changes):
    design = unpiped(**changes)
    search = design.panels[0].search
    passes = [search.heater.passes] if search.heater.passes else range(1, 101)
    builds = (
        ChannelGeometry.of(search.heater, channel, n)
        for channel in search.channels()
        for n in passes
    )
    every = [search.judge(build) for build in builds if build.count]
    best, sound = search.best(), [candidate for candidate in every if not candidate.broken]
    most = max(c.output_w for c in sound if c.filled_kg <= 1.2 * best.filled_kg)
    assert best.output_w >= 0.95 * most
    assert best.filled_kg <= 1.2 * min(c.filled_kg for c in sound if c.output_w >= 0.96 * most)
    if found(design, "channel-limits"):  # output is not given up to meet the least speed
        assert search.heater.passes and best.broken == ("speed",)
        assert all(abs(c.output_w / best.output_w - 1) > SAME_OUTPUT for c in sound)


def test_no_build_sized_in_full_is_clearly_lighter_than_the_chosen_one():
    def kg_per_watt(**panel):
        group = size_unchecked(parse(unpiped_data(panel=panel))).modules[0].heaters[0]
        channel, build = group.channel, group.channel.build
        within = channel.pressure_loss_pa <= 10e3 and channel.speed_m_s >= 0.1
        within &= channel.hydraulic_diameter_mm >= 5
        flat = 0.55 + build.count * (build.channel.pitch - 2 * build.channel.half_width)
        mass = 2 * 0.0004 * 1.8 * flat * 1300 + build.fill * group.feed.liquid.density
        return mass / group.output_w if within else float("inf")

    rivals = [
        kg_per_watt(channel_pitch_mm=pitch, passes=passes)
        for pitch in (7.5, 8, 8.5, 9, 10, 12)
        for passes in range(6, 20)
    ]
    assert min(rivals) <= kg_per_watt() <= 1.2 * min(rivals)


def test_the_flattened_example_gets_about_ten_millimetres_and_nine_passes():
    panel = {"channel_aspect": 0.5, "roughness_factor": 1.28}
    sized = unpiped(panel=panel, coolant={"supply_c": 70, "return_c": 60}).panels[0]
    assert sized.build.channel.pitch == approx(0.010, abs=0.001)
    assert sized.build.passes == approx(9, abs=1)
    assert 5 <= 1e3 * sized.build.channel.hydraulic_diameter < 5.6


def test_one_build_serves_the_slowest_and_the_fastest_use():
    design = unpiped([{"heaters": [{"mount": "free"}]}])
    on_wall, free = (group.channel for group in design.groups_of("panel"))
    assert on_wall.build == free.build
    assert on_wall.speed_m_s >= 0.1 and free.pressure_loss_pa <= 10e3


def test_limits_that_cannot_all_be_met_give_the_nearest_build_and_a_finding():
    design = unpiped(limits={"channel_speed_m_s": 1})
    panel = design.panels[0]
    assert "peel" not in panel.search.judge(panel.build).broken
    assert panel.search.judge(panel.build).broken and found(design, "channel-limits")


def test_turns_add_two_velocity_heads_each():
    group = unpiped(panel={"channel_pitch_mm": 10, "passes": 5}).modules[0].heaters[0]
    head = group.feed.liquid.density * group.channel.speed_m_s**2 / 2
    assert group.channel.pressure_loss_pa - group.channel.friction_pa == approx(4 * 2 * head)


def test_a_swollen_panel_keeps_its_film():
    flat = ChannelGeometry(Digon(0.012, 0.5), 3, 33, 1.8, 0.55, 0.006, 0.0004)
    assert flat.swollen().flat_height == approx(flat.flat_height)
    assert flat.swollen().height < flat.height
