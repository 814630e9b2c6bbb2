"""Steady-state solutions of the balance, for one case or for an array of them."""

import math
from collections.abc import Sequence

from ..physics.values import Flags, Values, largest, maximum, minimum
from ..project.fittings import MOST_HEATERS
from .heaters import Emitter, HeaterOutput
from .heating import NO_HEATING, Heating
from .newton import Balance, Control, Newton
from .room import Room

TOLERANCE_K = 0.01
"""A solution ends with the first step that moves no temperature by this much."""
ROUGH_K = 0.5
"""Likewise, where only its air and its heat are wanted. Such a step leaves under 0.1 K."""
MOST_ROUNDS = 80
_RELAXED_ROUNDS, _RELAXATION = 400, 0.25
"""For a second attempt. The liquid lags one iteration, so at low flows the duty can oscillate."""
_SUPPLY_STEP_K = 15.0
"""A longer step down could jump over the span in which a fixed rating fades."""


def solve(
    room: Room,
    heating: Heating,
    control: Control,
    start: Balance | None = None,
    last_step_k: float = TOLERANCE_K,
) -> Balance:
    """`start` is a nearby balance, of this room or a similar one, for one case or for these."""
    for rounds, relaxation in ((MOST_ROUNDS, 1.0), (_RELAXED_ROUNDS, _RELAXATION)):
        newton = Newton(room, heating, control, start)
        for _ in range(rounds):
            newton.linearise()
            length = largest(newton.move(newton.step(relaxation=relaxation)))
            if length < relaxation * last_step_k:
                return newton.balance(converged=True)
    if not math.isfinite(largest(newton.air)):
        newton = Newton(room, heating, control, start)  # the first step, rather than no number
        newton.linearise()
        newton.move(newton.step())
    return newton.balance(converged=False)


def free_floating_temperature(
    room: Room,
    heating: Heating = NO_HEATING,
    counts: Sequence[Values] = (),
    start: Balance | None = None,
    last_step_k: float = TOLERANCE_K,
) -> Balance:
    """The air that these heaters reach, all on."""
    return solve(room, heating, Control(counts, [0.0] * len(counts), 0.0), start, last_step_k)


def under_thermostat(
    room: Room,
    heating: Heating,
    counts: Sequence[Values],
    start: Balance | None = None,
    last_step_k: float = TOLERANCE_K,
) -> Balance:
    """These heaters, on for as much of the time as the set point calls for."""
    return solve(room, heating, Control([0.0] * len(counts), counts), start, last_step_k)


def count_for_set_point(
    room: Room,
    heating: Heating,
    base: Sequence[Values],
    added: Sequence[Values],
    start: Balance | None = None,
    last_step_k: float = TOLERANCE_K,
    most_x: float = math.inf,
) -> Balance:
    """The counts base + x · added, x ≥ 0, that reach the set point. See `holds_set_point`."""
    most = minimum(most_x, MOST_HEATERS / maximum(1.0, sum(added)))
    return solve(room, heating, Control(base, added, most, True), start, last_step_k)


def supply_for_set_point(
    room: Room, heating: Heating, counts: Sequence[Values], start: Balance | None = None
) -> tuple[Values, Balance]:
    """The supply at which these heaters, all on, reach the set point; at most that of `heating`."""
    newton = Newton(room, heating, Control(counts, [0.0] * len(counts), 0.0, True), start)
    for _ in range(MOST_ROUNDS):
        newton.linearise()
        gain = newton.air_gain
        warmer = maximum(-gain.value / maximum(gain.per_supply, 1e-9), -_SUPPLY_STEP_K)
        wanted = minimum(maximum(newton.supply + warmer, room.indoor), heating.supply)
        if largest(newton.move(newton.step(wanted - newton.supply))) < ROUGH_K:
            return newton.supply, newton.balance(converged=True)
    return heating.supply, newton.balance(converged=False)


def holds_set_point(balance: Balance) -> Flags:
    """Of a balance with its air pinned: whether the heaters alone would keep it there."""
    return balance.air_gain.value > TOLERANCE_K * balance.air_gain.per_air


def convective_load(room: Room, start: Balance | None = None) -> tuple[Values, Balance]:
    """The watts into the air that reach the set point; negative if the room is too warm."""
    balance = solve(room, NO_HEATING, Control((), (), 0.0, True), start)
    return -balance.air_gain.value, balance


def output_in(room: Room, balance: Balance, emitter: Emitter, liquid: Values) -> HeaterOutput:
    """What one heater gives in a room that stays as it is."""
    output = None
    for _ in range(MOST_ROUNDS):
        output = emitter.advance(output, room, liquid, balance.air, balance.emissive_power)
        if largest(output.moved) < TOLERANCE_K / 10:
            break
    assert output
    return output
