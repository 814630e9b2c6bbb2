"""What the rooms reach on nights when their heaters could draw more than the source gives."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from ..physics.constants import ZERO_CELSIUS
from ..progress import Progress
from ..sizing.design import Design
from ..sizing.nights import Floats, SampledModule
from ..sizing.results import ModuleDesign

_HALVINGS = 16


class FlatOut(NamedTuple):
    """Modules of one kind with all heaters on, assuming an unlimited source."""

    kind: Sequence[ModuleDesign]
    sampled: SampledModule
    air: Floats
    drawn: Floats
    """From the loop, by one of them."""
    converged: bool

    @classmethod
    def of(cls, kind: Sequence[ModuleDesign], sampled: SampledModule) -> "FlatOut":
        balance = sampled.flat_out(kind[0].fitting_counts)
        air, drawn = balance.air, balance.from_loop.value * sampled.loss
        if np.any(drawn < 0):  # a thermostat shuts off liquid that would cool the room
            air = np.maximum(air, sampled.flat_out(_counts(kind[0], on_loop=False)).air)
        return cls(kind, sampled, np.asarray(air), np.maximum(0.0, drawn), balance.converged)


def within_capacity(
    design: Design, flat_out: Sequence[FlatOut], progress: Progress
) -> tuple[list[Floats], bool]:
    """The air of each kind, and whether every balance converged.

    A room may draw what the others' thermostats leave. If the source cannot supply them all,
    the liquid cools, which is assumed to reduce each room's maximum draw by the same share.
    """
    airs, converged = [each.air for each in flat_out], all(each.converged for each in flat_out)
    fed = {at: each for at, each in enumerate(flat_out) if each.kind[0].branch}
    if not fed:
        return airs, converged
    capacity = design.loop.source.capacity_w - _outdoor_loss(design, flat_out[0].sampled)
    if np.all(sum(len(each.kind) * each.drawn for each in fed.values()) <= capacity):
        return airs, converged

    needs = {}
    for at, each in fed.items():
        module = each.kind[0]
        counts = _counts(module, False), _counts(module, True)
        held = each.sampled.at_set_point(*counts)
        needs[at] = np.maximum(0.0, held.from_loop.value * each.sampled.loss)
        converged = converged and held.converged
        progress(0.8 + 0.2 * len(needs) / len(fed))

    def spare(share: Floats | float) -> Floats:
        taken = (len(e.kind) * np.minimum(needs[at], share * e.drawn) for at, e in fed.items())
        return np.asarray(capacity - sum(taken))

    share, left = np.zeros_like(capacity), spare(1.0)
    for halving in range(1, _HALVINGS + 1):
        more = share + 0.5**halving
        share = np.where(spare(more) >= 0, more, share)
    for at, each in fed.items():
        given = np.where(left >= 0, np.minimum(each.drawn, needs[at] + left), share * each.drawn)
        airs[at] = each.air - (each.drawn - given) * _kelvin_per_watt(each, needs[at])
    return airs, converged


def _counts(module: ModuleDesign, on_loop: bool) -> list[int]:
    pairs = zip(module.fitting_counts, module.heaters, strict=True)
    return [count * (group.heater.on_loop == on_loop) for count, group in pairs]


def _outdoor_loss(design: Design, sampled: SampledModule) -> Floats:
    """Of hoses and plant, which follows the liquid's excess over the night's air."""
    liquid_c = design.project.coolant.mean_c
    as_designed = sum(module.branch.outdoor_loss_w for module in design.modules if module.branch)
    as_designed += design.loop.plant_loss_w
    excess = liquid_c + ZERO_CELSIUS - sampled.room.open_air
    return np.asarray(as_designed * excess / max(1.0, liquid_c - design.project.climate.outdoor_c))


def _kelvin_per_watt(each: FlatOut, need: Floats) -> Floats:
    """A line through the room's full output and its set point, so pass or fail is exact.

    Where those two give no line, the air falls to the outdoors as the heat falls to nothing.
    """
    room = each.sampled.room
    rise, more = each.air - room.indoor, each.drawn - need
    is_line = rise * more > 0
    to_outdoors = np.maximum(0.0, each.air - room.outdoor) / np.maximum(1.0, each.drawn)
    return np.asarray(np.where(is_line, rise / np.where(is_line, more, 1.0), to_outdoors))
