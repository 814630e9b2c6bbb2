"""Limits, hours to rig, stock and prices, masses that follow size, and a clear street."""

import json
import math
from pathlib import Path

import pytest
from projects import tent
from pypdf import PdfReader
from pytest import approx

from hospital_heat import InputError, load, size, write_report
from hospital_heat.cli import main
from hospital_heat.layout.streets import streets
from hospital_heat.project.editing import data_of, edit
from hospital_heat.project.model import parse
from hospital_heat.project.resources import TaskMinutes
from hospital_heat.project.storage import example, to_text
from hospital_heat.sizing.crossings import all_plant, laid_routes
from hospital_heat.sizing.packing import packing_list

JOBS = Path(__file__).parents[1] / "cases" / "jobs"


def changed(project, *changes):
    return size(parse(edit(data_of(project), changes)))


def ward(name="ward", **resources):
    return changed(example(name), (("resources",), resources))


def lines(design, code):
    return [item for item in packing_list(design).items if code in (item.code, item.family)]


def codes(design):
    return {finding.code: finding for finding in design.findings}


@pytest.mark.parametrize(
    ("key", "figure", "scale"),
    [
        ("payload_kg", "packed_kg", 1),
        ("volume_m3", "packed_m3", 1),
        ("fuel_l_day", "fuel_l_day", 1),
        ("electric_kw", "greatest_electric_w", 1e-3),
        ("rig_h", "rig_h", 1),
    ],
)
def test_a_limit_warns_just_under_the_printed_figure(key, figure, scale, tmp_path, capsys):
    (file := tmp_path / "ward.toml").write_text(to_text(data_of(example("ward"))))
    main(["size", str(file), "--json"])
    need = scale * json.loads(capsys.readouterr().out)[figure]
    assert "over-limit" not in codes(ward(**{key: 1.001 * need}))
    over = ward(**{key: 0.999 * need})
    assert (codes(over)["over-limit"].path, over.verdict) == (("resources", key), "conditional")


def test_hours_to_rig_are_minutes_times_counts_over_the_crew():
    none = dict.fromkeys(TaskMinutes.model_fields, 0)
    design = ward(crew=3, minutes=none | {"heater": 6, "floor": 3})
    assert packing_list(design).rig_h == approx((6 * design.heater_count + 3 * 35) / 60 / 3)


def test_every_task_of_an_item_has_its_minutes_and_pallets_hold_the_load():
    packing = packing_list(size(example("hospital")))
    assert packing.task_hours.keys() <= TaskMinutes.model_fields.keys()
    assert packing.pallets == math.ceil(max(packing.packed_kg / 750, packing.packed_m3 / 1.5))


def test_stock_is_counted_once_and_only_the_rest_is_priced():
    entries = [{"code": "Pump", "have": 5, "price": 300}, {"code": "panel", "price": 20}]
    entries += [{"code": "hose-to-heaters", "have": 7}, {"code": "pmup", "have": 1}]
    count = size(example("ward")).heater_count
    design = changed(
        example("ward"),
        (("resources",), {"items": entries}),
        (("heaters", "panel", "stock"), count - 4),
    )
    working, spare = lines(design, "panel")
    assert (working.have, working.to_obtain, spare.have) == (count - 4, 4, 0)
    assert sum(item.have for item in lines(design, "hose-to-heaters")) == 7
    assert packing_list(design).cost == 20 * (4 + spare.quantity)
    assert "pmup" in codes(design)["unused-item"].message
    assert packing_list(size(example("ward"))).cost is None
    with pytest.raises(InputError, match="entered twice"):
        ward(items=[{"code": "pump"}, {"code": "Pump"}])


def test_a_floor_weighs_what_its_heat_capacity_says():
    [floor] = lines(size(example("ward")), "floor")
    assert floor.mass_kg / 35 == approx(9, abs=0.5)


def test_only_a_vehicle_heater_gets_a_dc_supply():
    small = tent(panel={"kind": "air", "output_w": 5000}, source={"spare": True})
    assert lines(small, "dc-power-supply")[0].quantity == lines(small, "panel")[0].quantity
    assert not lines(size(example("air-heated")), "dc-power-supply")


def test_the_hundred_beds_as_entered_are_not_buildable():
    design = size(load(JOBS / "hundred-beds.toml"))
    assert {"many-boilers", "large-loop", "plant-in-street"} <= codes(design).keys()
    # A pump with over a kilowatt on its shaft is not lifted with one hand.
    assert (
        lines(design, "pump")[0].mass_kg > 30 > 8 > lines(size(example("ward")), "pump")[0].mass_kg
    )


@pytest.mark.parametrize("air", [False, True])
def test_plant_that_is_placed_for_the_user_keeps_the_street_clear(air):
    free = [(("source", key), None) for key in ("x_m", "y_m")]
    on_air = [
        (("modules", at, "heaters"), [{"type": "Indirect air heater, 15 kW"}]) for at in (1, 5)
    ]
    design = changed(load(JOBS / "owned-kit.toml"), *free, *on_air * air)
    [street] = streets(design.site.footprints)
    # The doors stand at y = ±5 m, and the tents reach x = ±16.5 m.
    assert (street.y, street.half_y) == (0, 5)
    assert all(abs(p.point[0]) > 16.5 or abs(p.point[1]) > 5 for p in all_plant(design))
    assert all(abs(x) >= 16.5 or abs(y) >= 1.75 for way in laid_routes(design) for x, y in way)
    assert not {"plant-in-street", "hose-in-street"} & codes(design).keys()


def printed(design, part, folder):
    write_report(design, folder / "part.pdf", part=part)
    pages = PdfReader(folder / "part.pdf").pages
    return " ".join(" ".join(page.extract_text() for page in pages).split())


def test_the_report_gives_limits_cost_and_the_panels_still_to_make(tmp_path):
    resources = {"payload_kg": 900, "currency": "EUR", "items": [{"code": "pump", "price": 300}]}
    stock = (("heaters", "panel", "stock"), 10)
    design = changed(example("ward"), (("resources",), resources), stock)
    over = round(packing_list(design).packed_kg - 900)
    words = printed(design, "logistician", tmp_path)
    assert all(each in words for each in (f"{over} kg over", "300 EUR", "tent frames", "To obtain"))
    count, spares = design.heater_count, math.ceil(0.05 * design.heater_count)
    to_make = f"{count} + {spares} − 10 = {count + spares - 10}"
    assert to_make in printed(design, "workshop", tmp_path)
