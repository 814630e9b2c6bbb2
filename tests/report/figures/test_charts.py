import os
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor

import pytest

from hospital_heat.language import Locale, speaking
from hospital_heat.report.colours import DARK, PRINT
from hospital_heat.report.figures.marks import Lettering, Marker, Pen, Shape
from hospital_heat.report.figures.sheet import drawn
from hospital_heat.report.lettering.shaping import width_of

SCRIPT = """
import os, sys
from hospital_heat.report.figures.marks import Pen
from hospital_heat.report.figures.sheet import drawn

def draw(sheet):
    chart = sheet.chart("Time", "Air")
    chart.plot([(0, 1), (2, 5)], Pen("#123456"), name="Ward")
    sheet.legend(chart.keys)

before = dict(os.environ), os.getcwd()
print(drawn(draw, 300, 200).marks)
assert before == (dict(os.environ), os.getcwd())
"""


def line(sheet, name="Ward"):
    chart = sheet.chart("Time, h", "Air, °C")
    chart.plot([(0, 1), (0.5, 4), (2, 5)], Pen("#123456"), name=name)
    chart.point((0.52, 4), Marker("circle", 6, "#000000"), note="Lightest", value="option")
    sheet.legend(chart.keys)


def texts(sheet):
    return [mark.text for mark in sheet.marks if isinstance(mark, Lettering)]


def run(script, folder, **environment):
    command, env = [sys.executable, "-c", script], os.environ | environment
    done = subprocess.run(command, cwd=folder, env=env, capture_output=True, text=True)
    assert (done.returncode, done.stderr) == (0, "")
    return done.stdout


def test_a_users_settings_do_not_reach_a_chart(tmp_path):
    plain = run(SCRIPT, tmp_path)
    (rc := tmp_path / "matplotlibrc").write_bytes(b"text.usetex: True\nfont.size: \xff\n")
    unwritable = str(rc / "folder")
    settings = {"MATPLOTLIBRC": str(rc), "MPLBACKEND": "none", "MPLCONFIGDIR": unwritable}
    assert run(SCRIPT, tmp_path, **settings) == plain
    assert list(tmp_path.iterdir()) == [rc]


def test_a_scripts_own_settings_neither_reach_a_chart_nor_are_lost():
    plain = drawn(line, 300, 200).marks
    import matplotlib

    with matplotlib.rc_context({"text.usetex": True, "axes.xmargin": 0.4, "xtick.top": True}):
        assert drawn(line, 300, 200).marks == plain
        assert matplotlib.rcParams["axes.xmargin"] == 0.4


def test_the_window_starts_without_matplotlib(tmp_path):
    script = "import sys, hospital_heat.ui.shell.window; print('matplotlib' in sys.modules)"
    assert run(script, tmp_path) == "False\n"


def test_threads_do_not_mix_their_styles():
    def marks(palette):
        return drawn(line, 300, 200, palette).marks

    with ThreadPoolExecutor(4) as pool:
        assert list(pool.map(marks, [PRINT, DARK] * 2)) == [marks(PRINT), marks(DARK)] * 2


@pytest.mark.parametrize("name", ["_ward", r"$x^2$ \$ $\frac$", "جناح", "מחלקה", "वार्ड"])
def test_a_name_in_a_legend_stays_as_typed(name):
    assert name in texts(drawn(lambda sheet: line(sheet, name), 300, 200))


def test_a_dark_chart_has_no_white_in_it():
    fills = {mark.fill for mark in drawn(line, 300, 200, DARK).marks if isinstance(mark, Shape)}
    assert fills == {None, "#000000", DARK.muted}


@pytest.mark.parametrize("width", [210, 480])
def test_the_names_and_values_of_bars_stay_on_the_sheet(width):
    def bars(sheet):
        chart = sheet.chart("", "")
        for name, watts in (("Behind the panels", 12000), ("Roof", 300), ("Floor", -900)):
            chart.bar(name, watts, "#123456", f"{watts} W  100 %")

    shown = [it for it in drawn(bars, width, 130, points=9.5).marks if isinstance(it, Lettering)]
    assert len(shown) == 6
    assert all(0 <= it.x <= width - it.size * width_of(it.text, it.font) for it in shown)


def test_ticks_have_the_readers_decimal_mark():
    with speaking(Locale("fr", "si")):
        assert "0,5" in texts(drawn(line, 300, 200))


def test_a_reading_is_of_the_nearest_point_and_only_a_near_one_is_clicked():
    [chart] = drawn(line, 300, 200).charts
    _first, middle, last = chart.positions[0]
    assert chart.reading_at(*last - 3)[1:] == ("Ward\nTime, h: 2\nAir, °C: 5", None)
    assert chart.reading_at(*middle)[1:] == ("Lightest", "option")
    assert chart.reading_at(middle[0] + 30, middle[1])[1:] == ("Lightest", None)
    assert chart.reading_at(0, 0) is None
