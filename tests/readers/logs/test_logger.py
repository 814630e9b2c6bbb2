import io
from datetime import datetime, time, timedelta
from pathlib import Path

import numpy as np
import openpyxl
import pytest
from pytest import approx

from hospital_heat.problems import InputError
from hospital_heat.readers.ambiguity import Ambiguity
from hospital_heat.readers.logs.logger import LogOptions, parse_log, read_log

REAL = Path(__file__).parents[4] / "shared/files/loggers"
CELSIUS = [70.5, 65.25, 61.0, 57.5, 54.5, 52.0]
ELAPSED = [0, 600, 1200, 1800, 2400, 3000]
START = datetime(2025, 3, 4, 23, 35)


def parse(text, **options):
    return parse_log(text.encode(), LogOptions(**options))


def lines(heading, row, start=START):
    """Six readings that pass midnight, each written by the template `row`."""
    rows = [
        row.format(
            i=i + 1,
            s=s,
            spaced=f"{s:,}".replace(",", "\u00a0"),
            minutes=s // 60,
            ms=s * 1000,
            unix=1741131300 + s,
            at=start + timedelta(seconds=s),
            c=c,
            comma=str(c).replace(".", ","),
            f=c * 1.8 + 32,
            k=c + 273.15,
        )
        for i, (s, c) in enumerate(zip(ELAPSED, CELSIUS, strict=True))
    ]
    return "\n".join([heading, *rows]) + "\n"


def assert_clean(log):
    assert log.elapsed_s.tolist() == ELAPSED
    assert log.channel().celsius == approx(CELSIUS)


@pytest.mark.parametrize(
    ("heading", "row"),
    [
        ("time_s,temp_c", "{s},{c}"),
        ("Temp (C)|Elapsed (ms)", "{c}|{ms}"),
        ("sep=;\nPanel 3, ward A;;\n\nВремя, мин;Вода, °С;", "{minutes};{comma};\n;;"),
        ("Час, хв\tРідина\tПовітря", "{minutes}\t{comma}\t18"),
        ("# time (s)   water (°F)", "  {s}   {f}"),
        ("t,T\nmin,K", "{minutes},{k}"),
        ("Time,Reading", '{minutes} min,"{comma} °C"'),
        ("Seconds,T", '"{s:,}",{c}'),
        ("Seconds;T", "{spaced};{comma}"),
        ("Units: Fahrenheit\nNo.,Time,Value", "{i},{at:%H:%M:%S},{f}"),
        ("Time,Temp,Humidity", "{at:%I:%M %p},{c},40"),
        ("Time,Temp,Battery (V)", "{at:%H:%M},{c},3.1"),
        ("", "{at:%H:%M:%S} {comma}"),
        ('Time (s),"Temp\n(°F)"', "{s},{f}"),
        ("Time (s),Temp\nlid closed", "{s},{c}\n# stirred"),
    ],
)
def test_undated_forms(heading, row):
    log = parse(lines(heading, row))
    assert_clean(log)
    assert log.start is None


@pytest.mark.parametrize(
    ("heading", "row"),
    [
        ("Time,Temp", "{at:%Y-%m-%dT%H:%M:%S}.000+02:00,{c}"),
        ("Time,Temp", "{at:%d/%m/%Y %H:%M},{c}"),
        ("Time,Temp", "{at:%m.%d.%y %I:%M:%S %p},{c}"),
        ("Time,Temp", "{at:%y-%m-%d %H:%M},{c}"),
        ("Time,Temp", '"{at:%a, %b %d, %Y %H:%M}",{c}'),
        ("Time,Temp", "{at:%d-%b-%y %H:%M},{c}"),
        ("Час;Вода", "{at:%d} березня 2025 р. {at:%H:%M};{comma}"),
        ("Time;Temp", "{at:%d.%m.%Y %H.%M.%S};{comma}"),
        ("Time,Temp", "{at:%Y%m%d%H%M%S},{c}"),
        ("timestamp,temp", "{unix},{c}"),
        ("Date;Time;Temp", "{at:%d.%m.%Y};{at:%H:%M};{comma}"),
        ("Time Temp", "{at:%Y-%m-%d %H:%M:%S} {c}"),
        ("Mission Start: Tue Mar 04 23:35:00 2025\n\nDate/Time,Unit,Value", "{at},F,{f}"),
        ('"#","Date Time","Temp, °F","RH, %","DewPt, °F",Stopped', "{i},{at},{f},40,35,"),
        (",Time,1,2\nS/N,,0001,0001\nProperty,,Temperature,Humidity", "{i},{at},{c} °C,50 %RH"),
    ],
)
def test_dated_forms(heading, row):
    log = parse(lines(heading, row))
    assert_clean(log)
    assert log.start == START


@pytest.mark.parametrize("encoding", ["cp1251", "cp866", "utf-16"])
@pytest.mark.parametrize("newline", ["\r\n", "\r"])
def test_encodings_and_line_ends(encoding, newline):
    text = lines("Время, мин;Вода, °C", "{minutes};{comma}").replace("\n", newline)
    log = parse_log(text.encode(encoding))
    assert_clean(log)
    assert log.channel().name == "Вода, °C"


