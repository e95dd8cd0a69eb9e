"""What the reader sees is what was verified."""

from copy import copy

import pytest
from openpyxl.formatting.rule import IconSetRule, Rule
from openpyxl.styles import Color, Font, PatternFill
from openpyxl.styles.differential import DifferentialStyle
from openpyxl.styles.numbers import NumberFormat

from tests.support.commands import lugstud
from tests.support.draft import Draft
from tests.support.workbooks import cells, edited
from tests.verification.books import MISLEADING, VERSIONS, changed, export_of, kinds
from xlwings_addin.studies.formats import format_of
from xlwings_addin.text.digits import CYCLES, FACTOR
from xlwings_addin.verification.verify import verify
from xlwings_addin.workbook.names import FORMAT_VERSION
from xlwings_addin.xlsx.number_formats import misstates
from xlwings_addin.xlsx.stored import Address

in_both_formats = pytest.mark.parametrize("version", VERSIONS)
COMMA_STYLE = r'_(* #,##0.00_);_(* \(#,##0.00\);_(* "-"??_);_(@_)'


def found(result):
    assert not result.error
    return {(finding.kind, finding.name or finding.expected or finding.cell.sheet) for finding in result.findings}


@pytest.mark.parametrize(
    ("file", "kind", "cell"),
    [("format-shows-pass", "misleading_format", "Summary!D18"), ("hidden-fail-rows", "hidden", "Summary!D18")],
)
def test_a_fail_in_disguise_is_neither_verified_nor_exported(file, kind, cell, tmp_path):
    result = verify(MISLEADING / f"{file}.xlsx")
    assert (kinds(result), result.design_verdict) == ({kind}, "FAIL")
    assert cell in [str(finding.cell) for finding in result.findings]
    run = lugstud("export", MISLEADING / f"{file}.xlsx", "-o", tmp_path / "a.xlsx")
    assert (run.status, list(tmp_path.iterdir())) == (1, [])
    assert "Summary!A5" in run.err


@pytest.mark.parametrize(
    "code",
    [
        *("General", "0", "0.0000", "#,##0.0", "0.00E+00", "0%", "@", "# ?/?", "[Blue]0.00", "[$-409]0.00"),
        *(COMMA_STYLE, "0.00;[Red]-0.00", "#,##0.00_);(#,##0.00)", "+0.0;-0.0;0", r"#\ ##0.00"),
    ],
)
def test_formats_that_show_the_value(code):
    assert not any(misstates(code, value) for value in (0.47, -1234.5, 0.0, "FAIL"))


@pytest.mark.parametrize(
    ("code", "value"),
    [
        *((code, 0.47) for code in ('"1.47"', '"1"0.00', r"\1.00", "1.00", "0.0,", r"0\.00", "0%%", r"0.00\%", "d")),
        *((code, 0.47) for code in (";;;", "-0.00", '[<1]"OK";0.00', '0.00" kN"', "[White]0.00", '0.00"E+3"', "$0")),
        *((code, -52.8) for code in ("0.0;0.0", "0.0;[Red]0.0", "0.0;", "[<0]0.0;0.0")),
        *((code, "FAIL") for code in (';;;"PASS"', ";;;", '"NOT "@', r"0;0;0;\P\A\S\S", "@*x")),
        ('"unlimited"', 0.47),
        ('[>=0]"unlimited";0.00', 0.47),
    ],
)
def test_formats_that_show_something_else(code, value):
    assert misstates(code, value, FACTOR.number_format, "N")


def test_the_templates_own_words_and_units_may_stay_when_the_decimals_change():
    assert not misstates(FACTOR.number_format + "00", 1e99, FACTOR.number_format)
    assert not misstates(CYCLES.number_format + ".0", 0.0, CYCLES.number_format)
    assert not misstates('0.0" N·m"', 108.46, unit="N·m")
    assert misstates("0.0%", 1.0846, unit="N·m")


def cell(book, name):
    return cells(book, name)[0]


