"""Finding the design temperature: a station as you type, a weather file or a cold category."""

from pathlib import Path

from PySide6.QtCore import Qt, Signal
from PySide6.QtGui import QKeyEvent
from PySide6.QtWidgets import QLineEdit, QMenu, QWidget

from hospital_heat import units as u
from hospital_heat.language import _
from hospital_heat.problems import InputError
from hospital_heat.project import design_climate as climate
from hospital_heat.project.design_climate import DesignClimate
from hospital_heat.readers.places import stations
from hospital_heat.readers.places.coordinates import typed_position
from hospital_heat.readers.weather import SUFFIXES
from hospital_heat.readers.weather.hourly import Weather, read_weather

from .. import dialogs
from ..jobs import Jobs
from ..session import Session
from ..widgets import add_action, button, column, label, menu_button, named, row, wrapping_list

MOST_FOUND = 30


def _search(text: str) -> tuple[list[DesignClimate], str]:
    """What was found, and a remark if that is no match."""
    if position := typed_position(text):
        return [climate.from_station(*nearby) for nearby in stations.nearest(*position)], ""
    if (matches := stations.search(text, MOST_FOUND)) or not text.strip():
        return [climate.from_station(station) for station in matches], ""
    if alike := stations.similar(text):
        remark = _("No station has that name. These are spelt like it: check the country.")
        return [climate.from_station(station) for station in alike], remark
    return [], _("No station matches. Try a larger town nearby, or coordinates.")


def _line(found: DesignClimate) -> str:
    facts = [u.CELSIUS(found.outdoor_c), u.METRE(found.base_altitude_m or 0)]
    facts += [] if found.distance_km is None else [u.KILOMETRE(found.distance_km)]
    return f"{found.place}: {', '.join(map(str, facts))}"


def choose_weather_file(parent: QWidget) -> Path | None:
    patterns = " ".join(f"*{suffix} *{suffix.upper()}" for suffix in SUFFIXES)
    return dialogs.file_to_open(parent, _("Open a weather file"), f"EPW, CSV, XLSX ({patterns})")


class PlaceSearch(QWidget):
    """A place found as you type. It knows no project: it only says what was chosen."""

    chosen = Signal(object)

    def __init__(self, jobs: Jobs) -> None:
        super().__init__()
        self._jobs = jobs
        self._found: list[DesignClimate] = []
        prompt = _("Find a place, country or coordinates")
        self.query = named(QLineEdit(placeholderText=prompt), "place-search", prompt)
        self.query.textEdited.connect(self._look_up)
        self.query.returnPressed.connect(self._take_row)
        self.list = wrapping_list("stations", _("Weather station"))
        self.list.setFixedHeight(9 * self.fontMetrics().height())
        self.list.itemClicked.connect(self._take_row)
        self.list.itemActivated.connect(self._take_row)
        self.remarks = label(role="assumed")
        self.setLayout(column(self.query, self.list, self.remarks))
        self._show([])

    def keyPressEvent(self, event: QKeyEvent) -> None:
        step = {Qt.Key.Key_Down: 1, Qt.Key.Key_Up: -1}.get(Qt.Key(event.key()))
        if step and self._found:
            self.list.setCurrentRow((self.list.currentRow() + step) % len(self._found))
        elif event.key() not in (Qt.Key.Key_Return, Qt.Key.Key_Enter):
            super().keyPressEvent(event)

    def reset(self) -> None:
        self._jobs.cancel(self)
        self.query.clear()
        self._show([])

    def take(self, chosen: DesignClimate) -> None:
        self.query.clear()
        self._show([], " ".join([_line(chosen), *map(str, chosen.warnings)]))
        self.chosen.emit(chosen)

    def _look_up(self, text: str) -> None:
        self._found = []  # Enter must not take a match of the text before

        def refused(error: InputError) -> None:
            self._show([], str(error))

        self._jobs.start(
            "files", self, lambda _job: _search(text), lambda found: self._show(*found), refused
        )

    def _show(self, found: list[DesignClimate], remark: str = "") -> None:
        self._found = found
        self.list.clear()
        self.list.addItems([_line(each) for each in found])
        self.list.setCurrentRow(-1 if remark else 0)  # Enter must not take a mere guess
        self.list.setVisible(bool(found))
        self.remarks.setText(remark)
        self.remarks.setVisible(bool(remark))

    def _take_row(self) -> None:
        if self._found and self.list.currentRow() >= 0:
            self.take(self._found[self.list.currentRow()])


class ClimateFinder(QWidget):
    def __init__(self, session: Session) -> None:
        super().__init__()
        self.session = session
        self.search = PlaceSearch(session.jobs)
        self.search.chosen.connect(self._enter)
        self.query, self.list = self.search.query, self.search.list
        self.remarks = self.search.remarks
        sources = row(
            button(_("Weather file…"), self._open_file, "epw"),
            menu_button(_("Cold category"), self._categories, "category"),
            None,
        )
        self.setLayout(column(self.search, sources))
        session.opened.connect(self._reset)

    def _reset(self) -> None:
        self.session.jobs.cancel(self)
        self.search.reset()

    def _enter(self, chosen: DesignClimate) -> None:
        self.session.edit(
            [(("climate", key), value) for key, value in chosen.table_values().items()]
        )

    def _categories(self, menu: QMenu) -> None:
        for name, celsius in climate.MILITARY_C.items():
            add_action(
                menu,
                f"{name}: {u.CELSIUS(celsius)}",
                self.search.take,
                climate.from_category(name),
            )

    def _open_file(self) -> None:
        def done(weather: Weather) -> None:
            self.session.use_weather(weather)
            self.search.take(climate.from_weather(weather))

        if path := choose_weather_file(self):
            self.session.jobs.start(
                "files",
                self,
                lambda _job: read_weather(path),
                done,
                lambda error: dialogs.tell(self, error),
            )
