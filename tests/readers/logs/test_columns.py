"""Which columns are temperatures, in what unit, and whose."""

import pytest
from log_files import START, curve, log_of, readings
from pytest import approx

from hospital_heat.calibration.readings import guessed_columns
from hospital_heat.readers.ambiguity import Ambiguity
from hospital_heat.readers.logs.logger import parse_log

OTHER_HEADINGS = [
    "Light (lx)", "Intensity, lum/ft²", "X [lux]", "%RH", "RH", "Humidity(%)", "P (hPa)",
    "p_mbar", "Baro inHg", "G (W/m²)", "Solar W/m2", "U (V)", "U, В", "Vbat [mV]", "I (A)", "CO2",
    "X (ppm)", "Dew point (°C)", "DewPt, °F", "Dewpoint_C", "Точка роси, °C", "Point de rosée",
    "Wet bulb °C", "Heat index (°C)", "Setpoint °C", "ΔT (K)", "Rate (°C/min)", "Temp probe (mV)",
    "Temp sensor (V)", "Thermistor (kΩ)", "Flow (L/min)", "Q (m³/h)", "Wind", "v (m/s)", "RSSI",
    "Level (cm)", "Depth (mm)", "Fan (rpm)", "PM2.5 (µg/m³)", "Noise dBA", "Освітленість",
    "Тиск, мм рт. ст.", "temp_sensor_battery", "Luftfeuchte", "I_sol", "DPT(℃)", "Tdp",
    "WBGT (°C)", "timezone", "utc_offset_seconds", "Humi", "RF_TU", "RelHum", "VPD",
]  # fmt: skip


@pytest.mark.parametrize("heading", OTHER_HEADINGS)
def test_another_quantity_is_no_temperature(heading):
    log = log_of(f"Time;Air temp (°C);{heading}", "{at};{c};4{i}.5")
    assert [channel.name for channel in log.channels] == ["Air temp (°C)"]
    assert log.other_columns == (heading,)


@pytest.mark.parametrize(
    ("heading", "row"),
    [
        ("Time;Air;Ch2\n;°C;furlongs", "{at};{c};40"),
        ("Time;Air;Ch2", "{at};{c} °C;40 lx"),
        ("Time;Air;Unit;Ch2;Unit", "{at};{c};°C;40;hPa"),
        ("Time;Unit;Air;Unit;Ch2", "{at};C;{c};%RH;40"),
        ("Time;Unit;Value", "{at};C;{c}\n{at};%RH;40"),
    ],
)
def test_another_unit_outside_the_heading(heading, row):
    (channel,) = log_of(heading, row).channels
    assert readings(channel) == curve()


def test_an_unknown_unit_is_neither_chosen_nor_guessed():
    log = log_of("Time;Air (°C);Turbidity (NTU)", "{at};{c};5")
    with pytest.raises(Ambiguity, match="Which column"):
        log.channel()
    assert guessed_columns(log, ["inside_c", "outside_c"]) == {"inside_c": 0}


@pytest.mark.parametrize(
    "heading",
    [
        "Panel",
        "Probe A",
        "A",
        "Temp (A)",
        "Battery temp",
        "Window",
        "Light panel °C",
        "Temp (in)",
        "T_in",
        "Type K",
        "OK",
        "Temp of water",
        "Flow",
        "Sensor 1",
        "Sensor",
        "Water_C",
        "Батарея",
        "Temp 2 m",
        "Channel B",
        "T10C",
    ],
)
def test_names_that_only_look_like_a_unit(heading):
    assert log_of(f"Time;{heading}", "{at};{c}").channel().celsius == approx(curve())