def rule(book, name, **look):
    at = cell(book, name)
    at.parent.conditional_formatting.add(
        at.coordinate, Rule("expression", formula=["1"], dxf=DifferentialStyle(**look))
    )


@in_both_formats
def test_formats_and_colours_that_mislead(version, tmp_path):
    def disguise(book):
        cell(book, "in_load_max").number_format = '"108.5"'
        cell(book, "out_force_max").number_format = "0.0,"
        rule(book, "out_crushing_sf", numFmt=NumberFormat(200, '"2.00"'))
        cell(book, "out_verdict").font = Font(color=Color(theme=0))
        cell(book, "out_crushing_area").fill = PatternFill("solid", "1A1A1A")
        cell(book, "out_tensile_area").font = Font(size=1)
        rule(book, "out_service_yield_sf", font=Font(color="FFFFFF"))
        at = cell(book, "out_mean_stress")
        at.parent.conditional_formatting.add(at.coordinate, IconSetRule("3Symbols", "num", [0, 1, 2], showValue=False))

    assert found(verify(changed(export_of("bolt", version), tmp_path / "a.xlsx", disguise))) == {
        *(("misleading_format", name) for name in ("in_load_max", "out_force_max", "out_crushing_sf")),
        *(
            ("hidden", f"out_{name}")
            for name in ("verdict", "crushing_area", "tensile_area", "service_yield_sf", "mean_stress")
        ),
    }


@in_both_formats
def test_what_is_hidden_or_has_no_size(version, tmp_path):
    def hide(book):
        book["Sizing"].sheet_state = "veryHidden"
        book["Other methods"].sheet_state = "hidden"
        load, peak = cell(book, "in_load_max"), cell(book, "out_force_max")
        load.parent.row_dimensions[load.row].hidden = True
        peak.parent.row_dimensions[peak.row].height = 0.1
        force = cell(book, "out_joint_grip")
        force.parent.column_dimensions[force.column_letter].width = 0.1

    path = changed(export_of("bolt", version), tmp_path / "a.xlsx", hide)
    names = ("Sizing", "Other methods", "in_load_max", "out_force_max")
    hidden = found(verify(path))
    assert hidden > {("hidden", name) for name in names}
    assert len(hidden) == len(names) + 1
    run = lugstud("export", path, "-o", tmp_path / "b.xlsx")
    assert run.status == 1
    assert "is hidden" in run.err


@in_both_formats
def test_changed_labels_units_and_caveats(version, tmp_path):
    summary = format_of("lug", version).plain.grids[0]
    row, caveat = next((n, s.text) for n, line in enumerate(summary.lines, 1) for s in line.slots if s.style == "note")

    draft = Draft(export_of("lug", version))
    force, factor = draft.cell("out_clamp_force"), draft.cell("out_yield_sf")
    draft.type(force._replace(column=force.column + 1), "kN")
    draft.type(force._replace(column=1), "Preload")
    draft.type(factor._replace(column=factor.column + 1), "%")
    draft.type(Address("Summary", row, 1), None)
    if version == 1:
        draft.replace("Reliability", "(Probability of each[^<]*)samples", r"\1million samples")
    else:
        draft.replace("Reliability", "Probability of each failure", "Odds")
    result = verify(draft.save(tmp_path / "a.xlsx"))
    assert kinds(result) == {"changed_label"}
    assert [finding.found for finding in result.findings][:4] == [None, "Preload", "kN", "%"]
    assert result.findings[0].expected == caveat
    assert [finding.cell.sheet for finding in result.findings][4:] == ["Reliability"]


@in_both_formats
def test_charts_that_draw_something_else(version, tmp_path):
    def redraw(book):
        first, second = book["Design verification"]._charts
        first.series[0].yVal.numRef.f = first.series[1].yVal.numRef.f
        first.title = "All is well"
        del second.series[0]
        second.y_axis.title = "Stress, ksi"

    result = verify(changed(export_of("bolt", version), tmp_path / "a.xlsx", redraw))
    assert kinds(result) == {"changed_chart"}
    said = [finding.message for finding in result.findings]
    assert len(said) == 4
    assert all(any(words in message for message in said) for words in ("draws", "All is well", "is gone", "ksi"))


