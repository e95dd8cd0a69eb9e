"""Input checks that are cheap enough to leave on."""

from dataclasses import dataclass
from typing import Any

import numpy as np

from lugstud_core.errors import InputError
from lugstud_core.numeric import UNLIMITED, Num

# No real size, load or strength lies beyond these, and between them no equation overflows.
SMALLEST, LARGEST = 1e-12, 1e15


@dataclass(frozen=True)
class Range:
    """The values an input can take, both ends included."""

    low: float = -LARGEST
    high: float = LARGEST
    whole: bool = False

    def holds(self, value: Num) -> Num:
        """Whether each value is allowed. NaN never is."""
        inside = (value >= self.low) & (value <= self.high)
        return inside & (value == np.floor(value)) if self.whole else inside

    def __str__(self) -> str:
        noun = "a whole number" if self.whole else "a number"
        bounded = self.high < LARGEST
        if self.low == SMALLEST:
            return f"{noun} above 0" + (f", up to {self.high:.10g}" if bounded else "")
        if self.low == -LARGEST:
            return noun + (f" up to {self.high:.10g}" if bounded else "")
        return f"{noun} from {self.low:.10g} to {self.high:.10g}" if bounded else f"{noun}, {self.low:.10g} or more"


ANY = Range()
POSITIVE = Range(SMALLEST)
NON_NEGATIVE = Range(0)
FRACTION = Range(0, 1)
AT_LEAST_ONE = Range(1)
COUNT = Range(1, whole=True)
CYCLES = Range(0, UNLIMITED)


def checked(name: str, value: Any, allowed: Range = POSITIVE) -> Num:
    """Return the value as floats, or raise an `InputError` that names it.

    >>> checked("diameter", [12, -1])
    Traceback (most recent call last):
    lugstud_core.errors.InputError: diameter is -1: it must be a number above 0 (at index 1)
    """
    if (isinstance(value, float) or type(value) is int) and not allowed.whole and allowed.low <= value <= allowed.high:
        return np.float64(value)
    array = _as_floats(name, value, allowed)
    if array.size and (allowed.whole or not allowed.low <= array.min() <= array.max() <= allowed.high):
        holds = allowed.holds(array)
        if not holds.all():
            first = array[~holds].flat[0]
            extreme = LARGEST < abs(first) < np.inf or 0 < first < SMALLEST
            scale = f", of a size between {SMALLEST:g} and {LARGEST:g}" if extreme else ""
            raise InputError(name, array, f"it must be {allowed}{scale}", bad=~holds)
    return array[()]


def require(holds: Num, name: str, value: Num, reason: str) -> None:
    """Raise an `InputError` about `name` unless a rule between inputs holds everywhere."""
    if holds is not np.True_ and holds is not True and not np.all(holds):
        raise InputError(name, value, reason, bad=np.logical_not(holds))


def checked_strengths(su: Num, sy: Num) -> tuple[Num, Num]:
    """Ultimate and yield strength, the second no greater than the first."""
    su, sy = checked("su", su), checked("sy", sy)
    require(sy <= su, "sy", sy, "the yield strength cannot be above the ultimate strength su")
    return su, sy


def checked_thread(diameter: Num, pitch: Num) -> tuple[Num, Num]:
    """A diameter and a pitch that can be cut on it."""
    diameter, pitch = checked("diameter", diameter), checked("pitch", pitch)
    require(2 * pitch < diameter, "pitch", pitch, "it must be under half the diameter, and is a length, not a count")
    return diameter, pitch


def _as_floats(name: str, value: Any, allowed: Range) -> Any:
    try:
        array = np.asarray(value)
    except ValueError:
        raise InputError(name, value, "its rows must all be the same length") from None
    # numpy would turn the True of [1.5, True] into 1.0.
    hides_bool = isinstance(value, list | tuple) and bool in map(type, np.asarray(value, dtype=object).flat)
    if array.dtype.kind not in "fiu" or hides_bool:
        raise InputError(name, value, f"it must be {allowed}")
    return array.astype(np.float64, copy=False)
