"""How the chosen module's heaters are mounted, and what they are."""

from collections.abc import Hashable, Iterator, Mapping
from typing import Any

from PySide6.QtWidgets import QTabWidget

from hospital_heat import units as u
from hospital_heat.language import N_, _
from hospital_heat.problems import KeyPath
from hospital_heat.project.editing import Change, Data
from hospital_heat.project.fittings import Group
from hospital_heat.project.site import Coolant
from hospital_heat.report import figures
from hospital_heat.report.wording.extremes import air_reached
from hospital_heat.report.wording.one_shelter import heater_figures
from hospital_heat.report.wording.summary import can_reach, mounting, why_chosen
from hospital_heat.sizing.design import Design
from hospital_heat.sizing.results import HeaterDesign, ModuleDesign
from hospital_heat.sizing.stock import stock_of

from ..forms.form import Form
from ..forms.heater_types import HeaterTypes, heater_of, type_of, unused_keys, with_type
from ..forms.list_form import ListForm
from ..widgets.cards import Tiles
from ..widgets.controls import GAP, Facts, boxed, button, column, label, row, scrolling
from .page import Page


class HeatersPage(Page):
    TITLE = N_("Heaters")

    @staticmethod
    def owns(path: KeyPath) -> bool:
        return path[0] == "heaters" or (path[0] == "modules" and path[2:3] == ("heaters",))

    def build(self) -> None:
        session = self.session
        options = {"type": lambda: list(session.data["heaters"])}
        adders = {_("Add a group"): self._new_group}
        self.groups = self.keep(
            ListForm(
                session,
                Group,
                "heaters",
                self._group_text,
                adders,
                self._follow,
                options,
                self._unused,
            )
        )
        self.types = self.keep(HeaterTypes(session, self.groups.item_path))
        self.coolant = boxed(
            column(
                label(_("Coolant"), "heading"),
                self.keep(Form(session, Coolant, ("coolant",), ["supply_c", "return_c"])),
            )
        )
        forms = column(
            label(_("In this shelter"), "heading"),
            self.groups,
            label(_("Heater type"), "heading"),
            self.types,
            self.coolant,
            None,
        )
        self.facts, self.why = Facts(2), label(role="muted")
        self.tiles = Tiles(2)
        self.readouts += [self.tiles, self.facts, self.why]
        self.output, self.channel = self.view(_("Output"), 200), self.view(_("Channels"), 120)
        self.pitch, self.welds = self.view(_("Choice of pitch"), 170), self.view(_("Welds"))
        self.export = button(
            _("Export the weld pattern…"),
            lambda: self.exporting.weld_pattern(self.types.name),
            "export-welds",
        )
        self.tabs = QTabWidget(documentMode=True)
        self.tabs.addTab(self.output, _("Output"))
        self.tabs.addTab(boxed(column(self.pitch, self.why)), _("Choice of pitch"))
        self.tabs.addTab(boxed(column(self.welds, row(self.export, None))), _("Welds"))
        self.channel.setMaximumHeight(160)
        details = column(self.facts, self.channel, None)
        details.insertSpacing(0, GAP)
        self.tabs.addTab(scrolling(details), _("Details"))
        self.arrange(self.beside(forms, column(self.tiles, self.tabs)))

    def _group_text(self, group: Mapping[str, Any]) -> str:
        data = self.session.data
        return f"{type_of(data, group)}, {mounting(heater_of(data, group)['kind'], group['mount'])}"

    def _unused(self) -> tuple[str, ...]:
        path = self.groups.item_path()
        return unused_keys(self.session.data, self.session.value(path)) if path else ()

    def _new_group(self) -> Data:
        """Only one group can be sized, so a second starts with a count."""
        sized = any(
            "count" not in group and "positions" not in group for group in self.groups.items
        )
        if "mount" in unused_keys(self.session.data, {}):
            return {"count": 1} if sized else {}
        return {"mount": "free", "count": 2} if sized else {}

    def _follow(self, key: str, value: object) -> Iterator[Change]:
        """Places on the plan do not outlast another count or mounting."""
        path = self.groups.item_path()
        if path and key == "type":
            yield from with_type(self.session, path, str(value))
        if (
            path
            and key in ("count", "mount", "partition")
            and (placed := self.session.value((*path, "positions")))
        ):
            yield (*path, "positions"), None
            if key != "count" and len(self.groups.items) > 1:
                yield (*path, "count"), len(placed)

    def selection(self) -> Hashable:
        return self.session.module_index, self.groups.index, self.types.name

    def show_design(self, design: Design) -> None:
        name, here = self.types.name, design.modules[self.session.module_index]
        uses = [(here, here.heaters[self.groups.index])] if here.heaters else []
        uses += [(module, group) for module in (here, *design.modules) for group in module.heaters]
        module, group = next(((m, g) for m, g in uses if g.type == name), (here, None))
        panel = next((panel for panel in design.panels if panel.name == name), None)
        self.coolant.setVisible(self.session.is_piped)
        self.facts.show_facts([*_module_facts(design, here), *(_facts(group) if group else ())])
        self.tiles.show_figures(heater_figures(group))
        self.why.setText(why_chosen(panel) if panel else "")
        self.export.setEnabled(panel is not None)
        for tab in (1, 2):
            self.tabs.setTabVisible(tab, panel is not None)
        self.channel.setVisible(panel is not None)
        fired = group is not None and group.heater.kind in ("air", "stove")
        self.tabs.setTabText(0, _("Heat losses") if fired else _("Output"))
        if fired:
            self.output.show_figure(lambda sheet: figures.room.heat_flows(sheet, module))
        elif group:
            self.output.show_figure(lambda sheet: figures.panel.output(sheet, module, group))
        else:
            self.output.show_figure(lambda sheet: sheet.say(_("No shelter uses this heater type.")))
        if panel:
            self.channel.show_figure(
                lambda sheet: figures.panel.channel_section(sheet, panel.build)
            )
            self.pitch.show_figure(lambda sheet: figures.panel.pitch_choice(sheet, panel))
            self.welds.show_figure(lambda sheet: figures.panel.welds(sheet, design, panel))
        self.mark_current()


