"""Run by an installed program's own Python: was anything left out that selftest does not reach?"""

import ast
import sys
from importlib import import_module, resources
from pathlib import Path

from PySide6.QtCore import QLibraryInfo, QTranslator
from PySide6.QtGui import QAction
from PySide6.QtWidgets import QApplication, QListWidget, QPlainTextEdit, QTextBrowser

from hospital_heat.language import LANGUAGES

LICENCES = {
    "Python": "PSF",
    "LGPL-3.0": "LESSER",
    "Icons": "Lucide",
    "numpy": "NumPy Developers",
    "matplotlib": "Matplotlib Development Team",
    "pluscodes": "Apache License",
}


def import_everything() -> None:
    """Imports inside functions too, which only a rare input would reach."""
    for file in Path(str(resources.files("hospital_heat"))).rglob("*.py"):
        for node in ast.walk(ast.parse(file.read_bytes())):
            if isinstance(node, ast.Import):
                for alias in node.names:
                    import_module(alias.name)
            elif isinstance(node, ast.ImportFrom) and node.module and not node.level:
                import_module(node.module)


def check_window() -> None:
    app: QApplication = import_module("hospital_heat.ui.app").application()
    assert app.windowIcon().pixmap(32).toImage().pixelColor(16, 16).alpha(), "no icon"
    folder = QLibraryInfo.path(QLibraryInfo.LibraryPath.TranslationsPath)
    for language in set(LANGUAGES) - {"en"}:
        assert QTranslator().load(f"qtbase_{language}", folder), f"Qt lacks {language}"
    window = import_module("hospital_heat.ui.shell.window").MainWindow()
    window.findChild(QAction, "about").trigger()
    titles, shown = window.findChild(QListWidget, "licence-titles"), {}
    for index in range(titles.count()):
        titles.setCurrentRow(index)
        text = window.findChild(QPlainTextEdit, "licence").toPlainText()
        shown[titles.currentItem().text().split()[0]] = text
    for title, words in LICENCES.items():
        assert words in shown[title], f"About lacks the licence of {title}"
    window.findChild(QAction, "guide").trigger()
    assert window.findChild(QTextBrowser, "guide-pages").toPlainText(), "the guide is empty"
    window.close()


if __name__ == "__main__":
    import_everything()
    check_window()
    sys.stdout.write("complete")
