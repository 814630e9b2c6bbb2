"""The page "Over time": warm-up, outage and season."""

from PySide6.QtWidgets import QTabWidget

from hospital_heat.language import N_, _
from hospital_heat.problems import KeyPath
from hospital_heat.project.timing import OverTime, ThermalMass
from hospital_heat.readers.weather.hourly import Weather, read_weather
from hospital_heat.report import figures
from hospital_heat.report.wording.over_time import (
    cold_strings_sentence,
    season_basis,
    time_facts,
    warm_up_time,
)
from hospital_heat.sizing.design import Design
from hospital_heat.studies.over_time import RunsOverTime

from ..forms.climate_finder import choose_weather_file
from ..forms.form import Form
from ..module_table.view import ModulePicker
from ..widgets import dialogs
from ..widgets.controls import Facts, Fold, boxed, button, column, label, row
from .page import Page, RunBar


class OverTimePage(Page):
    TITLE = N_("Over time")

    @staticmethod
    def owns(path: KeyPath) -> bool:
        return path[0] == "over_time" or (path[0] == "modules" and path[2:3] == ("mass",))

    def build(self) -> None:
        session = self.session
        self.facts, self.basis = Facts(), label(role="muted")
        self.strings = label(role="muted")
        self.readouts += [self.facts, self.strings, self.basis]
        self.run, self.picker = RunBar(self), self.keep(ModulePicker(session))
        self.forget = button(_("Use degree-days"), lambda: self._use(None), "degree-days")
        mass = Form(session, ThermalMass, lambda: (*session.module_path, "mass"), fold=False)
        forms = column(
            self.keep(
                Form(
                    session,
                    OverTime,
                    ("over_time",),
                    unused=session.of_the_loop("plant_capacity_kj_k"),
                )
            ),
            label(_("Weather for the season"), "heading"),
            self.basis,
            row(button(_("Weather file…"), self._open_weather, "epw"), self.forget, None),
            Fold(_("Thermal mass"), boxed(column(self.picker, self.keep(mass)))),
            None,
        )
        self.tabs = QTabWidget(documentMode=True)
        for name in (_("Cold start"), _("Outage"), _("Season")):
            self.tabs.addTab(boxed(column(self.view(name, 240))), name)
        self.arrange(self.beside(forms, column(self.facts, self.strings, self.tabs)), self.run)

    def refresh(self) -> None:
        self.forget.setVisible(self.session.weather is not None)
        super().refresh()

    def selection(self) -> int:
        return id(self.session.weather)

    def _use(self, weather: Weather | None) -> None:
        self.session.use_weather(weather)
        self.redo_views()

    def _open_weather(self) -> None:
        if path := choose_weather_file(self):
            self.session.jobs.start(
                "files",
                self.forget,
                lambda _job: read_weather(path),
                self._use,
                lambda error: dialogs.tell(self, error),
            )

    def stop(self) -> None:
        super().stop()
        self.session.jobs.cancel(self.forget)

    def show_design(self, design: Design) -> None:
        studies = self.session.studies_of(design)
        job = self.session.jobs.start(
            "long", self, lambda job: studies.over_time(job.listen), self._show
        )
        self.run.watch(job)

    def _show(self, runs: RunsOverTime) -> None:
        self.run.finish()
        words = _("Warm-up from cold: {time}")
        self.show_answer(words.format(time=warm_up_time(runs.cold_start)))
        self.facts.show_facts(time_facts(runs)[1:])
        self.strings.setText(cold_strings_sentence(runs.cold_start))
        self.basis.setText(season_basis(runs))
        self.session.assess()  # their findings are listed in the results panel
        start, stop, season = self.views
        start.show_figure(lambda sheet: figures.over_time.warm_up(sheet, runs))
        stop.show_figure(lambda sheet: figures.over_time.outage(sheet, runs))
        season.show_figure(lambda sheet: figures.over_time.season(sheet, runs))
        self.mark_current()
