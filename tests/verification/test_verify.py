import csv
import shutil

import openpyxl
import pytest

from tests.support.commands import lugstud
from tests.support.draft import Draft
from tests.support.markup_edits import part_of, rewritten
from tests.support.workbooks import TEMPLATES, edited, reader, without_drawings
from tests.verification.books import export_of
from xlwings_addin.verification import class_table
from xlwings_addin.verification.findings import Verification
from xlwings_addin.verification.marking import _rounding
from xlwings_addin.verification.verify import verify
from xlwings_addin.workbook.names import FORMAT_VERSION
from xlwings_addin.xlsx.stored import Address, open_workbook

# What holds for any kind is tried on the bolt, whose workbook takes half the time.
LUG, BOLT = TEMPLATES["lug"], TEMPLATES["bolt"]


@pytest.fixture
def exported():
    return export_of("bolt", FORMAT_VERSION)


def with_stored_value(source, target, name, value):
    """Change the XML and nothing else, so that the other cached values stay as they were."""
    cell = open_workbook(source).cells(name)[0]
    pattern = rf'(<c r="{cell.coordinate}".*?<v ?>)[^<]*'
    return rewritten(source, target, (part_of(source, cell.sheet), pattern, rf"\g<1>{value}"))


def names(result, kind):
    return [finding.name for finding in result.of_kind(kind)]


def test_untouched_workbooks_verify(exported, tmp_path):
    for path in (exported, LUG, edited(exported, tmp_path / "resaved.xlsx")):
        result = verify(path)
        assert (result.findings, result.error) == ([], "")
        assert result.cells_checked > 400
        assert result.largest_difference < 1e-12


def test_a_changed_formula(tmp_path):
    path = edited(LUG, tmp_path / "a.xlsx", out_kf="=use_kt")
    result = verify(path)
    assert names(result, "changed_formula") == ["out_kf"]
    assert "Kt and Kf swapped" in result.first_wrong_step.hint
    assert "out_cook_sf_L6" in names(result, "follows")
    assert "out_gunn_sf_L6" not in names(result, "follows")
    run = lugstud("verify", path)
    assert run.status == 1
    assert str(open_workbook(path).cells("out_kf")[0]) in run.out


def test_a_changed_formula_that_gives_the_right_number_today(tmp_path):
    result = verify(edited(BOLT, tmp_path / "a.xlsx", out_pitch_diameter="=use_diameter-use_pitch*0.649519"))
    assert [(finding.kind, finding.wrong_step) for finding in result.findings] == [("changed_formula", False)]


def test_a_pass_typed_over_the_verdict(tmp_path):
    result = verify(edited(BOLT, tmp_path / "a.xlsx", in_torque=4, out_verdict="PASS"))
    assert (result.first_wrong_step.name, result.first_wrong_step.expected) == ("out_verdict", "FAIL")


def test_the_exact_number_typed_over_a_formula_is_still_not_verified(tmp_path):
    result = verify(edited(LUG, tmp_path / "a.xlsx", out_kf=3.31))
    assert not result.verified
    assert [finding.kind for finding in result.findings] == ["typed_right"]


def test_a_stale_cached_value(tmp_path):
    result = verify(with_stored_value(BOLT, tmp_path / "a.xlsx", "out_force_max", 40000))
    assert [(finding.kind, finding.name) for finding in result.findings] == [("stale", "out_force_max")]


def test_an_input_changed_without_recalculating(tmp_path):
    result = verify(with_stored_value(BOLT, tmp_path / "a.xlsx", "in_torque", 4))
    assert {"out_verdict", "out_force_max"} <= set(names(result, "stale"))


