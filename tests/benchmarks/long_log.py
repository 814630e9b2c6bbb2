"""Time and memory of `cooling` on a million rows: python tests/benchmarks/long_log.py (Linux)"""

import json
import math
import os
import subprocess
import sys
import tempfile
import time
from datetime import datetime, timedelta
from pathlib import Path

ROWS = 1_000_000
RATE = 2e-6
START = datetime(2026, 1, 5, 9)
COMMAND = "import sys; from hospital_heat.cli import main; sys.exit(main())"


def elapsed(second, celsius):
    return f"{second},{celsius:.2f}\n"


def dated(second, celsius):
    stamp = f"{START + timedelta(seconds=second):%d.%m.%Y %H:%M:%S}"
    water = f"{celsius:.3f}".replace(".", ",")
    return f"{second + 1};{stamp};{water};18,125;41,250;4,625;1013,25;3,012;записано;040008941\n"


FORMS = {
    "elapsed seconds": ("time_s,water_c\n", elapsed),
    "dates, ten columns": ("№;Время;Вода, °C;Воздух, °C;RH;DewPt;hPa;V;Статус;Serial\n", dated),
}

with tempfile.TemporaryDirectory() as folder:
    path = Path(folder, "log.csv")
    for name, (heading, row) in FORMS.items():
        with path.open("w", encoding="utf-8") as file:
            file.write(heading)
            file.writelines(row(i, 18 + 50 * math.exp(-RATE * i)) for i in range(ROWS))
        began = time.perf_counter()
        arguments = ["cooling", path, "--ambient-c", "18", "--json"]
        with subprocess.Popen(
            [sys.executable, "-c", COMMAND, *arguments], stdout=subprocess.PIPE
        ) as child:
            result = json.load(child.stdout)
            usage = os.wait4(child.pid, 0)[2]
        assert result["samples"] == ROWS and abs(result["rate_per_s"] / RATE - 1) < 1e-3, result
        seconds, size_mb = time.perf_counter() - began, path.stat().st_size / 1e6
        memory_mb = usage.ru_maxrss * 1024 / 1e6
        print(f"{name}: {size_mb:.0f} MB file, {seconds:.1f} s, {memory_mb:.0f} MB of memory")
