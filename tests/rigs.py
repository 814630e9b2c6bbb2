"""Simulated field tests with known answers. Their physics shares no code with the program."""

import math
from functools import cache

import numpy as np
from CoolProp.CoolProp import PropsSI
from projects import tent_data
from scipy.integrate import solve_ivp

from hospital_heat import size
from hospital_heat.calibration.outcome import evaluate
from hospital_heat.calibration.readings import stored_log
from hospital_heat.project.model import parse

KELVIN, PRESSURE, SIGMA = 273.15, 101325, 5.670374419e-8
PVC_W_MK, PVC_J_M3K = 0.17, 1300 * 1000
PANEL = {"channel_pitch_mm": 12, "passes": 4}
VESSEL = {"kind": "liquid", "water_kg": 0.84, "diameter_mm": 96, "height_mm": 116}
LIQUIDS = {"water": "Water", "coolant": "INCOMP::MPG[0.5]"}


def design_with(*tests, **tables):
    """The tent, with its panel's welds given, and these tests."""
    tables["panel"] = PANEL | tables.get("panel", {})
    return size(parse(tent_data(**tables) | {"tests": list(tests)}))


def outcome_of(test, **tables):
    design = design_with(test, **tables)
    return evaluate(design, design.project.tests[0])


def logged(time_s, columns, noise_k=0.05, seed=0):
    """A test's readings, from probes that resolve 1/16 K."""
    random = np.random.default_rng(seed)
    read = {
        key: np.round(16 * random.normal(values, noise_k)) / 16 if key.endswith("_c") else values
        for key, values in columns.items()
    }
    return {key: value for key, value in stored_log(time_s, read).items() if value is not None}


def without(table, *keys):
    return {key: value for key, value in table.items() if key not in keys}


@cache
def _properties(fluid, names):
    kelvins = np.linspace(*((245, 370) if fluid == "Air" else (274, 370)), 40)
    rows = [PropsSI(name, "T", kelvins, "P", PRESSURE, fluid) for name in names]
    return lambda celsius: [np.interp(celsius + KELVIN, kelvins, row) for row in rows]


def _upright_alpha(face_c, air_c, height):
    """Nu = 0.5·Ra^0.25."""
    mean = (face_c + air_c) / 2
    density, heat, conductivity, viscosity = _properties("Air", "DCLV")(mean)
    lift = 9.81 * abs(face_c - air_c) / (mean + KELVIN)
    rayleigh = lift * height**3 * density**2 * heat / (viscosity * conductivity)
    return 0.5 * rayleigh**0.25 * conductivity / height


@cache
def hung_panel(roughness, filled_with="water", pitch_mm=12, air_c=18.0, air_k_h=0.0, step_s=5):
    """The tent's panel, with round channels, fed at 65 °C for five minutes and then shut off.

    The liquid, the film over it and five strips of each half weld have their own temperatures.
    Returns the times, the three probes and the fill in litres.
    """
    length, height, weld, film, emissivity, strips = 1.8, 0.55, 6e-3, 0.4e-3, 0.92, 5
    bore = 2e-3 * pitch_mm / math.pi
    run = int(height / (bore + weld)) // PANEL["passes"] * PANEL["passes"] * length
    fill, strip = run * math.pi * bore**2 / 4, weld / 2 / strips
    liquid = _properties(LIQUIDS[filled_with], "DCL")
    # For a metre of channel: its two faces, and a strip of the weld on either side.
    exposed = np.array([2 * bore] + [4 * strip] * strips)
    capacity = PVC_J_M3K * film * np.array([math.pi * bore] + [4 * strip] * strips)
    along = PVC_W_MK * 4 * film / (strip * np.array([0.5] + [1] * (strips - 1)))

    def air_at(time):
        return air_c + air_k_h * time / 3600

    def rates(time, state):
        water, skin, air = state[0], state[1:], air_at(time)
        density, heat, conductivity = liquid(water)
        drawn = math.pi * bore * (water - skin[0]) / (bore / 3.657 / conductivity + film / PVC_W_MK)
        flux = roughness * _upright_alpha(skin[0], air, height) * (skin - air)
        flux += emissivity * SIGMA * ((skin + KELVIN) ** 4 - (air + KELVIN) ** 4)
        passed = np.r_[drawn, -along * np.diff(skin), 0]
        cooling = -drawn * run / (fill * density * heat)
        fed = (65 - water) / 10
        return [fed if time < 300 else cooling, *((-np.diff(passed) - flux * exposed) / capacity)]

    time_s = np.arange(0.0, 300 + 220 * pitch_mm, step_s)
    start = [air_c] * (2 + strips)
    states = solve_ivp(rates, (0, time_s[-1]), start, "LSODA", time_s, rtol=1e-6, max_step=20).y
    probes = {"inside_c": states[0], "outside_c": air_at(time_s), "wall_c": states[1]}
    return time_s, probes, 1e3 * fill


