"""The user's own heaters, envelopes and sources. A project copies what it takes from here."""

from collections.abc import Mapping
from pathlib import Path
from typing import Any

from ..files import user_folder, write_atomically
from ..language import Message
from ..problems import InputError
from .catalogue import Preset
from .editing import Data, put
from .fields import specs
from .heater import Heater
from .module import Module
from .plant import Source
from .storage import read_text, tables_in, to_text

_OF_THE_JOB = (
    *("x_m", "y_m", "units", "spare", "by_lock", "generator", "fuel_store", "fuel_days", "power"),
    *("hospital_kw", "spare_kw", "hospital_standby", "generator_heat", "jacket_share"),
    "wood_water",
)
CATALOGUE_KEYS = {
    "heaters": tuple(key for key in specs(Heater) if key not in ("stock", "by_lock")),
    "envelopes": tuple(key for keys in Module.ALTERNATIVES for key in keys),
    "sources": tuple(key for key in specs(Source) if key not in _OF_THE_JOB),
}


def _file() -> Path:
    return user_folder() / "catalogue.toml"


def _read() -> tuple[Data, str]:
    text = read_text(_file()) if _file().exists() else ""
    data = tables_in(text, _file())
    for catalogue, keys in CATALOGUE_KEYS.items():
        items = data.get(catalogue, {})
        if not isinstance(items, dict) or not all(
            isinstance(values, dict) and values.keys() <= set(keys) for values in items.values()
        ):
            message = Message(
                "[{catalogue}] holds something that is not a saved entry.", catalogue=catalogue
            )
            raise InputError(message, _file())
    return data, text


def entries(catalogue: str) -> list[Preset]:
    return [Preset(name, values) for name, values in _read()[0].get(catalogue, {}).items()]


def store(catalogue: str, name: str, table: Mapping[str, Any] | None) -> None:
    """Save the catalogue's part of `table` under `name`, or remove that entry with None."""
    data, text = _read()
    values = (
        None if table is None else {k: table[k] for k in CATALOGUE_KEYS[catalogue] if k in table}
    )
    write_atomically(
        _file(), to_text(put(data, (catalogue, name), values), text).encode(), folder=True
    )
