"""The Site page: the project's name and its climate."""

from functools import partial

from PySide6.QtWidgets import QWidget

from hospital_heat import units as u
from hospital_heat.language import N_, _
from hospital_heat.problems import KeyPath
from hospital_heat.project.design_climate import describe_basis
from hospital_heat.project.model import Project
from hospital_heat.project.site import Climate
from hospital_heat.report import figures
from hospital_heat.report.wording.reserve import reserve_text
from hospital_heat.report.wording.ten_year import ten_year_text
from hospital_heat.sizing.design import Design
from hospital_heat.studies.reserve import Reserve

from ..forms.climate_finder import ClimateFinder, climate_follows
from ..forms.form import Form
from ..widgets.controls import bring_into_view, column, label, named
from .page import Page

_CLIMATE = ("climate",)


class SitePage(Page):
    TITLE = N_("Site")

    @staticmethod
    def owns(path: KeyPath) -> bool:
        return path[0] in ("climate", "name")

    def build(self) -> None:
        self.finder, self.basis = ClimateFinder(self.session), label()
        self.ten_year = named(label(), "ten-year")
        self.reserve = named(label(), "reserve")
        self.readouts += [self.basis, self.ten_year, self.reserve]
        self.chart = self.view(_("Heaters against outdoor temperature"), 220)
        follow = partial(climate_follows, self.session)
        forms = column(
            self.keep(Form(self.session, Project, (), ["name"])),
            label(_("Place"), "heading"),
            self.finder,
            label(_("Design weather"), "heading"),
            self.keep(Form(self.session, Climate, _CLIMATE, follow=follow, more=("town",))),
            None,
        )
        explained = column(
            label(_("Where this temperature comes from"), "heading"),
            self.basis,
            label(_("On a colder night"), "heading"),
            self.ten_year,
            self.reserve,
            self.chart,
        )
        self.arrange(self.beside(forms, explained))

    def selection(self) -> None:
        return None

    def reveal(self, path: KeyPath) -> None:
        if path == _CLIMATE and (search := self.findChild(QWidget, "place-search")):
            bring_into_view(search)
        super().reveal(path)

    def show_design(self, design: Design) -> None:
        climate = design.project.climate
        words = _("Designed for {outdoor} outside")
        self.show_answer(words.format(outdoor=u.CELSIUS(climate.outdoor_c)))
        unknown = _("It is only a default. Search for the place, or enter the temperature.")
        self.basis.setText(str(describe_basis(climate)) if climate.typed("outdoor_c") else unknown)
        self.mark_current()
        self.ten_year.setEnabled(False)
        self.reserve.setEnabled(False)
        studies = self.session.studies_of(design)
        self.session.jobs.start(
            "files",
            self,
            lambda _job: ten_year_text(design, studies.ten_year()),
            self._show_ten_year,
        )

        def draw(found: Reserve) -> None:
            self.reserve.setText(reserve_text(design, found))
            self.reserve.setEnabled(True)
            self.chart.show_figure(
                lambda sheet: figures.room.count_against_outdoor(sheet, design, found)
            )

        self.session.jobs.start("long", self.basis, lambda job: studies.reserve(job.listen), draw)

    def _show_ten_year(self, text: str) -> None:
        self.ten_year.setText(text)
        self.ten_year.setEnabled(True)

    def refresh(self) -> None:
        if self.session.current is None:
            self.session.jobs.cancel(self.basis)
        super().refresh()

    def stop(self) -> None:
        super().stop()
        for key in (self.basis, self.finder, self.finder.search):
            self.session.jobs.cancel(key)
