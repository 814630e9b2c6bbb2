"""Warm-up, outage and season together, as the window and the report show them."""

from dataclasses import dataclass

from ..problems import InputError
from ..readers.weather.hourly import Weather
from ..sizing.design import Design
from ..sizing.finding import Finding
from .cold_start import ColdStart, cold_start
from .outage import Outage, outage
from .progress import Listener, Progress
from .season import Season, season

MOST_ADVISED = 40
"""Kinds of module. Advice on a late warm-up reruns each several times, so beyond this it is left
to the `simulate` command."""


@dataclass(frozen=True)
class RunsOverTime:
    cold_start: ColdStart
    outage: Outage
    season: Season | InputError
    """Or why there is none."""

    @property
    def findings(self) -> tuple[Finding, ...]:
        seasonal = self.season.findings if isinstance(self.season, Season) else ()
        return tuple(dict.fromkeys((*self.cold_start.findings, *self.outage.findings, *seasonal)))


def timeline(
    design: Design, weather: Weather | None = None, listener: Listener | None = None
) -> RunsOverTime:
    """Raises Cancelled if the listener returns False."""

    def third(index: int) -> Listener:
        def tell(share: float) -> bool:
            Progress(listener).part(index, 3)(share)
            return True

        return tell

    start, stop = (
        cold_start(design, third(0), advise=len(design.alike) <= MOST_ADVISED),
        outage(design, third(1)),
    )
    try:
        return RunsOverTime(start, stop, season(design, weather, third(2)))
    except InputError as reason:
        return RunsOverTime(start, stop, reason)
