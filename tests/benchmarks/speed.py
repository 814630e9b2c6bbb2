"""python tests/benchmarks/speed.py [--quick]: Hospital Heat beside EnergyPlus, as ratios.

Needs requirements-benchmark.txt, Linux and a quiet machine. The window uses the display if there
is one. --quick leaves out the 400 modules, which take minutes.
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
from pathlib import Path

import energyplus
import numpy as np
from speed_cases import hospital, tent

from hospital_heat import propose, risk, size
from hospital_heat.balance.room import Conditions
from hospital_heat.balance.steady import free_floating_temperature
from hospital_heat.physics import coolant, duct_flow
from hospital_heat.project.model import parse
from hospital_heat.project.storage import example, to_text
from hospital_heat.readers.weather.hourly import read_weather
from hospital_heat.studies.season import season

CASES = Path(__file__).with_name("speed_cases.py")


def median_seconds(work, runs):
    def once():
        start = time.perf_counter()
        work()
        return time.perf_counter() - start

    return statistics.median(once() for _ in range(runs))


def size_afresh(project):
    coolant._library_fluid.cache_clear()
    coolant.liquid_at.cache_clear()
    duct_flow.laminar_constants.cache_clear()
    return size(project)


def case(name, *arguments):
    """Runs a case of speed_cases.py in a new process, and returns what it measured."""
    command = [sys.executable, CASES, name, str(time.time()), *map(str, arguments)]
    return json.loads(
        subprocess.run(command, check=True, stdout=subprocess.PIPE).stdout.splitlines()[-1]
    )


def median_case(name, runs, *arguments):
    results = [case(name, *arguments) for _ in range(runs)]
    return {key: statistics.median(result[key] for result in results) for key in results[0]}


def row(work, ours, other, ratio, target):
    print(f"| {work} | {ours} | {other} | {ratio} | {target} |", flush=True)


def thousand_nights(module, climate):
    draw = np.random.default_rng(1).uniform
    nights = Conditions.of(climate, draw(-35, 5, 1000))._replace(wind=draw(0, 15, 1000))
    room = module.model.room.under(nights)
    assert free_floating_temperature(room, module.model.heating, module.demand.counts).converged


def studies(folder):
    one, seven = parse(tent()), example("hospital")
    design, module = size(one), size(one).modules[0]
    risk(design)  # loads the libraries
    again = median_seconds(lambda: energyplus.design_day(folder), 7)
    for work, runs, call, target in (
        (
            "1,000 different nights of one tent",
            21,
            lambda: thousand_nights(module, one.climate),
            0.5,
        ),
        ("`risk()` of one tent, 1,024 nights", 21, lambda: risk(design), 1),
        ("`propose()` for one tent", 3, lambda: propose(one), 30),
        ("`propose()` for `hospital`", 3, lambda: propose(seven), 150),
    ):
        ours = median_seconds(call, runs)
        ratio = f"({ours / again:.3g}) of it"
        row(work, f"{ours:.3g} s", f"design day ({again:.2f} s)", ratio, f"(at most {target})")


def calculations(folder):
    day = median_case("design_day", 7, folder)["seconds"]
    again = median_seconds(lambda: energyplus.design_day(folder), 7)
    against = f"design day, {day:.2f} s ({again:.2f} s)"
    one, forty = parse(tent()), parse(hospital(40))
    ours = median_seconds(lambda: size_afresh(one), 41)
    row(
        "`size()` of one tent",
        f"{1e3 * ours:.1f} ms",
        against,
        f"{day / ours:.0f} ({again / ours:.0f}) times faster",
        "10 (5)",
    )
    ours = median_seconds(lambda: size_afresh(forty), 7)
    row(
        "`size()` of 40 different modules",
        f"{ours:.2f} s",
        against,
        f"{ours / day:.2f} ({ours / again:.2f}) of it",
        "at most 1",
    )

    file = folder / "tent.toml"
    file.write_text(to_text(tent()), "utf-8")
    command = [Path(sys.executable).with_name("hospital-heat"), "size", file]
    ours = median_seconds(
        lambda: subprocess.run(command, stdout=subprocess.DEVNULL, check=False), 7
    )
    memory = case("command", file)["peak_mb"]
    row(
        "`hospital-heat size`, whole process",
        f"{ours:.2f} s, {memory:.0f} MB",
        against,
        f"{ours / day:.2f} ({ours / again:.2f}) of it",
        "at most 2, and 200 MB",
    )

    weather = energyplus.year_weather(folder)
    year = median_seconds(lambda: energyplus.hourly_year(folder, weather), 3)
    ours = median_seconds(lambda: season(size_afresh(one), read_weather(weather)), 7)
    row(
        "An hourly year, with sizing and reading the file",
        f"{ours:.3f} s",
        f"year, {year:.2f} s",
        f"{year / ours:.1f} times faster",
        "5",
    )


def window():
    bare, ours = median_case("bare_window", 5), median_case("launch", 5)
    against = f"bare window and canvas, {bare['seconds']:.2f} s"
    row(
        "Launch, until the count shows",
        f"{ours['seconds']:.2f} s, {ours['peak_mb']:.0f} MB",
        against,
        f"{ours['seconds'] / bare['seconds']:.2f} of it",
        "at most 1.5, and 400 MB",
    )
    row(
        "Launch, until both figures show too",
        f"{ours['drawn']:.2f} s",
        against,
        f"{ours['drawn'] / bare['seconds']:.2f} of it",
        "",
    )
    page, worst = max(case("stalls")["stalls"].items(), key=lambda item: item[1])
    row(
        "Longest stall after an edit, 40 modules",
        f"{1e3 * worst:.0f} ms ({page})",
        "",
        "",
        "100 ms",
    )


def scaling():
    few, many = case("report", 40), case("report", 400)
    ratios = (
        f"{many['work_s'] / few['work_s']:.1f} times the time, "
        f"{many['peak_mb'] / few['peak_mb']:.1f} the memory"
    )
    ours, other = (f"{each['work_s']:.0f} s, {each['peak_mb']:.0f} MB" for each in (many, few))
    row(
        "400 different modules, with the report", ours, f"40 of them, {other}", ratios, "at most 11"
    )


if __name__ == "__main__":
    processor = next(
        line for line in Path("/proc/cpuinfo").read_text().splitlines() if "model name" in line
    )
    print(
        f"{processor.partition(': ')[2]}, {os.cpu_count()} cores, "
        f"Python {platform.python_version()}\n"
    )
    for package in ("hospital_heat", "ui"):  # as an installed program is
        compileall.compile_dir(Path(__file__).parents[2] / package, quiet=1)
    print("| Work | Hospital Heat | Against | Ratio | Target |\n|---|---|---|---|---|")
    with tempfile.TemporaryDirectory() as scratch:
        os.environ["HOSPITAL_HEAT_HOME"] = scratch
        if not os.environ.get("DISPLAY"):
            os.environ["QT_QPA_PLATFORM"] = "offscreen"
        calculations(Path(scratch))
        studies(Path(scratch))
        window()
        if "--quick" not in sys.argv:
            scaling()