def _module_facts(design: Design, module: ModuleDesign) -> list[tuple[str, object]]:
    needed = "—" if module.heaters_needed is None else u.PLAIN(module.heaters_needed)
    facts: list[tuple[str, object]] = [
        (_("Heaters needed without margin"), needed),
        (_("Highest air temperature"), can_reach(module)),
    ]
    for share in stock_of(design).shares:
        if share.module is module and share.counts != module.demand.counts:
            facts.append(
                (
                    _("Air temperature with the stock alone"),
                    air_reached(share.air_c, module.module.indoor_c),
                )
            )
    return facts


def _facts(group: HeaterDesign) -> list[tuple[str, object]]:
    if group.heater.kind == "air":
        return [
            (_("Output"), u.WATT(group.output_w)),
            (_("Heat loss from the ducts"), u.WATT(group.drawn_w - group.output_w)),
            (_("Fuel at full output"), u.LITRE_PER_HOUR(group.fuel_l_h)),
            (_("Electricity"), u.ELECTRIC_WATT(group.electric_w)),
        ]
    facts: list[tuple[str, object]] = [
        (_("Output"), u.WATT(group.output_w)),
        (_("Heat drawn"), u.WATT(group.drawn_w)),
    ]
    facts += [
        (_("Convection"), u.WATT(group.emission.convective)),
        (_("Radiation"), u.WATT(group.emission.radiant)),
    ]
    if channel := group.channel:
        facts += [
            (_("Mean panel surface"), u.CELSIUS(group.surface_c or 0)),
            (_("Hottest panel surface"), u.CELSIUS(group.hottest_c or 0)),
            (_("Liquid speed"), u.METRE_PER_SECOND(channel.speed_m_s)),
            (_("Pressure loss"), u.KILOPASCAL(channel.pressure_loss_pa / 1e3)),
        ]
    return facts
