"""A virtual screen on which the smoke tests open real windows."""

import subprocess
import sys
import time
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from pathlib import Path

from machine import WORK, need, run, say

PATIENCE_S = 300
_STILL_S = 4


def wait_for(condition: Callable[[], object], what: str) -> None:
    deadline = time.monotonic() + PATIENCE_S
    while not condition():
        if time.monotonic() > deadline:
            sys.exit(f"FAILED: waited in vain for {what}")
        time.sleep(0.5)


class Screen:
    def __init__(self, display: str) -> None:
        self.display = display

    def _run(self, *command: str | Path) -> str:
        return run(*command, env={"DISPLAY": self.display, "LC_ALL": "C.UTF-8"})

    def _find(self, title: str) -> list[str]:
        search = ["xdotool", "search", "--onlyvisible", "--name", title]
        env = {"DISPLAY": self.display, "LC_ALL": "C.UTF-8"}
        return subprocess.run(search, env=env, capture_output=True, text=True).stdout.split()

    def _is_still(self) -> bool:
        look = ("import", "-window", "root", "-format", "%k %#", "info:")
        before = self._run(*look)
        time.sleep(_STILL_S)
        colours = int(before.split()[0])
        return colours > 100 and self._run(*look) == before

    @contextmanager
    def window(self, command: Sequence[str | Path], name: str) -> Iterator[None]:
        """Start the program, photograph its window, and afterwards quit it as a user would."""
        title, picture = "Hospital Heat$", WORK / f"{name}.png"
        # Python under Wine needs a pipe here: it cannot start with a file as its output.
        with subprocess.Popen(
            command, stdin=subprocess.DEVNULL, stdout=subprocess.PIPE, stderr=subprocess.STDOUT
        ) as program:
            try:
                wait_for(lambda: program.poll() is not None or self._find(title), "the window")
                if program.poll() is not None:
                    sys.exit(f"FAILED: no window opened: {program.communicate(timeout=60)[0]!r}")
                wait_for(self._is_still, "the window to be drawn")
                self._run("import", "-window", "root", picture)
                say(f"ok: a window opens: {picture}")
                yield
                self._run("xdotool", "windowfocus", "--sync", self._find(title)[0])
                self._run("xdotool", "sleep", "1", "key", "ctrl+q")
                wait_for(lambda: program.poll() is not None, "the program to quit")
                if program.returncode:
                    sys.exit(f"FAILED: quitting ended with {program.returncode}")
            finally:
                program.kill()


@contextmanager
def virtual_screen(number: int | None) -> Iterator[Screen]:
    """With no number, a free one is taken."""
    need("imagemagick xdotool xvfb")
    chosen = [] if number is None else [f":{number}"]
    command = ["Xvfb", *chosen, "-displayfd", "1", "-noreset", "-screen", "0", "1366x768x24"]
    with subprocess.Popen(command, stdout=subprocess.PIPE, text=True) as server:
        try:
            assert server.stdout
            if not (display := server.stdout.readline().strip()):
                sys.exit("Xvfb did not start.")
            yield Screen(f":{display}")
        finally:
            server.terminate()
