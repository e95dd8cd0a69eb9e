"""Write a layout as an .xlsx."""

import io
from collections import defaultdict
from collections.abc import Mapping, Sequence
from typing import Any

from openpyxl import Workbook
from openpyxl.styles import Alignment
from openpyxl.utils import get_column_letter
from openpyxl.workbook.defined_name import DefinedName
from openpyxl.worksheet.datavalidation import DataValidation
from openpyxl.worksheet.pagebreak import Break
from openpyxl.worksheet.properties import PageSetupProperties

from xlwings_addin.safe_text import set_text
from xlwings_addin.workbook import charts, styles
from xlwings_addin.workbook.engine import recalculated
from xlwings_addin.workbook.format import FORMAT_NAME, KIND_NAME
from xlwings_addin.workbook.grid import Field, Grid, Line, Slot
from xlwings_addin.workbook.layout import Layout, absolute_range

_POINTS_PER_LINE, _GAP_POINTS = 13.5, 7
_TALL_STYLES = {"title": 26, "heading": 19}
_CM_PER_WIDTH, _POINTS_PER_CM = 0.196, 28.35
# The printable part of a page that fits both A4 and Letter, in points.
_PAGE_SHORT, _PAGE_LONG = 523, 700
_LANDSCAPE_FROM = 150


class WorkbookWriter:
    """`typed` holds the values of the input cells, by field."""

    def __init__(self, typed: Mapping[str, Sequence[Any]]) -> None:
        self._typed = typed
        self._book = Workbook()
        self._book.remove(self._book.worksheets[0])
        self._book.properties.creator = "lugstud"
        self._book.calculation.fullCalcOnLoad = True
        styles.add_styles(self._book)

    def write(self, layout: Layout) -> None:
        """Add the layout's sheets that are not written yet."""
        for position, grid in enumerate(layout.grids):
            if grid.name not in self._book.sheetnames:
                self._write_sheet(self._book.create_sheet(grid.name, position), grid, layout)
        names = {item.defined_name: item for item in layout.fields.values()}
        names |= {KIND_NAME: layout.fields["workbook_kind"], FORMAT_NAME: layout.fields["workbook_format"]}
        for name, item in names.items():
            area = absolute_range(item.cells)
            self._book.defined_names[name] = DefinedName(name, attr_text=area, hidden=bool(item.source) or None)

    def hide(self, sheet: str) -> None:
        self._book[sheet].sheet_state = "hidden"

    def content(self) -> bytes:
        """The file, with every formula's value cached."""
        stream = io.BytesIO()
        self._book.save(stream)
        return recalculated(stream.getvalue())

    def _write_sheet(self, sheet: Any, grid: Grid, layout: Layout) -> None:
        locations = layout.locations
        highlighted: dict[tuple[str, int], list[str]] = defaultdict(list)
        for row, line in enumerate(grid.lines, 1):
            sheet.row_dimensions[row].height = _height(line)
            column = 1
            for slot in line.slots:
                cell = _styled_cell(sheet, row, column, slot, line)
                if slot.field and slot.field.formulas:
                    cell.value = layout.formula(slot.field, slot.index, locations, grid.name)
                else:
                    _set_constant(cell, self._constant(slot))
                if slot.style in styles.HIGHLIGHTED:
                    highlighted[slot.style, column].append(cell.coordinate)
                if slot.field and slot.field.validation and slot.index == 0:
                    _validate(sheet, slot.field)
                column += slot.span
            half = len(grid.widths) // 2
            for place, chart in enumerate(line.charts):
                native = charts.native_chart(chart, locations, sum(grid.widths[:half]) * _CM_PER_WIDTH - 0.4)
                sheet.add_chart(native, f"{get_column_letter(1 + place * half)}{row}")
        for (style, _), cells in highlighted.items():
            for rule in styles.highlights(style, cells[0]):
                sheet.conditional_formatting.add(" ".join(cells), rule)
        _set_up_page(sheet, grid)

    def _constant(self, slot: Slot) -> Any:
        if slot.field is None:
            return slot.text
        values = self._typed.get(slot.field.name, slot.field.constants)
        return values[slot.index] if slot.index < len(values) else None


