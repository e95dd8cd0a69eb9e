"""Times of day, as loggers write them."""

import contextlib
import datetime
import re

_CLOCK = re.compile(r"(?:[\d./-]{6,10},?[ T])?(?:(\d{1,4}):)?(\d{1,4}):(\d\d(?:[.,]\d+)?) ?(?:([AP])M|Z)?", re.ASCII)


def clock_seconds(cell: object) -> float | None:
    """Seconds from some fixed moment, or None if the cell is no clock time.

    Only an ISO date is read, since 01/02 has two meanings. Without one, midnight is a step back in time.

    >>> clock_seconds("01:02:03.5"), clock_seconds("2:03,5"), clock_seconds("31/12/2025 1:00:00 PM")
    (3723.5, 123.5, 46800.0)
    """
    if isinstance(cell, str):
        cell = cell.strip().upper()
        if ":" not in cell:
            return None
        if cell[4:5] == "-":
            with contextlib.suppress(ValueError):
                return clock_seconds(datetime.datetime.fromisoformat(cell))
        if not (clock := _CLOCK.fullmatch(cell)):
            return None
        hours, minutes, seconds, half = clock.groups()
        hour = int(hours or 0) % 12 + 12 * (half == "P") if half else int(hours or 0)
        return 3600 * hour + 60 * int(minutes) + float(seconds.replace(",", "."))
    if isinstance(cell, datetime.datetime):
        return (cell if cell.tzinfo else cell.replace(tzinfo=datetime.UTC)).timestamp()
    return None
