"""The essentials, the overrides, and what the sheets say of where a value comes from."""

import pytest

from tests.support.commands import lugstud
from tests.support.draft import Draft
from tests.support.workbooks import SHIPPED, TEMPLATES, cells, edited, formulas, loaded, reader, stored
from xlwings_addin.reading.study import load_study
from xlwings_addin.studies.template import workbook_kind
from xlwings_addin.verification.verify import verify
from xlwings_addin.xlsx.stored import Address, open_workbook

ESSENTIALS = "vehicle_class mass tyre studs bolt_circle thread grade seat torque maker_torque threads"
OWN_CAR = {
    "in_vehicle_class": "small car",
    "in_mass": 1574,
    "in_tyre": "185/55R16",
    "in_studs": 4,
    "in_bolt_circle": 100,
    "in_thread": "M12x1.5",
    "in_grade": "10.9",
    "in_seat": "ball",
    "in_torque": 108,
}


@pytest.fixture(scope="module")
def blank(tmp_path_factory):
    path = tmp_path_factory.mktemp("blank") / "my-wheel.xlsx"
    assert lugstud("template", path, "--blank").status == 0
    return path


def value(book, name):
    return book.value(book.cells(name)[0])


def test_the_essentials_fit_one_screen_under_the_verdict_and_the_window(blank):
    book = loaded(blank)
    typed = [cells(book, f"in_{name}")[0] for name in ESSENTIALS.split()]
    assert {cell.parent.title for cell in typed} == {"Inputs"}
    heights = [book["Inputs"].row_dimensions[row].height for row in range(1, max(cell.row for cell in typed) + 1)]
    assert sum(heights) < 400
    shown = open_workbook(TEMPLATES["lug"])
    assert value(shown, "calc_inputs_result") == value(shown, "out_result")
    assert value(shown, "calc_inputs_summary_window") == value(shown, "out_summary_window")


def test_a_blank_workbook_lists_what_is_missing_and_then_answers(blank, tmp_path):
    (said,) = reader(blank)("result")
    assert reader(blank)("verdict") == ["CHECK INPUTS"]
    assert said.count(",") == len(OWN_CAR) - 1
    assert all(
        word in said for word in ("class", "mass", "tyre", "studs", "circle", "thread", "grade", "seat", "torque")
    )
    assert "9 inputs are missing" in lugstud("run", blank).err
    all_but_one = edited(blank, tmp_path / "one.xlsx", **OWN_CAR | {"in_seat": None})
    assert reader(open_workbook(all_but_one).recalculated())("result") == ["CHECK INPUTS: fill in seat of the nut."]
    mine = edited(blank, tmp_path / "mine.xlsx", **OWN_CAR)
    book = open_workbook(mine).recalculated()
    assert [value(book, name) for name in ("out_verdict", "use_cg_height", "calc_cg_height_origin")] == [
        "PASS",
        545,
        "preset",
    ]
    assert value(book, "out_summary_example").startswith("None")
    assert verify(mine).findings == []


@pytest.mark.parametrize("path", sorted(set(SHIPPED.glob("*.xlsx")) - {SHIPPED / "lugstud-functions.xlsx"}), ids=str)
def test_no_shipped_workbook_holds_an_override(path):
    book = open_workbook(path)
    fields = workbook_kind(value(book, "lugstud_kind")).layout.fields
    overrides = [
        cell for name in fields if name.startswith("in_") for cell in book.cells(name) if cell.sheet == "Overrides"
    ]
    assert len(overrides) > 5
    assert [str(cell) for cell in overrides if book.value(cell) is not None] == []


def test_a_dropdown_takes_effect_and_a_typed_override_wins_and_is_listed(tmp_path):
    chosen = edited(TEMPLATES["lug"], tmp_path / "a.xlsx", in_thread="M10x1.25", in_grade="8.8", in_su=900)
    book = open_workbook(chosen).recalculated()
    assert [value(book, f"use_{name}") for name in ("diameter", "sy", "su")] == [10, 640, 900]
    assert [value(book, f"calc_{name}_origin") for name in ("thread", "sy", "su")] == ["entered", "derived", "entered"]
    assert value(book, "out_verdict") == "FAIL"
    assert value(book, "out_summary_overrides").endswith(": ultimate strength.")
    assert value(book, "calc_su_check") == "Overrides the grade"
    assert verify(chosen).findings == []


