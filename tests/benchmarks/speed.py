"""python tests/benchmarks/speed.py [PART ...]: Hospital Heat beside EnergyPlus, as ratios.

Needs requirements-benchmark.txt, a clone with its history, Linux and a quiet machine. The window
uses the display if there is one. The parts are calculations, window, reports and scaling.
"""

import compileall
import json
import os
import platform
import statistics
import subprocess
import sys
import tempfile
import time
from functools import partial
from itertools import count
from pathlib import Path

import energyplus
from speed_cases import hospital, tent

from hospital_heat import load, propose, risk, size
from hospital_heat.project.editing import put
from hospital_heat.project.model import parse
from hospital_heat.project.storage import example
from hospital_heat.readers.weather.hourly import read_weather
from hospital_heat.studies.season import season

CASES, ROOT = Path(__file__).with_name("speed_cases.py"), Path(__file__).parents[2]
LAST_RELEASE = "c519aef"
CACHED = {
    each
    for name, module in sys.modules.items()
    if name.startswith(("hospital_heat.physics", "hospital_heat.layout", "hospital_heat.sizing"))
    for each in vars(module).values()
    if hasattr(each, "cache_clear") and not each.__module__.startswith("hospital_heat.project")
}
"""All that one sizing could leave for the next."""


def seconds(work):
    start = time.perf_counter()
    work()
    return time.perf_counter() - start


def by_turns(ours, other, runs):
    """Both medians; `other` times itself. By turns, a slow spell falls on both."""
    pairs = [(seconds(ours), other()) for _ in range(runs)]
    return map(statistics.median, zip(*pairs, strict=True))


def afresh(work, project):
    def call():
        for cached in CACHED:
            cached.cache_clear()
        return work(project)

    return call


def case(name, *arguments, env=None):
    """Runs a case of speed_cases.py in a new process, and returns what it measured."""
    command = [sys.executable, CASES, name, str(time.time()), *map(str, arguments)]
    done = subprocess.run(command, check=True, stdout=subprocess.PIPE, env=env)
    return json.loads(done.stdout.splitlines()[-1])


def median_case(name, runs, *arguments):
    results = [case(name, *arguments) for _ in range(runs)]
    return {key: statistics.median(result[key] for result in results) for key in results[0]}


def row(work, ours, other, ratio, target):
    print(f"| {work} | {ours} | {other} | {ratio} | {target} |", flush=True)


def after_an_edit(data, people):
    """Each call gives one module a number of people that it has not had."""
    return size(parse(put(data, ("modules", 17, "people"), next(people))))


def design_day(folder):
    """One call is too short to meet the same load as seconds of our work do."""
    return statistics.median(energyplus.simulate(folder) for _ in range(5))


def calculations(folder):
    one, forty, seven = parse(tent()), hospital(40), example("hospital")
    beds = load(ROOT / "tests" / "cases" / "jobs" / "hundred-beds.toml")
    design = size(one)
    risk(design)  # loads the libraries
    energyplus.design_day(folder)  # and so does this, which also writes the input
    for work, runs, call, target in (
        ("One tent's count, sized to its probability", 21, afresh(size, one), 2),
        ("The same with its verdict", 21, afresh(lambda p: size(p).findings, one), ""),
        ("40 different modules", 9, afresh(size, parse(forty)), 30),
        ("The same after one edit", 9, partial(after_an_edit, forty, count(1)), 5),
        ("`risk()` of one tent", 21, partial(risk, design), ""),
        ("`propose()` for one tent", 3, afresh(propose, one), 80),
        ("`propose()` for `hospital`", 3, afresh(propose, seven), 400),
        ("`propose()` for 100 beds", 3, afresh(propose, beds), 1000),
    ):
        ours, day = by_turns(call, partial(design_day, folder), runs)
        row(work, f"{ours:.3g} s", f"design day, {day:.3f} s", f"{ours / day:.3g}", target)

    weather = energyplus.year_weather(folder)
    energyplus.hourly_year(folder, weather)
    ours, year = by_turns(
        afresh(lambda project: season(size(project), read_weather(weather)), one),
        partial(energyplus.simulate, folder, weather),
        5,
    )
    work = "An hourly year, with sizing and reading the file"
    row(work, f"{ours:.3f} s", f"year, {year:.2f} s", f"{ours / year:.3f}", "")


