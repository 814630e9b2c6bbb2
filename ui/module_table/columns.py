"""The table's columns: what each shows of a module, and what typing in it changes."""

from collections.abc import Mapping
from dataclasses import dataclass
from functools import cache, cached_property
from typing import cast

from hospital_heat import units as u
from hospital_heat.language import LANGUAGES, N_, Joined, Locale, Message, _, speaking
from hospital_heat.physics.section import TUBE_FLOOR
from hospital_heat.problems import Problem
from hospital_heat.project.editing import Data, choices, edit
from hospital_heat.project.fields import Refusal, not_allowed, quoted, specs
from hospital_heat.project.kinds import Choice, Kind, Number, choice_key
from hospital_heat.project.layers import RESISTANCE, Layer
from hospital_heat.project.module import Module

from ..forms import entry

AREA = "floor_area_m2"
_LINER = cast(Choice, specs(Module)["liner"].kind)


@dataclass(frozen=True)
class Column:
    key: str
    """A field of the module, or the name of a result."""
    title: str
    result_unit: u.Unit | None = None

    @property
    def kind(self) -> Kind | None:
        """None for a result."""
        return None if self.result_unit else specs(Module)[self.key].kind

    @property
    def unit(self) -> str:
        unit = entry.unit_of(self.kind) if self.kind else self.result_unit
        return unit.label if unit else ""

    @property
    def heading(self) -> str:
        return f"{_(self.title)}, {self.unit}" if self.unit else _(self.title)


# Results come last, so that a block of inputs can be pasted in one piece.
COLUMNS = (
    Column("name", N_("Name")),
    Column("use", N_("Use")),
    Column("length_m", N_("Length")),
    Column("width_m", N_("Width")),
    Column(AREA, N_("Floor area")),
    Column("beds", N_("Beds")),
    Column("envelope", N_("Liner")),
    Column("indoor_c", N_("Set point")),
    Column("load", N_("Load"), u.KILOWATT),
    Column("count", N_("Heaters"), u.PLAIN),
    Column("verdict", N_("Verdict"), u.PLAIN),
)


@cache
def spellings(label: str) -> frozenset[str]:
    """In each of our languages, as `choice_key` writes them."""
    found = set()
    for language in LANGUAGES:
        with speaking(Locale(language)):
            found.add(choice_key(_(label)))
    return frozenset(found)


def option_named(kind: Choice, text: str) -> str | None:
    """By its name in the file, or by its label: in the reader's language first, then in any."""
    wanted, labels = choice_key(text), kind.labels.items()
    own = (key for key, label in labels if wanted in map(choice_key, (key, label, _(label))))
    return next(own, None) or next((k for k, label in labels if wanted in spellings(label)), None)


@dataclass(frozen=True)
class Row:
    """A module's raw table, bad values and all."""

    given: Data

    @cached_property
    def known(self) -> Data:
        return choices(Module, self.given)

    @property
    def is_drawn(self) -> bool:
        return str(self.known["shape"]) != "custom"

    @property
    def placed_beds(self) -> int:
        zones = self.given.get("keep_clear", ())
        return sum(choice_key(str(zone.get("kind"))) == "bed" for zone in zones)

    @property
    def floor_width_m(self) -> float:
        return self.number("width_m") * (TUBE_FLOOR if self.known["shape"] == "tube" else 1.0)

    def number(self, key: str) -> float:
        return float(str(self.known[key]))

    def applies(self, key: str) -> bool:
        return self.is_drawn or key not in ("length_m", "width_m")

    def is_default(self, key: str) -> bool:
        keys = {AREA: (AREA, "length_m"), "beds": ("beds", "keep_clear")}.get(key, (key,))
        return not any(name in self.given for name in (*keys, *Module.rivals(key)))

    def validation_error(self, column: Column) -> Message | None:
        value = self.given.get(column.key)
        return (
            entry.validation_error(column.kind, value)
            if column.kind and value is not None
            else None
        )

    def text(self, column: Column) -> str:
        key, kind = column.key, column.kind
        assert kind
        if self.validation_error(column):
            return entry.to_text(kind, self.given[key])
        if not self.applies(key):
            return ""
        if key == AREA and self.is_drawn:
            return u.SQUARE_METRE.bare(self.number("length_m") * self.floor_width_m, 4)
        if key == "beds":
            return str(int(self.number(key)) + self.placed_beds)
        if key == "envelope" and self.known["existing"]:
            return _(_LINER.labels[str(self.known["liner"])])
        if key == "envelope" and (resistance := self._own_resistance()):
            return f"{entry.to_text(RESISTANCE, round(resistance, 6))} {u.RESISTANCE.label}"
        value = self.known[key]
        return (
            _(kind.labels[str(value)]) if isinstance(kind, Choice) else entry.to_text(kind, value)
        )

    def _own_resistance(self) -> float:
        layers = (choices(Layer, layer) for layer in self.given.get("layers", ()))
        stack = sum(Layer.model_construct(**layer).resistance for layer in layers)
        return stack or float(str(self.known["envelope_m2k_w"] or 0))

    def with_text(self, column: Column, text: str) -> "Row":
        """Text that is no value is kept, to be mended. Raises Refusal where it has no place."""
        key, kind = column.key, column.kind
        assert kind
        if text.strip() == self.text(column):  # an unchanged value keeps its default or its layers
            return self
        value = entry.from_text(kind, text.strip())
        if not self.applies(key):
            raise Refusal(
                Problem(Message("This shelter is entered by its areas, so it has no dimensions."))
            )
        if key == "envelope" and self.known["existing"]:
            return self._lined(text.strip())
        changes = {key: value}
        if isinstance(kind, Choice) and value is not None:
            resistance = entry.from_text(RESISTANCE, text)
            if key == "envelope" and not entry.validation_error(RESISTANCE, resistance):
                changes = {key: None, "envelope_m2k_w": resistance}
            else:
                changes = {key: option_named(kind, text) or value}
        elif key == "envelope":
            changes |= dict.fromkeys(Module.rivals(key))
        elif isinstance(kind, Number) and isinstance(value, int | float):
            changes = self._numbers(column, value)
        return self.with_values(changes)

    def _lined(self, text: str) -> "Row":
        """An existing structure keeps its walls, so the column is for the liner to bring."""
        liner = option_named(_LINER, text)
        if text and liner is None:
            options = Joined(tuple(map(Message, _LINER.labels.values())))
            allowed = Message("one of {options}", options=options)
            raise Refusal(Problem(not_allowed(quoted(text), allowed)))
        return self.with_values({"liner": liner})

    def _numbers(self, column: Column, value: float) -> dict[str, object]:
        assert column.kind
        if entry.validation_error(column.kind, value):
            return {column.key: value}
        if column.key == AREA and self.is_drawn:
            return {AREA: None, "length_m": round(value / self.floor_width_m, 3)}
        if column.key == "beds" and value < self.placed_beds:
            text = Message(
                "Beds placed by hand: {count}. Remove them on the plan.", count=self.placed_beds
            )
            raise Refusal(Problem(text))
        return {column.key: value - self.placed_beds if column.key == "beds" else value}

    def with_values(self, values: Mapping[str, object]) -> "Row":
        changes = ((("modules", 0, key), value) for key, value in values.items())
        return Row(edit({"modules": [self.given]}, changes)["modules"][0])
