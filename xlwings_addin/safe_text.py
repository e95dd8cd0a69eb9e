"""Users' text stays text in what we write."""

import re
from typing import Any

_UNPRINTABLE = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\x7f-\x9f\ud800-\udfff\ufffe\uffff]")
_CELL_LENGTH = 32_767


def printable(text: str) -> str:
    """The text with each control character, which XML forbids and terminals obey, spelled out as \\x1b."""
    return _UNPRINTABLE.sub(lambda found: found[0].encode("unicode_escape").decode(), text)


def set_text(cell: Any, text: str) -> None:
    """Put text in an openpyxl cell so that it is no formula, now or after the user edits it."""
    cell.value = printable(text)[:_CELL_LENGTH]
    cell.data_type = "s"
    if text.startswith(("=", "+", "-", "@")):
        cell.quotePrefix = True


def csv_text(text: str) -> str:
    """Text that a spreadsheet opening the CSV will not run."""
    text = printable(text)
    return f"'{text}" if text.lstrip().startswith(("=", "+", "-", "@")) or text.startswith(("\t", "\r")) else text
