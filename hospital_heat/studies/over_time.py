"""Warm-up, outage and season together, as the window and the report show them."""

from dataclasses import dataclass

from ..problems import InputError
from ..progress import Listener, Progress
from ..readers.weather.hourly import Weather
from ..sizing.design import Design
from ..sizing.finding import Finding
from .cold_start import ColdStart, cold_start
from .outage import Outage, outage
from .season import Season, season

MOST_ADVISED = 40
"""Kinds of module. Advice on a late warm-up reruns each several times, so beyond this it is left
to the `simulate` command."""


@dataclass(frozen=True)
class RunsOverTime:
    cold_start: ColdStart
    outage: Outage
    season: Season | InputError
    """Or the reason why there is none."""

    @property
    def findings(self) -> tuple[Finding, ...]:
        seasonal = self.season.findings if isinstance(self.season, Season) else ()
        return tuple(dict.fromkeys((*self.cold_start.findings, *self.outage.findings, *seasonal)))


def runs_over_time(
    design: Design, weather: Weather | None = None, listener: Listener | None = None
) -> RunsOverTime:
    """Raises Cancelled if the listener returns False."""
    whole = Progress(listener)
    start = cold_start(design, whole.part(0, 3), advise=len(design.alike) <= MOST_ADVISED)
    stop = outage(design, whole.part(1, 3))
    try:
        return RunsOverTime(start, stop, season(design, weather, whole.part(2, 3)))
    except InputError as reason:
        return RunsOverTime(start, stop, reason)