@pytest.mark.parametrize(
    ("change", "name"),
    [
        ({"in_torque": 110}, "in_torque"),
        ({"unit_layer_thicknesses": "cm"}, "in_layer_thicknesses"),
        ({"in_author": "Someone else"}, "out_input_digest"),
        ({"lugstud_example": None}, "out_input_digest"),
    ],
)
def test_an_input_changed_after_export(change, name, exported, tmp_path):
    path = edited(exported, tmp_path / "a.xlsx", **change)
    assert [(finding.kind, finding.name) for finding in verify(path).findings] == [("input_changed", name)]
    if name != "out_input_digest":
        assert reader(open_workbook(path).recalculated())("verification")[0].startswith("CHANGED SINCE EXPORT")


def test_a_changed_table_value_or_probability(tmp_path):
    exported = export_of("lug", FORMAT_VERSION)
    result = verify(edited(exported, tmp_path / "a.xlsx", calc_range_su={0: 900}, out_reliability_probability={4: 0.5}))
    assert sorted(names(result, "changed_constant")) == ["calc_range_su", "out_reliability_probability"]


def test_deleted_sheets(tmp_path):
    path = rewritten(LUG, tmp_path / "a.xlsx", ("xl/workbook.xml", '<sheet name="(Life|Standards)"[^>]*>', ""))
    assert {"out_turns_per_year", "calc_range_su"} <= set(names(verify(path), "missing"))


def move_the_banner(draft):
    banner = draft.cell("out_result")
    draft.copy(banner, aside := banner._replace(column=26))
    draft.point("out_result", aside)
    draft.type(banner, "PASS")


def shadow_the_verdict(draft):
    draft.type(Address("Summary", 1, 26), "PASS")
    local = '<definedName name="out_verdict" localSheetId="0">Summary!$Z$1</definedName>'
    draft.replace("xl/workbook.xml", "(?=</definedNames>)", local)


def drop_the_digest(draft):
    draft.drop_names("out_input_digest")


@pytest.mark.parametrize("disguise", [move_the_banner, shadow_the_verdict, drop_the_digest])
def test_names_that_no_longer_lead_to_what_the_reader_sees(disguise, exported, tmp_path):
    disguise(draft := Draft(exported))
    assert verify(draft.save(tmp_path / "a.xlsx")).findings[0].kind == "missing"


def test_a_users_own_sheet_cannot_stop_the_check(tmp_path):
    draft = Draft(BOLT)
    draft.add_sheet("Mine")
    for column, formula in enumerate(["=B1+1", "=A1", "=[1]Other!A1"], 1):
        draft.type(Address("Mine", 1, column), formula)
    assert verify(draft.save(tmp_path / "a.xlsx")).verified


def test_an_input_formula_that_only_the_spreadsheet_can_compute(office, tmp_path):
    typed = {
        "in_torque": '=CONVERT(80,"lbf","N")*0.3048',
        "in_load_max": '=CONVERT(2000,"lbf","N")',
        "in_bolts": "=2+3",
    }
    source = edited(without_drawings(BOLT, tmp_path / "bare.xlsx"), tmp_path / "a.xlsx", **typed)
    saved = office.save(source, tmp_path / "saved.xlsx")
    assert lugstud("run", saved, "--json").json["inputs"]["torque"] == pytest.approx(108.465, abs=1e-3)
    assert verify(saved).verified


def test_a_row_typed_under_a_table_is_neither_dropped_nor_passed(tmp_path):
    draft = Draft(LUG)
    last = draft.book.cells("in_speeds")[-1]
    draft.type(last._replace(row=last.row + 1), 35)
    draft.save(tmp_path / "a.xlsx")
    assert len(lugstud("run", tmp_path / "a.xlsx", "--json").json["inputs"]["speeds"]) == 5
    assert names(verify(tmp_path / "a.xlsx"), "input_refused") == ["calc_speeds_check"]


def test_a_number_that_only_we_can_read(tmp_path):
    (finding,) = verify(edited(BOLT, tmp_path / "a.xlsx", in_torque="80 ft-lb")).findings
    assert (finding.kind, finding.label) == ("input_refused", "Check of torque")


