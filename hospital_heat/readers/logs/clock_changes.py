"""The hour by which a logger's clock jumps when summer time starts or ends."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from ...language import Message
from ...physics.straight_line import Floats
from ...problems import InputError
from .time_axis import DAY_S, Times, moment

HOUR_S = 3600
_NEIGHBOURS = 4
_MOST_EXAMINED = 200
# Clocks are changed on a night from Thursday to Sunday, in these months of either hemisphere.
_MONTHS = (3, 4, 9, 10, 11)
_HOURS_REACHED = {HOUR_S: (0, 1, 2, 3, 4), -HOUR_S: (23, 0, 1, 2, 3)}


@dataclass(frozen=True)
class Jump:
    row: int
    """The first row after it."""
    seconds: int
    """By how much the clock was changed; 0 for an hour that really has no readings."""

    def note(self, line: int) -> Message:
        if self.seconds > 0:
            return Message(
                "The clock jumps an hour forward at line {line}, as when summer time starts. "
                "That hour is not counted.",
                line=line,
            )
        if self.seconds < 0:
            return Message(
                "The clock jumps an hour back at line {line}, as when summer time ends. The "
                "elapsed time is corrected for this.",
                line=line,
            )
        return Message(
            "An hour has no readings before line {line}. It is read as a gap, not as a change "
            "of the clock.",
            line=line,
        )


def _is_night_of_change(times: Times, reached_s: float, step_s: float, change_s: int) -> bool:
    hour, past_s = divmod(reached_s % DAY_S, HOUR_S)
    late = (hour - past_step for past_step in range(int(step_s // HOUR_S) + 1))
    if past_s > step_s + 60 or not any(each % 24 in _HOURS_REACHED[change_s] for each in late):
        return False
    day = moment(times, reached_s)
    return day is None or (day.month in _MONTHS and day.weekday() >= 3)


def _readings_show(celsius: Floats, row: int, ratio: float) -> str:
    """ "gap" where they leap at the row, "none" where a clear trend runs on unbroken."""
    before, after = (side[np.isfinite(side)] for side in (celsius[:row][-50:], celsius[row:][:50]))
    if min(len(before), len(after)) < 2:
        return ""
    near = np.r_[np.diff(before[-_NEIGHBOURS - 1 :]), np.diff(after[: _NEIGHBOURS + 1])]
    wider = np.abs(np.r_[np.diff(before), np.diff(after)])
    resolution = wider[wider > 0].min() if wider.any() else 0.5
    leap = abs(after[0] - before[-1])
    if leap > min(3, ratio**0.5) * max(np.abs(near).max(), resolution):
        return "gap"
    trend = len(near) == 2 * _NEIGHBOURS and ((near > 0).all() or (near < 0).all())
    return "none" if trend and leap < np.abs(near).min() * ratio / 2 else ""


def clock_jumps(times: Times, seconds: Floats, channels: Sequence[Floats]) -> Iterator[Jump]:
    """Steps that are an hour off their neighbours, in one sensor's rows, oldest first.

    Such a step is a change of the clock on a night when clocks are changed, unless the readings
    leap as over a real gap. At other times the readings must show that no hour has passed.
    """
    steps = np.diff(seconds)
    if len(steps) < 3:
        return
    suspects = np.flatnonzero((steps < 0) | (np.abs(steps - np.median(steps)) > HOUR_S / 2))
    for at in suspects[:_MOST_EXAMINED].tolist():
        near = np.r_[steps[:at][-_NEIGHBOURS:], steps[at + 1 :][:_NEIGHBOURS]]
        change = HOUR_S if steps[at] > near.max() else -HOUR_S
        step = steps[at] - change
        usual = 0.8 * near.min() <= steps[at] <= 1.2 * near.max()
        regular = near.max() <= 1.2 * near.min()
        least, most = (0.8, 1.2) if regular else (0, 1.5)
        if usual or not max(0, least * near.min()) <= step <= most * near.max():
            continue
        ratio = 1 + HOUR_S / max(step, 1)
        shown = {_readings_show(celsius, at + 1, ratio) for celsius in channels}
        night = _is_night_of_change(times, float(seconds[at + 1]), step, change)
        if (night and change < 0) or (
            "gap" not in shown and (night or (regular and "none" in shown))
        ):
            yield Jump(at + 1, change)
        elif regular and change > 0:
            yield Jump(at + 1, 0)


def check_no_shuffled_hour(times: Times, seconds: Floats, lines: NDArray[np.int_]) -> None:
    """Sorting by the clock shuffles the two hours that it shows when summer time ends."""
    twins = np.flatnonzero(np.diff(seconds) == 0)
    if len(twins) < 2 or seconds[twins[0]] // HOUR_S != seconds[twins[-1]] // HOUR_S:
        return
    step = float(np.median(np.diff(seconds[twins])))
    whole_hour = step > 0 and step * len(twins) > 0.9 * HOUR_S and len(seconds) > 2 * len(twins)
    if whole_hour and _is_night_of_change(times, float(seconds[twins[0]]), step, -HOUR_S):
        raise InputError(
            Message(
                "From line {line}, the times of one hour appear twice, as when summer time ends. "
                "Export the log unsorted, or in UTC.",
                line=int(lines[twins[0]]),
            )
        )
