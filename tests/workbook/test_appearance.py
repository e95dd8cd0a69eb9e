"""What a reader of the workbook sees and prints, and that nothing which appears later is lost to view."""

import io
import zipfile
from functools import cache

import formualizer
import pytest

from lugstud_core.studies.registry import STUDIES
from tests.support.commands import lugstud
from tests.support.live_workbook import live_workbook
from tests.support.markup_edits import part_of, rewritten
from tests.support.workbooks import TEMPLATES, cells, edited, read_once
from tools.key_drawings import DRAWINGS, fingerprint
from xlwings_addin.reading.study import load_study
from xlwings_addin.studies.template import template, workbook_kind
from xlwings_addin.workbook import pictures
from xlwings_addin.workbook.grid import lines_needed
from xlwings_addin.workbook.warning_parts import first_warnings, further_warnings

pytestmark = pytest.mark.xdist_group("templates in openpyxl")
KINDS = list(STUDIES)


@cache
def shown(kind, *settings):
    source = io.BytesIO(template(load_study(None, settings, kind=kind))) if settings else TEMPLATES[kind]
    return read_once(source, data_only=True)


def values(book, name):
    return [cell.value for cell in cells(book, name)]


def visible(book):
    return [sheet for sheet in book if sheet.sheet_state == "visible"]


@pytest.mark.parametrize("kind", KINDS)
def test_the_summary_links_every_tab_in_view_beside_the_colour_of_its_group(kind):
    book = shown(kind)
    links = [cell for row in book["Summary"] for cell in row if cell.hyperlink]
    assert [cell.hyperlink.location for cell in links] == [f"'{sheet.title}'!A1" for sheet in visible(book)[1:]]
    for cell in links:
        assert book[cell.value].sheet_properties.tabColor.rgb == book["Summary"].cell(cell.row, 1).fill.fgColor.rgb
    assert book["Workings"].sheet_state == "hidden" and not book["Workings"].print_area


@pytest.mark.parametrize("kind", KINDS)
def test_no_long_run_of_empty_rows_is_in_view_and_no_folded_row_holds_a_value(kind):
    for sheet in visible(shown(kind)):
        run = 0
        for row in sheet:
            # An input table's rows are numbered in the first column even while they are empty.
            is_empty = all(cell.value in (None, "") for cell in row[isinstance(row[0].value, int) :])
            if sheet.row_dimensions[row[0].row].hidden:
                assert is_empty and sheet.row_dimensions[row[0].row].outlineLevel == 1
            elif is_empty:
                run += 1
            else:
                assert run <= 6, (sheet.title, row[0].row)
                run = 0


@pytest.mark.parametrize(("kind", "window"), [("lug", (65.5, 137.7)), ("bolt", (66.2, 123.6))])
def test_the_chart_shades_the_window_that_the_core_finds(kind, window):
    band = values(shown(kind), "calc_window_band_x")
    assert (min(band), max(band)) == pytest.approx(window, abs=0.06)
    assert shown(kind)["Summary"]._charts[0].series[0].tx.v == "Torque window"


@pytest.mark.parametrize(
    ("kind", "setting"), [("lug", "face_friction=0.05"), ("lug", "spacer=3"), ("bolt", "bolt_length=40")]
)
def test_nothing_is_shaded_where_no_torque_passes(kind, setting):
    assert set(live_workbook(kind).enter(load_study(None, [setting], kind).case)["window_band_x"]) == {0}


def test_the_bolts_curves_cross_the_requirement_at_the_ends_of_its_window():
    book = shown("bolt")
    low, high = values(book, "calc_window_band_x")[:2]
    curves = [values(book, name) for name in book.defined_names if name.startswith("calc_sweep_") and "_shown" in name]
    for torque, *margins in zip(values(book, "calc_sweep_torque"), *curves, strict=True):
        assert (min(margins) >= 1) == (low <= torque <= high)


def test_a_speed_typed_in_a_folded_row_shows_on_the_summary_and_is_announced_elsewhere(tmp_path):
    file = edited(TEMPLATES["lug"], tmp_path / "more.xlsx", in_speeds=list(range(5, 50, 5)))
    assert not any(size.hidden for size in shown("lug")["Summary"].row_dimensions.values())
    engine = formualizer.load_workbook_bytes(file.read_bytes())
    notes = [item.cells[0] for item in workbook_kind("lug").layout.fields.values() if item.fold == ("speeds_row", 6)]
    assert {note.sheet for note in notes} == {"Course inputs", "Cornering", "Factors", "Life"}
    assert all(engine.evaluate_cell(*note).startswith("This table has 9 rows.") for note in notes)
    assert lugstud("verify", file).status == 0

    hidden = part_of(file, notes[1].sheet), f'(<row r="{notes[1].row}")', r'\1 hidden="1"'
    run = lugstud("verify", rewritten(file, tmp_path / "hidden.xlsx", hidden))
    assert run.status == 1 and "This table has 9 rows" in run.out


@pytest.mark.parametrize("kind", KINDS)
def test_the_summary_has_room_for_every_warning_at_once(kind):
    layout = workbook_kind(kind).layout
    texts, summary = layout.fields["warning_texts"].constants, layout.grids[0]
    first, rest = (layout.fields[name].cells[0].row for name in ("summary_warnings", "summary_more_warnings"))
    assert all(text in first_warnings(texts) + further_warnings(texts) for text in texts)
    assert summary.lines[first - 1].lines >= sum(
        lines_needed(line, sum(summary.widths[2:]), "text") for line in first_warnings(texts).splitlines()
    )
    assert summary.lines[rest - 1].lines >= lines_needed(further_warnings(texts), sum(summary.widths), "text")


def test_a_fourth_warning_is_spelled_out_at_the_foot_of_the_summary():
    book = shown("lug", "spacer=3", "grade=A4-80", "axle_share=0.05")
    messages = [message for message in values(book, "out_warning_message") if message]
    (first,), (rest,) = values(book, "out_summary_warnings"), values(book, "out_summary_more_warnings")
    assert len(messages) > 3 and "at the foot of this sheet" in first
    assert all(message in first for message in messages[:3]) and all(message in rest for message in messages[3:])


@pytest.mark.parametrize("kind", KINDS)
def test_the_inputs_sheet_carries_its_drawing(kind):
    with zipfile.ZipFile(TEMPLATES[kind]) as package:
        assert package.read(f"xl/media/{kind}.png") == pictures.png(kind)
    assert len(shown(kind)["Inputs"]._images) == 1


@pytest.mark.parametrize("name", DRAWINGS)
def test_the_key_drawings_are_not_stale(name):
    assert fingerprint(name).encode() in pictures.png(name), "run python -m tools.key_drawings"


@pytest.mark.parametrize("kind", KINDS)
def test_the_summary_prints_on_two_pages_that_part_before_the_list_of_sheets(kind):
    sheet = shown(kind)["Summary"]
    (last,) = (cut.id for cut in sheet.row_breaks.brk)
    assert sheet.cell(last + 1, 1).value == "The sheets"
    # Letter within its margins is 9.8 by 7.5 inches, and the sheet's 120 digits are 667 points wide.
    second = sum(size.height for row, size in sheet.row_dimensions.items() if row == 1 or row > last)
    assert second <= 667 * 9.8 / 7.5
