"""Workbooks that real spreadsheet programs have edited and saved."""

import shutil
import subprocess

import openpyxl
import pytest

from tests.conftest import need
from tests.support.commands import lugstud
from tests.support.office import started
from tests.support.workbooks import reader, without_drawings
from tests.verification.books import VERSIONS, export_of, kinds
from xlwings_addin.verification.verify import verify

TODAY = VERSIONS[-1]
in_both_formats = pytest.mark.parametrize("version", VERSIONS)
_REARRANGED = [
    *(("insert row", name) for name in ("in_torque", "in_speeds", "out_result", "out_clamp_force", "out_export_date")),
    *(("insert row", name, 2) for name in ("in_speeds", "in_duty_distances", "out_stud_force", "calc_circle_x")),
    *(("insert column", name) for name in ("in_torque", "unit_torque", "out_clamp_force", "out_result")),
    ("rename sheets", "in_torque"),
]
_DELETED = [
    ("delete row", "out_root_thickness"),
    ("delete row", "out_size_area", 1),
    ("type", "out_nut_factor", (0, 5)),
]
_NEW_LAYER = [("type", "in_layer_thicknesses", (1, 2)), ("type", "in_layer_moduli", (1, 71_000))]
# What holds for any kind is tried on the bolt, which LibreOffice opens and saves in half the time.
_EDITS = {
    **{("rearranged", version): ("lug", _REARRANGED) for version in VERSIONS},
    **{("deleted", version): ("bolt", _DELETED) for version in VERSIONS},
    ("typed in an inserted row", TODAY): ("bolt", [("insert row", "in_layer_moduli", 1), *_NEW_LAYER]),
    ("cut", TODAY): ("bolt", [("cut", "in_torque", 9), ("cut", "in_layer_moduli", 9)]),
    ("shifted", TODAY): ("bolt", [("insert row", "out_layer_thicknesses", 1)]),
}


@pytest.fixture(scope="module")
def saved(soffice, tmp_path_factory):
    """What a German LibreOffice makes of each edit, in one start."""
    home = tmp_path_factory.mktemp("calc")
    paths = {}
    with started(soffice, home, "de-DE") as office:
        for (name, version), (kind, edits) in _EDITS.items():
            source = export_of(kind, version)
            if name != "rearranged":
                # Charts are slow in LibreOffice, and only the rearranging is meant to move what they draw.
                source = without_drawings(source, home / f"{kind} {version}.xlsx")
            paths[name, version] = office.save(source, home / f"{name} {version}.xlsx", *edits)
    return paths


@in_both_formats
def test_inserted_rows_and_columns_renamed_sheets_and_decimal_commas_are_no_finding(saved, version):
    path = saved["rearranged", version]
    assert ",5 N·m" in reader(path)("result")[0] or ",0 N·m" in reader(path)("result")[0]
    assert reader(path)("verification")[0].startswith("VERIFIED")
    result = verify(path)
    assert (result.findings, result.error) == ([], "")


def test_a_value_in_an_inserted_row_is_neither_dropped_nor_passed(saved):
    path = saved["typed in an inserted row", TODAY]
    before = lugstud("run", export_of("bolt", TODAY), "--json").json["inputs"]["layer_moduli"]
    assert lugstud("run", path, "--json").json["inputs"]["layer_moduli"] == [before[0], 71_000, *before[1:]]
    assert [finding.name for finding in verify(path).of_kind("input_refused")] == ["calc_layers_check"]


def test_cut_and_paste_of_a_cell_and_of_a_list(saved):
    """Format 1 has its own files, in misleading/."""
    findings = verify(saved["cut", TODAY]).findings
    assert {(finding.kind, finding.name) for finding in findings} == {
        ("input_moved", "in_torque"),
        ("input_moved", "in_layer_moduli"),
    }


@in_both_formats
def test_the_marking_goes_on_past_deleted_rows(saved, version):
    result = verify(saved["deleted", version])
    assert kinds(result) == {"missing", "typed", "follows"}
    assert {"out_root_thickness", "out_size_area"} <= {finding.name for finding in result.of_kind("missing")}
    assert result.first_wrong_step.name == "out_nut_factor"
    assert "out_tensile_area" not in {finding.name for finding in result.findings}


@pytest.mark.parametrize(("kind", "version"), [("bolt", 1), ("lug", TODAY)])
def test_saved_by_gnumeric(kind, version, tmp_path):
    # Gnumeric cannot recalculate format 1: its INDEX finds only the first choice of a dropdown.
    recalculate = ["--recalc"] if version > 1 else []
    command = [need(shutil.which("ssconvert"), "Gnumeric"), *recalculate, export_of(kind, version), tmp_path / "a.xlsx"]
    subprocess.run(command, check=True, capture_output=True)
    result = verify(tmp_path / "a.xlsx")
    assert (result.findings, result.error) == ([], "")


@in_both_formats
def test_saved_by_openpyxl(version, tmp_path):
    openpyxl.load_workbook(export_of("bolt", version)).save(tmp_path / "a.xlsx")
    result = verify(tmp_path / "a.xlsx")
    assert (result.findings, result.error) == ([], "")


def test_the_sheet_gives_no_verdict_on_results_that_an_inserted_row_has_shifted(saved):
    shown = reader(saved["shifted", TODAY])
    assert shown("verdict") == ["CHECK TABLES"]
    assert shown("result")[0].startswith("CHECK TABLES: a row was inserted")


def test_results_that_an_inserted_row_has_shifted_are_not_exported(saved, tmp_path):
    assert "disagrees" in kinds(verify(saved["shifted", TODAY]))
    run = lugstud("export", saved["shifted", TODAY], "-o", tmp_path / "a.xlsx")
    assert (run.status, list(tmp_path.iterdir())) == (1, [])
    assert "A row inserted in a table" in run.err
