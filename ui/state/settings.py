"""What the user chose for the program, as opposed to a project."""

from collections.abc import Callable, Collection
from pathlib import Path

from PySide6.QtCore import QLocale, QMetaObject, QObject, QSettings, Signal

from hospital_heat.files import user_folder
from hospital_heat.language import LANGUAGES, N_, UNIT_SYSTEMS, Locale

THEMES = {"system": N_("As the system"), "light": N_("Light"), "dark": N_("Dark")}
UNITS = dict(zip(UNIT_SYSTEMS, (N_("SI units"), N_("US customary units")), strict=True))
PAPERS = {"a4": "A4", "letter": "Letter"}
MOST_RECENT = 8


class _Alerts(QObject):
    unwritable = Signal(str)
    """With the file's name, the first time that it cannot be written."""
    _connection: QMetaObject.Connection | None = None

    def tell_only(self, listener: Callable[[str], None]) -> None:
        """A window that was closed may live on for a while, and must not say it again."""
        if self._connection:
            QObject.disconnect(self._connection)
        self._connection = self.unwritable.connect(listener)


alerts = _Alerts()
_unwritten: dict[str, QSettings] = {}
"""While one is kept open, Qt gives its unwritten values to every reader of that file."""


def store() -> QSettings:
    return QSettings(str(user_folder() / "settings.ini"), QSettings.Format.IniFormat)


def choice(key: str, options: Collection[str], default: str) -> str:
    value = str(store().value(key, default))
    return value if value in options else default


def remember(key: str, value: object) -> None:
    stored = store()
    stored.setValue(key, value)
    stored.sync()
    failed = stored.status() == QSettings.Status.AccessError or not stored.isWritable()
    if failed and stored.fileName() not in _unwritten:
        _unwritten[stored.fileName()] = stored
        alerts.unwritable.emit(str(Path(stored.fileName())))


def window_locale() -> Locale:
    system = QLocale.system().name().partition("_")[0]
    language = choice("language", LANGUAGES, system if system in LANGUAGES else "en")
    return Locale(language, choice("units", UNITS, "si"))


def report_choices() -> dict[str, str]:
    """The report follows the window until the user chooses otherwise."""
    window = window_locale()
    return {
        "language": choice("report_language", LANGUAGES, window.language),
        "units": choice("report_units", UNITS, window.units),
        "paper": choice("report_paper", PAPERS, "a4"),
    }


def recent_files() -> list[Path]:
    return [Path(line) for line in str(store().value("recent", "")).splitlines()]


def add_recent(path: Path) -> None:
    paths = dict.fromkeys([path.absolute(), *recent_files()])
    remember("recent", "\n".join(map(str, list(paths)[:MOST_RECENT])))
