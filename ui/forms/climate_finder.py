"""Finding the design temperature: a place as you type, a weather file or a cold category."""

from collections.abc import Iterator
from pathlib import Path
from typing import NamedTuple

from PySide6.QtCore import QEvent, QObject, Qt, Signal
from PySide6.QtGui import QKeyEvent
from PySide6.QtWidgets import QLineEdit, QMenu, QWidget

from hospital_heat import units as u
from hospital_heat.language import _
from hospital_heat.project import design_climate as climate
from hospital_heat.project.design_climate import DesignClimate
from hospital_heat.project.editing import Change, choices
from hospital_heat.project.site import Climate
from hospital_heat.readers.places.place import Answer
from hospital_heat.readers.places.search import MOST_FOUND, look_up
from hospital_heat.readers.weather import SUFFIXES
from hospital_heat.readers.weather.hourly import Weather, read_weather

from ..state.jobs import Job, Jobs
from ..state.session import Session
from ..widgets import dialogs
from ..widgets.controls import (
    add_action,
    button,
    column,
    label,
    menu_button,
    named,
    row,
    wrapping_list,
)

_ROWS = 5


class _Row(NamedTuple):
    text: str
    climates: tuple[DesignClimate, ...]
    """By each station around the place."""
    offered: int = 0


def _search(text: str, job: Job) -> tuple[Answer, list[_Row]]:
    answer = look_up(text)
    rows: list[_Row] = []
    for place in answer.places[:MOST_FOUND]:
        job.tick()
        around = climate.from_place(
            place, note=answer.remark if answer.is_sure and not rows else None
        )
        rows.append(_Row(str(climate.place_line(place, around[0])), around))
    return answer, rows


def choose_weather_file(parent: QWidget) -> Path | None:
    patterns = " ".join(f"*{suffix} *{suffix.upper()}" for suffix in SUFFIXES)
    return dialogs.file_to_open(parent, _("Open a weather file"), f"EPW, CSV, XLSX ({patterns})")


def climate_follows(session: Session, key: str, value: object) -> Iterator[Change]:
    """A looked-up temperature moves with its margin, altitude and national value."""
    if key in ("margin_k", "altitude_m", "base_c", "base_altitude_m", "national_c"):
        known = choices(Climate, {**(session.value(("climate",)) or {}), key: value})
        if known["basis"] != "typed" and known["base_c"] is not None:
            source = DesignClimate(
                known["place"],
                known["basis"],
                known["base_c"],
                known["margin_k"] or 0.0,
                known["base_altitude_m"],
                known["altitude_m"],
            )
            colds = (source.outdoor_c, known["national_c"])
            yield ("climate", "outdoor_c"), min(cold for cold in colds if cold is not None)
    elif key == "outdoor_c":
        yield ("climate", "basis"), None


