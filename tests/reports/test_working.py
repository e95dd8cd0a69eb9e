"""The steps of a report: what is typeset with numbers gives the result that is printed."""

import math
import re

import pytest

from tests.reports.cases import CASES
from tests.reports.typeset import SIZES, steps
from xlwings_addin.reports.expression import Symbol, evaluate, parse, phrases


@pytest.mark.parametrize("units", ["metric", "english"])
@pytest.mark.parametrize("case", CASES)
def test_the_numbers_give_the_result_on_a_calculator(case, units, report):
    worked = [step for step in steps(report(case, units)) if step.typeset("numbers")]
    assert len(worked) > 40
    wrong = []
    for step in worked:
        value, result = step.calculated, step.result
        if between := step.intermediate:
            # A whole number may end in zeros that only hold its place.
            if abs(value - between.number) > max(0.51 * between.last_digit, 1e-3 * abs(value)):
                wrong.append((step.name, value, between))
            value *= SIZES[between.unit] / SIZES[result.unit]
        readings = (
            [value, math.degrees(value)] if result.unit == "°" else [value * 100 if result.unit == "%" else value]
        )
        if all(abs(reading - result.number) > 0.51 * result.last_digit + 1e-7 * abs(value) for reading in readings):
            wrong.append((step.name, value, result))
    assert wrong == []


@pytest.mark.parametrize("case", CASES)
def test_few_equations_go_without_numbers(case, report):
    def is_bare(step):
        return (
            "<math" in step.html.partition('class="stated"')[2]
            and not step.typeset("numbers")
            and not step.typeset("equation")
        )

    found = steps(report(case, "metric"))
    assert len([step.name for step in found if is_bare(step)]) < len(found) / 10


def test_the_published_clamp_force_is_worked(report):
    """Mohan (2018) prints 37,583.6 N."""
    step = next(step for step in steps(report("example wheel", "metric")) if step.name == "clamp_force")
    (equation,), (numbers,) = step.typeset("equation"), step.typeset("numbers")
    assert "".join(equation.itertext()) == "=Tℓ+fc·dc2"
    assert len(equation.findall(".//mfrac")) == 2
    assert "".join(numbers.itertext()).startswith("=108,460N·mm1.2868")
    assert (step.result.number, step.result.unit) == (37583.6, "N")


def test_english_steps_are_worked_in_english_units(report):
    found = {step.name: step.html for step in steps(report("example wheel", "english"))}
    assert [unit for unit in ("slug", "ft/s", "lbf") if unit not in found["first_centripetal_force"]] == []
    assert "in-lb" in found["clamp_force"]
    # 0.85·(150/d + 45) holds only in millimetres.
    assert all(unit in found["service_endurance_limit"] for unit in (">mm<", ">MPa<", " ksi"))


@pytest.mark.parametrize(
    ("text", "value"),
    [
        ("12/2·3/4", 4.5),
        ("12/2/3", 2),
        ("−2² + 3·2^−1", -2.5),
        ("2·10⁶·8^(1/3)", 4e6),
        ("2·cos60° + |1 − 4| + √(9 + 4²)", 9),
        ("min(3, 1 − −1)·2π", 4 * math.pi),
    ],
)
def test_equation_text_reads_as_on_paper(text, value):
    assert evaluate(parse(text)) == pytest.approx(value)


def test_a_sum_of_squares_is_not_the_square_of_a_sum(report):
    """Four bolts, each 45 mm from the centroid along x."""
    step = next(step for step in steps(report("example joint", "metric")) if step.name == "sum_xx")
    assert "".join(step.typeset("equation")[0].itertext()) == "=Σx2"
    assert step.calculated == 4 * 45**2


def test_a_zero_is_not_taken_for_another_quantity(report):
    """Without a washer, its share of the cone is 0 and so is its thickness."""
    step = next(step for step in steps(report("failing joint", "metric")) if step.name == "washer_shape")
    assert (step.result.number, step.typeset("equation")) == (0, [])


@pytest.mark.parametrize("case", ["example wheel", "unchecked joint"])
def test_no_limit_and_zero_are_not_written_as_powers_of_ten(case, report):
    """Fatigue sets this wheel no highest torque, and two bolts of this circle lie on each axis."""
    powers = re.findall(r"<mn>10</mn><mn>−?(\d+)</mn>", report(case, "english"))
    assert max(map(int, powers)) < 13


def test_words_stay_words():
    assert phrases("a, or a deep offset", {"d"}) == ["a", ",", "or", "a", "deep", "offset"]
    assert phrases("t, or as typed", {"t"}) == [Symbol("t"), ",", "or", "as", "typed"]
    assert phrases("its sum over time", ()) == ["its", "sum", "over", "time"]
    assert [parse(text) for text in ("", "(a + b", "Sum of the rows", "a +", "<b>")] == [None] * 5


def worked(html, name):
    step = next(step for step in steps(html) if step.name == name)
    return step, "".join(said for part in step.typeset("equation") for said in part.itertext())


def test_a_step_that_reads_one_row_of_another_table_is_worked(report):
    """A quarter of 3,600 lbf is 4,003.4 N."""
    step, equation = worked(report("unchecked joint", "metric"), "each_axial")
    assert (equation, step.calculated) == ("=Fzz+kx·x+ky·y", pytest.approx(4003.4, abs=0.5))
    assert worked(report("example joint", "metric"), "each_shear")[1].startswith("=(Fxz−kz·y)")
    assert worked(report("failing bolt", "metric"), "joint_layer_1")[1] == "=1δu+δl"
    # With a spacer, the track and the offset are those of the wheel as fitted.
    assert "slug" in worked(report("crowded wheel", "english"), "duty_stud_load")[0].html


def test_a_sum_that_cancels_stays_in_the_units_of_its_result(report):
    for name in ("centroid_x", "centroid_y"):
        assert ">m<" not in worked(report("unchecked joint", "metric"), name)[0].html