FAHRENHEIT = [
    "T [oF]", "T oF", "T (ºF)", "T ˚F", "T ⁰F", "T ℉", "T *F", "T (*F)", "T 'F", "T (Â°F)",
    "T В°F", "T (?F)", "T &deg;F", "T degF", "T_degF", "T deg. F", "T degrees F", "T (F°)",
    "T ° F", "TempF", "tmpf", "Temp-F", "Temperature F", "Water [F]", "water_f", "Water, F",
    "Water in F", "temp_f_avg", "AirTF_Avg", "Water (F) avg", "Fahrenheit", "Farenheit",
    "T, град. F", "T, °Ф", "温度（F）",
]  # fmt: skip
KELVIN = [
    "T (K)", "T [K]", "T/K", "T_K", "TempK", "T °K", "T oK", "T degK", "Kelvin", "Т, К",
    "Вода, кельвін", "T in K",
]  # fmt: skip


@pytest.mark.parametrize(
    ("heading", "cell"),
    [
        *((heading, "{f}") for heading in FAHRENHEIT),
        *((heading, "{k}") for heading in KELVIN),
        *(("Water", "{f}" + unit) for unit in ("F", " F", " oF", " deg F", "*F", " Fahrenheit")),
        ("Water\n\tF", "{f}"),
        ("Water\ns\tK", "{k}"),
    ],
)
def test_fahrenheit_and_kelvin_however_spelt(heading, cell):
    channel = log_of(f"Time\t{heading}", "{at}\t" + cell).channel()
    assert channel.celsius == approx(curve(), abs=1e-3) and not channel.unit_assumed


@pytest.mark.parametrize("letter", "ACFKVW")
@pytest.mark.parametrize("heading", ["Panel,Tent", "Panel (°C),Tent", "Panel (°C),Unit", "T (°C),"])
def test_a_letter_beside_a_reading_is_not_its_unit(heading, letter):
    assert log_of(f"Time,{heading}", "{at},{c}," + letter).channel().celsius == approx(curve())


def test_a_unit_that_changes_along_the_log():
    log = log_of(
        "Time,Value,Unit", lambda i, at, c, f, **_: f"{at},{f},F" if i > 4 else f"{at},{c},C"
    )
    assert log.channel().celsius == approx(curve(), abs=1e-3)


@pytest.mark.parametrize(
    ("heading", "row", "unit"),
    [
        ("Time,Room °C,T2", "{at},18,{k}", "K"),
        ("Time,Room °F,T2", "{at},64.4,{f}", "F"),
        ("Time,Room °C,T2 F", "{at},18,{f}", "F"),
    ],
)
def test_a_unit_is_asked_only_of_the_column_in_use(heading, row, unit):
    log = log_of(heading, row, step_s=6000)
    assert log.channel("Room").celsius[0] == approx(18)
    with pytest.raises(Ambiguity, match="T2") as question:
        log.channel("T2")
    assert question.value.option == "temperature_unit"
    assert log.channels[1].in_unit(unit).celsius == approx(curve(step_s=6000), abs=1e-3)


@pytest.mark.parametrize("cell", ["(5.2)", "5.2-", "5,2−", "- 5.2", "(5,2) °C", "5.2- °C", "—5.2"])
@pytest.mark.parametrize("separator", [";", "\t"])
def test_negatives(cell, separator):
    text = f"s|T\n0|{cell}\n10|1.5\n20|{cell}\n".replace("|", separator)
    assert parse_log(text.encode()).channel().celsius.tolist() == [-5.2, 1.5, -5.2]


@pytest.mark.parametrize(
    "heading",
    [
        "TOA5,Tent,CR1000\nTIMESTAMP,Panel,Room\nTS,degF,degF\n,Avg,Avg",
        "Time,Ch1,Ch2\n,Panel,Room\n,°F,°F",
        "Time,Ch1,Ch2\nName,Panel,Room\nUnit,F,F",
        "Time,Panel,Room\nyyyy-mm-dd hh:mm,[°F],[°F]",
        "Time,Panel,Room\nlocal,°F,°F\n---,---,---",
        "Ward 3\n,Panel,Room\nTime,Temp °F,Temp °F",
        "Logger,Panel,Room\nTime,Temp °F,Temp °F",
        "Time,Panel,Room\nS/N,1001,1002\nUnits,°F,°F",
    ],
)
def test_several_rows_of_headings(heading):
    log = log_of(heading, "{at},{f},64.4")
    assert log.channel("panel").celsius == approx(curve(), abs=1e-3)
    assert log.channel("room").celsius == approx([18] * 12)


