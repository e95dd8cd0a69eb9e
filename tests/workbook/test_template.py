import re
import zipfile
from pathlib import Path

import pandas as pd
import pytest

from lugstud_core import LugstudError
from tests.support.live_workbook import live_workbook
from tests.support.workbooks import TEMPLATES, cells, edited, formulas, read_once, reader, stored
from xlwings_addin.reading.study import load_study
from xlwings_addin.studies.formats import core_values, todays_format
from xlwings_addin.studies.template import template, workbook_kind
from xlwings_addin.verification.agreement import core_column
from xlwings_addin.workbook.formulas import equations, expand, tokens
from xlwings_addin.xlsx.stored import StoredWorkbook, open_workbook

pytestmark = pytest.mark.xdist_group("templates in openpyxl")
IN_EXCEL_2007 = """ABS AND AVERAGE CHOOSE COS COUNT COUNTBLANK COUNTIF EXP FIXED IF IFERROR INDEX INT ISERROR ISLOGICAL
ISNUMBER LEFT LEN LN LOG10 LOWER MATCH MAX MID MIN NOT OR PI RADIANS ROUNDDOWN ROUNDUP ROWS SIN SQRT SUBSTITUTE SUM
SUMPRODUCT TAN TRIM UPPER VALUE ADDRESS COLUMN FIND LARGE ROW SIGN SMALL SUMSQ ACOS CHAR DEGREES NA
REPT RIGHT ROUND"""


def built(*settings, kind=None):
    return StoredWorkbook(Path("built.xlsx"), template(load_study(None, settings, kind)))


@pytest.fixture(scope="module", params=TEMPLATES)
def shipped(request):
    return workbook_kind(request.param), read_once(TEMPLATES[request.param], data_only=True)


@pytest.mark.parametrize("kind", TEMPLATES)
def test_formulas_keep_to_what_excel_2016_takes(kind):
    written = set(formulas(stored(TEMPLATES[kind])).values())
    assert len(written) > 1000
    for formula in written:
        parts, depth = tokens(formula), 0
        assert len(formula) <= 8192
        for token, following in zip(parts, [*parts[1:], ""], strict=True):
            depth += (token == "(") - (token == ")")
            assert depth <= 64
            assert not token.startswith('"') or len(token) <= 257
            assert not (token[0].isalpha() and following == "(") or token in IN_EXCEL_2007.split()


def test_names_and_validation_keep_to_excels_limits(shipped):
    names = [name.lower() for name in shipped[1].defined_names]
    assert len(set(names)) == len(names)
    assert all(re.fullmatch(r"[a-z]+_\w{1,200}", name, re.ASCII) for name in names)
    for rule in shipped[1]["Inputs"].data_validations.dataValidation:
        assert len(rule.promptTitle or "") <= 32
        assert max(len(rule.prompt or ""), len(rule.error or ""), len(rule.formula1 or "")) <= 255


def test_every_input_has_its_cell_unit_validation_and_help(shipped):
    kind, book = shipped
    assert book.sheetnames[:2] == ["Summary", "Inputs"]
    for name, item in kind.rules.schema.current_inputs.items():
        last = cells(book, f"in_{name}")[-1]
        (rule,) = (rule for rule in last.parent.data_validations.dataValidation if last.coordinate in rule.sqref)
        assert rule.prompt == item.help != ""
        if item.unit:
            is_filled = cells(book, f"in_{name}")[0].value is not None
            assert cells(book, f"unit_{name}")[0].value == (
                item.example_unit if is_filled and item.example_unit else item.unit
            )


def test_every_public_number_is_checked_against_the_core(shipped):
    kind = shipped[0]
    expected = core_values(kind.rules.schema.case(), todays_format(kind.rules.schema.kind))
    numbers = [
        f
        for f in kind.layout.fields.values()
        if f.defined_name.startswith(("out_", "use_")) and f.digits.kind != "text"
    ]
    assert len(numbers) > 100
    assert [item.name for item in numbers if core_column(item, kind.layout, expected) is None] == []


def test_the_lug_template_has_its_room_charts_and_cached_values():
    book = open_workbook(TEMPLATES["lug"])
    assert [len(book.cells(name)) for name in ("in_speeds", "out_cook_sf_L6", "out_stud_arm", "in_trip_turns")] == [
        12,
        12,
        12,
        50,
    ]
    parts = zipfile.ZipFile(TEMPLATES["lug"]).namelist()
    assert sum(part.startswith("xl/charts/chart") for part in parts) == 11
    assert not any("vba" in part.lower() for part in parts)
    worksheet = pd.read_excel(TEMPLATES["lug"], "Worksheet", header=None).set_index(0)
    assert worksheet.loc["38. Mean stress", 8] == pytest.approx(344.395172)


def test_unused_rows_add_no_point_to_a_chart():
    book = built("speeds=20;30", "studs=4")
    for name, count in (("operating_mean", 2), ("mark_angle", 4)):
        assert len({book.value(cell) for cell in book.cells(f"calc_{name}")}) == count


@pytest.mark.parametrize(
    ("settings", "words"),
    [
        (
            (),
            {
                "result": "PASS: at 108.5 N·m",
                "summary_window": "65.5 to 137.7 N·m",  # 108.46 N·m over the slip factor of 1.657
                "summary_course": "0.63, by Cook at L6 and 48.3",
            },
        ),
        (("torque=40",), {"result": "fails the check of slip", "summary_advice": "Raise the torque"}),
        (("friction_min=0.08", "friction_max=0.1"), {"result": "seat, nut and disc", "summary_advice": "Lower"}),
        (("load_factor=0.3", "limit_revolutions=2e6"), {"summary_window": "None: fatigue closes it"}),
        (("vehicle_width=1.84",), {"summary_warnings": "3. An input is outside its usual range"}),
        (("preload=64 kN",), {"result": "FAIL", "summary_smallest": "9/16-12 UNC, preloaded to"}),
        (
            ("load_max=2000 kN",),
            {"summary_smallest": "None in UNC: even the largest fails the check of yield in service"},
        ),
    ],
)
def test_the_summary_in_words(settings, words):
    case = load_study(None, settings).case
    sheet = live_workbook(case.schema.kind).enter(case)
    for name, text in words.items():
        assert text in sheet[name]


def test_the_dropdowns_fill_in_what_is_cleared_and_flag_what_is_not(tmp_path):
    chosen = {"in_thread": "1/2-20", "in_grade": 8.8, "in_su": 1040}
    book = open_workbook(edited(TEMPLATES["lug"], tmp_path / "a.xlsx", **chosen)).recalculated()
    assert [book.value(book.cells(f"use_{name}")[0]) for name in ("diameter", "pitch", "sy", "su")] == [
        12.7,
        1.27,
        640,
        1040,
    ]
    assert "standard_overridden" in reader(book)("warning_code")
    assert book.value(book.cells("calc_su_check")[0]).startswith("Overrides the grade")


def test_a_case_that_does_not_fit_is_refused_whole():
    with pytest.raises(LugstudError, match="room for 12 speeds, not 13"):
        built("speeds=" + ";".join(["20"] * 13))


def test_an_equation_keeps_its_meaning_where_it_is_written_out():
    library = equations({"gap(a, b)": "a - b", "squared(x)": "x^2"})
    assert expand('2*gap(p, q + 1)&"gap(a)"', library) == '2*(p-(q+1))&"gap(a)"'
    assert expand("MAX(squared(-gap(p, q)), 0)", library) == "MAX((-(p-q))^2,0)"
