"""However a file is damaged, a reader gives sound values or an InputError."""

import io
import os
import random
import re
import zipfile

import ezdxf
import numpy as np
import openpyxl
import pytest

from hospital_heat.problems import InputError
from hospital_heat.readers.logs.logger import parse_log
from hospital_heat.readers.outlines.outline import parse_outline
from hospital_heat.readers.points import parse_points

RUNS = int(os.environ.get("HOSPITAL_HEAT_EXAMPLES", "60"))
PIECES = [
    *(bytes([byte]) for byte in b'\0\xff\n\r\t ,;:"-./019eT'),
    *b"nan inf 1e308 -1e308 1e-320 99999999999999999999 31/02/2025 25:61 00:00 PM +99:99".split(),
    *"² ٣ °F мар 0001-01-01 9999-12-31 İ".encode().split(),
    b"",
]


def damaged(content, chance):
    parts = re.split(rb"([\s,;<>]+)", content)
    for _ in range(chance.choice([1, 1, 3, 10])):
        place, piece = chance.randrange(len(parts)), chance.choice(PIECES)
        parts[place] = chance.choice([piece, parts[place] + piece, chance.choice(parts)])
    content = b"".join(parts)
    return content[: chance.randrange(len(content) + 1)] if chance.random() < 0.15 else content


def damaged_workbook(chance):
    book = openpyxl.Workbook()
    for row in [("time_s", "temp"), *((i, 60 - i) for i in range(5))]:
        book.active.append(row)
    book.save(whole := io.BytesIO())
    with zipfile.ZipFile(whole) as old, zipfile.ZipFile(result := io.BytesIO(), "w") as new:
        victim = chance.choice([*old.namelist(), *["xl/worksheets/sheet1.xml"] * 9])
        for name in old.namelist():
            new.writestr(
                name, damaged(old.read(name), chance) if name == victim else old.read(name)
            )
    return result.getvalue()


def small_drawing():
    space = ezdxf.new(units=4).modelspace()
    space.add_arc((0, 0), 5, 0, 180)
    space.add_spline([(-5, 0), (-2, -2), (2, -2)])
    space.add_lwpolyline([(2, -2, 0.2), (5, 0, 0)], "xyb")
    space.doc.write(stream := io.StringIO())
    entities = re.search(r"ENTITIES\n.*?ENDSEC\n", stream.getvalue(), re.DOTALL)[0]
    header = "0\nSECTION\n2\nHEADER\n9\n$ACADVER\n1\nAC1027\n9\n$INSUNITS\n70\n4\n0\nENDSEC\n"
    return f"{header}0\nSECTION\n2\n{entities}0\nEOF\n"


def check_log(content):
    log = parse_log(content)
    assert log.elapsed_s[0] == 0 and (np.diff(log.elapsed_s) >= 0).all()
    assert all(len(each.celsius) == len(log.elapsed_s) and each.samples for each in log.channels)
    assert all(map(str, log.describe()))


def check_outline(content):
    outline = parse_outline(content)
    assert 0 < 4 * np.pi * outline.area_mm2 <= outline.perimeter_mm**2


def check_points(content):
    points = parse_points(content)
    assert np.isfinite(np.log([points.rayleigh, points.nusselt])).all()


def rows(heading, row):
    return heading + "".join(row.format(i=i, c=70 - i, side=i % 2) for i in range(6))


SAMPLES = {
    "elapsed": (check_log, rows("time_s,temp_c\n", "{i}0,{c}.5\n")),
    "dated": (check_log, rows('Log\n"#","Time","T, °F"\n', "{i},13/04/25 9:0{i}:00 AM,{c}\n")),
    "zoned": (check_log, rows("Time\tA\tB\n", "2025-01-02T10:0{i}:00+02:00\t{c}\t{i}\n")),
    "split": (check_log, rows("Дата;Час;Вода\n", "3 бер 2025;10:0{i};{c},5\n")),
    "typed": (check_log, rows("", "10:0{i}:00 {side}: {c}\n") + "10:07:00 0: 60\n"),
    "outline": (check_outline, "x_mm,y_mm\n0,0\n4,0\n5,2\n0,3\n"),
    "drawing": (check_outline, small_drawing()),
    "points": (check_points, rows("Ra;Nu\n", "1{i}000;{c},5\n")),
}


def survives(check, content):
    try:
        check(content)
    except InputError as error:
        assert str(error)
        return False
    return True


@pytest.mark.filterwarnings("error")
@pytest.mark.parametrize("name", SAMPLES)
def test_damaged_text(name):
    check, text = SAMPLES[name]
    check(text.encode())
    read = [survives(check, damaged(text.encode(), random.Random(seed))) for seed in range(RUNS)]
    assert any(read) and not all(read)


def test_damaged_workbook():
    read = [survives(check_log, damaged_workbook(random.Random(seed))) for seed in range(RUNS // 2)]
    assert any(read) and not all(read)
