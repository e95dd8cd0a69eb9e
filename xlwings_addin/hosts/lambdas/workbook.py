"""The workbook that holds the LAMBDA names, with a live example of each."""

import io
import math
import re
from typing import Any

from openpyxl import Workbook
from openpyxl.styles import Alignment
from openpyxl.utils import get_column_letter
from openpyxl.workbook.defined_name import DefinedName
from openpyxl.worksheet.cell_range import CellRange
from openpyxl.worksheet.formula import ArrayFormula
from openpyxl.worksheet.pagebreak import Break

from xlwings_addin.functions.catalogue import FUNCTIONS, TOPICS
from xlwings_addin.functions.evaluation import example_result
from xlwings_addin.hosts.lambdas.names import lambda_names
from xlwings_addin.hosts.lambdas.spilled_cells import with_spilled_cells
from xlwings_addin.signatures.declaration import Function, Sample
from xlwings_addin.signatures.input_table import rows_needed
from xlwings_addin.text.safe import set_text
from xlwings_addin.workbook.palette import STYLES
from xlwings_addin.workbook.styles import STYLE_PREFIX, add_styles

__all__ = ["functions_workbook"]

ADD_IN_ONLY = "Not a LAMBDA: it needs the Excel or the LibreOffice add-in."
_INTRODUCTION = (
    "These functions are names in this workbook. They need Excel 365 or 2024, on Windows, a Mac or the web, and"
    " nothing else. Type =LUG_CLAMP(108.46, 12, 1.5) in any empty cell. Each example below is a live formula."
    " LibreOffice and older versions of Excel show errors here: use an add-in there.",
    "To use them in your own workbook, open both in desktop Excel, right-click this sheet's tab, choose Move or Copy,"
    " pick your workbook and tick Create a copy. The names go with the sheet, and stay if you then delete it."
    " On the web, save a copy of this workbook and work in that. If your workbook holds an earlier release of"
    " them, first delete its functions and its LUGSTUD names in Name Manager, or it keeps the earlier method.",
    "Name Manager shows each function's equation. The names that start with LUGSTUD check the arguments, apply the"
    " equation to each cell, look up standard data and hold the longer steps.",
    "Give bare numbers in the units shown. A range gives a result for each cell. Bad input gives #VALUE!, and sound"
    " input with no answer gives #N/A. An unlimited factor or life is 1E+99.",
)
_LABEL_WIDTH, _VALUE_WIDTH, _VALUE_COLUMNS = 19, 12, 10
_LINE_POINTS, _PAGE_POINTS = 13.5, 1050


class _Page:
    """The sheet, written from the top down."""

    def __init__(self, sheet: Any) -> None:
        self.sheet, self.row = sheet, 0
        self.cached: dict[str, Any] = {}
        self.heights: list[float] = []

    def line(self, height: float = _LINE_POINTS) -> None:
        self.row += 1
        self.sheet.row_dimensions[self.row].height = height
        self.heights.append(height)

    def put(self, column: int, value: Any, style: str) -> Any:
        cell = self.sheet.cell(self.row, column)
        cell.style = STYLE_PREFIX + style
        if isinstance(value, str):
            set_text(cell, value)
        else:
            cell.value = value
        return cell

    def prose(self, text: str, style: str, label: str = "", line_points: float = _LINE_POINTS) -> None:
        room = _VALUE_WIDTH * _VALUE_COLUMNS + _LABEL_WIDTH * (not label)
        self.line(line_points * math.ceil(len(text) / room))
        if label:
            self.put(1, label, "note").alignment = Alignment(vertical="top", indent=1, horizontal="left")
        first = 2 if label else 1
        self.put(first, text, style).alignment = Alignment(vertical="top", wrap_text=True)
        merged = CellRange(min_col=first, min_row=self.row, max_col=1 + _VALUE_COLUMNS, max_row=self.row)
        if STYLES[style].border:
            self.sheet.merge_cells(merged.coord)
        else:
            # merge_cells is slow, since it gives each cell of the range the border of the first.
            self.sheet.merged_cells.ranges.add(merged)


