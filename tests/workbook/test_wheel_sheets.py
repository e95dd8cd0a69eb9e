"""The wheel's sheets as an owner uses them: a few cells change, and every sentence follows the core."""

import formualizer
import pytest

from lugstud_core import LugAnalysis, LugstudError, lug_case
from lugstud_core.studies.lug.advice import ADVICE
from tests.support.commands import lugstud
from tests.support.live_workbook import live_workbook
from tests.support.workbooks import TEMPLATES
from xlwings_addin.reading.study import load_study
from xlwings_addin.studies.formats import core_values, todays_format
from xlwings_addin.studies.template import template, workbook_kind
from xlwings_addin.verification.agreement import TOLERANCE, core_column, difference

BY_ADVICE = [
    ("keep", {"vehicle_class": "Sedan", "seat": "ball", "ball_radius": 13, "maker_torque": 108.46}),
    ("keep", {"threads": "anti-seize", "maker_torque": 110, "torque": 70}),
    ("raise", {"torque": 70, "maker_torque": 103, "spacer": 30, "engagement": 50, "offset": -180}),
    ("lower", {"thread": "M10x1.25", "grade": "A4-80", "seat_limit": 30e3, "face_friction": 0.9, "axle_share": 0.05}),
    ("maker", {"seat": "cone", "maker_torque": 85, "tyre_grip": 0.85, "maker_threads": "as entered"}),
    ("maker", {"grade": "8.8", "maker_torque": 110, "threads": "oiled", "maker_threads": "oiled"}),
    ("lubricant", {"threads": "anti-seize", "maker_torque": 108.46}),
    ("seat_limit", {"seat": "cone", "face_friction": 0.1, "axle": "rear", "driven": "no"}),
    ("slip", {"face_friction": 0.1}),
    ("opening", {"sy": 380, "face_friction": 1}),
    ("yield", {"sy": 210, "face_friction": 1}),
    ("fatigue", {"tyre_grip": 1.3}),
    ("engagement", {"spacer": 3, "bolt_circle": 165.1}),
    ("seat", {"seat_diameter": 9}),
]
READ = ("verdict", "service_", "summary_advice", "summary_governing", "summary_window", "summary_life", "check_")
READ += ("sensitivity_", "window_", "what_if_verdict", "warning_code", "result")


@pytest.fixture(scope="module")
def example():
    return load_study(TEMPLATES["lug"]).case


@pytest.fixture(scope="module")
def engine():
    return formualizer.load_workbook_bytes(TEMPLATES["lug"].read_bytes())


@pytest.fixture
def typed_in(engine, example):
    """Type values into the template, and get a function from a field's name to its values."""
    fields, changed = workbook_kind("lug").layout.fields, []

    def type_in(**values):
        for name, value in values.items():
            changed.append((fields[f"in_{name}"].cells[0], example.stated[name]))
            engine.set_value(*changed[-1][0], value)
        engine.evaluate_all()
        return lambda name: [engine.get_value(*cell) for cell in fields[name].cells]

    yield type_in
    for cell, value in changed:
        engine.set_value(*cell, " " if value is None else value if isinstance(value, str) else float(value))


def test_the_cases_below_reach_every_piece_of_advice():
    assert {key for key, _ in BY_ADVICE} == set(ADVICE)


@pytest.mark.parametrize(("key", "changes"), BY_ADVICE)
def test_the_sheet_says_what_the_core_says(key, changes, example, typed_in):
    case, shown, layout = example.replace(**changes), typed_in(**changes), workbook_kind("lug").layout
    assert shown("service_advice") == [key] == [LugAnalysis(case).verdict.advice]
    core = core_values(case, todays_format("lug"))
    for name in (name for name in core if name.startswith(READ)):
        pairs = zip(shown(name), core_column(layout.fields[name], layout, core), strict=True)
        assert [pair for pair in pairs if difference(*pair) > TOLERANCE] == [], name


def test_picking_a_thread_and_a_grade_takes_effect(typed_in):
    shown = typed_in(thread="M10x1.25", grade="8.8")
    assert shown("verdict") == ["FAIL"]
    assert shown("service_tightening_sf") == [pytest.approx(0.55, abs=0.005)]


def test_the_life_is_said_to_two_digits(typed_in):
    shown = typed_in(torque=20)
    (years,), (distance,) = shown("service_life_years"), shown("service_life_km")
    assert 100 < years < 1000 and 1e6 < distance < 1e7
    assert shown("summary_life")[0].startswith(f"About {round(years, -1):.0f} years ({round(distance, -5):,.0f} km)")


def test_a_narrow_window_is_printed_with_its_ends_in_order(typed_in):
    # Slip needs 108.46/1.656747 N·m at a face friction of 0.3, and tightening allows 108.46 × 1.269957.
    assert typed_in(face_friction=0.3 * 65.4656 / 137.7205)("summary_window")[0].startswith("137.721 to 137.739 N·m")


@pytest.mark.parametrize(
    ("name", "value", "cure"),
    [
        ("spacer", 3, "enough thread is engaged"),
        ("seat_diameter", 11, "the seat diameter is put right, which will move it"),
    ],
)
def test_the_window_of_a_wheel_that_fails_at_any_torque_says_when_it_holds(name, value, cure, typed_in):
    assert typed_in(**{name: value})("summary_window")[0].endswith(f"above. It holds only once {cure}.")
    printed = " ".join(lugstud("run", "--set", f"{name}={value}").out.split())
    assert f"above. It holds only once {cure}." in printed


def test_an_impossible_seat_does_not_pass_its_own_check(typed_in):
    shown = typed_in(seat_diameter=11)
    assert dict(zip(shown("check_name"), shown("check_result"), strict=True))["Seat, nut and disc"].startswith("FAIL")


def test_a_sound_wheels_window_has_no_proviso(typed_in):
    assert typed_in(torque=20)("summary_window")[0].endswith("tightening above.")
    assert "only once" not in lugstud("run", "--set", "torque=20").out


def test_a_window_above_the_makers_torque_is_no_advice_to_go_there():
    wheel = {"seat": "cone", "maker_torque": 95, "torque": 60}
    sheet, said = live_workbook("lug"), "above. It is no advice to depart from the maker's torque."
    assert sheet.disagreements(lug_case(**wheel)) == []
    assert sheet["window_low"] > 95
    assert sheet["summary_window"].endswith(said)
    assert "too far below" in sheet["summary_advice"]
    assert said in " ".join(lugstud("run", *(f"--set={name}={value}" for name, value in wheel.items())).out.split())


@pytest.mark.parametrize(
    "inputs",
    [
        {"studs": 20, "bolt_circle": 425, "c_load": 1.2, "c_gradient": 1.1},
        {"load_factor": 0.9, "mass": 1100, "torque": 30, "face_friction": 1},
    ],
    ids=["beyond the course method", "the tightest stud swings most"],
)
def test_the_sheet_follows_the_core_at_the_edges_of_the_methods(inputs):
    assert live_workbook("lug").disagreements(lug_case(**inputs)) == []


def test_a_new_workbook_does_not_hold_edition_1():
    with pytest.raises(LugstudError, match="holds only service_edition = 2"):
        template(load_study(None, ["service_edition=1"]))