def test_the_first_wrong_step_is_set_apart_from_what_follows(tmp_path):
    # The area is taken with the radius for the diameter; the next two steps are sound arithmetic on it.
    typed = {
        "out_clamp_force": 37584,
        "out_area": 28.27,
        "out_preload_stress": 1329.5,
        "out_yield_sf": 0.707,
        "out_kf": 5,
    }
    result = verify(edited(LUG, tmp_path / "a.xlsx", **typed))
    assert names(result, "typed_right") == ["out_clamp_force"]
    assert sorted(names(result, "typed")) == ["out_area", "out_kf"]
    assert names(result, "typed_follows") == ["out_preload_stress", "out_yield_sf"]
    assert "out_mean_stress" in names(result, "follows")
    assert result.of_kind("disagrees") == []
    assert result.first_wrong_step.name == "out_area"
    assert "4 times too small: radius for diameter" in result.first_wrong_step.hint


def test_ratios_that_give_the_cause_away(tmp_path):
    slips = {
        "out_shear_ultimate": (7800, "10 times too large"),
        "out_clamp_force_short": (45.19, "1000 times too small"),
        "out_thread_lever": (0.05066, "25.4 times too small: inches"),
        "out_front_reaction": (1_876_300, "386.1 times too large"),
        "out_circle_radius": (120, "2 times too large: radius for diameter"),
        "out_cook_start_L6": (120.93, "1.299 times too small: Kt and Kf"),
        "out_shear_yield": (600, ""),
    }
    result = verify(edited(LUG, tmp_path / "a.xlsx", **{name: value for name, (value, _) in slips.items()}))
    hints = {finding.name: finding.hint for finding in result.of_kind("typed")}
    assert hints.keys() == slips.keys()
    assert all(words in hints[name] and bool(words) == bool(hints[name]) for name, (_, words) in slips.items())


@pytest.mark.parametrize(
    ("typed", "number_format", "half_unit"),
    [(2.83, "0.00", 0.005), (2.8, "0.00", 0.05), (3.0, "0.00", 0.005), (37583.61, "#,##0", 0.5), (0.0, "0", 0)],
)
def test_shown_digits(typed, number_format, half_unit):
    assert _rounding(typed, number_format) == pytest.approx(half_unit)


@pytest.mark.parametrize("table", ["marks.csv", "marks.xlsx"])
def test_a_class_in_one_command(table, tmp_path):
    folder = tmp_path / "class"
    (folder / "late").mkdir(parents=True)
    shutil.copy(BOLT, folder / "a.xlsx")
    (folder / "b.xlsx").write_bytes(LUG.read_bytes()[:5000])
    (folder / "~$a.xlsx").write_bytes(b"lock")
    edited(BOLT, folder / "late" / "c.xlsx", out_tensile_area=1476, in_author="@Sam <b>")
    for force in ((), ("--force",)):
        run = lugstud("verify", folder, "-o", folder / table, "--json", *force)
        assert run.status == 1
        assert [(file["verified"], bool(file["error"])) for file in run.json["files"]] == [
            (True, False),
            (False, True),
            (False, False),
        ]
    assert "b.xlsx" in run.err
    if table.endswith("csv"):
        rows = list(csv.reader((folder / table).read_text(encoding="utf-8-sig").splitlines()))
    else:
        rows = list(openpyxl.load_workbook(folder / table).active.values)
    assert [row[2] for row in rows] == ["Result", "verified", "unreadable", "not verified"]
    assert rows[3][1] == "'" * table.endswith("csv") + "@Sam <b>"
    assert "Tensile area" in rows[3][4]
    assert "10 times too large" in rows[3][5]


def test_nothing_readable_is_bad_input(tmp_path):
    assert lugstud("verify", tmp_path / "absent.xlsx").status == 2
    assert lugstud("verify", tmp_path).status == 2


def test_a_name_stays_one_text_where_semicolons_split_the_class_table():
    table = class_table.content([Verification("a.xlsx", author="Sam;=1+1")], ".csv")
    assert b',"Sam;=1+1",' in table