def _styled_cell(sheet: Any, row: int, column: int, slot: Slot, line: Line) -> Any:
    # Short text runs on over empty neighbours by itself, so only the rest is merged.
    merged = slot.span > 1 and (slot.field is not None or line.lines > 1 or slot.style.endswith("right"))
    for offset in range(1 if merged else slot.span):
        sheet.cell(row, column + offset).style = styles.STYLE_PREFIX + slot.style
    cell = sheet.cell(row, column)
    if line.lines > 1:
        cell.alignment = Alignment(cell.alignment.horizontal, "center", wrap_text=True, indent=cell.alignment.indent)
    if slot.field and slot.field.role != "input":
        cell.number_format = slot.field.digits.number_format
    if merged:
        sheet.merge_cells(start_row=row, end_row=row, start_column=column, end_column=column + slot.span - 1)
    return cell


def _set_constant(cell: Any, value: Any) -> None:
    if not isinstance(value, str):
        cell.value = value
    elif value:
        set_text(cell, value)


def _validate(sheet: Any, item: Field) -> None:
    validation = DataValidation(allow_blank=True, showErrorMessage=True, showInputMessage=True, **item.validation or {})
    validation.add(absolute_range(item.cells).rpartition("!")[2].replace("$", ""))
    sheet.add_data_validation(validation)


def _height(line: Line) -> float:
    if line.charts:
        return charts.HEIGHT_CM * _POINTS_PER_CM + 6
    if not line.slots:
        return _GAP_POINTS
    return _TALL_STYLES.get(line.slots[0].style, line.lines * _POINTS_PER_LINE + 1.5)


def _set_up_page(sheet: Any, grid: Grid) -> None:
    for column, width in enumerate(grid.widths, 1):
        sheet.column_dimensions[get_column_letter(column)].width = width
    sheet.sheet_view.showGridLines = False
    sheet.freeze_panes = f"A{grid.frozen + 1}"
    sheet.sheet_properties.pageSetUpPr = PageSetupProperties(fitToPage=True)
    sheet.sheet_properties.tabColor = "999999" if grid.appendix else "E6C200" if grid.name == "Inputs" else styles.NAVY
    landscape = sum(grid.widths) > _LANDSCAPE_FROM
    sheet.page_setup.orientation = "landscape" if landscape else "portrait"
    sheet.page_setup.fitToHeight = 0
    sheet.page_margins.left = sheet.page_margins.right = 0.5
    sheet.page_margins.top = sheet.page_margins.bottom = 0.6
    sheet.page_margins.footer = 0.3
    sheet.print_title_rows = f"1:{grid.frozen}"
    sheet.print_area = f"A1:{get_column_letter(len(grid.widths))}{len(grid.lines)}"
    sheet.oddFooter.left.text, sheet.oddFooter.right.text = "lugstud: &A", "Page &P of &N"
    across, down = (_PAGE_LONG + 70, _PAGE_SHORT - 20) if landscape else (_PAGE_SHORT, _PAGE_LONG)
    for row in _page_breaks(grid, down / across * sum(grid.widths) * _CM_PER_WIDTH * _POINTS_PER_CM):
        sheet.row_breaks.append(Break(id=row))


def _page_breaks(grid: Grid, page: float) -> list[int]:
    """The rows to break after, so that a section which fits on a page is not split."""
    heights = [_height(line) for line in grid.lines]
    room = page - sum(heights[: grid.frozen])
    starts = [row for row, line in enumerate(grid.lines) if line.slots and line.slots[0].style == "heading"]
    breaks, top = [], grid.frozen
    for start, end in zip(starts, [*starts[1:], len(heights)], strict=False):
        if sum(heights[top:end]) > room and sum(heights[top:start]) > room / 5:
            breaks.append(start)
            top = start
    return breaks
