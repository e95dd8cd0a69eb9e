"""The `thread` and `grade` inputs, which fill in what a case leaves blank."""

from typing import Any

from lugstud_core.cases import Case, Input
from lugstud_core.checks import checked_strengths, checked_thread
from lugstud_core.numeric import Num
from lugstud_core.standards.grades import GRADES, grade_name, grade_values, is_made
from lugstud_core.standards.threads import THREADS, thread_name, thread_values

OVERRIDE_TOLERANCE = 0.005
OVERRIDDEN = (
    "A typed dimension or strength differs from the chosen thread or grade, and the typed one is used."
    " Clear it to use the standard's."
)


def thread_input(example: str | None) -> Input:
    return Input(
        "thread",
        "Thread",
        example,
        kind="designation",
        choices=tuple(THREADS),
        normalise=thread_name,
        blank="diameter and pitch as typed",
        help="Fills in diameter and pitch where those are blank.",
    )


def grade_input(example: str | None) -> Input:
    return Input(
        "grade",
        "Grade or class",
        example,
        kind="designation",
        choices=GRADES,
        normalise=grade_name,
        blank="strengths as typed",
        help="Fills in the standard's minimum strengths where those are blank.",
    )


def fill_from_standards(values: dict[str, Any], strengths: tuple[str, ...]) -> None:
    """Fill the blank dimensions and strengths, and check them against each other."""
    for name in ("diameter", "pitch"):
        if values[name] is None:
            values[name] = thread_values(values["thread"], name)
    checked_thread(values["diameter"], values["pitch"])
    if missing := [name for name in strengths if values[name] is None]:
        values.update(zip(missing, grade_values(values["grade"], values["diameter"], *missing), strict=True))
    checked_strengths(values["su"], values["sy"])


def overrides_standard(case: Case, strengths: tuple[str, ...]) -> Num:
    """Whether a typed value disagrees with the chosen thread or grade."""
    differs: Num = False
    if case.thread is not None:
        for name in ("diameter", "pitch"):
            differs = differs | (abs(case.values[name] / thread_values(case.thread, name) - 1) > OVERRIDE_TOLERANCE)
    if case.grade is not None:
        made = is_made(case.grade, case.diameter)
        differs = differs | ~made
        # Every grade is made in 12 mm, so that stands in where the real size has no entry.
        standard = grade_values(case.grade, made * case.diameter + ~made * 12.0, *strengths)
        for name, value in zip(strengths, standard, strict=True):
            differs = differs | (abs(case.values[name] / value - 1) > OVERRIDE_TOLERANCE)
    return differs
