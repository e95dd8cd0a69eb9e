"""Find LibreOffice, and convert files with it."""

import os
import shutil
import subprocess
import tempfile
from collections.abc import Sequence
from pathlib import Path

from lugstud_core.errors import LugstudError

_SECONDS_PER_FILE = 120


def find_soffice() -> Path | None:
    """LibreOffice's program: from LUGSTUD_SOFFICE, the PATH, or where its installers put it."""
    if chosen := os.environ.get("LUGSTUD_SOFFICE"):
        candidates = [chosen]
    else:
        programs = os.environ.get("PROGRAMFILES", r"C:\Program Files")
        installed = [
            rf"{programs}\LibreOffice\program\soffice.exe",
            "/Applications/LibreOffice.app/Contents/MacOS/soffice",
        ]
        candidates = ["soffice", "libreoffice", *installed]
    return next((Path(found) for found in map(shutil.which, candidates) if found), None)


def convert(soffice: Path, files: Sequence[Path], extension: str, folder: Path) -> list[Path]:
    """Convert files into a folder. A private profile keeps this apart from a LibreOffice that the user has open."""
    with tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as profile:
        command = [str(soffice), f"-env:UserInstallation={Path(profile).as_uri()}", "--headless"]
        command += ["--convert-to", extension, "--outdir", str(folder), *(str(file.resolve()) for file in files)]
        try:
            run = subprocess.run(command, capture_output=True, timeout=_SECONDS_PER_FILE * len(files), check=False)
        except subprocess.TimeoutExpired:
            raise LugstudError("LibreOffice did not finish converting. Close it and try again.") from None
    outputs = [folder / f"{file.stem}.{extension}" for file in files]
    if not all(output.exists() for output in outputs):
        said = run.stderr.decode(errors="replace").strip() or "no message"
        raise LugstudError(f"LibreOffice made no .{extension} file ({said}). Check that its Calc part is installed.")
    return outputs
