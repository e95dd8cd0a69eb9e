"""Compute the good rows of an array when some rows are impossible."""

from collections.abc import Callable
from typing import Any, TypeVar

import numpy as np

from lugstud_core.errors import InputError

Result = TypeVar("Result")


def compute_good_rows(count: int, compute: Callable[[Any], Result]) -> tuple[Any, Result | None, dict[int, str]]:
    """Call `compute(rows)`, setting aside the rows that it refuses, until it succeeds.

    `rows` is an array of row numbers, and the rows must run along the last axis of what `compute` checks.
    Returns the rows that were computed, their result (None if there are none) and the reason for each other row.
    """
    rows = np.arange(count)
    reasons: dict[int, str] = {}
    while rows.size:
        try:
            return rows, compute(rows), reasons
        except InputError as error:
            if error.bad is None or error.bad.shape[-1] != rows.size:
                reasons.update(dict.fromkeys(rows.tolist(), str(error)))
                return rows[:0], None, reasons
            for index in np.argwhere(error.bad).tolist():
                reasons.setdefault(int(rows[index[-1]]), error.describe(tuple(index)))
            rows = rows[~error.bad.reshape(-1, rows.size).any(axis=0)]
    return rows, None, reasons
