"""Edit workbooks in a real LibreOffice Calc, as a user does. It runs in a Python that has LibreOffice's uno.

Each line of its input is a method of `Editor` with its arguments, and each line of its output the result.
"""

import json
import sys
from pathlib import Path

sys.path.append(str(Path(__file__).parents[1] / "hosts"))
from calc_driver import connect, options, set_locale


def edit(document, action, name, argument=0):
    named = document.NamedRanges.getByName(name).ReferredCells
    area, sheet = named.RangeAddress, named.Spreadsheet
    if action == "insert row":
        sheet.Rows.insertByIndex(area.StartRow + argument, 1)
    elif action == "insert column":
        sheet.Columns.insertByIndex(area.StartColumn + argument, 1)
    elif action == "delete row":
        sheet.Rows.removeByIndex(area.StartRow + argument, 1)
    elif action == "cut":
        sheet.moveRange(sheet.getCellByPosition(area.StartColumn + argument, area.StartRow).CellAddress, area)
    elif action == "type":
        type_in(named.getCellByPosition(0, argument[0]), argument[1])
    elif action == "rename sheets":
        for each in document.Sheets:
            each.Name = f"Al's {each.Name}"


def type_in(cell, value):
    if isinstance(value, bool):
        cell.setFormula(f"={str(value).upper()}()")
    elif value is None or str(value).startswith("="):
        cell.setFormula(value or "")
    elif isinstance(value, str):
        cell.setString(value)
    else:
        cell.setValue(value)


def used_range(sheet):
    used = sheet.createCursor()
    used.gotoEndOfUsedArea(False)
    last = used.RangeAddress
    return sheet.getCellRangeByPosition(0, 0, last.EndColumn, last.EndRow)


class OpenWorkbook:
    """It keeps each sheet and cell that it has met, since uno takes milliseconds to get to know a new object."""

    def __init__(self, document):
        document.enableAutomaticCalculation(False)
        self._document, self._cells = document, {}
        self._sheets = {sheet.Name: used_range(sheet) for sheet in document.Sheets}

    def shown(self, cells):
        typed = [(self._cell(*place), value) for place, value in cells]
        # TRUE changes its cell's format, which would make the next number there a truth value too.
        formats = [(cell, cell.NumberFormat) for cell, value in typed if isinstance(value, bool)]
        for cell, value in typed:
            type_in(cell, value)
        self._document.calculateAll()
        values = {name: used.getDataArray() for name, used in self._sheets.items()}
        for cell, number_format in formats:
            cell.NumberFormat = number_format
        return values

    def _cell(self, sheet, row, column):
        """One outside the used range is an error, so nothing can be typed that is not read back."""
        if (sheet, row, column) not in self._cells:
            self._cells[sheet, row, column] = self._sheets[sheet].getCellByPosition(column - 1, row - 1)
        return self._cells[sheet, row, column]


class Editor:
    def __init__(self, desktop):
        self._desktop, self._open = desktop, {}

    def shown(self, source, cells):
        """Every sheet's rows of values, with None for an error, once these cells are typed in. It stays open."""
        if source not in self._open:
            self._open[source] = OpenWorkbook(self._load(source))
        return self._open[source].shown(cells)

    def save(self, source, target, kind, edits):
        document = self._load(source)
        for each in edits:
            edit(document, *each)
        document.calculateAll()
        document.storeToURL(target, options(FilterName=kind))
        document.close(True)

    def _load(self, source):
        # As a template, it opens as a new document, however many others come from the same file.
        return self._desktop.loadComponentFromURL(source, "_blank", 0, options(Hidden=True, AsTemplate=True))


def main(soffice, locale, profile):
    office, services = connect(soffice, "--headless", f"-env:UserInstallation={profile}")
    desktop = services.createInstance("com.sun.star.frame.Desktop")
    try:
        set_locale(services, locale)
        editor = Editor(desktop)
        for line in sys.stdin:
            name, *arguments = json.loads(line)
            print(json.dumps(getattr(editor, name)(*arguments)), flush=True)
    finally:
        desktop.terminate()
        office.wait(60)


if __name__ == "__main__":
    main(*sys.argv[1:])
