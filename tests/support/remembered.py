"""Parse each sheet and calculate each set of cells once, however many tests meet it.

Most tests change a cell or two of a workbook that another test has read. The key is the whole contents, so the real
code runs for whatever differs, and a failure is never remembered. The key holds no code and no limit: a test that
patches the parser or the engine needs contents of its own.
"""

import hashlib
from collections import OrderedDict
from contextlib import contextmanager
from unittest import mock

from lugstud_core import LugstudError
from xlwings_addin.xlsx import engine
from xlwings_addin.xlsx.calculation import Calculation
from xlwings_addin.xlsx.stored import StoredWorkbook


class Recent:
    """As `lru_cache`, for a result that cannot be made from its key alone."""

    def __init__(self, size):
        self._size, self._results = size, OrderedDict()

    def get(self, key, make):
        if key not in self._results:
            self._results[key] = make()
            if len(self._results) > self._size:
                self._results.popitem(last=False)
        self._results.move_to_end(key)
        return self._results[key]


_SHEETS, _CALCULATIONS, _RECALCULATIONS = Recent(1000), Recent(60), Recent(10)


def _sheet(book, name, parse=StoredWorkbook._sheet):
    if name not in book._sheets:
        reader, package = book._reader, book._package
        shared = (reader._parts.get(kind, "") for kind in ("sharedStrings", "styles", "theme"))
        try:
            digests = [_digest(package, part) for part in (book._parts[name], *shared)]
        except LugstudError:
            return parse(book, name)
        book._sheets[name] = _SHEETS.get((name, reader._day_zero, *digests), lambda: parse(book, name))
    return book._sheets[name]


def _digest(package, part):
    digests = vars(package).setdefault("digests", {})
    if part not in digests and package.has(part):
        digests[part] = hashlib.sha256(b"".join(package._blocks(part))).digest()
    return digests.get(part)


def _calculate(calculation, cells, names, sheets, calculate=Calculation.__init__):
    def values():
        calculate(calculation, cells, names, sheets)
        return calculation._values

    # With the types, since True == 1 and an error equals its text.
    contents = frozenset(zip(cells, map(type, cells.values()), cells.values(), strict=True))
    areas = frozenset((name, tuple(area)) for name, area in names.items())
    calculation._values = _CALCULATIONS.get((contents, areas, tuple(sheets)), values)


def _recalculated(workbook, recalculate=engine.recalculated):
    return _RECALCULATIONS.get(workbook, lambda: recalculate(workbook))


@contextmanager
def remembering():
    with (
        mock.patch.object(StoredWorkbook, "_sheet", _sheet),
        mock.patch.object(Calculation, "__init__", _calculate),
        mock.patch.object(engine, "recalculated", _recalculated),
    ):
        yield
