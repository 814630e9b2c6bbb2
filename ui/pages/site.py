"""The Site page: the project's name and its climate."""

from collections.abc import Iterator

from PySide6.QtWidgets import QWidget

from hospital_heat.language import N_, _
from hospital_heat.problems import KeyPath
from hospital_heat.project.design_climate import DesignClimate, describe_basis
from hospital_heat.project.editing import Change, choices
from hospital_heat.project.model import Project
from hospital_heat.project.site import Climate
from hospital_heat.report import figures
from hospital_heat.report.wording.ten_year import ten_year_text
from hospital_heat.sizing.design import Design

from ..forms.climate_finder import ClimateFinder
from ..forms.form import Form
from ..widgets.controls import bring_into_view, button, column, label, named
from .page import Page

_CLIMATE = ("climate",)
NEW_HOSPITAL = ("new-hospital",)


class SitePage(Page):
    TITLE = N_("Site")

    @staticmethod
    def owns(path: KeyPath) -> bool:
        return path[0] in ("climate", "name")

    def build(self) -> None:
        self.finder, self.basis = ClimateFinder(self.session), label(role="muted")
        self.ten_year = named(label(), "ten-year")
        self.readouts += [self.basis, self.ten_year]
        self.section, self.flows = self.view(_("Section")), self.view(_("Where the heat goes"))
        forms = column(
            self.keep(Form(self.session, Project, (), ["name"])),
            label(_("Climate"), "heading"),
            self.finder,
            self.basis,
            self.ten_year,
            self.keep(Form(self.session, Climate, _CLIMATE, follow=self._follow)),
            None,
        )
        new = button(
            _("New hospital") + "…", lambda: self.session.pointed.emit(NEW_HOSPITAL), "new-hospital"
        )
        self.arrange(
            self.beside(
                forms, column(self.section, label(_("Where the heat goes"), "heading"), self.flows)
            ),
            new,
        )

    def reveal(self, path: KeyPath) -> None:
        if path == _CLIMATE and (search := self.findChild(QWidget, "place-search")):
            bring_into_view(search)
        super().reveal(path)

    def _follow(self, key: str, value: object) -> Iterator[Change]:
        """A looked-up temperature moves with its margin, altitude and national value."""
        if key in ("margin_k", "altitude_m", "base_c", "base_altitude_m", "national_c"):
            known = choices(Climate, {**(self.session.value(_CLIMATE) or {}), key: value})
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
                yield (*_CLIMATE, "outdoor_c"), min(cold for cold in colds if cold is not None)
        elif key == "outdoor_c":
            yield (*_CLIMATE, "basis"), None

    def show_design(self, design: Design) -> None:
        module, climate = design.modules[self.session.module_index], design.project.climate
        self.basis.setText(str(describe_basis(climate)) if climate.typed("outdoor_c") else "")
        self.section.show_figure(lambda sheet: figures.room.section(sheet, module))
        self.flows.show_figure(lambda sheet: figures.room.heat_flows(sheet, module))
        self.mark_current()
        self.ten_year.setEnabled(False)
        studies = self.session.studies_of(design)
        self.session.jobs.start(
            "files",
            self,
            lambda _job: ten_year_text(design, studies.ten_year()),
            self._show_ten_year,
        )

    def _show_ten_year(self, text: str) -> None:
        self.ten_year.setText(text)
        self.ten_year.setEnabled(True)

    def stop(self) -> None:
        super().stop()
        self.session.jobs.cancel(self.finder)
        self.session.jobs.cancel(self.finder.search)
