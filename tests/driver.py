"""Works the real window as a user would: by keys, clicks and drags."""

from PySide6.QtCore import QEvent, QPoint, Qt, QTimer
from PySide6.QtGui import QAction, QKeyEvent
from PySide6.QtWidgets import (
    QApplication,
    QComboBox,
    QFileDialog,
    QMessageBox,
    QPushButton,
    QWidget,
)

from hospital_heat.project.storage import to_text
from hospital_heat.ui.forms.form import Form
from hospital_heat.ui.module_table.columns import COLUMNS
from hospital_heat.ui.shell.file_actions import example_document
from hospital_heat.ui.shell.window import MainWindow
from hospital_heat.ui.state.document import Document
from hospital_heat.ui.widgets.controls import bring_into_view

PATIENCE_MS = 180_000
LEFT = Qt.MouseButton.LeftButton
INNER_PAGES = {
    "Shelter": "Shelters",
    "Heaters": "Shelters",
    "Packing list": "Report",
}
UNDER_DESIGN = ("Compare", "Plant", "Fuel and power", "Over time", "Field tests")
ONE_TENT = {
    "format": 2,
    "coolant": {"supply_c": 67, "return_c": 57},
    "heaters": {"panel": {}},
    "source": {"kind": "diesel", "unit_input_kw": 15},
    "modules": [
        {
            "name": "Module 1",
            **{"shape": "gable", "length_m": 7, "width_m": 5, "eave_m": 1.9, "ridge_m": 2.9},
            **{"envelope": "thick-liner", "floor": "insulated"},
            "openings": [{"kind": "door"}],
            "heaters": [{"foil": True, "guard": True}],
        }
    ],
}


