"""The studies of one design, each computed once for the findings, the pages and the report."""

import threading
from collections.abc import Callable, Hashable
from dataclasses import dataclass, field, replace
from typing import TYPE_CHECKING, Any, TypeVar

from ..progress import Listener, Progress
from ..sizing.design import Design
from ..sizing.finding import Finding, gravest_first
from ..sizing.merging import merged

if TYPE_CHECKING:
    from ..readers.weather.hourly import Weather
    from .over_time import RunsOverTime
    from .reserve import Reserve
    from .ten_year_night import TenYearNight

Result = TypeVar("Result")
_WAIT_S = 0.05
_OVER_TIME, _FINDINGS = "over time", "findings"


@dataclass
class _Slot:
    lock: threading.Lock = field(default_factory=threading.Lock)
    result: list[Any] = field(default_factory=list)
    """Empty until the study has run to its end."""


@dataclass(frozen=True, eq=False)
class Studies:
    """Any thread may ask. A listener follows the progress, and can stop the work or the wait."""

    design: Design
    weather: "Weather | None" = None
    _slots: dict[Hashable, _Slot] = field(default_factory=dict, repr=False)

    @classmethod
    def of(cls, design: Design, weather: "Weather | None" = None) -> "Studies":
        """Shares what has been computed for the design's own verdict."""
        own = design.studies
        if not isinstance(own, Studies):
            return cls(design, weather)
        return replace(own if own.weather is weather else own.in_weather(weather), design=design)

    def __reduce__(self) -> tuple[type["Studies"], tuple[Design, "Weather | None"]]:
        """A copy starts with no results, since locks cannot be copied or pickled."""
        return Studies, (self.design, self.weather)

    def once(
        self, key: Hashable, run: Callable[[], Result], listener: Listener | None = None
    ) -> Result:
        """The result of `run`, cached under `key`. After an exception, the next caller retries."""
        slot = self._slots.setdefault(key, _Slot())
        while not slot.lock.acquire(timeout=_WAIT_S):
            Progress(listener)(0.0)
        try:
            if not slot.result:
                slot.result.append(run())
            result: Result = slot.result[0]
            return result
        finally:
            slot.lock.release()

    def over_time(self, listener: Listener | None = None) -> "RunsOverTime":
        from .over_time import runs_over_time  # slow to import, as the other studies are

        return self.once(
            _OVER_TIME, lambda: runs_over_time(self.design, self.weather, listener), listener
        )

    def reserve(self, listener: Listener | None = None) -> "Reserve":
        from .reserve import reserve_of

        progress = Progress(listener)
        return self.once(
            "reserve", lambda: reserve_of(self.design, lambda: progress(0.0)), listener
        )

    def findings(self, listener: Listener | None = None) -> tuple[Finding, ...]:
        """The design's own, and those of its studies."""

        def gathered() -> tuple[Finding, ...]:
            from .chance import chance_findings

            studied = (*self.over_time(listener).findings, *chance_findings(self.design))
            return gravest_first((*self.design.checked, *merged(studied)))

        return self.once(_FINDINGS, gathered, listener)

    def reported(self, listener: Listener | None = None) -> Design:
        """The design with its complete verdict already computed."""
        self.findings(listener)
        return replace(self.design, studies=self)

    def ten_year(self) -> "TenYearNight | None":
        from .ten_year_night import ten_year_night

        return self.once("ten-year night", lambda: ten_year_night(self.design))

    def in_weather(self, weather: "Weather | None") -> "Studies":
        """Keeps the studies that read no hourly weather."""
        slots = {k: slot for k, slot in self._slots.items() if k not in (_OVER_TIME, _FINDINGS)}
        return replace(self, weather=weather, _slots=slots)
