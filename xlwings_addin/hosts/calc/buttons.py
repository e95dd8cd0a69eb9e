"""The process behind one click on LibreOffice's menu: a request on its input, the reply on its output.

Installed extensions hold this module's path and these keys.
"""

import gc
import json
import os
import sys
from pathlib import Path
from typing import Any

from xlwings_addin.hosts.actions.exchange import OpenWorkbook, Request
from xlwings_addin.hosts.actions.perform import perform
from xlwings_addin.hosts.calc.worker import refusal
from xlwings_addin.hosts.stamp import Stamp
from xlwings_addin.xlsx.stored import Address


def press(asked: dict[str, Any]) -> dict[str, Any]:
    workbook = None
    if book := asked.get("workbook"):
        workbook = OpenWorkbook(
            Path(book["copy"]), book["name"], book["folder"], book["cell"] and Address(*book["cell"])
        )
    chosen = tuple(map(Path, asked["chosen"]))
    reply = perform(Request(asked["action"], asked["documents"], workbook, chosen, Stamp(**asked["stamp"]), refusal))
    return {
        "message": reply.message,
        "tone": reply.tone,
        "made": reply.made and reply.made.as_uri(),
        "select": reply.select,
    }


if __name__ == "__main__":
    # Windows looks for programs in the current folder, which is LibreOffice's and may hold downloads.
    os.chdir(sys.prefix)
    print(json.dumps(press(json.load(sys.stdin))))
    gc.freeze()  # LibreOffice waits for this process to end, and Python would first search every object for garbage.