class Driver:
    def __init__(self, qtbot, monkeypatch, example="ward"):
        self.qtbot, self.monkeypatch = qtbot, monkeypatch
        self.window = MainWindow(example and example_document(example))
        self.session = self.window.session
        self.window.resize(1366, 730)
        with qtbot.waitActive(self.window):
            self.window.show()
        self.settle()

    def close(self):
        self.session.document.saved = self.session.data
        self.window.close()
        self.window.deleteLater()

    def open(self, data=ONE_TENT):
        """Starts from these tables, whatever is open."""
        self.session.open(Document.from_text(to_text(data)))

    def until(self, condition):
        self.qtbot.waitUntil(lambda: bool(condition()), timeout=PATIENCE_MS)

    def settle(self):
        self.until(lambda: not self.session.busy)
        return self.session.current

    def page(self, title):
        """Opens a page of the list, or one of the tabs that are pages themselves."""
        self.until(self.window.navigation.isVisible)  # a new theme or language rebuilds it
        if title in INNER_PAGES:
            tabs = self.page(INNER_PAGES[title]).tabs
            at = [tabs.tabText(at) for at in range(tabs.count())].index(title)
            self.qtbot.mouseClick(tabs.tabBar(), LEFT, pos=tabs.tabBar().tabRect(at).center())
            return tabs.currentWidget()
        if title in UNDER_DESIGN and self.window.navigation.isRowHidden(3):
            self.page("Design")
        item = self.window.navigation.findItems(title, Qt.MatchFlag.MatchExactly)[0]
        where = self.window.navigation.visualItemRect(item).center()
        self.qtbot.mouseClick(self.window.navigation.viewport(), LEFT, pos=where)
        return self.window.stack.currentWidget()

    def shown(self):
        screen = self.window.screens.currentWidget()
        return self.window.stack.currentWidget() if screen is self.window.workspace else screen

    def field(self, *path):
        """The editor of the field at `path`, on the page that is shown."""
        for form in self.shown().findChildren(Form):
            if form.locate() == path[:-1] and path[-1] in form.fields:
                bring_into_view(form.fields[path[-1]].editor)
                assert form.fields[path[-1]].editor.isVisible(), path
                return form.fields[path[-1]]
        raise LookupError(path)

    def type(self, path, text):
        editor = self.field(*path).editor
        editor.selectAll()
        self.qtbot.keyClick(editor, Qt.Key.Key_Delete)
        self.qtbot.keyClicks(editor, str(text))
        self.qtbot.keyClick(editor, Qt.Key.Key_Return)

    def choose(self, where, text):
        combo = where if isinstance(where, QComboBox) else self.field(*where).editor
        index = combo.findText(text, Qt.MatchFlag.MatchStartsWith)
        assert index >= 0, text
        combo.showPopup()
        combo.view().setCurrentIndex(combo.model().index(index, 0))
        self.qtbot.keyClick(combo.view(), Qt.Key.Key_Return)

    def cell(self, row, key, modifier=Qt.KeyboardModifier.NoModifier):
        """Clicks a cell in the table of modules."""
        table = self.find("modules")
        index = table.model().index(row, [column.key for column in COLUMNS].index(key))
        table.scrollTo(index)
        self.qtbot.mouseClick(table.viewport(), LEFT, modifier, table.visualRect(index).center())
        return index

    def find(self, name, kind=QWidget):
        return next(w for w in self.window.findChildren(kind, name) if w.isVisible())

    def click(self, name):
        QApplication.sendPostedEvents(None, QEvent.Type.LayoutRequest)
        self.qtbot.mouseClick(self.find(name, QPushButton), LEFT)

    def pick(self, button, text):
        """An entry of a button's menu."""
        menu = self.find(button, QPushButton).menu()
        menu.aboutToShow.emit()
        next(action for action in menu.actions() if action.text().startswith(text)).trigger()

    def menu(self, name):
        self.window.menuBar().findChild(QAction, name).trigger()

    def will_choose_file(self, path):
        for chooser in ("getOpenFileName", "getSaveFileName"):
            self.monkeypatch.setattr(QFileDialog, chooser, lambda *_args: (str(path), ""))

    def will_answer(self, name=None):
        """Clicks that button of the next message box. Returns a list that gets its text."""
        seen, timer = [], QTimer(self.window, interval=10)

        def look():
            if isinstance(box := QApplication.activeModalWidget(), QMessageBox):
                timer.stop()
                seen.append(box.text())
                (box.findChild(QPushButton, name) if name else box.buttons()[0]).click()

        timer.timeout.connect(look)
        timer.start()
        return seen

    def drag(self, canvas, key, to):
        """Drags a piece of a plan so that its middle comes to `to`, in the plan's metres."""
        start = canvas.pixel(next(p for p in canvas.pieces if p.key == key).middle).toPoint()
        end = canvas.pixel(to).toPoint()
        self.qtbot.mousePress(canvas, LEFT, pos=start)
        self.qtbot.mouseMove(canvas, (start + end) / 2 + QPoint(5, 5))
        self.qtbot.mouseMove(canvas, end)
        self.qtbot.mouseRelease(canvas, LEFT, pos=end)
        return self.settle()

    def finding_rows(self):
        return self.find("findings").rows

    def findings(self):
        return [row.entry.text for row in self.finding_rows()]

    def click_finding(self, words):
        """Opens it, and follows its link."""
        row = next(row for row in self.finding_rows() if words in row.entry.text)
        if not row.is_open:
            self.qtbot.mouseClick(row, LEFT, pos=QPoint(30, 10))
        assert row.text.isVisible()
        self.qtbot.mouseClick(row.go, LEFT)

    def verdict(self):
        """Once the studies have run."""
        self.until(lambda: self.find("verdict").property("state") != "pending")
        return self.find("verdict").property("state")


class Hands:
    """Counts the actions: a click is one, and so is a field with all that is typed into it."""

    def __init__(self, user):
        self.user, self.qtbot, self.actions = user, user.qtbot, 0

    def click(self, widget, where=None):
        self.actions += 1
        QApplication.sendPostedEvents(None, QEvent.Type.LayoutRequest)
        self.qtbot.mouseClick(widget, LEFT, pos=where or widget.rect().center())

    def press(self, name):
        self.click(self.user.find(name))

    def type(self, where, text):
        box = self.user.find(where) if isinstance(where, str) else self.user.field(*where).editor
        self.click(box)
        box.selectAll()
        for letter in text:
            event = QKeyEvent(QEvent.Type.KeyPress, 0, Qt.KeyboardModifier.NoModifier, letter)
            QApplication.sendEvent(box, event)

    def choose(self, name, text):
        self.actions += 2
        self.user.choose(self.user.find(name), text)

    def pick(self, name, text):
        self.actions += 2
        self.user.pick(name, text)

    def chip(self, text):
        chips = self.user.shown().findChildren(QPushButton)
        self.click(next(each for each in chips if each.text() == text and each.isVisible()))

    def place(self, typed, listed):
        self.type("place-search", typed)
        found = self.user.find("place-search").parentWidget().list
        self.user.until(lambda: found.count() and listed in found.item(0).text())
        self.click(found.viewport(), found.visualItemRect(found.item(0)).center())

    def export(self, path):
        self.user.will_choose_file(path)
        self.press("export")
        self.actions += 1  # Save, in the system's own dialog
        self.user.until(lambda: path.exists() and self.user.session.jobs.idle)