def test_a_merged_heading_covers_its_columns():
    log = log_of(",Panel,,Room,\nTime,RH,Temp,RH,Temp", "{at},40,{c},45,18")
    assert [channel.name for channel in log.channels] == ["Panel Temp", "Room Temp"]


@pytest.mark.parametrize(
    "row",
    [
        "{at:%d %b %Y %H:%M:%S} {c}",
        "{at:%b %d %Y %H:%M:%S} {c}",
        "{at:%a %b %d %H:%M:%S %Y} {c}",
        "{at},T={c},RH=40",
        "{at};Temperature: {c} C;Humidity: 40 %",
        "{at:%d %b %Y %H:%M:%S},AA,TEMP{c}",
    ],
)
def test_a_day_of_the_month_is_no_reading(row):
    log = log_of("", row)
    assert (log.channel().celsius.tolist(), log.start) == (curve(), START)


def sensor_rows(layout):
    panel = [(600 * i, "panel", c, "°C") for i, c in enumerate(curve(700))]
    room = [(1700 * i + 5, "room", 64.4, "°F") for i in range(200)]
    others = [(900 * i, "damp", 40, "%") for i in range(300)]
    others += [(900 * i, "heater", 1.5, "kW") for i in range(300)]
    rows = panel + room + others
    return {"grouped": rows, "by time": sorted(rows), "newest first": sorted(rows)[::-1]}[layout]


@pytest.mark.parametrize("layout", ["grouped", "by time", "newest first"])
@pytest.mark.parametrize(
    ("heading", "row"),
    [
        ("time_s,sensor,value,unit", "{0},{1},{2},{3}"),
        ("what,reading,time_s", "{1},{2} {3},{0}"),
        ("time_s,site,where,value", "{0},ward,{1} ({3}),{2}"),
    ],
)
def test_a_row_for_each_sensor(layout, heading, row):
    log = parse_log("\n".join([heading, *(row.format(*r) for r in sensor_rows(layout))]).encode())
    assert len(log.channels) == 2
    assert readings(log.channel("panel")) == curve(700)
    assert readings(log.channel("room")) == approx([18] * 200)
    assert set(log.powers[0].watts[log.powers[0].watts > 0]) == {1500}
    assert log.elapsed_s[log.channel("panel").celsius > 0].tolist() == list(range(0, 420_000, 600))


def test_sensors_named_by_two_columns():
    row = "{at},A,temperature,{c}\n{at},A,humidity,40\n{at},B,temperature,18\n{at},B,humidity,45"
    log = log_of("time,device,field,value", row)
    assert [channel.name for channel in log.channels] == ["A temperature", "B temperature"]


def test_whole_degrees_are_no_sensors_numbers():
    log = log_of("Time,Probe,Ambient", "{at},{c:.0f},18", 100, 20)
    assert [channel.name for channel in log.channels] == ["Probe", "Ambient"]


@pytest.mark.parametrize("heading", ["sensor_id", "ch", "Node"])
def test_sensors_by_number(heading):
    log = log_of(f"time,{heading},temp,rh", "{at},7,{c},40\n{at},12,18,45")
    assert readings(log.channel("7")) == curve()


@pytest.mark.parametrize("heading", ["Heater", "Sensor status"])
def test_a_state_is_no_sensor(heading):
    log = log_of(
        f"Time,T,{heading}", lambda i, at, c, **_: f"{at},{c},{'on' if i % 5 < 2 else 'off'}", 40
    )
    assert readings(log.channel()) == curve(40)
