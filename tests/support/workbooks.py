"""Fill in a template as a user would, and read a workbook's cells by name."""

import pickle
import tempfile
from collections.abc import Callable, Mapping
from functools import cache
from pathlib import Path
from typing import NamedTuple
from unittest import mock

import openpyxl
from openpyxl.worksheet.merge import MergedCellRange

from lugstud_core.studies.registry import STUDIES
from lugstud_core.units import USUAL_UNITS, convert
from tests.support.draft import Draft
from tests.support.markup_edits import rewritten
from xlwings_addin.reading.study import load_study
from xlwings_addin.studies.template import template
from xlwings_addin.workbook.names import EXAMPLE_NAME
from xlwings_addin.xlsx.stored import Address, open_workbook

SHIPPED = Path(__file__).parents[2] / "workbooks"


class FreshTemplates(Mapping):
    """Each kind's template as today's code writes it, so that a changed equation meets the tests at once."""

    def __init__(self):
        self._folder = tempfile.TemporaryDirectory()

    def __getitem__(self, kind):
        path = Path(self._folder.name, f"{kind}.xlsx")
        if not path.exists():
            path.write_bytes(template(load_study(None, kind=kind)))
        return path

    def __iter__(self):
        return iter(STUDIES)

    def __len__(self):
        return len(STUDIES)


TEMPLATES = FreshTemplates()
stored = cache(open_workbook)
"""A file that never changes, parsed once."""


class Shown(NamedTuple):
    """As much of a stored workbook as a reader of its values needs."""

    cells: Callable
    value: Callable


def loaded(file, **options):
    """By openpyxl, without copying each merged cell's border to its neighbours, which takes a third of its time."""
    with mock.patch.object(MergedCellRange, "format", lambda _: None):
        return openpyxl.load_workbook(file, **options)


read_once = cache(loaded)
"""A file that never changes, as an openpyxl workbook that no test may change."""


@cache
def _pickled(path):
    return pickle.dumps(loaded(path))


def editable(path):
    """A new openpyxl workbook from a file that never changes, which is loaded only once."""
    book = pickle.loads(_pickled(path))
    for sheet in book:
        # A pickle loses what makes the dimensions of a row or column that has none yet.
        sheet.row_dimensions.default_factory = sheet._add_row
        sheet.column_dimensions.default_factory = sheet._add_column
    return book


def cells(book, name):
    """The openpyxl cells of a defined name."""
    ((sheet, area),) = book.defined_names[name].destinations
    found = book[sheet.replace("''", "'")][area.replace("$", "")]
    return [row[0] for row in found] if isinstance(found, tuple) else [found]


def formulas(book):
    """Each formula of a stored workbook, by its cell."""
    places = (Address(sheet, *place) for sheet in book.sheets for place in book._sheet(sheet).cells)
    return {cell: formula for cell in places if (formula := book.formula(cell))}


def changed_cells(book, values):
    """By cell. A name is given one value, a list for all its cells, or a dict for some of them."""
    changes = {}
    for name, value in values.items():
        given = value if isinstance(value, dict) else dict(enumerate(value)) if isinstance(value, list) else {0: value}
        for index, cell in enumerate(book.cells(name)):
            if index in given or isinstance(value, list):
                changes[cell] = given.get(index)
    return changes


def edited(source, target, **values):
    """Save a copy with new contents in named cells, and no cached values."""
    draft = Draft(source)
    for cell, value in changed_cells(draft.book, values).items():
        draft.type(cell, value)
    return draft.save(target)


def without_drawings(source, target):
    """Save a copy whose sheets have no charts or pictures."""
    return rewritten(source, target, ("xl/worksheets/sheet", r"<drawing [^>]*>", ""))


def filled(case, target, random=None):
    """The template with a case typed in."""
    return edited(TEMPLATES[case.schema.kind], target, **typing(case, random))


def typing(case, random=None):
    """What goes in each named cell for a case; with `random`, in whatever units and with gaps in its tables."""
    values, units = {EXAMPLE_NAME: ", ".join(case.defaulted)}, {}
    for name, item in case.schema.current_inputs.items():
        value = case.stated[name]
        if item.unit:
            # Equal values share a unit, or rounding would give a steady load a swing.
            chosen = random.choice(USUAL_UNITS[item.unit]) if random else item.unit
            unit = values[f"unit_{name}"] = units.setdefault((item.unit, str(value)), chosen)
            value = None if value is None else convert(value, item.unit, unit)
        value = value.tolist() if hasattr(value, "tolist") else value
        value = [] if value is None and item.kind == "list" else value
        gap = [None] * (random is not None and item.kind == "list" and len(value) in (3, 5, 9))
        values[f"in_{name}"] = value[:1] + gap + value[1:] if item.kind == "list" else value
    return values


def reader(book):
    """A function from a result's name to its stored values, without the blank ones."""
    book = open_workbook(book) if isinstance(book, Path) else book
    return lambda name: [value for cell in book.cells(f"out_{name}") if (value := book.value(cell)) not in (None, "")]