def cooling_test(roughness, filled_with="water", noise_k=0.05, seed=0, **rig):
    time_s, probes, fill_l = hung_panel(roughness, filled_with, **rig)
    table = {"kind": "cooling", "filled_with": filled_with, "fill_l": round(fill_l, 3)}
    return table | logged(time_s, probes, noise_k, seed)


def vessel_test(alpha, liquid_j_k=11_000, noise_k=0.05, seed=0):
    """Hot water in a steel can warms a liquid; the water's side is Churchill and Chu's."""
    height, area = 0.116, math.pi * 0.096 * 0.116
    water = _properties("Water", ("D", "C", "L", "V", "isobaric_expansion_coefficient"))

    def rates(_time, state):
        hot, wall, cold = state
        density, heat, conductivity, viscosity, expansion = water(hot)
        prandtl = viscosity * heat / conductivity
        grashof = 9.81 * expansion * abs(hot - wall) * height**3 * (density / viscosity) ** 2
        shape = (1 + (0.492 / prandtl) ** (9 / 16)) ** (8 / 27)
        nusselt = (0.825 + 0.387 * (grashof * prandtl) ** (1 / 6) / shape) ** 2
        given = nusselt * conductivity / height * area * (hot - wall)
        taken, steel = alpha * area * (wall - cold), area * 0.5e-3 * 7800 * 460
        return -given / (0.84 * heat), (given - taken) / steel, taken / liquid_j_k

    time_s = np.linspace(0, 400 + 2.4e5 / alpha, 300).round()
    hot, wall, cold = solve_ivp(rates, (0, time_s[-1]), [72, 20, 20], "LSODA", time_s, rtol=1e-6).y
    probes = {"inside_c": hot, "outside_c": cold, "wall_c": wall}
    return VESSEL | logged(time_s, probes, noise_k, seed)


def module_test(loss_w_k, heated_h=8.0, contents_kj_k=450.0, swing_k=3.0, seed=0):
    """Air and contents as two capacities, on a night that grows colder; then three hours off.

    The ground follows the outdoors and the sky is overcast, so all heat leaves by `loss_w_k`.
    """
    air_j_k, link_w_k, power_w = 100e3, 600.0, 25 * loss_w_k
    time_s = np.arange(0.0, 3600 * (heated_h + 3), 120)

    def outdoors(time):
        return 5 - swing_k * time / time_s[-1]

    def heat(time):
        return power_w * (time <= 3600 * heated_h)

    def rates(time, state):
        air, contents = state
        stored = link_w_k * (air - contents)
        net = heat(time) - stored - loss_w_k * (air - outdoors(time))
        return net / air_j_k, stored / (1e3 * contents_kj_k)

    air = solve_ivp(rates, (0, time_s[-1]), [5, 5], "LSODA", time_s, rtol=1e-6, max_step=60).y[0]
    columns = {"inside_c": air, "outside_c": outdoors(time_s), "power_w": heat(time_s)}
    return {"kind": "module"} | logged(time_s, columns, seed=seed)


def lens(half_width, half_thickness, points=60):
    """Two circular arcs: their points, and by the circle's own formulas area and perimeter."""
    radius = (half_width**2 + half_thickness**2) / (2 * half_thickness)
    angle = math.asin(min(1, half_width / radius))
    turns = np.linspace(-angle, angle, points // 2, endpoint=False)
    arc = radius * np.column_stack((np.sin(turns), np.cos(turns) - math.cos(angle)))
    area = radius**2 * (2 * angle - math.sin(2 * angle))
    return np.vstack((arc, -arc)), area, 4 * radius * angle


def law_test(factor, exponent, surface="slit", lowest=2e4, highest=2e6, scatter=0.0):
    rayleigh = np.geomspace(lowest, highest, 12)
    nusselt = factor * rayleigh**exponent * np.random.default_rng(0).normal(1, scatter, 12)
    points = {"rayleigh": rayleigh.tolist(), "nusselt": nusselt.tolist()}
    return {"kind": "correlation", "surface": surface} | points
