"""What thread and grade designations share: tidying, and spotting one that a spreadsheet made a date of."""

import datetime
import re
import unicodedata
from typing import Any

from lugstud_core.errors import InputError

_MONTH = "jan|feb|mar|mär|mrz|apr|may|mai|jun|jul|aug|sep|oct|okt|nov|dec|dez"
_DATE = re.compile(
    rf"\d{{4}}-\d\d-\d\d.*|\d\d?[./]\d\d?[./]\d{{2,4}}.*|\d\d?[-. ]+({_MONTH}).*|({_MONTH})[a-z]*[-. ]+\d+"
    r"|[3-6]\d{4}(\.0)?"  # a date's serial number
)
_SPELLING = str.maketrans({"×": "x", "*": "x", "⁄": "/", ",": ".", "–": "-", "—": "-", "−": "-", "‐": "-", "”": '"'})


def tidied(name: str, value: Any, example: str) -> str:
    """The designation in lower case with plain punctuation."""
    spaced = re.sub(r"(?<=\d)(?=[¼-¾⅛-⅞])", " ", str(value)[:80])
    text = " ".join(unicodedata.normalize("NFKC", spaced.replace("″", '"')).translate(_SPELLING).lower().split())
    if isinstance(value, datetime.date) or _DATE.fullmatch(text):
        cure = f"a spreadsheet has turned the {name} into a date. Format the cell as text, or type it as {example}"
        raise InputError(name, str(value), cure)
    return text
