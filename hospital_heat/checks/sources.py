"""Checks of where the heat and the power come from."""

from collections.abc import Iterator

from .. import units as u
from ..language import Message
from ..sizing import headline
from ..sizing.design import Design
from ..sizing.finding import Finding
from ..sizing.stoking import boiler_stoking_h

# All assumed.
HOTTEST_RETURN_C = 70.0
"""That a jacket at 80 to 85 °C can still heat."""
WETTEST_WOOD, LEAST_BUFFER_L_KW = 0.25, 20.0
SLIGHT_LOAD = 0.25
"""Of the least load: any generator has this much to spare."""


def source_findings(design: Design) -> Iterator[Finding]:
    yield from _power(design)
    yield from _as_built(design)
    yield from _generator_heat(design)
    yield from _wood(design)
    source, given = design.loop.source, design.project.source
    if source.units and not given.burns and source.power != "grid":
        text = Message(
            "This source makes heat from a generator's electricity, which uses {fuel} of diesel. "
            "A diesel boiler burns about a third as much for the same heat.",
            fuel=headline.fuel_a_day(design),
        )
        yield Finding("electric-on-generator", "note", text, ("source", "kind"))


def _power(design: Design) -> Iterator[Finding]:
    source, given = design.loop.source, design.project.source
    if not source.electric_w:
        return
    peak = headline.greatest_power(design)
    if source.power == "grid":
        text = Message("The grid connection must carry {peak} for the heating.", peak=peak)
        level = "note"
        if not source.power_backed_up:
            level = "warning"
            text = Message(
                "{text} There is no backup for a power cut. Add standby plant, or enter the "
                "hospital's generator.",
                text=text,
            )
        yield Finding("grid-supply", level, text, ("source", "power"))
    if given.hospital_kw is None:
        return
    if not source.hospital_serves:
        text = Message(
            "The heating draws up to {peak}, and the hospital's generator is assumed to have "
            "{spare} spare, so the design does not rely on it for power.",
            peak=peak,
            spare=u.ELECTRIC_KILOWATT(source.hospital_spare_w / 1e3),
        )
        yield Finding("hospital-generator", "note", text, ("source", "spare_kw"))
    elif given.spare_kw is None:
        text = Message(
            "The heating adds a load of up to {peak} to the hospital's generator. Check that it "
            "can carry this in its busiest hour, and enter its spare power.",
            peak=peak,
        )
        level = "warning" if source.electric_w > SLIGHT_LOAD * 1e3 * given.hospital_kw else "note"
        yield Finding("hospital-generator", level, text, ("source", "spare_kw"))


def _as_built(design: Design) -> Iterator[Finding]:
    source, built = design.loop.source, design.project.built
    if not built or built.generator_kva is None or not source.packed_generator_kva:
        return
    carried_kva = source.generator_kva / (1 + source.given.generator_reserve)
    if built.generator_kva < carried_kva:
        text = Message(
            "The heating needs a generator of {needed}, and the design as built has {built}. "
            "Bring a larger one, and unlock the design to size it.",
            needed=u.KILOVOLT_AMPERE(source.generator_kva),
            built=u.KILOVOLT_AMPERE(built.generator_kva),
        )
        level = "error" if source.generators else "warning"
        yield Finding("generator-too-small", level, text, ("source", "power"))


def _generator_heat(design: Design) -> Iterator[Finding]:
    source, path = design.loop.source, ("source", "generator_heat")
    if not source.recovers:
        return
    if (back_c := design.loop.return_c or 0.0) > HOTTEST_RETURN_C:
        text = Message(
            "The return is at {back}, and an engine's cooling jacket gives little heat above "
            "{most}, so the fuel saving is overstated. Lower the return temperature.",
            back=u.CELSIUS(back_c),
            most=u.CELSIUS(HOTTEST_RETURN_C),
        )
        yield Finding("generator-heat", "warning", text, ("coolant", "return_c"))
    elif source.link_loss_w > source.jacket_w / 2:
        text = Message(
            "The hoses to the generator lose {loss} of the {heat} that it gives. Move it closer "
            "to the source.",
            loss=u.KILOWATT(source.link_loss_w / 1e3),
            heat=u.KILOWATT(source.jacket_w / 1e3),
        )
        yield Finding("generator-heat", "warning", text, path)


def _wood(design: Design) -> Iterator[Finding]:
    given = design.project.source
    if design.wood_kg_day and given.wood_water > WETTEST_WOOD:
        text = Message(
            "Wood with {water} moisture gives less than the rated output and efficiency, and "
            "leaves tar in the flue. Dry it to {most} or less.",
            water=u.PERCENT(100 * given.wood_water),
            most=u.PERCENT(100 * WETTEST_WOOD),
        )
        yield Finding("wet-wood", "warning", text, ("source", "wood_water"))
    if given.fuel != "wood" or not design.loop.source.units:
        return
    if (hours := boiler_stoking_h(design)) is not None:
        text = Message(
            "At the design point someone must stoke the boiler every {time}, day and night.",
            time=u.HOUR(hours, 2),
        )
        yield Finding("stoking", "note", text, ("source", "load_h"))
    if given.buffer_l_kw < LEAST_BUFFER_L_KW:
        text = Message(
            "A wood fire cannot be switched off. With a buffer tank of {given}, the boiler may "
            "boil when the thermostats close. Use {least} or more.",
            given=u.LITRE_PER_KILOWATT(given.buffer_l_kw),
            least=u.LITRE_PER_KILOWATT(LEAST_BUFFER_L_KW),
        )
        level = "warning" if given.buffer_l_kw else "error"
        yield Finding("small-buffer", level, text, ("source", "buffer_l_kw"))