class PlaceSearch(QWidget):
    """A place found as you type. Once one is taken, the list may offer the stations around it."""

    chosen = Signal(object)

    def __init__(self, jobs: Jobs, offers_stations: bool = False) -> None:
        super().__init__()
        self._jobs, self._offers_stations = jobs, offers_stations
        self._rows: list[_Row] = []
        self._is_waiting = self._enter_is_due = False
        self.climate: DesignClimate | None = None
        self._around: tuple[DesignClimate, ...] = ()
        prompt = _("Town, coordinates, grid reference or map link")
        self.query = named(QLineEdit(placeholderText=prompt), "place-search", prompt)
        self.query.textEdited.connect(self._look_up)
        self.list = wrapping_list("stations", _("Places and weather stations"))
        self.list.setSpacing(1)
        self.list.itemClicked.connect(self._take_row)
        self.list.viewport().installEventFilter(self)
        self.taken = named(label(), "place-taken")
        self.remarks = named(label(role="assumed"), "place-remarks")
        self.setLayout(column(self.query, self.taken, self.list, self.remarks))
        self.reset()

    def eventFilter(self, watched: QObject, event: QEvent) -> bool:
        """The second click on a town must not land on the station that has taken its row."""
        return event.type() == QEvent.Type.MouseButtonDblClick

    def keyPressEvent(self, event: QKeyEvent) -> None:
        step = {Qt.Key.Key_Down: 1, Qt.Key.Key_Up: -1}.get(Qt.Key(event.key()))
        if step and self._rows:
            self.list.setCurrentRow(max(self.list.currentRow() + step, -1) % len(self._rows))
        elif event.key() not in (Qt.Key.Key_Return, Qt.Key.Key_Enter):
            super().keyPressEvent(event)
        elif self._is_waiting:
            self._enter_is_due = True
        elif self.list.currentRow() < 0:
            self.list.setCurrentRow(0)  # an uncertain match must be selected first
        else:
            self._take_row()

    def reset(self) -> None:
        self._jobs.cancel(self)
        self.query.clear()
        self.climate = None
        self._show([])

    def take(self, around: tuple[DesignClimate, ...], index: int = 0) -> None:
        self._jobs.cancel(self)
        self.query.clear()
        self.climate, self._around = around[index], around
        self._show_taken()
        self.chosen.emit(self.climate)

    def _show_taken(self) -> None:
        chosen = self.climate
        if chosen is None:
            self._show([])
            return
        rows = [
            _Row(str(climate.station_line(each)), self._around, index)
            for index, each in enumerate(self._around)
        ]
        remarks = list(map(str, chosen.warnings))
        if national := chosen.national:
            words = _("The national value for {city} is {value}. The colder is taken: {taken}.")
            value, taken = u.CELSIUS(national.outdoor_c), u.CELSIUS(chosen.project_c)
            remarks.insert(0, words.format(city=national.city, value=value, taken=taken))
        remark = " ".join(remarks)
        listed = chosen.station and self._offers_stations
        self._show(rows if listed else [], remark, self._around.index(chosen))
        facts = {"place": chosen.town or chosen.place, "outdoor": u.CELSIUS(chosen.outdoor_c)}
        line = (
            _("{place}: {outdoor}, from the weather station selected below.")
            if listed
            else _("{place}: {outdoor}")
        )
        self.taken.setText(line.format(**facts))
        self.taken.show()

    def _look_up(self, text: str) -> None:
        if not text.strip():
            self._jobs.cancel(self)
            self._show_taken()
            return
        self._is_waiting, self._enter_is_due = True, False

        def done(result: tuple[Answer, list[_Row]]) -> None:
            answer, rows = result
            if answer.is_sure and self._enter_is_due:
                self.take(rows[0].climates)
            else:
                remarks = [answer.remark, _("Choose one.") if rows and not answer.is_sure else None]
                remark = " ".join(map(str, filter(None, remarks)))
                self._show(rows, remark, 0 if answer.is_sure else -1)

        self._jobs.start(
            "files",
            self,
            lambda job: _search(text, job),
            done,
            lambda error: self._show([], str(error)),
            lambda: self._show([]),
        )

    def _show(self, rows: list[_Row], remark: str = "", current: int = -1) -> None:
        self._rows, self._is_waiting, self._enter_is_due = rows, False, False
        self.list.clear()
        self.list.addItems([each.text for each in rows])
        lines = _ROWS if self._offers_stations else min(_ROWS, len(rows) + 1)
        self.list.setFixedHeight(lines * (self.fontMetrics().height() + 3) + 6)
        self.list.setCurrentRow(current)
        self.list.setVisible(bool(rows))
        self.taken.hide()
        self.remarks.setText(remark)
        self.remarks.setVisible(bool(remark))

    def _take_row(self) -> None:
        index = self.list.currentRow()
        if index >= 0:
            self.take(self._rows[index].climates, self._rows[index].offered)


class ClimateFinder(QWidget):
    def __init__(self, session: Session, place_only: bool = False) -> None:
        super().__init__()
        self.session = session
        self.search = PlaceSearch(session.jobs, offers_stations=not place_only)
        self.search.chosen.connect(self._enter)
        self.list = self.search.list
        self.setLayout(layout := column(self.search))
        if not place_only:
            from_file = button(_("Weather file…"), self._open_file, "epw")
            category = menu_button(_("Cold category"), self._categories, "category")
            layout.addLayout(row(from_file, category, None))
        session.opened.connect(self._reset)
        session.edited.connect(self._drop_stale)

    def _reset(self) -> None:
        self.session.jobs.cancel(self)
        self.search.reset()

    def _drop_stale(self) -> None:
        """After an undo or an edit, what was taken is no longer what the project holds."""
        if taken := self.search.climate:
            held = self.session.value(("climate",)) or {}
            if (held.get("place"), held.get("outdoor_c")) != (taken.place, taken.project_c):
                self.search.reset()

    def _enter(self, chosen: DesignClimate) -> None:
        self.session.edit(
            [(("climate", key), value) for key, value in chosen.table_values().items()]
        )

    def _categories(self, menu: QMenu) -> None:
        for name, celsius in climate.MILITARY_C.items():
            add_action(
                menu,
                _("{subject}: {text}").format(subject=name, text=u.CELSIUS(celsius)),
                self.search.take,
                (climate.from_category(name),),
            )

    def _open_file(self) -> None:
        def done(weather: Weather) -> None:
            self.session.use_weather(weather)
            self.search.take((climate.from_weather(weather),))

        if path := choose_weather_file(self):
            self.session.jobs.start(
                "files",
                self,
                lambda _job: read_weather(path),
                done,
                lambda error: dialogs.tell(self, error),
            )