def functions_workbook() -> bytes:
    """The .xlsx file. Its cached values are the core's, and Excel recalculates them when it opens the file."""
    book = Workbook()
    add_styles(book)
    book.properties.creator = "lugstud"
    for name in lambda_names():
        book.defined_names[name.name] = DefinedName(name.name, comment=name.comment, attr_text=name.formula)
    page = _Page(book.worksheets[0])
    page.sheet.title = "lugstud functions"
    page.prose("lugstud functions, with nothing to install", "title", line_points=26)
    for paragraph in _INTRODUCTION:
        page.prose(paragraph, "text", line_points=15)
    block_ends = []
    for topic, functions in TOPICS.items():
        page.line()
        page.prose(topic, "heading", line_points=19)
        for function in functions:
            _describe(page, function)
            block_ends.append(page.row)
    samples = {each.name: each for function in FUNCTIONS.values() if function.formula for each in function.samples}
    for sample in samples.values():
        book.defined_names[sample.name] = DefinedName(sample.name, attr_text=_example_table(page, sample))
        block_ends.append(page.row)
    _set_up_printing(page, block_ends)
    content = io.BytesIO()
    book.save(content)
    return with_spilled_cells(content.getvalue(), page.cached)


def _describe(page: _Page, function: Function) -> None:
    page.line(6)
    page.prose(function.signature, "header", line_points=15)
    page.prose(function.help, "text")
    if not function.formula:
        page.prose(ADD_IN_ONLY, "note")
        return
    for argument in function.arguments:
        page.prose(argument.description, "note", argument.name)
    if function.needs:
        page.prose(rows_needed(function), "note", "inputs must give")
    page.prose(f"={function.example_call}", "text", "Example")
    if function.outputs and not function.headed:
        page.line(_LINE_POINTS * math.ceil(max(map(len, function.outputs)) / (_VALUE_WIDTH - 2)))
        for column, output in enumerate(function.outputs, 2):
            page.put(column, output, "note").alignment = Alignment("right", "bottom", wrap_text=True, indent=1)
    _live_example(page, function)


def _live_example(page: _Page, function: Function) -> None:
    result, top = example_result(function), page.row + 1
    for row in result:
        page.line()
        for column, value in enumerate(row, 2):
            cell = page.put(column, value, "strong")
            cell.alignment = Alignment("right", indent=1)
            cell.number_format = _digits(value)
            page.cached[cell.coordinate] = value
    first, last = f"B{top}", f"{get_column_letter(1 + len(result[0]))}{page.row}"
    page.sheet[first] = ArrayFormula(first if first == last else f"{first}:{last}", f"={function.example_call}")


def _digits(value: Any) -> str:
    if isinstance(value, str):
        return "General"
    return "0.00E+00" if abs(value) >= 1e8 else "0" if abs(value) >= 1e3 else "0.0" if abs(value) >= 100 else "0.000"


def _example_table(page: _Page, sample: Sample) -> str:
    """The table of inputs, on the same sheet so that one copy takes everything along. Returns its reference."""
    page.line()
    page.prose(f"A table of inputs: the range {sample.name}", "heading", line_points=19)
    page.prose("Copy the three shaded columns and put in your own values.", "text")
    without_markup = re.sub(r"`|\[|\]\(.*?\)", "", sample.about.partition("\n\n")[0])
    page.prose(" ".join(without_markup.split()), "note")
    top = page.row + 1
    for row, note in zip(sample.rows, sample.notes, strict=True):
        page.line()
        for column, value in enumerate(row, 1):
            page.put(column, value, "input").alignment = Alignment("right" if column == 2 else "left", indent=1)
        page.put(4, note, "note").alignment = Alignment("left", indent=1)
    return f"'{page.sheet.title}'!$A${top}:$C${page.row}"


def _set_up_printing(page: _Page, block_ends: list[int]) -> None:
    sheet = page.sheet
    sheet.sheet_view.showGridLines = False
    sheet.freeze_panes = "A2"
    for column, width in enumerate([_LABEL_WIDTH, *[_VALUE_WIDTH] * _VALUE_COLUMNS], 1):
        sheet.column_dimensions[get_column_letter(column)].width = width
    sheet.sheet_properties.pageSetUpPr.fitToPage = True
    sheet.page_setup.fitToHeight = 0
    sheet.page_setup.paperSize = sheet.PAPERSIZE_A4
    sheet.oddFooter.center.text = "Page &P of &N"
    page_top = previous = 0
    for end in block_ends:
        if sum(page.heights[page_top:end]) > _PAGE_POINTS:
            sheet.row_breaks.append(Break(id=previous))
            page_top = previous
        previous = end
