"""A heat flow as a line in the balance's three unknowns: the air, the duty and the supply."""

from dataclasses import dataclass

from ..physics.values import Values


@dataclass(slots=True)
class Step:
    air: Values
    duty: Values
    supply: Values


@dataclass(slots=True)
class Linear:
    """A heat flow at the present guess, and its slopes."""

    value: Values = 0.0
    per_air: Values = 0.0
    per_duty: Values = 0.0
    per_supply: Values = 0.0

    def add(self, factor: Values, other: "Linear") -> "Linear":
        self.value = self.value + factor * other.value
        self.per_air = self.per_air + factor * other.per_air
        self.per_duty = self.per_duty + factor * other.per_duty
        self.per_supply = self.per_supply + factor * other.per_supply
        return self

    def add_heaters(
        self, count: Values, switched: Values, each: Values, per_air: Values, per_supply: Values
    ) -> None:
        """`count` are running, and a whole duty adds `switched`. The rest is of one heater."""
        self.value = self.value + count * each
        self.per_air = self.per_air + count * per_air
        self.per_duty = self.per_duty + switched * each
        self.per_supply = self.per_supply + count * per_supply

    def after(self, step: Step) -> Values:
        moved = self.per_air * step.air + self.per_duty * step.duty + self.per_supply * step.supply
        return self.value + moved

    def moved(self, step: Step) -> "Linear":
        return Linear(self.after(step), self.per_air, self.per_duty, self.per_supply)
