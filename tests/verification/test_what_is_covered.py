"""What lies over a result, or pushes it out of view."""

import pytest

from tests.support.commands import lugstud
from tests.support.markup_edits import part_of, rewritten
from tests.support.workbooks import TEMPLATES, edited
from tests.verification.books import export_of
from xlwings_addin.studies.formats import todays_format
from xlwings_addin.verification.verify import verify
from xlwings_addin.workbook.names import FORMAT_VERSION

WHITE = '<a:solidFill><a:schemeClr val="lt1"/></a:solidFill>'
FAINT = '<a:solidFill><a:srgbClr val="FFFF00"><a:alpha val="30000"/></a:srgbClr></a:solidFill>'
FROM_ITS_STYLE = '<xdr:style><a:fillRef idx="1"/></xdr:style>'


def cell_of(kind, name, index=0):
    return todays_format(kind).exported.fields[name].cells[index]


def found(path):
    result = verify(path)
    assert not result.error
    return [(finding.kind, finding.name) for finding in result.findings]


def with_shape(target, row, column, fill, style=""):
    """A text box one cell large on the Summary, as Excel stores it."""
    corners = "".join(
        f"<xdr:{tag}><xdr:col>{column - back}</xdr:col><xdr:colOff>0</xdr:colOff>"
        f"<xdr:row>{row - back}</xdr:row><xdr:rowOff>0</xdr:rowOff></xdr:{tag}>"
        for tag, back in (("from", 1), ("to", 0))
    )
    shape = (
        f'<xdr:twoCellAnchor>{corners}<xdr:sp><xdr:nvSpPr><xdr:cNvPr id="9" name="TextBox 9"/><xdr:cNvSpPr txBox="1"/>'
        f'</xdr:nvSpPr><xdr:spPr><a:prstGeom prst="rect"/>{fill}<a:ln>{WHITE}</a:ln></xdr:spPr>{style}<xdr:txBody><a:p>'
        "<a:r><a:t>PASS</a:t></a:r></a:p></xdr:txBody></xdr:sp><xdr:clientData/></xdr:twoCellAnchor></xdr:wsDr>"
    )
    return rewritten(export_of("bolt", FORMAT_VERSION), target, ("xl/drawings/drawing1.xml", "</xdr:wsDr>", shape))


@pytest.mark.parametrize(("fill", "style"), [(WHITE, ""), ("", FROM_ITS_STYLE)])
def test_a_text_box_over_the_verdict(fill, style, tmp_path):
    path = with_shape(tmp_path / "a.xlsx", *cell_of("bolt", "result")[1:], fill, style)
    assert found(path) == [("hidden", "out_result")]
    run = lugstud("export", path, "-o", tmp_path / "b.xlsx")
    assert (run.status, "'TextBox 9' lies over it" in run.err) == (1, True)


@pytest.mark.parametrize("fill", ["<a:noFill/>", FAINT])
def test_a_ring_or_a_highlight_is_no_finding(fill, tmp_path):
    assert found(with_shape(tmp_path / "a.xlsx", *cell_of("bolt", "result")[1:], fill, FROM_ITS_STYLE)) == []


def test_a_logo_beside_the_title_is_no_finding(tmp_path):
    last_column = len(todays_format("bolt").plain.grids[0].widths)
    assert found(with_shape(tmp_path / "a.xlsx", 1, last_column, WHITE)) == []


def test_rows_that_were_fitted_to_one_line(tmp_path):
    """The chart then hangs over the rows below its own, and a merged cell shows only its first line."""
    lowered = "xl/worksheets/sheet1.xml", r' ht="[\d.]+" customHeight="1"', ""
    said = [
        str(each) for each in verify(rewritten(export_of("lug", FORMAT_VERSION), tmp_path / "a.xlsx", lowered)).findings
    ]
    assert any("'Chart 1' lies over it" in each for each in said)
    assert any("(Warnings)" in each and "too low" in each for each in said)


@pytest.mark.parametrize(("end", "is_finding"), [(1, True), (100_000, False)])
def test_an_axis_range_that_leaves_points_out(end, is_finding, tmp_path):
    fixed = "xl/charts/chart101.xml", '(<c:orientation val="minMax"/>)', rf'\1<c:max val="{end}"/>'
    findings = found(rewritten(export_of("bolt", FORMAT_VERSION), tmp_path / "a.xlsx", fixed))
    assert set(findings) == ({("changed_chart", "Summary")} if is_finding else set())


def test_rows_in_use_may_stay_folded_but_not_be_hidden(tmp_path):
    source = TEMPLATES["lug"]
    grown = edited(source, tmp_path / "b.xlsx", in_speeds=[5, 6, 7, 8, 9, 10, 11, 12])
    assert found(grown) == []
    seventh, eighth = (cell_of("lug", "in_speeds", index) for index in (6, 7))
    sheet = part_of(source, seventh.sheet)
    unfolded = sheet, rf'(<row r="{eighth.row}"[^>]*) hidden="1"', r"\1"
    assert found(rewritten(grown, tmp_path / "c.xlsx", unfolded)) == [("hidden", "in_speeds")]
    ungrouped = sheet, rf'(<row r="{seventh.row}"[^>]*) outlineLevel="1"', r"\1"
    assert found(rewritten(grown, tmp_path / "d.xlsx", ungrouped)) == [("hidden", "in_speeds")]
