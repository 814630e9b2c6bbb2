from PySide6.QtCore import QTimer
from PySide6.QtWidgets import QFileDialog, QLabel


def test_a_script_that_cannot_be_printed_is_warned_of_before_export(user, tmp_path):
    user.session.edit([(("climate", "place"), "病房")])
    user.settle()
    user.will_choose_file(tmp_path / "welds.pdf")
    told = user.will_answer("mend")
    user.window.exporting.report_part("workshop")
    assert told[0].startswith("Weather data's name: ") and "病 (U+75C5)" in told[0]
    assert user.settle() and not (tmp_path / "welds.pdf").exists()
    user.will_answer("export")
    user.window.exporting.report_part("workshop")
    user.until((tmp_path / "welds.pdf").exists)


def test_the_file_chooser_speaks_the_windows_language(user):
    user.menu("language-fr")
    user.until(lambda: user.window.menuBar().actions()[0].text() == "&Fichier")
    labels, timer = [], QTimer(user.window, interval=100)

    def look():
        if chooser := user.window.findChild(QFileDialog):
            labels.extend(label.text() for label in chooser.findChildren(QLabel))
            chooser.reject()

    timer.timeout.connect(look)
    timer.start()
    user.menu("export-list")
    assert {"Dossier\u00a0:", "Type de fichier\u00a0:"} <= set(labels)