def test_newest_first():
    heading, *rows = lines("Time,Temp", "{at},{c}").splitlines()
    log = parse("\n".join([heading, *rows[::-1]]))
    assert_clean(log)
    assert log.start == START


def test_a_change_of_zone_is_no_jump():
    log = parse("Time,T\n2025-10-26T03:50+03:00,50\n2025-10-26T03:00+02:00,49\n")
    assert log.elapsed_s.tolist() == [0, 600]


def workbook(**sheets):
    book = openpyxl.Workbook()
    for name, rows in sheets.items():
        sheet = book.create_sheet(name)
        for row in rows:
            sheet.append(row)
    book.save(content := io.BytesIO())
    return content.getvalue()


@pytest.mark.parametrize(
    "cells",
    [
        lambda at: [at],
        lambda at: [at.time()],
        lambda at: [at - START],
        lambda at: [datetime.combine(at, time()), at.time()],
    ],
)
def test_workbook(cells):
    rows = [
        [*cells(START + timedelta(seconds=s)), c] for s, c in zip(ELAPSED, CELSIUS, strict=True)
    ]
    heading = ["Date", "Time", "Temp"][-len(rows[0]) :]
    assert_clean(parse_log(workbook(About=[["Model", 5]], List=[["Test"], [], heading, *rows])))


def test_two_sheets_of_values_are_a_question():
    rows = [["time_s", "temp"], *zip(ELAPSED, CELSIUS, strict=True)]
    content = workbook(First=rows[:4], Second=rows)
    with pytest.raises(Ambiguity) as question:
        parse_log(content)
    assert list(question.value.candidates) == ["First", "Second"]
    assert_clean(parse_log(content, LogOptions(sheet="second")))


def test_error_values_and_events_are_counted():
    cells = ["ERR", 60, -127, 59, 85, 58, "NaN", "", 57, 999.9, -99.9, 56]
    log = parse("time_s,temp_c,event\n" + "".join(f"{i},{c},\n" for i, c in enumerate(cells)))
    channel = log.channel()
    assert channel.celsius[np.isfinite(channel.celsius)].tolist() == [60, 59, 58, 57, 56]
    assert (channel.samples, channel.error_values, log.skipped_rows) == (5, 6, 1)
    assert 'Error values left out of "temp_c": 6.' in map(str, log.describe())


def test_a_dead_probe_is_named():
    assert parse("s,T1,T2\n0,-127,60\n5,-127,59").other_columns == ("T1",)


def test_a_true_85_is_kept():
    assert parse("s,T\n0,85\n60,79\n120,74\n").channel().samples == 3


def test_a_missing_unit_is_said():
    assert '"T" states no unit; °C is assumed.' in map(str, parse("s,T\n0,60\n5,59").describe())


def test_sensors_that_take_turns_become_columns():
    log = parse("".join(f"10:{i:02}:00 {i % 2 + 1}: {80 - i - 20 * (i % 2)}\n" for i in range(12)))
    assert log.channel("2").celsius[1::2].tolist() == [59, 57, 55, 53, 51, 49]
    assert (log.channel("1").samples, log.channel("1").error_values) == (6, 0)


@pytest.mark.parametrize(
    ("text", "option", "answer", "seconds", "celsius"),
    [
        ("time,temp\n0,60\n2,59", "time_unit", "min", 120, 59),
        ("time,temp\n00:00,60\n01:30,59", "time_unit", "min", 90, 59),
        ("date,temp\n01/02/2025,60\n01/03/2025,59", "date_order", "mdy", 86400, 59),
        ("s,temp\n0,150\n2,140", "temperature_unit", "F", 2, 60),
    ],
)
def test_questions_and_their_answers(text, option, answer, seconds, celsius):
    with pytest.raises(Ambiguity) as question:
        parse(text)
    assert question.value.option == option and answer in question.value.candidates
    log = parse(text, **{option: answer})
    assert (log.elapsed_s[-1], log.channel().celsius[-1]) == approx((seconds, celsius))


def test_a_date_order_that_changes_no_interval_is_not_asked():
    text = lines("Time,Temp", "{at:%d/%m/%Y %H:%M},{c}", start=datetime(2025, 3, 4, 9))
    assert_clean(parse(text))
    assert parse(text).start is None
    assert parse(text, date_order="dmy").start == datetime(2025, 3, 4, 9)


def test_columns_of_one_name_are_told_apart():
    log = parse(lines("s;Temp;Temp", "{s};20;{c}"))
    for name in (None, "Temp", "water"):
        with pytest.raises(Ambiguity) as question:
            log.channel(name)
        assert list(question.value.candidates) == ["Temp [1]", "Temp [2]"]
    assert log.channel("2") is log.channel("temp [2]") is log.channels[1]


