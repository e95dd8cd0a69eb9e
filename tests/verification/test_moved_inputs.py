import pytest

from tests.support.commands import lugstud
from tests.support.draft import Draft
from tests.verification.books import MISLEADING, VERSIONS, export_of
from xlwings_addin.studies.formats import format_of
from xlwings_addin.verification.verify import verify
from xlwings_addin.xlsx.stored import open_workbook


@pytest.mark.parametrize(
    ("file", "move"),
    [
        ("cut-torque", "in_torque was moved from Inputs!C39 to Inputs!J39"),
        ("drag-mass-to-kerb", "in_mass was moved from Inputs!C12 to Inputs!C13"),
        ("export-unit-repointed", "unit_mass was moved from Inputs!D12 to Inputs!D15"),
    ],
)
def test_every_command_names_the_cell_that_moved(file, move, tmp_path):
    path, new = MISLEADING / f"{file}.xlsx", tmp_path / "new.xlsx"
    for words in (["run", path], ["export", path, "-o", new], ["upgrade", path, "-o", new]):
        run = lugstud(*words)
        assert (run.status, run.out, new.exists()) == (2, "", False)
        assert move in run.err
        assert "Undo the move" in run.err
    assert move in lugstud("template", new, "--case", path).err
    run = lugstud("verify", path)
    assert run.status == 1
    assert move in run.out


@pytest.mark.parametrize("version", VERSIONS)
def test_each_way_that_a_name_can_leave_its_place(version, tmp_path):
    draft = Draft(export_of("bolt", version))
    draft.add_sheet("Mine")
    author = draft.cell("in_author")
    moves = {
        "in_preload": draft.cell("in_preload")._replace(sheet="Mine"),
        "in_load_max": draft.cell("in_load_min"),
        "in_load_min": draft.cell("in_thread"),
        "in_author": author._replace(column=author.column - 1),
        "unit_diameter": draft.cell("unit_pitch"),
        "in_layer_thicknesses": draft.cell("in_layer_moduli"),
        "unit_layer_moduli": draft.cell("unit_layer_thicknesses"),
    }
    for name, first in moves.items():
        draft.point(name, first)
    findings = verify(draft.save(tmp_path / "a.xlsx")).findings
    assert {(finding.kind, finding.name) for finding in findings} == {("input_moved", name) for name in moves}


def with_sorted_rows(version, target):
    """As a sort by label leaves two rows: their contents change places, and no name follows."""
    draft = Draft(export_of("bolt", version))
    upper, lower = draft.cell("in_load_max"), draft.cell("in_load_min")
    (grid,) = (grid for grid in format_of("bolt", version).plain.grids if grid.name == upper.sheet)
    for column in range(1, len(grid.widths) + 1):
        draft.copy(upper._replace(column=column), to=lower._replace(column=column))
        draft.copy(lower._replace(column=column), to=upper._replace(column=column))
    return draft.save(target)


@pytest.mark.parametrize("version", VERSIONS)
def test_sorted_inputs_are_not_read_under_each_others_names(version, tmp_path):
    path = with_sorted_rows(version, tmp_path / "a.xlsx")
    moved = {finding.name for finding in verify(path).of_kind("input_moved")}
    assert {"in_load_max", "in_load_min"} <= moved
    assert "Undo the move or the sort" in lugstud("upgrade", path, "-o", tmp_path / "b.xlsx").err


def test_the_sheet_itself_withholds_its_verdict_after_a_sort(tmp_path):
    book = open_workbook(with_sorted_rows(VERSIONS[-1], tmp_path / "a.xlsx")).recalculated()
    verdict, result = (book.value(book.cells(name)[0]) for name in ("out_verdict", "out_result"))
    assert verdict == "CHECK INPUTS"
    assert "The rows were sorted" in result


def test_a_label_that_was_cut_with_its_input_and_typed_again(tmp_path):
    draft = Draft(export_of("bolt", VERSIONS[-1]))
    for name in ("calc_load_max_label", "in_load_max", "unit_load_max"):
        old = draft.cell(name)
        draft.copy(old, new := old._replace(row=old.row + 200))
        draft.point(name, new)
    run = lugstud("run", draft.save(tmp_path / "a.xlsx"))
    assert run.status == 2
    assert "in_load_max was moved" in run.err


def test_a_label_in_other_words_does_not_stop_a_run(tmp_path):
    draft = Draft(export_of("bolt", VERSIONS[-1]))
    label = draft.cell("calc_load_max_label")
    draft.copy(label, to=label._replace(row=label.row + 200))
    draft.type(label, "Größte Last")
    assert lugstud("run", draft.save(tmp_path / "a.xlsx")).status == 0
