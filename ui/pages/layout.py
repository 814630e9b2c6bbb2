"""The Layout page: heaters in a module, and modules on the site."""

from collections.abc import Callable
from functools import partial

from PySide6.QtCore import Qt
from PySide6.QtGui import QKeySequence, QShortcut
from PySide6.QtWidgets import QLayout, QPushButton, QTabWidget, QWidget

from hospital_heat import units as u
from hospital_heat.language import N_, _
from hospital_heat.layout.plant import FUEL_STORE, GENERATOR, SOURCE
from hospital_heat.problems import KeyPath
from hospital_heat.project.fittings import Position, Zone
from hospital_heat.project.module import PLACE_KEYS, Module
from hospital_heat.project.plant import Place, Source
from hospital_heat.report.wording.counts import counts_phrase
from hospital_heat.sizing.design import Design

from ..forms.form import Form
from ..forms.modules_bar import ModulesBar
from ..forms.new_modules import duplicate_module, remove_modules
from ..module_table.view import ModulePicker
from ..plan.canvas import Canvas
from ..plan.module_canvas import ModuleCanvas
from ..plan.site_canvas import SiteCanvas
from ..widgets.controls import (
    GAP,
    SECTION,
    boxed,
    button,
    column,
    label,
    link,
    quiet,
    row,
    scrolling,
    tip,
)
from .page import Page

_LABELLED = ("add-heater", "add-bed", "turn-module", "service")
"""The other tools show only their icons."""


def _tool(
    canvas: Canvas, text: str, symbol: str, action: Callable[[], None], name: str, *keys: str
) -> QPushButton:
    """A button of the toolbar, with keys that do the same while the plan has the focus."""
    tool = quiet(button(text, action, name), symbol, icon_only=name not in _LABELLED)
    tool.clicked.connect(canvas.setFocus)
    for key in keys:
        QShortcut(QKeySequence(key), canvas, action, context=Qt.ShortcutContext.WidgetShortcut)
    tool.setToolTip(tip(f"{text} ({keys[0]})" if keys else text))
    return tool


def _tab(canvas: Canvas, tools: list[QPushButton], side: QLayout) -> QWidget:
    fit = _tool(canvas, _("Show the whole plan"), "maximize", canvas.fit, "fit", "Home")
    toolbar, beside = row(*tools, None, fit), scrolling(side)
    toolbar.setSpacing(2)
    beside.setFixedWidth(13 * canvas.fontMetrics().height())
    canvas.setAccessibleDescription(
        _(
            "Drag to move; hold Ctrl to turn snapping off. Space selects the next item, and the "
            "arrow keys move it. The wheel zooms."
        )
    )
    plan = column(toolbar, canvas)
    plan.setStretch(1, 1)
    body = row(plan, beside)
    body.setSpacing(SECTION)
    body.setContentsMargins(0, GAP, 0, 0)
    return boxed(body)


