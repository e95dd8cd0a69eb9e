"""Warnings about a wheel-stud case."""

import numpy as np

from lugstud_core.cases import Case
from lugstud_core.lug.course import CourseResult
from lugstud_core.lug.inputs import STRENGTHS
from lugstud_core.lug.service import StudJoint, stud_load_at
from lugstud_core.mechanics.vehicle import laden_mass
from lugstud_core.numeric import Num
from lugstud_core.standards.lookup import OVERRIDDEN, OVERRIDE_TOLERANCE, overrides_standard

RADIUS_TOLERANCE = 0.1
MESSAGES = {
    "ground_radius_mismatch": (
        "The ground radius is more than 10 % off the tyre's rolling radius, so the course method's stresses are off"
        " too."
        " Check ground_radius and tyre."
    ),
    "grip_exceeded": (
        "A speed needs more grip than the tyres have: the vehicle would slide first, so the course method's loads at"
        " that speed cannot occur."
    ),
    "preload_above_yield": "The course method's preload stress is above the yield strength. Lower the torque.",
    "load_above_preload": (
        "The cornering load on a stud is above its preload: the joint would open, which the course method ignores."
    ),
    "seat_too_small": (
        "The seat or collar diameter is no larger than the stud, which overstates the preload. Measure it."
    ),
    "offset_governs": (
        "With this negative offset the wheel moment is larger in gentler driving than at the design point, so the"
        " service checks are not the worst case."
    ),
    "standard_overridden": OVERRIDDEN,
    "mass_overridden": "The typed laden mass differs from kerb mass plus occupants, and the typed one is used.",
}


def caution_flags(case: Case, course: CourseResult, stud: StudJoint) -> dict[str, Num]:
    """Whether each warning of `MESSAGES` applies."""
    # The inward moment is a parabola in the lateral acceleration, with its top here.
    inward_peak = -(case.track / (4 * case.cg_height) + case.offset / (2 * case.rolling_radius))
    _, inward_moment, _ = stud_load_at(case, np.clip(inward_peak, -stud.design_g, stud.design_g))
    mass = case.mass
    if case.kerb_mass is not None:
        mass = laden_mass(case.kerb_mass, case.occupants, case.person_mass, case.baggage_mass)
    return {
        "ground_radius_mismatch": np.abs(case.ground_radius / case.rolling_radius - 1) > RADIUS_TOLERANCE,
        "grip_exceeded": course.lateral_g.max(axis=0) > case.tyre_grip,
        "preload_above_yield": course.preload_stress > case.sy,
        "load_above_preload": course.stud_force.max(axis=0) > course.clamp_force,
        "seat_too_small": np.minimum(case.seat_diameter, case.collar_diameter) <= case.diameter,
        "offset_governs": inward_moment > stud.wheel_moment * (1 + 1e-9),
        "standard_overridden": overrides_standard(case, STRENGTHS),
        "mass_overridden": np.abs(case.mass / mass - 1) > OVERRIDE_TOLERANCE,
    }
