"""Find Chrome, Edge or Chromium, and print a web page with it."""

import os
import subprocess
import tempfile
from pathlib import Path

from lugstud_core.errors import LugstudError
from xlwings_addin.libreoffice import find_program, run_to_its_end

_SECONDS = 120
_NAMES = ("google-chrome", "google-chrome-stable", "microsoft-edge", "chromium", "chromium-browser", "chrome", "msedge")
_ON_WINDOWS = (r"Google\Chrome\Application\chrome.exe", r"Microsoft\Edge\Application\msedge.exe")
_ON_A_MAC = ("Google Chrome", "Microsoft Edge", "Chromium")
_FLAGS = (
    "--headless",
    "--disable-gpu",
    "--disable-quic",
    "--no-first-run",
    "--disable-background-networking",
    "--disable-component-update",
    "--disable-sync",
    "--disable-extensions",
    # Even without a window it would load its address bar's pages, for a third of all its work.
    "--disable-features=WebUIOmniboxPopup,WebUIOmniboxAimPopup",
    "--use-mock-keychain",
    "--password-store=basic",
    "--no-pdf-header-footer",
    "--generate-pdf-document-outline",
)


class NotPrintedError(LugstudError):
    """The browser made no PDF."""


def find_browser() -> Path | None:
    """The browser's program: from LUGSTUD_BROWSER, the PATH, or where its installers put it."""
    if chosen := os.environ.get("LUGSTUD_BROWSER"):
        return find_program(chosen)
    roots = filter(None, map(os.environ.get, ("PROGRAMFILES", "PROGRAMFILES(X86)", "LOCALAPPDATA")))
    candidates = [*_NAMES, *(rf"{root}\{program}" for root in roots for program in _ON_WINDOWS)]
    for folder in ("/Applications", _in_home("Applications")):
        candidates += [f"{folder}/{name}.app/Contents/MacOS/{name}" for name in _ON_A_MAC]
    return next(filter(None, map(find_program, candidates)), None)


def print_to_pdf(browser: Path, page: bytes) -> bytes:
    """A private profile keeps this apart from a browser that the user has open."""
    with tempfile.TemporaryDirectory(ignore_cleanup_errors=True, dir=_place_for(browser)) as folder:
        source, output = Path(folder, "report.html"), Path(folder, "report.pdf")
        source.write_bytes(page)
        command = [str(browser), *_FLAGS, f"--user-data-dir={Path(folder, 'profile')}", f"--print-to-pdf={output}"]
        if hasattr(os, "geteuid") and os.geteuid() == 0:
            # It does not start as root otherwise.
            command.append("--no-sandbox")
        try:
            said = run_to_its_end([*command, source.as_uri()], folder, _SECONDS).rpartition("\n")[2]
        except subprocess.TimeoutExpired:
            said = f"it had not finished after {_SECONDS} s"
        except OSError as error:
            said = str(error.strerror)
        content = output.read_bytes() if output.exists() else b""
    if not content.rstrip().endswith(b"%%EOF"):
        raise NotPrintedError(f"{browser} made no PDF ({said or 'no message'})")
    return content


def _in_home(folder: str) -> Path:
    # Path.home() raises for an account that has none.
    return Path(os.path.expanduser("~"), folder)  # noqa: PTH111


def _place_for(browser: Path) -> Path | None:
    """Ubuntu's Chromium is a snap, which sees its own folder but not the system's temporary one."""
    own = _in_home("snap/chromium/common")
    return own if browser.name.startswith("chromium") and own.is_dir() else None
