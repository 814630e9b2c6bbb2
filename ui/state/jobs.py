"""Work off the GUI thread. A newer job under the same key replaces the older one."""

from collections.abc import Callable, Hashable
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass
from threading import Event
from typing import Any, TypeVar

from PySide6.QtCore import QObject, Qt, QTimer, Signal

from hospital_heat.problems import InputError

Result = TypeVar("Result")
# One thread a lane, so that a long run never holds up the count or the figures.
LANES = ("design", "figures", "long", "search", "files", "export", "later")
_BACKGROUND_LANES = ("long", "search", "later")
"""These pause while the window repaints, which they would slow several times over."""
_PAINT_MS = 25
_LONGEST_WAIT_S = 0.2


class Superseded(Exception):
    """Nobody waits for this job any more."""


@dataclass(eq=False)
class Job:
    lane: str
    key: Hashable
    done: Callable[[Any], None]
    refused: Callable[[InputError], None] | None
    broke: Callable[[], None] | None
    wanted: bool = True
    share: float = 0.0
    result: object = None
    error: Exception | None = None
    painted: Event | None = None
    """What a background job waits for at each tick."""

    def tick(self) -> None:
        if self.painted and self.wanted:
            self.painted.wait(_LONGEST_WAIT_S)
        if not self.wanted:
            raise Superseded

    def listen(self, share: float) -> bool:
        self.share = share
        self.tick()
        return True


class Jobs(QObject):
    _finished = Signal(object)

    def __init__(self, parent: QObject) -> None:
        super().__init__(parent)
        self._lanes = {lane: ThreadPoolExecutor(1, f"hospital-heat-{lane}") for lane in LANES}
        self._open: dict[Hashable, Job] = {}
        self._closed = False
        self._painted, self._painting = Event(), QTimer(self, singleShot=True, interval=_PAINT_MS)
        self._painted.set()
        self._painting.timeout.connect(self._painted.set)
        self._finished.connect(self._deliver, Qt.ConnectionType.QueuedConnection)

    @property
    def idle(self) -> bool:
        return not self._open

    @property
    def busy_lanes(self) -> set[str]:
        return {job.lane for job in self._open.values()}

    def start(
        self,
        lane: str,
        key: Hashable,
        work: Callable[[Job], Result],
        done: Callable[[Result], None],
        refused: Callable[[InputError], None] | None = None,
        broke: Callable[[], None] | None = None,
    ) -> Job:
        """`work` must touch no widget. The others run on the GUI thread, unless it is superseded.

        After `broke`, an unexpected error is raised again there, for the program's handler.
        """
        self.cancel(key)
        painted = self._painted if lane in _BACKGROUND_LANES else None
        job = Job(lane, key, done, refused, broke, painted=painted)
        if not self._closed:
            self._open[key] = job
            self._lanes[lane].submit(self._run, job, work)
        return job

    def cancel(self, key: Hashable) -> None:
        if job := self._open.pop(key, None):
            job.wanted = False

    def yield_to_paint(self) -> None:
        """Pause the background lanes until the window has had time to paint."""
        self._painted.clear()
        self._painting.start()

    def finish_lane(self, lane: str) -> None:
        """Wait for what the lane has been given so far."""
        self._painted.set()
        if not self._closed:
            self._lanes[lane].submit(lambda: None).result()

    def close(self) -> None:
        self._closed = True
        for key in list(self._open):
            self.cancel(key)
        self._painted.set()
        for lane in self._lanes.values():
            lane.shutdown(cancel_futures=True)

    def _run(self, job: Job, work: Callable[[Job], object]) -> None:
        try:
            job.tick()
            job.result = work(job)
        except Superseded:
            return
        except Exception as error:  # noqa: BLE001 - raised again in `_deliver`
            job.error = error
        if job.wanted:
            self._finished.emit(job)

    def _deliver(self, job: Job) -> None:
        if not job.wanted:
            return
        del self._open[job.key]
        self.yield_to_paint()
        if (error := job.error) is None:
            job.done(job.result)
            self.yield_to_paint()  # from now, as that may have taken long
        elif isinstance(error, InputError) and job.refused:
            job.refused(error)
        else:
            if job.broke:
                job.broke()
            raise error
