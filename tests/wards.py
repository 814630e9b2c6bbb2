"""The examples with changes, for the tests of hoses."""

import tomllib
from pathlib import Path

from projects import PLACES

from hospital_heat import size
from hospital_heat.project.editing import put
from hospital_heat.project.model import parse

EXAMPLES = Path(__file__).parent.parent / "resources" / "examples"


def example_data(name="ward", **tables):
    data = tomllib.loads((EXAMPLES / f"{name}.toml").read_text("utf-8"))
    for table, values in tables.items():
        for key, value in values.items():
            data = put(data, (*PLACES[table], key), value)
    return data


def ward(**tables):
    return size(parse(example_data(**tables)))


def hospital(**tables):
    return size(parse(example_data("hospital", **tables)))


def air_heated_ward():
    data = example_data(module={"heaters": [{"type": "blower"}]})
    return size(parse(data | {"heaters": {"blower": {"kind": "air"}}}))
