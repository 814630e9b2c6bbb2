"""A gable or box shelter in EnergyPlus, for comparisons of results and of speed.

Needs requirements-benchmark.txt. Each run happens in this process, in a folder that you give.
"""

import math
import time
from dataclasses import dataclass
from pathlib import Path

import numpy as np
import pyenergyplus
from pyenergyplus.api import EnergyPlusAPI

CHICAGO = (
    Path(pyenergyplus.__file__).parent / "data/weather/USA_IL_Chicago-OHare.Intl.AP.725300_TMY3.epw"
)
SIGMA = 5.670374419e-8
AIR = "Zone Mean Air Temperature"
HEAT = "Zone Ideal Loads Zone Sensible Heating Rate"
START_DAY = 10
"""Heat is switched on or off at the end of this day of January."""


@dataclass(frozen=True)
class Shelter:
    """By default the insulated tent of 84 m³, on ground that is held at its temperature."""

    length_m: float = 7.0
    width_m: float = 5.0
    eave_m: float = 1.9
    ridge_m: float = 2.9
    envelope_m2k_w: float = 0.7
    floor_m2k_w: float = 0.2
    envelope_kj_m2k: float = 2.0
    floor_kj_m2k: float = 12.0
    contents_kj_m2k: float = 10.0
    contents_w_m2k: float = 8.0
    ground_depth_m: float = 0.0
    indoor_c: float = 18.0
    air_changes_per_h: float = 1.0
    gains_w: float = 0.0
    outdoor_c: float = -24.0
    wind_m_s: float = 4.0
    ground_c: float = 0.0
    """At the bottom of the ground layer."""
    layers: tuple = ()
    """For walls, roof and floor in place of the figures above: each a row of (thickness,
    conductivity, density, specific heat) from the inside outward."""


TENT = Shelter()


def _object(*fields):
    return ",".join(map(str, fields)) + ";"


def _material(name, resistance, capacity_kj_m2k, emissivity=0.9, thickness=0.05):
    density = capacity_kj_m2k / thickness  # at 1000 J/(kg·K)
    conductivity = thickness / resistance
    # No sunlight is absorbed, and "Smooth" is the DOE-2 roughness factor 1.11.
    return _object(
        "Material", name, "Smooth", thickness, conductivity, density, 1000, emissivity, 0, 0
    )


def _surface(name, kind, construction, corners):
    outside = ("Outdoors", "", "NoSun", "WindExposed")
    if kind == "Floor":
        outside = ("OtherSideCoefficients", "Deep", "NoSun", "NoWind")
    coordinates = [value for corner in corners for value in corner]
    head = ("BuildingSurface:Detailed", name, kind, construction, "Room", "")
    return _object(*head, *outside, "", len(corners), *coordinates)


def _surfaces(shelter):
    x, y, eave, ridge = shelter.length_m, shelter.width_m, shelter.eave_m, shelter.ridge_m
    west, east = (0, y / 2, ridge), (x, y / 2, ridge)
    gabled = ridge > eave
    walls = {
        "South": [(0, 0, eave), (0, 0, 0), (x, 0, 0), (x, 0, eave)],
        "North": [(x, y, eave), (x, y, 0), (0, y, 0), (0, y, eave)],
        "East": [(x, 0, eave), (x, 0, 0), (x, y, 0), (x, y, eave), *[east] * gabled],
        "West": [(0, y, eave), (0, y, 0), (0, 0, 0), (0, 0, eave), *[west] * gabled],
    }
    roofs = {
        "SouthRoof": [west, (0, 0, eave), (x, 0, eave), east],
        "NorthRoof": [east, (x, y, eave), (0, y, eave), west],
    }
    yield from (_surface(name, "Wall", "Envelope", corners) for name, corners in walls.items())
    yield from (_surface(name, "Roof", "Roof", corners) for name, corners in roofs.items())
    yield _surface("Floor", "Floor", "Floor", [(x, y, 0), (x, 0, 0), (0, 0, 0), (0, y, 0)])


def _schedule(name, before, after):
    days = "For: AllDays,Until: 24:00"
    periods = (f"Through: 1/{START_DAY}", days, before, "Through: 12/31", days, after)
    return _object("Schedule:Compact", name, "", *periods)


def _constructions(shelter):
    if not shelter.layers:
        yield "Construction,Envelope,Skin; Construction,Roof,Skin;"
        yield f"Construction,Floor,{'Soil,' if shelter.ground_depth_m else ''}Boards;"
    for part, layers in zip(("Envelope", "Roof", "Floor"), shelter.layers, strict=False):
        names = [f"{part}{at}" for at in range(len(layers))]
        for name, figures in zip(names, layers, strict=True):
            yield _object("Material", name, "Smooth", *figures, 0.9, 0, 0)
        yield _object("Construction", part, *reversed(names))