@in_both_formats
def test_tidying_is_no_finding(version, tmp_path):
    def tidy(book):
        for name in ("out_force_max", "out_verdict", "out_crushing_sf", "in_load_max"):
            at = cell(book, name)
            at.font, at.fill = Font(color="FFFFFF", bold=True), PatternFill("solid", "1F3864")
            at.number_format = COMMA_STYLE
            at.parent.column_dimensions[at.column_letter].width = 4
        rule(book, "out_notch_factor", font=Font(color="FF0000"), numFmt=NumberFormat(200, "0.0000"))
        for name in ("out_layer_thicknesses", "in_layer_moduli", "out_warning_code", "in_bolt_length"):
            spare = cells(book, name)[-1]
            spare.parent.row_dimensions[spare.row].hidden = True
        book["Standards"].sheet_state = "hidden"
        book["Summary"]["N5"] = "Seen. AB"
        signature = next(at for at in book["Verification"]["A"] if str(at.value).startswith("Checked by"))
        signature.value = "Checked by: AB"
        del book["Design verification"]._charts[0]
        book.create_sheet("Mine").add_chart(copy(book["Design verification"]._charts[0]), "A1")

    path = changed(export_of("bolt", version), tmp_path / "a.xlsx", tidy)
    assert verify(path).findings == []
    assert lugstud("export", path, "-o", tmp_path / "b.xlsx").status == 0


def test_a_column_that_the_layout_hides_is_no_finding(tmp_path, monkeypatch):
    draft = Draft(export_of("bolt", FORMAT_VERSION))
    draft.replace("Summary", '<col min="1" ', '<col hidden="1" min="1" ')
    path = draft.save(tmp_path / "a.xlsx")
    assert kinds(verify(path)) == {"hidden"}
    saved_as = format_of("bolt", FORMAT_VERSION)
    for layout in (saved_as.plain, saved_as.exported):
        monkeypatch.setattr(layout.grids[0], "hidden_columns", {1})
    assert verify(path).verified


def test_a_backdated_record():
    names = ("out_cells_checked", "out_versions", "out_export_date")
    assert found(verify(MISLEADING / "record-backdated.xlsx")) == {("record_edited", name) for name in names}


@in_both_formats
@pytest.mark.parametrize(
    "edit",
    [
        {"out_cells_checked": 999},
        {"out_largest_difference": 0.01},
        {"out_export_date": "2026-01-05 10:00 UTC"},
        {"out_export_date": "yesterday"},
        {"out_versions": "lugstud 9.9"},
        {"out_recorded_value": {1: 7}},
    ],
)
def test_each_line_of_the_record(edit, version, tmp_path):
    assert kinds(verify(edited(export_of("bolt", version), tmp_path / "a.xlsx", **edit))) == {"record_edited"}


@in_both_formats
def test_a_record_without_its_names_is_not_taken_for_a_plain_workbook(version, tmp_path):
    saved_as, draft = format_of("bolt", version), Draft(export_of("bolt", version))
    of_the_record = saved_as.exported.fields.keys() - saved_as.plain.fields.keys()
    draft.drop_names(*(saved_as.exported.fields[name].defined_name for name in of_the_record))
    assert kinds(verify(draft.save(tmp_path / "a.xlsx"))) == {"missing"}


def test_verify_shows_the_warnings():
    path = export_of("lug", FORMAT_VERSION)
    (file,) = lugstud("verify", path, "--json").json["files"]
    from_run = lugstud("run", path, "--json").json["warnings"]
    assert file["warnings"] == [{key: warning[key] for key in ("code", "message")} for warning in from_run] != []
    assert file["warnings"][0]["message"] in lugstud("verify", path).out
