"""Recalculate a workbook in this process."""

from collections.abc import Sequence
from typing import Any

from lugstud_core import LugstudError

_SCRATCH_SHEET = "lugstud scratch"


def recalculated(workbook: bytes) -> bytes:
    """The same .xlsx with every formula's cached value computed afresh. No macro runs and no link is followed."""
    import formualizer  # Reading a workbook seldom needs it, and should not wait for it.

    try:
        content: bytes = formualizer.recalculate_xlsx_bytes(workbook)["bytes"]
    except Exception as error:  # The engine has no common base class for what it refuses.
        raise LugstudError(f"the formula engine could not recalculate it ({error})") from None
    return content


def evaluated(workbook: bytes, formulas: Sequence[str]) -> list[Any]:
    """What each formula would give in this workbook; None for an error. References must name their sheet."""
    if not formulas:
        return []
    import formualizer

    try:
        book = formualizer.load_workbook_bytes(workbook)
        book.add_sheet(_SCRATCH_SHEET)
        for row, formula in enumerate(formulas, 1):
            book.set_formula(_SCRATCH_SHEET, row, 1, formula)
        book.evaluate_all()
        values = [book.get_value(_SCRATCH_SHEET, row, 1) for row in range(1, len(formulas) + 1)]
    except Exception as error:
        raise LugstudError(f"the formula engine could not recalculate it ({error})") from None
    return [value if isinstance(value, str | float | int) else None for value in values]
