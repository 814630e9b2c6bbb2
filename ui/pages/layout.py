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
from hospital_heat.sizing.design import Design

from ..forms.form import Form
from ..forms.modules_bar import ModulesBar
from ..forms.new_modules import duplicate_module, remove_modules
from ..module_table.view import ModulePicker
from ..plan.canvas import Canvas
from ..plan.module_canvas import ModuleCanvas
from ..plan.site_canvas import SiteCanvas
from ..widgets.controls import boxed, button, column, label, row, scrolling, tip
from .page import Page


def _tool(
    canvas: Canvas, text: str, action: Callable[[], None], name: str, *keys: str
) -> QPushButton:
    """A button, with keys that do the same while the plan has the focus."""
    tool = button(text, action, name)
    tool.clicked.connect(canvas.setFocus)
    for key in keys:
        QShortcut(QKeySequence(key), canvas, action, context=Qt.ShortcutContext.WidgetShortcut)
    tool.setToolTip(tip(keys[0] if keys else ""))
    return tool


def _tab(canvas: Canvas, side: QLayout, hint: str, *legends: QWidget) -> QWidget:
    tools, body = scrolling(side), row()
    tools.setFixedWidth(19 * canvas.fontMetrics().height())
    body.addWidget(tools)
    body.addLayout(plan := column(), 1)
    plan.addWidget(canvas, 1)
    for words in (label(hint, "muted"), *legends):
        plan.addWidget(words)
    body.setContentsMargins(0, 6, 6, 0)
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
        hint = _(
            "Drag to move, with Ctrl to turn snapping off. Space selects the next piece, and the "
            "arrows move it. The wheel zooms, and Home shows all."
        )
        self.hoses = label(
            _("Supply hoses are solid and returns dashed. △ is a vent and ▼ a drain."), "muted"
        )
        self.tabs = QTabWidget(documentMode=True)
        self.tabs.addTab(_tab(self.plan, self._module_tools(), hint, self.hoses), _("Module plan"))
        self.tabs.addTab(_tab(self.site, self._site_tools(), hint), _("Site plan"))
        for canvas in (self.plan, self.site):
            canvas.chose.connect(self._show_choice)
        bar = self.keep(ModulesBar(self.session, partial(remove_modules, self.session)))
        self.arrange(row(self.tabs), boxed(row(self.keep(ModulePicker(self.session)), bar)))

    def _module_tools(self) -> QLayout:
        plan, session = self.plan, self.session

        def chosen(kind: str) -> Callable[[], KeyPath | None]:
            return lambda: plan.chosen_path() if plan.chosen[:1] == (kind,) else None

        self.tilts = (
            _tool(plan, _("Tilt more"), lambda: plan.tilt(1), "tilt-more", "+", "="),
            _tool(plan, _("Tilt less"), lambda: plan.tilt(-1), "tilt-less", "-"),
        )
        self.turn = _tool(plan, _("Turn"), plan.turn, "turn", "R")
        self.remove = _tool(plan, _("Remove"), plan.remove, "remove-piece", "Del")
        self.service = _tool(plan, "", plan.toggle_service, "service", "O")
        self.automatic = _tool(
            plan, _("Place automatically"), plan.place_automatically, "automatic"
        )
        self.automatic_beds = _tool(
            plan, _("Arrange the beds"), plan.place_beds_automatically, "automatic-beds"
        )
        return column(
            self.state,
            self.automatic,
            self.automatic_beds,
            _tool(plan, _("Add a heater"), plan.add_heater, "add-heater", "Ins"),
            _tool(plan, _("Add a bed"), plan.add_bed, "add-bed"),
            _tool(plan, _("Add a zone"), plan.add_zone, "add-zone"),
            label(_("Selection"), "heading"),
            *self.tilts,
            row(self.turn, self.remove),
            self.service,
            self.keep(
                Form(session, Position, chosen("heater"), ["x_m", "y_m", "tilt_deg"], narrow=True)
            ),
            self.keep(Form(session, Zone, chosen("zone"), narrow=True)),
            None,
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
            _tool(site, _("Turn by 90°"), site.turn, "turn-module", "R"),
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
            label(
                _(
                    "Push two walls together to join them. Dashed modules have no place yet. "
                    "Keep modules out of the dashed circles. A grey bar is an air heater's duct."
                ),
                "muted",
            ),
            self.mains,
            None,
        )

    def _show_choice(self) -> None:
        for editor in self.editors:
            editor.refresh()
        module, chosen = self.plan.module, self.plan.chosen
        mount = ""
        if module and chosen[:1] == ("heater",) and int(chosen[1]) < len(module.heaters):
            mount = module.heaters[int(chosen[1])].group.mount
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
        self.site.show_site(design)
        self.plan.show_module(module)
        by_hand = any(group.group.positions for group in module.heaters)
        state = (
            _("Placed by hand, so the count is fixed.")
            if by_hand
            else _("Placed automatically. Moving a heater fixes the count.")
        )
        if module.module.built:
            state = _("Locked as built. A heater keeps its number when you move it.")
        if over := sum(module.layout.left_over):
            state += " " + _("Heaters without a place: {count}.").format(count=over)
        self.state.setText(
            state if module.layout.surfaces else _("A shape given by its areas has no drawing.")
        )
        self.automatic.setEnabled(by_hand and not module.module.built)
        self.automatic_beds.setEnabled(module.module.bed_count > module.module.beds)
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
