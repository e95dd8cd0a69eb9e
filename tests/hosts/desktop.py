"""LibreOffice with its windows and dialogs: drawn in memory, or on a screen of its own that has a real pointer."""

import json
import os
import shutil
import subprocess
from contextlib import contextmanager
from pathlib import Path

from tests.conftest import need
from tests.hosts.calc_user import NOBODY, python_with_uno

WIDTH, HEIGHT = 1280, 900
# A window that has only just opened can miss a click, or move away from it.
_SECONDS_FOR_EACH_ATTEMPT, _NUDGES = (0.5, 1, 2, 5, 5, 5, 5), 25


class Desktop:
    def __init__(self, driver, environment):
        self._driver, self.environment = driver, environment

    def __call__(self, *words):
        """A method of the driver's `Office`."""
        print(json.dumps(words, default=str), file=self._driver.stdin, flush=True)
        answer = self._driver.stdout.readline()
        assert answer, f"LibreOffice's driver ended at {words}"
        return json.loads(answer)

    def open(self, path=None):
        self("open", path, WIDTH, HEIGHT)

    def run(self, *labels):
        """Run the lugstud menu's item with the last label, and give its message."""
        self("dispatch", labels)
        return self("message")

    def xdotool(self, *words):
        subprocess.run(["xdotool", *map(str, words)], env=self.environment, check=True, timeout=60)

    def point_at(self, *labels):
        """Open the lugstud menu, and rest on the item with the last label once LibreOffice has lit it."""
        for seconds in _SECONDS_FOR_EACH_ATTEMPT:
            if self._reached(["lugstud", *labels], seconds):
                return
            self.xdotool("key", "Escape", "Escape", "Escape")
        raise AssertionError(f"The menu has no {labels}")

    def _reached(self, path, seconds):
        for depth in range(1, len(path) + 1):
            place = self("menu_item", path[:depth], seconds)
            if not place:
                return False
            if depth < len(path):
                self.xdotool("mousemove", *place, "sleep", 0.2, "click", 1)
        # A menu that is still opening misses the pointer's arrival, and notices only its next move.
        for nudge in range(_NUDGES):
            self.xdotool("mousemove", place[0] + nudge, place[1], "sleep", 0.2)
            if self("is_lit", path):
                return True
        return False

    def click(self, *labels):
        """Like `run`, with the pointer."""
        self.point_at(*labels)
        self.xdotool("click", 1)
        return self("message")


@contextmanager
def desktop(user, folder, **variables):
    """`user` has the extension. LibreOffice starts in `folder`."""
    environment = user.environment | {"PATH": os.defpath, "SAL_USE_VCLPLUGIN": "svp"} | variables
    command = [python_with_uno(user.soffice), Path(__file__).with_name("desktop_driver.py"), user.soffice]
    pipes = {"stdin": subprocess.PIPE, "stdout": subprocess.PIPE, "text": True}
    user.hand_files_to(0)
    try:
        with subprocess.Popen(command, cwd=folder, env=environment, **pipes) as driver:
            yield Desktop(driver, environment)
    finally:
        user.hand_files_to(NOBODY)


@contextmanager
def desktop_with_pointer(user):
    xvfb, _ = need(shutil.which("Xvfb"), "Xvfb"), need(shutil.which("xdotool"), "xdotool")
    command = [xvfb, "-displayfd", "1", "-nolisten", "tcp", "-screen", "0", f"{WIDTH}x{HEIGHT}x24"]
    with subprocess.Popen(command, stdout=subprocess.PIPE, stderr=subprocess.DEVNULL, text=True) as server:
        try:
            display = f":{server.stdout.readline().strip()}"
            with desktop(user, user.home, DISPLAY=display, SAL_USE_VCLPLUGIN="gen") as started:
                yield started
        finally:
            server.terminate()
