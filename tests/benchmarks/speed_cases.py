"""The cases of speed.py that need a process of their own. Each imports only what it measures."""

import json
import os
import re
import sys
import time
from functools import partial
from itertools import count as counting
from itertools import pairwise
from pathlib import Path


def tent():
    """The 84 m³ tent, with its channels left to be sized."""
    module = {
        "name": "Tent", "length_m": 7, "width_m": 5, "eave_m": 1.9, "ridge_m": 2.9,
        "envelope_m2k_w": 0.7, "floor_m2k_w": 0.2,
    }  # fmt: skip
    return {
        "format": 3,
        "climate": {"outdoor_c": -24, "degree_days_k_d": 4000},
        "modules": [module],
    }


def hospital(count):
    """No two modules are alike, so nothing can be computed or shown once for several."""
    modules = [
        tent()["modules"][0]
        | {"name": f"Tent {n + 1}", "length_m": 6 + 4 * n / count, "hose_m": 10 + n % 20}
        for n in range(count)
    ]
    return tent() | {"source": {"kind": "diesel"}, "modules": modules}


def finish(**figures):
    # Not getrusage: after a fork, that would count the parent's memory.
    peak = int(re.search(r"VmHWM:\s*(\d+)", Path("/proc/self/status").read_text())[1]) * 1024 / 1e6
    print(json.dumps(figures | {"peak_mb": peak}), flush=True)
    os._exit(0)


def since_start():
    return time.time() - float(sys.argv[2])


def report(count, file_format=3):
    """Through the public interface, so that it runs on release 2.0.0 too."""
    from hospital_heat import size, write_report
    from hospital_heat.project.model import parse

    start = time.perf_counter()
    project = parse(hospital(int(count)) | {"format": int(file_format)})
    write_report(size(project), Path(os.environ["HOSPITAL_HEAT_HOME"], "report.pdf"))
    finish(work_s=time.perf_counter() - start)


def bare_window():
    from PySide6.QtWidgets import QApplication, QMainWindow  # noqa: I001 - tells matplotlib which Qt
    from matplotlib.backends.backend_qtagg import FigureCanvasQTAgg
    from matplotlib.figure import Figure

    app, window, canvas = QApplication([]), QMainWindow(), FigureCanvasQTAgg(Figure())
    canvas.figure.subplots().plot([0, 1])
    canvas.mpl_connect("draw_event", lambda _event: finish(seconds=since_start()))
    window.setCentralWidget(canvas)
    window.resize(1366, 730)
    window.show()
    app.exec()


def launch():
    """To the start screen, and on to the first shelter's answer with its figures."""
    from PySide6.QtCore import QEvent, QObject, QTimer

    from hospital_heat.ui import app

    qt, figures = app.application(), {}

    class FirstPaint(QObject):
        def eventFilter(self, _watched, event):
            if event.type() == QEvent.Type.Paint:
                figures["start"] = since_start()
                qt.removeEventFilter(self)
            return False

    def look():
        for window in qt.topLevelWidgets():
            if hasattr(window, "start_with") and window.isVisible():
                if window.one_shelter is None:
                    window.start_with("shelter")
                elif window.session.current:
                    figures.setdefault("seconds", since_start())
                    if all(view.fresh for view in window.one_shelter.views):
                        finish(**figures, drawn=since_start())

    qt.installEventFilter(FirstPaint(qt))
    timer = QTimer(interval=5)
    timer.timeout.connect(look)
    timer.start()
    app.main([])


def window_on(text):
    from hospital_heat.ui import app
    from hospital_heat.ui.shell.gil import tune_gil_and_gc
    from hospital_heat.ui.shell.window import MainWindow
    from hospital_heat.ui.state.document import Document

    app.application()
    window = MainWindow(Document.from_text(text))
    window.show()
    tune_gil_and_gc(window.session)
    return window


def longest_stall(window, *actions):
    """The longest wait of a 1 ms timer, from actions a frame apart until all work is done."""
    from PySide6.QtCore import QEventLoop, QTimer

    ticks, loop, quiet_since, waiting = [time.perf_counter()], QEventLoop(), [0], list(actions)
    timer, frames = QTimer(interval=1), QTimer(interval=16)

    def tick():
        ticks.append(time.perf_counter())
        if waiting or window.session.busy or not window.session.jobs.idle:
            quiet_since[0] = len(ticks)
        elif len(ticks) - quiet_since[0] > 400:
            loop.quit()

    timer.timeout.connect(tick)
    frames.timeout.connect(lambda: waiting and waiting.pop(0)())
    timer.start()
    frames.start()
    loop.exec()
    return max(after - before for before, after in pairwise(ticks))


def edits():
    """On each page, with 40 modules."""
    from PySide6.QtCore import QTimer

    from hospital_heat.project.storage import to_text

    window, found, outdoors = window_on(to_text(hospital(40))), {}, counting(-20, -0.25)
    for page in window.PAGES:
        shown, change = window.show_page(page), [(("climate", "outdoor_c"), next(outdoors))]
        for actions in ((), (partial(window.session.edit, change),)):
            if page.TITLE == "Design":  # its whole search takes minutes
                QTimer.singleShot(6000, shown.stop)
            found[page.TITLE] = longest_stall(window, *actions)
    finish(stalls=found)


def drag():
    """A heater of the ward along its wall, with the map and the hoses, and then let go."""
    from PySide6.QtCore import QPoint, Qt
    from PySide6.QtTest import QTest

    from hospital_heat.project.storage import example_text
    from hospital_heat.ui.pages.layout import LayoutPage

    window, left = window_on(example_text("ward")), Qt.MouseButton.LeftButton
    canvas = window.show_page(LayoutPage).plan
    longest_stall(window)
    before = window.session.data
    heater = next(piece for piece in canvas.pieces if piece.key and piece.key[0] == "heater")
    way = [canvas.pixel(heater.middle).toPoint() + QPoint(2 * step, 0) for step in range(40)]
    stall = longest_stall(
        window,
        partial(QTest.mousePress, canvas, left, pos=way[0]),
        *(partial(QTest.mouseMove, canvas, point) for point in way),
    )
    drop = longest_stall(window, partial(QTest.mouseRelease, canvas, left, pos=way[-1]))
    assert window.session.data is not before
    finish(seconds=stall, drop=drop)


if __name__ == "__main__":
    globals()[sys.argv[1]](*sys.argv[3:])
