"""From a fresh clone, with nothing but Python 3.11+: make an environment, then run the example or the tests.

python tools/start.py example      writes the verified example to out/
python tools/start.py test [...]   runs the tests; further words go to pytest
"""

import hashlib
import os
import subprocess
import sys
from pathlib import Path

ROOT = Path(__file__).resolve().parents[1]
ENVIRONMENT = ROOT / ".venv"
PYTHON = ENVIRONMENT / ("Scripts/python.exe" if os.name == "nt" else "bin/python")


def run(*words: object, cure: str = "") -> None:
    status = subprocess.call([str(word) for word in words], cwd=ROOT)
    if status:
        sys.exit(cure or status)


def install(target: str) -> None:
    """Install once for each state of pyproject.toml."""
    wanted = hashlib.sha256((ROOT / "pyproject.toml").read_bytes() + target.encode()).hexdigest()
    stamp = ENVIRONMENT / f"installed-{wanted[:16]}"
    if stamp.exists():
        return
    print(f"Installing into {ENVIRONMENT}. The first time takes a minute or two.", file=sys.stderr)
    run(
        sys.executable,
        "-m",
        "venv",
        ENVIRONMENT,
        cure="No environment was made. On Debian or Ubuntu, install python3-venv.",
    )
    pip = (PYTHON, "-m", "pip", "install", "--quiet", "--disable-pip-version-check", "--editable", target)
    run(*pip, cure="The installation failed. Check the network connection, and run this again.")
    stamp.touch()


def main(task: str = "", *rest: str) -> None:
    if sys.version_info < (3, 11):  # noqa: UP036 (this is what runs before anything checks the version)
        sys.exit("lugstud needs Python 3.11 or later.")
    if task == "example":
        install(".")
        (ROOT / "out").mkdir(exist_ok=True)
        for name in ("rav4-verified.xlsx", "rav4-verified.html"):
            run(PYTHON, "-m", "xlwings_addin", "export", "-o", Path("out", name), "--force")
    elif task == "test":
        install(".[test]")
        run(PYTHON, "-m", "pytest", "--numprocesses=auto", "--maxprocesses=4", *rest)
    else:
        sys.exit(__doc__)


if __name__ == "__main__":
    main(*sys.argv[1:])
