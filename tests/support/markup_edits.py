"""Change a workbook's XML by pattern. Unlike a `Draft`, the copy keeps its cached values."""

import re
import zipfile

from xlwings_addin.xlsx.stored import open_workbook


def rewritten(source, target, *edits):
    """Each edit is the start of some parts' names, a pattern and its replacement, which must change one of them."""
    with zipfile.ZipFile(source) as old:
        parts = {name: old.read(name) for name in old.namelist()}
    for start, pattern, replacement in edits:
        texts = {name: content.decode() for name, content in parts.items() if name.startswith(start)}
        changed = {name: re.sub(pattern, replacement, text) for name, text in texts.items()}
        assert changed != texts
        parts |= {name: text.encode() for name, text in changed.items()}
    with zipfile.ZipFile(target, "w") as new:
        for name, content in parts.items():
            new.writestr(name, content)
    return target


def part_of(source, sheet):
    """In a file that lugstud wrote, whose parts are numbered as its tabs are."""
    return f"xl/worksheets/sheet{open_workbook(source).sheets.index(sheet) + 1}.xml"


def deleted(*names):
    """What becomes of a name when its cell is deleted."""
    return "xl/workbook.xml", rf'(<definedName name="(?:{"|".join(names)})">)[^<]*', r"\1#REF!"