class LayoutPage(Page):
    TITLE = N_("Layout")

    @staticmethod
    def owns(path: KeyPath) -> bool:
        in_module = path[0] == "modules" and ("positions" in path or "keep_clear" in path)
        return in_module or (path[0] in ("modules", "source") and path[-1] in ("x_m", "y_m"))

    def build(self) -> None:
        self.plan, self.site = ModuleCanvas(self.session), SiteCanvas(self.session)
        self.state, self.shared_walls = label(role="muted"), label(role="muted")
        self.mains = label(_("Thick hoses are shared mains."), "muted")
        self.readouts += [self.state, self.shared_walls]
        self.hoses = label(
            _("Supply hoses are solid and returns dashed. △ is a vent and ▼ a drain."), "muted"
        )
        self.tabs = QTabWidget(documentMode=True)
        self.tabs.addTab(_tab(self.plan, self._tools(), self._selection()), _("Shelter plan"))
        turn = _tool(self.site, _("Turn by 90°"), "rotate-cw", self.site.turn, "turn-module", "R")
        self.tabs.addTab(_tab(self.site, [turn], self._site_tools()), _("Site plan"))
        for canvas in (self.plan, self.site):
            canvas.chose.connect(self._show_choice)
        bar = self.keep(ModulesBar(self.session, partial(remove_modules, self.session)))
        self.arrange(row(self.tabs), boxed(row(self.keep(ModulePicker(self.session)), bar)))

    def _tools(self) -> list[QPushButton]:
        plan, tool = self.plan, partial(_tool, self.plan)
        self.tilts = (
            tool(_("Tilt more"), "trending-up", lambda: plan.tilt(1), "tilt-more", "+", "="),
            tool(_("Tilt less"), "trending-down", lambda: plan.tilt(-1), "tilt-less", "-"),
        )
        self.turn = tool(_("Turn"), "rotate-cw", plan.turn, "turn", "R")
        self.remove = tool(_("Remove"), "trash-2", plan.remove, "remove-piece", "Del")
        self.service = tool("", "power", plan.toggle_service, "service", "O")
        return [
            tool(_("Add a heater"), "heater", plan.add_heater, "add-heater", "Ins"),
            tool(_("Add a bed"), "bed", plan.add_bed, "add-bed"),
            tool(_("Add a keep-clear zone"), "square-dashed", plan.add_zone, "add-zone"),
            *self.tilts,
            self.turn,
            self.remove,
            self.service,
        ]

    def _selection(self) -> QLayout:
        plan, session = self.plan, self.session

        def chosen(kind: str) -> Callable[[], KeyPath | None]:
            return lambda: plan.chosen_path() if plan.chosen[:1] == (kind,) else None

        self.automatic = link(_("Rearrange the heaters"), plan.place_automatically, "automatic")
        self.automatic_beds = link(
            _("Rearrange the beds"), plan.place_beds_automatically, "automatic-beds"
        )
        return column(
            self.state,
            self.automatic,
            self.automatic_beds,
            self.keep(
                Form(session, Position, chosen("heater"), ["x_m", "y_m", "tilt_deg"], narrow=True)
            ),
            self.keep(Form(session, Zone, chosen("zone"), narrow=True)),
            None,
            self.hoses,
        )

    def _site_tools(self) -> QLayout:
        site, session = self.site, self.session
        for key, action in (("Ctrl+D", duplicate_module), ("Del", remove_modules)):
            QShortcut(
                QKeySequence(key),
                site,
                partial(action, session),
                context=Qt.ShortcutContext.WidgetShortcut,
            )
        return column(
            self.keep(
                Form(
                    session,
                    Module,
                    lambda: None if site.chosen[:1] == SOURCE else session.module_path,
                    PLACE_KEYS,
                    unused=session.of_the_loop("hose_m", "elevation_m"),
                    fold=False,
                    narrow=True,
                )
            ),
            self.keep(
                Form(
                    session,
                    Source,
                    lambda: SOURCE if site.chosen == SOURCE else None,
                    ("x_m", "y_m"),
                    fold=False,
                    narrow=True,
                )
            ),
            self.keep(
                Form(
                    session,
                    Place,
                    lambda: site.chosen if site.chosen in (GENERATOR, FUEL_STORE) else None,
                    narrow=True,
                )
            ),
            self.shared_walls,
            None,
            label(_("Push two walls together to join the shelters."), "muted"),
            label(_("Keep shelters outside the dashed circles."), "muted"),
            label(_("Blue arrows are doors, and grey bars are air ducts."), "muted"),
            self.mains,
        )

    def _show_choice(self) -> None:
        for editor in self.editors:
            editor.refresh()
        module, chosen = self.plan.module, self.plan.chosen
        mount = ""
        if module and chosen[:1] == ("heater",) and int(chosen[1]) < len(module.heaters):
            group = module.heaters[int(chosen[1])]
            mount = "floor" if group.heater.kind == "stove" else group.group.mount
        for tilt in self.tilts:
            tilt.setEnabled(mount in ("wall", "free"))
        self.turn.setEnabled(bool(chosen) and mount != "wall")
        self.remove.setEnabled(bool(chosen))
        self.service.setVisible(bool(module and module.module.built))
        self.service.setEnabled(bool(mount))
        is_out = self.plan.chosen_is_out()
        self.service.setText(_("Put back in service") if is_out else _("Take out of service"))

    def refresh(self) -> None:
        if self.session.current is None:
            self.plan.mark_stale()
            self.site.mark_stale()
        super().refresh()

    def show_design(self, design: Design) -> None:
        module = design.modules[self.session.module_index]
        words = _("{subject}: {text}")
        self.show_answer(words.format(subject=module.name[:40], text=counts_phrase([module])))
        self.site.show_site(design)
        self.plan.show_module(module)
        by_hand = any(group.group.positions for group in module.heaters)
        state = (
            _("The heaters are placed by hand, so their number is fixed.")
            if by_hand
            else _(
                "The heaters are placed automatically. If you move one, their number becomes fixed."
            )
        )
        if module.module.built:
            state = _("Locked as built. A heater keeps its number when you move it.")
        if over := sum(module.layout.left_over):
            state += " " + _("Heaters that do not fit: {count}.").format(count=over)
        self.state.setText(
            state
            if module.layout.surfaces
            else _("A shelter that is entered by its areas has no plan.")
        )
        self.automatic.setVisible(by_hand and not module.module.built)
        self.automatic_beds.setVisible(module.module.bed_count > module.module.beds)
        self.mains.setVisible(design.has_loop)
        self.hoses.setVisible(module.branch is not None)
        hose = u.METRE(design.site.runs[module.index].length_m)
        words = _("Hose to {name}: {length}.")
        lines = [words.format(name=module.name, length=hose)] if module.branch else []
        for shared_wall in design.site.shared_walls[module.index]:
            words = _("It shares {area} of wall with {name}.")
            lines.append(
                words.format(
                    area=u.SQUARE_METRE(shared_wall.area),
                    name=design.modules[shared_wall.other_index].name,
                )
            )
        self.shared_walls.setText("\n".join(lines))
        self.mark_current()

    def reveal(self, path: KeyPath) -> None:
        inside = "positions" in path or "keep_clear" in path
        self.tabs.setCurrentIndex(0 if inside else 1)
        if not inside:
            self.site.choose(path[:-1] if path[0] == "source" else path[:2])
        elif path[2] == "keep_clear" and len(path) > 3:
            self.plan.choose(("zone", path[3]))
        elif len(path) > 5:
            self.plan.choose(("heater", path[3], path[5]))
        (self.plan if inside else self.site).setFocus()
        super().reveal(path)
