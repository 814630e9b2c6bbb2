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
        "format": 2,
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


def design_day(folder):
    """The first run in a process, which loads the simulator's library."""
    import energyplus

    start = time.perf_counter()
    energyplus.design_day(folder)
    finish(seconds=time.perf_counter() - start)


def command(file):
    from hospital_heat.cli import main

    main(["size", file])
    finish()


def report(count):
    from hospital_heat import size
    from hospital_heat.project.model import parse
    from hospital_heat.report.pdf.document import ReportOptions, report_bytes

    start = time.perf_counter()
    report_bytes(size(parse(hospital(int(count)))), ReportOptions())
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
    from PySide6.QtCore import QTimer

    from hospital_heat.ui import app
    from hospital_heat.ui.shell.window import MainWindow

    qt, figures = app.application(), {}

    def look():
        for window in qt.topLevelWidgets():
            if isinstance(window, MainWindow) and window.session.current:
                figures.setdefault("seconds", since_start())
                if all(view.fresh for view in window.stack.currentWidget().views):
                    finish(**figures, drawn=since_start())

    timer = QTimer(interval=5)
    timer.timeout.connect(look)
    timer.start()
    app.main([])


def stalls():
    """On each page, the longest that a 1 ms timer waits between an edit and its fresh figures."""
    from PySide6.QtCore import QEventLoop, QTimer

    from hospital_heat.project.storage import to_text
    from hospital_heat.ui import app
    from hospital_heat.ui.document import Document
    from hospital_heat.ui.shell.gil import share_the_interpreter
    from hospital_heat.ui.shell.window import MainWindow

    app.application()
    window = MainWindow(Document.from_text(to_text(hospital(40))))
    window.show()
    share_the_interpreter(window.session)

    def longest_gap(action):
        ticks, loop, timer, quiet_since = (
            [time.perf_counter()],
            QEventLoop(),
            QTimer(interval=1),
            [0],
        )

        def tick():
            ticks.append(time.perf_counter())
            if window.session.busy or not window.session.jobs.idle:
                quiet_since[0] = len(ticks)
            elif len(ticks) - quiet_since[0] > 200:
                loop.quit()

        timer.timeout.connect(tick)
        timer.start()
        action()
        loop.exec()
        timer.stop()
        return max(after - before for before, after in pairwise(ticks))

    found, outdoors = {}, counting(-20, -0.25)
    for page in window.PAGES:
        longest_gap(partial(window.show_page, page))
        edits = (
            [(("climate", "outdoor_c"), next(outdoors))]
            for _ in range(1 if page.TITLE == "Report" else 3)
        )
        found[page.TITLE] = max(longest_gap(partial(window.session.edit, edit)) for edit in edits)
    finish(stalls=found)


if __name__ == "__main__":
    globals()[sys.argv[1]](*sys.argv[3:])
