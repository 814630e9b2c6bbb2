"""Simulated logs of a body that cools from 63 °C in a room at 18 °C."""

import math
from datetime import datetime, timedelta

from hospital_heat.readers.logs.logger import LogOptions, parse_log

START = datetime(2025, 1, 14, 10)


def cooling_c(seconds, time_constant_s=7200):
    return round(18 + 45 * math.exp(-seconds / time_constant_s), 2)


def log_of(heading, row, count=12, step_s=600, start=START, **options):
    """`row` is a template, or a function of the same names: i, s, at, c, f and k."""
    rows = []
    for i in range(count):
        c = cooling_c(s := i * step_s)
        values = {"i": i, "s": s, "at": start + timedelta(seconds=s), "c": c}
        values |= {"f": round(c * 1.8 + 32, 3), "k": round(c + 273.15, 2)}
        rows.append(row(**values) if callable(row) else row.format(**values))
    return parse_log("\n".join([heading, *rows]).encode(), LogOptions(**options))


def curve(count=12, step_s=600):
    return [cooling_c(i * step_s) for i in range(count)]


def readings(channel):
    return [value for value in channel.celsius.tolist() if not math.isnan(value)]