def _building(shelter, steps_per_hour):
    floor_m2 = shelter.length_m * shelter.width_m
    volume = floor_m2 * (shelter.eave_m + shelter.ridge_m) / 2
    depth = shelter.ground_depth_m
    yield f"""
        Building,Shelter,0,Country,0.04,0.01,MinimalShadowing,100,1;
        Timestep,{steps_per_hour};
        GlobalGeometryRules,UpperLeftCorner,Counterclockwise,World;
        SurfaceConvectionAlgorithm:Inside,TARP;
        SurfaceConvectionAlgorithm:Outside,DOE-2;
        ZoneAirHeatBalanceAlgorithm,AnalyticalSolution;
        Site:HeightVariation,0,370,0;
        Site:WeatherStation,10,0,270,1.5;
        Zone,Room,0,0,0,0,1,1,autocalculate,{volume};
        Schedule:Constant,Always,,1;
        ZoneInfiltration:DesignFlowRate,Air,Room,Always,AirChanges/Hour,,,,
            {shelter.air_changes_per_h},1,0,0,0,Indoor;
        OtherEquipment,Gains,None,Room,Always,EquipmentLevel,{shelter.gains_w},,,0,0,0;
        SurfaceProperty:OtherSideCoefficients,Deep,0,0,1,0,0,0,0,DeepGround;
        Construction,Contents,Lagging,Things;
        InternalMass,Contents,Contents,Room,,{floor_m2};
        SurfaceProperty:ConvectionCoefficients,Contents,Inside,Value,{shelter.contents_w_m2k};
        OutputControl:Files,No,No,Yes,No,No,No,No,No,No,No,No,No,No,No,No,No,No,No,No,No,No,No;
    """
    yield from _constructions(shelter)
    yield _material("Skin", shelter.envelope_m2k_w, shelter.envelope_kj_m2k)
    yield _material("Boards", shelter.floor_m2k_w, shelter.floor_kj_m2k)
    # EnergyPlus holds the back of an internal mass at its face's temperature of a step before.
    # Unless that back is insulated, the room feels a capacity other than the one given.
    yield "Material:NoMass,Lagging,Smooth,1000,0.001,0,0;"
    yield _material("Things", 0.002, shelter.contents_kj_m2k, emissivity=0.001)
    if depth:
        yield _material("Soil", depth / 1.5, 2000 * depth, thickness=depth)
    yield from _surfaces(shelter)


def _thermostat(shelter, most_w=None):
    """Convective heat that holds the set point while the schedule Heating is 1."""
    limit = "NoLimit,," if most_w is None else f"LimitCapacity,,{most_w}"
    return f"""
        Schedule:Constant,SetPoint,,{shelter.indoor_c};
        ThermostatSetpoint:SingleHeating,Heat,SetPoint;
        ZoneControl:Thermostat,Thermostat,Room,Always,ThermostatSetpoint:SingleHeating,Heat;
        ZoneHVAC:EquipmentConnections,Room,Heaters,Supply,,RoomAir,Return;
        ZoneHVAC:EquipmentList,Heaters,SequentialLoad,ZoneHVAC:IdealLoadsAirSystem,Ideal,1,1;
        ZoneHVAC:IdealLoadsAirSystem,Ideal,Heating,Supply,,,70,13,0.015,0.009,{limit},
            NoLimit,,,,,None,,None;
    """


def _period(month, day):
    return f"RunPeriod,Run,1,1,,{month},{day},,Sunday,No,No,No,No,No;"


def clear_sky_w_m2(outdoor_c):
    kelvin = outdoor_c + 273.15
    return (0.787 + 0.764 * math.log(kelvin / 273)) * SIGMA * kelvin**4


def _rewritten(folder, change):
    lines = CHICAGO.read_text(encoding="latin-1").splitlines()
    lines[0] = lines[0].rsplit(",", 1)[0] + ",0"  # sea level
    for index in range(8, len(lines)):
        cells = lines[index].split(",")
        cells[9] = 101325
        change(index - 8, cells)
        lines[index] = ",".join(map(str, cells))
    path = Path(folder) / "weather.epw"
    path.write_text("\n".join(lines) + "\n", encoding="latin-1")
    return path


