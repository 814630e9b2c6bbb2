"""The answer for one night's weather: the setting, the rooms, and the failures."""

from collections.abc import Iterator
from dataclasses import dataclass

from ...language import Joined, Message
from ...progress import Listener, Progress
from ...sizing.design import Design
from ...sizing.finding import Finding, names
from ...sizing.results import ModuleDesign
from ...units import CELSIUS
from .curve import OperatingPoint, points_of
from .failures import Failure, Leak, failures_of, leak_in
from .giving_up import rooms_to_give_up
from .running import Running, highest_supply_c, on_the_curve


@dataclass(frozen=True)
class Operation:
    design: Design
    point: OperatingPoint
    wanted: Running
    """At the curve's supply."""
    reached: Running
    """At the supply that the source can hold."""

    @property
    def give_up(self) -> tuple[ModuleDesign, ...]:
        if self.point.limited_by != "source":
            return ()
        return rooms_to_give_up(self.wanted, self.design.loop.source.capacity_w)

    def failures(self, listener: Listener | None = None) -> tuple[Failure, ...]:
        """They need transient runs, so they are computed only on request."""
        return failures_of(self.wanted, self.reached, Progress(listener))

    def leak(self, module_index: int, number: int) -> Leak:
        return leak_in(self.reached, module_index, number)

    @property
    def findings(self) -> tuple[Finding, ...]:
        return tuple(self._findings())

    def _findings(self) -> Iterator[Finding]:
        point, freezing_c = self.point, self.design.loop.freezing_c
        if not point.converged:
            yield unsolved()
        if short := point.short_rooms:
            coldest = Message(
                "The air reaches only {air} in {name}, whose set point is {set_point}.",
                air=CELSIUS(short[0].air_c),
                name=short[0].module.title,
                set_point=CELSIUS(short[0].module.thermostat_c),
            )
            text = Message("{fact} {reason}", fact=coldest, reason=self._why_short())
            yield Finding("short-of-heat", "error", text, ("climate", "outdoor_c"))
        if self.design.loop.flow_kg_s and point.outdoor_c < freezing_c:
            text = Message(
                "The liquid freezes at {freezing}. Keep it warm and moving, or drain it.",
                freezing=CELSIUS(freezing_c),
            )
            yield Finding("freezes-if-stopped", "warning", text, ("coolant", "mass_fraction"))

    def _why_short(self) -> Message | Joined:
        point = self.point
        if point.limited_by == "heaters":
            return Message("The heaters are at full output. Add heaters, or move the patients.")
        if point.limited_by == "supply":
            return Message(
                "The supply must not exceed {highest}. Add heaters, or move the patients.",
                highest=CELSIUS(highest_supply_c(self.design)),
            )
        sags = Message(
            "The source can keep the supply at only {supply}.",
            supply=CELSIUS(point.reached_supply_c or 0.0),
        )
        if not self.give_up:
            return Joined((sags, Message("Run one more source unit, or move the patients.")), " ")
        rooms = names(tuple(module.title for module in self.give_up))
        remedy = Message(
            "Run one more source unit, or move everyone out of these rooms and shut them off: "
            "{rooms}.",
            rooms=rooms,
        )
        return Joined((sags, remedy), " ")


def unsolved() -> Finding:
    text = Message("The calculation for this weather did not converge. Do not rely on its results.")
    return Finding("not-converged", "error", text, ("climate",))


def operate(design: Design, outdoor_c: float, wind_m_s: float | None = None) -> Operation:
    """What this design's hardware does in that weather. The wind is the design's if left out."""
    wind = design.project.climate.wind_m_s if wind_m_s is None else wind_m_s
    wanted = on_the_curve(design, float(outdoor_c), float(wind))
    reached = wanted.within(design.loop.source.capacity_w)
    return Operation(design, points_of(wanted, reached)[0], wanted, reached)