def test_what_rests_on_the_example_is_said_wherever_the_answer_is_read(tmp_path):
    van = tmp_path / "van.toml"
    van.write_text('mass = "3500 kg"\nstuds = 6\nthread = "M14x1.5"\ntorque = "180 Nm"\n')
    assert [lugstud("export", van, "-o", tmp_path / f"van.{suffix}").status for suffix in ("xlsx", "html")] == [0, 0]
    first_lines = " ".join(lugstud("run", van).out.splitlines()[:3])
    (on_sheet,) = reader(tmp_path / "van.xlsx")("summary_example")
    for said in (first_lines, on_sheet):
        assert all(name in said for name in ("tyre", "circle", "grade"))
        assert not any(name in said for name in ("mass", "studs", "ground", "speed"))
    assert "rests on the example" in (tmp_path / "van.html").read_text("utf-8")
    # The workbook remembers, until the value is changed or its name is taken off the list.
    assert {"tyre", "grade"} < set(lugstud("run", tmp_path / "van.xlsx", "--json").json["from_example"])
    mine = edited(
        tmp_path / "van.xlsx", tmp_path / "mine.xlsx", in_tyre="235/65R16", lugstud_example="tyre, bolt_circle"
    )
    origins = load_study(mine).case.origins
    assert [origins[name] for name in ("tyre", "grade", "bolt_circle")] == ["entered", "entered", "example"]


def cut_and_retyped(target, name, to, retyped):
    """As a spreadsheet does it: the name follows the cell, and a new number is typed in its place."""
    draft = Draft(TEMPLATES["bolt"])
    draft.add_sheet("Mine")
    old = draft.cell(name)
    draft.copy(old, to(old))
    draft.point(name, to(old))
    draft.type(old, retyped)
    draft.save(target)
    return old.coordinate


def test_a_moved_cell_withholds_the_verdict_and_a_copied_sheet_says_so(tmp_path, office):
    """In the bolt's workbook, which is the quickest to save and open. Every kind has the same guard."""
    moves = {
        "aside": ("in_torque", lambda cell: Address("Inputs", cell.row, 12), 40),
        "below": ("in_torque", lambda cell: Address("Inputs", 90, cell.column), 108.46),
        "unit": ("unit_torque", lambda cell: Address("Inputs", 90, 12), "ft-lb"),
        "other sheet": ("in_torque", lambda cell: Address("Mine", cell.row, cell.column), 40),
    }
    places = {name: cut_and_retyped(tmp_path / f"{name}.xlsx", *move) for name, move in moves.items()}
    draft = Draft(TEMPLATES["bolt"])
    draft.add_sheet("Copy", like="Inputs")
    draft.save(tmp_path / "copy.xlsx")
    files = [tmp_path / f"{name}.xlsx" for name in (*moves, "copy")]
    in_calc = map(office.shown, files)
    for *moved, copied in ([open_workbook(file).recalculated() for file in files], list(in_calc)):
        for place, book in zip(places.values(), moved, strict=True):
            assert value(book, "out_verdict") == "CHECK INPUTS"
            assert f"Tightening torque, on Inputs. The cell {place} was moved" in value(book, "out_result")
        (banner,) = copied.cells("calc_inputs_result")
        assert copied.value(banner) == value(stored(TEMPLATES["bolt"]), "out_result")
        assert "feeds nothing" in copied.value(banner._replace(sheet="Copy"))


@pytest.mark.parametrize("kind", TEMPLATES)
def test_no_formula_rests_on_a_wildcard(kind):
    assert [
        formula
        for formula in formulas(stored(TEMPLATES[kind])).values()
        if '*"' in formula.replace('"*"', "") and "COUNTIF" in formula
    ] == []


def test_a_bolt_circle_beyond_the_examples_hub_exports_with_a_verdict(tmp_path):
    run = lugstud("export", "--set", "bolt_circle=8x6.5", "--set", "samples=100", "-o", tmp_path / "pickup.xlsx")
    assert (run.status, reader(tmp_path / "pickup.xlsx")("verdict")) == (0, ["PASS"])