def year_weather(folder, clear_sky=True):
    """Chicago's typical year, which comes with EnergyPlus, at sea level."""

    def change(hour, cells):
        if clear_sky:
            cells[12] = clear_sky_w_m2(float(cells[6]))

    return _rewritten(folder, change)


def _steady_weather(folder, shelter, overcast_at_first):
    def change(hour, cells):
        outdoor = shelter.outdoor_c
        cells[6:9] = outdoor, outdoor, 100
        cells[12], cells[20], cells[21] = clear_sky_w_m2(outdoor), 225, shelter.wind_m_s
        if overcast_at_first and hour < 24 * START_DAY:
            cells[12] = SIGMA * (outdoor + 273.15) ** 4

    return _rewritten(folder, change)


def simulate(folder, weather=None):
    """Runs the input that is in the folder. Returns the seconds of `run_energyplus` alone."""
    api = EnergyPlusAPI()
    state = api.state_manager.new_state()
    api.runtime.set_console_output_status(state, False)
    climate = ["-w", str(weather)] if weather else ["-D"]
    start = time.perf_counter()
    status = api.runtime.run_energyplus(
        state, ["-d", str(folder), *climate, str(folder / "shelter.idf")]
    )
    seconds = time.perf_counter() - start
    api.state_manager.delete_state(state)
    if status:
        raise RuntimeError((folder / "eplusout.err").read_text())
    return seconds


def _run(folder, objects, weather, frequency):
    """The air temperature and the thermostat's heat at each step that was reported."""
    folder = Path(folder)
    outputs = [f"Output:Variable,*,{name},{frequency};" for name in (AIR, HEAT)]
    (folder / "shelter.idf").write_text("\n".join([*objects, *outputs]), encoding="ascii")
    simulate(folder, weather)
    head, body = (folder / "eplusout.eso").read_text().split("End of Data Dictionary")
    rows = [line.partition(",") for line in body.splitlines()]
    keys = {
        name: line.split(",")[0]
        for line in head.splitlines()
        for name in (AIR, HEAT)
        if name in line
    }
    return tuple(
        np.array([float(value) for key, _, value in rows if key == keys.get(name)])
        for name in (AIR, HEAT)
    )


def design_day(folder, shelter=TENT):
    """The steady convective load, in W."""
    day = f"""
        Site:Location,Site,50,0,0,0;
        SizingPeriod:DesignDay,Winter,1,21,WinterDesignDay,{shelter.outdoor_c},0,,,DewPoint,
            {shelter.outdoor_c},,,,,101325,{shelter.wind_m_s},225,No,No,No,ASHRAEClearSky,,,,,0;
    """
    ground = _schedule("DeepGround", shelter.ground_c, shelter.ground_c)
    objects = [*_building(shelter, 4), day, ground, _schedule("Heating", 1, 1)]
    return float(_run(folder, [*objects, _thermostat(shelter)], None, "Hourly")[1][-1])


def hourly_year(folder, weather, shelter=TENT, most_w=None, steps_per_hour=4):
    """Air temperature and heat for each hour of a year without sun."""
    ground = _schedule("DeepGround", shelter.ground_c, shelter.ground_c)
    objects = [*_building(shelter, steps_per_hour), _period(12, 31), ground]
    objects += [_schedule("Heating", 1, 1), _thermostat(shelter, most_w)]
    return _run(folder, objects, weather, "Hourly")


def minutes_after_start(folder, shelter, objects, overcast_at_first):
    weather = _steady_weather(folder, shelter, overcast_at_first)
    objects = [*_building(shelter, 60), _period(1, START_DAY + 3), *objects]
    return _run(folder, objects, weather, "Timestep")[0][START_DAY * 24 * 60 :]


def cold_start(folder, shelter, heat_w, radiant_share):
    """The air at the end of each minute of 72 hours, from everything at the outdoor temperature."""
    objects = [
        _schedule("DeepGround", shelter.outdoor_c, shelter.ground_c),
        _schedule("Heating", 0, 1),
        f"OtherEquipment,Heaters,None,Room,Heating,EquipmentLevel,{heat_w},,,0,{radiant_share},0;",
    ]
    return minutes_after_start(folder, shelter, objects, overcast_at_first=True)


def outage(folder, shelter):
    """The air at the end of each minute of 72 hours after convective heat stops."""
    ground = _schedule("DeepGround", shelter.ground_c, shelter.ground_c)
    objects = [ground, _schedule("Heating", 1, 0), _thermostat(shelter)]
    return minutes_after_start(folder, shelter, objects, overcast_at_first=False)
