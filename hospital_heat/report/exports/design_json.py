"""A design as JSON."""

from collections.abc import Iterable, Mapping
from typing import Any

from ...problems import dotted
from ...sizing.branch import FedHeater, StringDesign
from ...sizing.comfort import bed_temperatures
from ...sizing.design import Design
from ...sizing.finding import Finding
from ...sizing.hoses import Hose
from ...sizing.packing import packing_list
from ...sizing.results import HeaterDesign, ModuleDesign
from ...sizing.stoking import stoking_h
from ...studies.ten_year_night import ten_year_night
from ...version import VERSION
from ..wording.counts import counts_by_kind
from .stock_json import stock_json


def picked(source: object, *names: str) -> dict[str, Any]:
    return {name: getattr(source, name) for name in names}


def _counts_json(modules: Iterable[ModuleDesign]) -> dict[str, int]:
    """The parts of `heater_count`."""
    keys = {"film": "panel_count", "rated": "rated_heater_count", "air": "air_heater_count"}
    keys["stove"] = "stove_count"
    return {keys[kind]: count for kind, count in counts_by_kind(modules).items()}


def _liquid_json(heater: FedHeater | None) -> dict[str, Any]:
    return heater._asdict() if heater else dict.fromkeys(FedHeater._fields)


def _hose_json(hose: Hose) -> dict[str, Any]:
    size = picked(hose.size, "role", "indoors", "length_m", "bore_mm", "insulation_mm")
    state = picked(hose, "flow_kg_s", "inlet_c", "outlet_c", "heat_w", "pressure_loss_pa", "skin_c")
    return {"module": hose.modules[0], "modules": list(hose.modules)} | size | state


def _string_json(string: StringDesign) -> dict[str, Any]:
    data = picked(string, "number", "flow_kg_s", "flow_l_min", "balancing_pa")
    return data | {"heaters": list(string.numbers), "pressure_loss_pa": string.loss_pa}


def _group_json(group: HeaterDesign, fed: Mapping[int, FedHeater]) -> dict[str, Any]:
    data = picked(
        group,
        "type",
        "count",
        "output_w",
        "drawn_w",
        "radiant_share",
        "view_share",
        "surface_c",
        "hottest_c",
        "alpha_free_w_m2k",
        "alpha_slit_w_m2k",
    )
    channel = group.channel and picked(
        group.channel,
        "pitch_mm",
        "passes",
        "hydraulic_diameter_mm",
        "speed_m_s",
        "reynolds",
        "friction_pa",
        "pressure_loss_pa",
        "fill_l",
        "flow_kg_s",
    ) | {"count": group.channel.build.count, "aspect": group.channel.build.channel.aspect}
    positions = [
        picked(position, "number", "surface", "x_m", "y_m", "tilt_deg", "turned")
        | _liquid_json(fed.get(position.number))
        for position in group.positions
    ]
    return data | {
        "mount": group.group.mount,
        "convective_w": group.emission.convective,
        "radiant_w": group.emission.radiant,
        "channel": channel,
        "positions": positions,
    }


def _beds_json(module: ModuleDesign) -> list[dict[str, Any]]:
    felt = {each.bed: each for each in bed_temperatures(module)}
    return [
        {
            "name": str(bed.title),
            "x_m": round(bed.box.middle[0], 3),
            "y_m": round(bed.box.middle[1], 3),
            "radiant_c": felt[bed].radiant_c if felt else None,
            "operative_c": felt[bed].operative_c if felt else None,
        }
        for bed in module.layout.beds.beds
    ]


def _module_json(design: Design, module: ModuleDesign) -> dict[str, Any]:
    data = picked(
        module,
        "name",
        "volume_m3",
        "load_w",
        "settled_load_w",
        "hand_load_w",
        "heaters_needed",
        "heater_count",
        "mean_radiant_c",
        "reached_air_c",
        "thermostat_c",
        "outdoor_air_m3_h",
        "co2_ppm",
        "converged",
    )
    data |= _counts_json([module])
    data["chance"] = design.chances[module.index].with_source
    fed = module.branch.heaters if module.branch else {}
    data |= {"heaters": [_group_json(group, fed) for group in module.heaters], "branch": None}
    data["out_of_service"] = list(module.module.out_of_service)
    data["beds"] = _beds_json(module)
    if branch := module.branch:
        data["branch"] = picked(
            branch,
            "bore_mm",
            "flow_kg_s",
            "speed_m_s",
            "supply_c",
            "return_c",
            "drawn_w",
            "hose_loss_w",
        ) | {
            "piping": branch.piping.kind,
            "strings": [_string_json(string) for string in branch.strings],
            "hose_m": branch.run.length_m,
            "pressure_loss_kpa": branch.loss_pa / 1e3,
            "balancing_kpa": design.loop.balancing_pa(branch) / 1e3,
        }
    return data


def as_json(design: Design) -> dict[str, Any]:
    loop, packing, night = design.loop, packing_list(design), ten_year_night(design)
    return {
        "version": VERSION,
        "name": design.project.name,
        "locked": design.project.locked,
        "holds": design.holds,
        "verdict": design.verdict,
        "converged": design.converged,
        "heater_count": design.heater_count,
        **_counts_json(design.modules),
        **picked(packing, "filled_kg", "packed_kg", "packed_m3", "pallets", "rig_h", "cost"),
        **picked(design, "fuel_l_day", "wood_kg_day", "grid_kwh_day", "recovered_w"),
        "stoking_h": stoking_h(design),
        "heat_w": design.heat_w,
        "least_electric_w": design.least_electric_w,
        "greatest_electric_w": design.greatest_electric_w,
        "ten_year_c": night.cold.outdoor_c if night else None,
        "modules": [
            _module_json(design, module)
            | {"ten_year_air_c": night.air_c[module.index] if night and night.converged else None}
            for module in design.modules
        ],
        "loop": picked(
            loop,
            "source_w",
            "heaters_w",
            "hose_loss_w",
            "bare_hose_loss_w",
            "plant_loss_w",
            "installed_w",
            "flow_kg_s",
            "return_c",
            "pump_head_kpa",
            "fill_l",
            "concentrate_l",
            "expansion_l",
            "freezing_c",
            "high_limit_c",
            "site_cold_c",
            "turn_gaps_pa",
        )
        | {
            "joints": design.joints,
            "hoses": [_hose_json(hose) for hose in design.hoses],
            "needed_mass_fraction": loop.needed_fraction,
            "without_backup": [failure.what for failure in design.failures_without_backup],
            "fill_kpa": loop.pressures.fill,
            "relief_kpa": loop.pressures.relief,
            "cold_start_flow_share": loop.cold_start.flow_share if loop.cold_start else None,
            "source": picked(
                loop.source,
                "units",
                "spare_units",
                "spare_generators",
                "generators",
                "power",
                "unit_heat_w",
                "altitude_share",
                "capacity_w",
                "electric_w",
                "generator_kva",
                "fuel_l_day",
            ),
        },
        "plant": [
            {
                "name": "air-heater" if item.path[0] == "modules" else item.path[-1],
                "x_m": item.point[0],
                "y_m": item.point[1],
                "placed": item.placed,
            }
            for item in (*design.plant, *design.air_heater_plant)
        ],
        "stock": stock_json(design),
        "findings": findings_json(design.findings),
    }


def findings_json(findings: Iterable[Finding]) -> list[dict[str, Any]]:
    return [picked(f, "code", "level", "message") | {"field": dotted(f.path)} for f in findings]