@pytest.mark.parametrize(
    ("content", "words"),
    [
        (b"", "No table"),
        (b"s,T\n0,60\n10,59\n5,58\n20,57\n", "backward at line 4"),
        (b"s,T\n0,60,5\n10,59,5\n", "more values than there are headings"),
        (b"s,RH %\n0,60\n10,59\n", "No column of temperatures"),
        (b"a,b\n5,60\n3,59\n", "No column of dates"),
        (b"d,T\n13/01/2025,60\n01/14/2025,59\n", "cannot be read as day, month, year"),
        (b's,T\n0,60\n1,59,"lid\n' + b"2,58\n" * 9, "line 3 is never closed"),
        (b"1," * 20_000, "longer than the limit"),
        (b"PK\x03\x04 cut short", "damaged"),
        (b"\xd0\xcf\x11\xe0", "Save as XLSX"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_refusals_name_the_file_and_the_cause(tmp_path, content, words):
    (path := tmp_path / "log.csv").write_bytes(content)
    with pytest.raises(InputError, match=words) as error:
        read_log(path)
    assert error.value.file == str(path)


def test_size_limit(tmp_path):
    with (path := tmp_path / "log.csv").open("wb") as file:
        file.truncate(100_000_001)
    with pytest.raises(InputError, match="100 MB"):
        read_log(path)


@pytest.mark.skipif(not REAL.is_dir(), reason="needs the real logger exports")
@pytest.mark.parametrize(
    ("name", "samples", "start", "first_c", "columns"),
    [
        ("1922L_ddmmyy_iimmss.csv", 302, "2015-01-30 09:58:01", 34.622, 1),
        ("20024354_fahrenheit.csv", 49, "2021-04-08 21:00:00", 18.77, 1),
        ("2015_10382557.txt", 99, "2014-09-12 08:00:00", 7.015, 2),
        ("lascar_yyyymmdd_hhmmss.txt", 476, "2017-10-26 08:35:29", 34.5, 1),
        ("TinyTag_1.csv", 10, "2021-07-26 14:26:00", 20.873, 1),
    ],
)
def test_real_exports(name, samples, start, first_c, columns):
    log = read_log(REAL / name)
    assert (log.channels[0].samples, str(log.start), len(log.channels)) == (samples, start, columns)
    assert log.channels[0].celsius[0] == approx(first_c, abs=0.002)
    assert len(set(np.diff(log.elapsed_s))) == 1


@pytest.mark.parametrize(
    ("heading", "cell"),
    [
        ("Power (W)", "2450"),
        ("Heater watts", "2450"),
        ("Мощность, кВт", "2.45"),
        ("heater_kw", "2.45"),
        ("Heater", "2450 W"),
        ("Heater", "2.45 kW"),
        ("Power [W]", "2,450"),
        ("Heater\ns;°C;W", "2450"),
    ],
)
def test_a_column_of_power(heading, cell):
    log = parse(lines(f"Time (s);Temp °C;{heading}", "{s};{c};" + cell))
    assert_clean(log)
    assert log.powers[0].watts == approx([2450] * 6)
    assert "read as power: up to 2450" in " ".join(map(str, log.describe()))


@pytest.mark.parametrize(
    "heading", ["Energy, kWh", "kW h", "кВт·ч", "Sun (W/m²)", "sun_w_m2", "Power (%)", "Power_kWh"]
)
def test_energy_and_sunshine_are_no_power(heading):
    log = parse(lines(f"Time (s);Temp °C;{heading}", "{s};{c};12.5"))
    assert (log.powers, log.other_columns) == ((), (heading,))


@pytest.mark.parametrize("heading", ["Power", "P", "P_hea", "Pel", "Q_heat", "Потужність"])
def test_a_power_without_its_unit_is_offered_with_a_question(heading):
    log = parse(lines(f"Time (s);T_int;{heading}", "{s};{c};1.5"))
    assert_clean(log)
    (power,) = log.powers
    assert not power.unit and list(power.unit_question.candidates) == ["W", "kW"]
    assert power.in_unit("kW").watts == approx([1500] * 6)


@pytest.mark.parametrize(
    "below",
    [
        "\ntime_s,wind\n3600,5\n4200,6",
        "Time (s),RH\n3600,50\n4200,60",
        "\nSummary\nRun,Rate\n4000,5",
        "\ntime_s,10m wind,gust\n" + "3600,5,9\n" * 9,
        "Average,60.1\nMax:,70.5",
    ],
)
def test_what_stands_below_a_log_is_left_out_and_said(below):
    log = parse(lines("time_s,temp_c", "{s},{c}") + below)
    assert_clean(log)
    assert "left out" in str(log.notes[0])


@pytest.mark.parametrize("between", ["time_s,temp_c", "lid opened, stirred", "ERR,ERR", "\nnote"])
def test_a_log_goes_on_after_a_note_or_its_own_heading(between):
    log = parse(lines("time_s,temp_c", "{s},{c}").replace("1200,", between + "\n1200,"))
    assert_clean(log)
    assert ["repeats" in str(note) for note in log.notes] == [True] * ("time_s" in between)


def test_cells_of_mixed_power_units_are_not_read():
    log = parse("Time (s);Temp °C;Heater\n0;5;950 W\n60;6;1.2 kW\n120;7;1.2 kW\n")
    assert (log.powers, log.other_columns) == ((), ("Heater",))