def window(_folder):
    bare, ours = median_case("bare_window", 5), median_case("launch", 5)
    against, ratio = f"bare window, {bare['seconds']:.2f} s", ours["start"] / bare["seconds"]
    row(
        "Launch, until the start screen shows",
        f"{ours['start']:.2f} s",
        against,
        f"{ratio:.2f}",
        1.5,
    )
    row(
        "Launch, until one shelter's figures show",
        f"{ours['drawn']:.2f} s, {ours['peak_mb']:.0f} MB",
        against,
        f"{ours['drawn'] / bare['seconds']:.2f}",
        "",
    )
    drag = median_case("drag", 5)
    stalls = f"{1e3 * drag['seconds']:.0f} ms; {1e3 * drag['drop']:.0f} ms once it is dropped"
    row("Longest stall while a heater is dragged", stalls, "", "", "100 ms")
    page, worst = max(case("edits")["stalls"].items(), key=lambda item: item[1])
    row(
        "Longest stall after an edit, 40 modules",
        f"{1e3 * worst:.0f} ms ({page})",
        "",
        "",
        "100 ms",
    )


def last_release(folder):
    """An environment in which the package is that of release 2.0.0."""
    (tree := folder / "release").mkdir()
    archive = subprocess.check_output(["git", "archive", LAST_RELEASE], cwd=ROOT)
    subprocess.run(["tar", "-x", "-C", tree], input=archive, check=True)
    (tree / "resources").rename(tree / "hospital_heat" / "resources")
    compileall.compile_dir(tree / "hospital_heat", quiet=1)
    return os.environ | {"PYTHONPATH": str(tree)}


def reports(folder):
    release = last_release(folder)
    pairs = [(case("report", 12), case("report", 12, 2, env=release)) for _ in range(3)]
    new, old = (
        statistics.median(run["work_s"] for run in runs) for runs in zip(*pairs, strict=True)
    )
    work = "The whole report of 12 different modules"
    row(work, f"{new:.1f} s", f"release 2.0.0, {old:.1f} s", f"{new / old:.2f}", 2.5)


def scaling(_folder):
    few, many = median_case("report", 3, 40), median_case("report", 3, 400)
    ratios = f"{many['work_s'] / few['work_s']:.1f}, {many['peak_mb'] / few['peak_mb']:.1f}"
    ours, other = (f"{each['work_s']:.0f} s, {each['peak_mb']:.0f} MB" for each in (many, few))
    row("400 different modules, with the report", ours, f"40 of them, {other}", ratios, 11)


if __name__ == "__main__":
    processor = next(
        line for line in Path("/proc/cpuinfo").read_text().splitlines() if "model name" in line
    )
    print(
        f"{processor.partition(': ')[2]}, {os.cpu_count()} cores, "
        f"Python {platform.python_version()}\n"
    )
    for package in ("hospital_heat", "ui"):  # as an installed program is
        compileall.compile_dir(ROOT / package, quiet=1)
    print("| Work | Hospital Heat | Against | Ratio | At most |\n|---|---|---|---|---|")
    with tempfile.TemporaryDirectory() as scratch:
        os.environ["HOSPITAL_HEAT_HOME"] = scratch
        if not os.environ.get("DISPLAY"):
            os.environ["QT_QPA_PLATFORM"] = "offscreen"
        for part in (calculations, window, reports, scaling):
            if part.__name__ in sys.argv or not sys.argv[1:]:
                part(Path(scratch))
