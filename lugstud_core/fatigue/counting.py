"""Cycles to years, in the two ways of the course method (Mohan 2018, chapter 6)."""

import numpy as np

from lugstud_core.checks import CYCLES, NON_NEGATIVE, Range, checked
from lugstud_core.numeric import UNLIMITED, Num, safety_factor, where

DRIVING_DAYS = Range(1, 366)


def turns_per_year(annual_distance: Num, turns_per_trip: Num, trip_distance: Num) -> Num:
    """Annual distance × mean turns ÷ mean trip distance, with both distances in km.

    >>> print(turns_per_year(20_000, 10, 25))
    8000.0
    """
    distance = checked("annual_distance", annual_distance, NON_NEGATIVE)
    return distance * checked("turns_per_trip", turns_per_trip, NON_NEGATIVE) / checked("trip_distance", trip_distance)


def cycles_per_turn(counting_radius: Num, wheel_circumference: Num) -> Num:
    """Wheel revolutions in a 90° turn: (π/2 · radius) ÷ circumference, both in m.

    >>> print(f"{cycles_per_turn(20, 1.36):.1f}")
    23.1
    """
    return np.pi / 2 * checked("counting_radius", counting_radius) / checked("wheel_circumference", wheel_circumference)


def life_years(cycles: Num, cycles_per_year: Num, driving_days: Num = 365) -> Num:
    """Cycles ÷ cycles a year × 365 ÷ driving days. An unlimited life stays unlimited.

    >>> print(f"{life_years(1e5, 11447):.1f}")
    8.7
    """
    cycles = checked("cycles", cycles, CYCLES)
    rate = checked("cycles_per_year", cycles_per_year, NON_NEGATIVE) * checked(
        "driving_days", driving_days, DRIVING_DAYS
    )
    return where(cycles >= UNLIMITED, UNLIMITED, safety_factor(cycles, rate / 365))
