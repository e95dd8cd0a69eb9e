"""A copy of a workbook to type into. Changing its XML is many times quicker than a round trip through openpyxl."""

import io
import re
import zipfile
from functools import lru_cache
from pathlib import Path
from xml.sax.saxutils import escape

from openpyxl.xml.constants import REL_NS, SHEET_MAIN_NS, WORKSHEET_TYPE

from xlwings_addin.xlsx.addresses import absolute_range, column_number
from xlwings_addin.xlsx.package import WORKBOOK_PART
from xlwings_addin.xlsx.stored import StoredWorkbook

_EMPTY_SHEET = f'<worksheet xmlns="{SHEET_MAIN_NS}"><sheetData></sheetData></worksheet>'
_CACHED_VALUE = re.compile(r' t="\w+"(?=><f)|(?<=</f>)<v[^>]*>[^<]*</v>')


@lru_cache(maxsize=12)
def _unpacked(content):
    with zipfile.ZipFile(io.BytesIO(content)) as package:
        parts = {name: package.read(name) for name in package.namelist()}
    for name in (name for name in parts if name.startswith("xl/worksheets/sheet")):
        parts[name] = _CACHED_VALUE.sub("", parts[name].decode()).encode()
    return StoredWorkbook(Path("draft.xlsx"), content), parts


class Draft:
    """It has no cached values, so any engine must recalculate. `book` is the workbook as it was."""

    def __init__(self, source):
        self.book, parts = _unpacked(Path(source).read_bytes())
        self._parts, self._sheets = dict(parts), dict(self.book._parts)

    def cell(self, name):
        """Its first cell, as it was."""
        return self.book.cells(name)[0]

    def type(self, cell, value):
        """A cell that is there keeps its style."""
        part = self._sheets[cell.sheet]
        sheet = _with_cell(self._parts[part].decode(), cell)
        old = re.search(rf'<c r="{cell.coordinate}"( s="\d+")?[^>]*?(/>|>.*?</c>)', sheet, re.DOTALL)
        new = f'<c r="{cell.coordinate}"{old[1] or ""}{_contents(value)}</c>'
        self._parts[part] = (sheet[: old.start()] + new + sheet[old.end() :]).encode()

    def copy(self, cell, to):
        self.type(to, self.book.formula(cell) or self.book.value(cell))

    def point(self, name, first):
        """The name keeps its count of cells."""
        area = absolute_range([first, first._replace(row=first.row + len(self.book.cells(name)) - 1)])
        self.replace(WORKBOOK_PART, f'(<definedName name="{name}"[^>]*>)[^<]*', rf"\g<1>{area}")

    def drop_names(self, *names):
        for name in names:
            self.replace(WORKBOOK_PART, f'<definedName name="{name}"[^>]*>[^<]*</definedName>', "")

    def add_sheet(self, title, like=None):
        """With `like`, a copy of that sheet's cells."""
        number = len(self._sheets) + 1
        part = self._sheets[title] = f"xl/worksheets/sheet{number}.xml"
        sheet = self._parts[self._sheets[like]].decode() if like else _EMPTY_SHEET
        self._parts[part] = re.sub(r"<drawing [^>]*>", "", sheet).encode()
        listed = f'<sheet xmlns:r="{REL_NS}" name="{title}" sheetId="{number}" r:id="added{number}"/>'
        link = f'<Relationship Id="added{number}" Type="{REL_NS}/worksheet" Target="/{part}"/>'
        kind = f'<Override PartName="/{part}" ContentType="{WORKSHEET_TYPE}"/>'
        self.replace(WORKBOOK_PART, "(?=</sheets>)", listed)
        self.replace("xl/_rels/workbook.xml.rels", "(?=</Relationships>)", link)
        self.replace("[Content_Types].xml", "(?=</Types>)", kind)

    def replace(self, part, pattern, replacement):
        """In a part, or in the sheet of that title. The pattern must be found."""
        part = self._sheets.get(part, part)
        text, count = re.subn(pattern, replacement, self._parts[part].decode())
        assert count, f"{part} has no {pattern}"
        self._parts[part] = text.encode()

    def save(self, target):
        with zipfile.ZipFile(target, "w") as package:
            for name, content in self._parts.items():
                package.writestr(zipfile.ZipInfo(name), content)
        return target


def _with_cell(sheet, cell):
    """Rows and cells must stand in order."""
    if f'<c r="{cell.coordinate}"' in sheet:
        return sheet
    sheet = re.sub("<dimension [^>]*>", "", sheet)
    if f'<row r="{cell.row}"' not in sheet:
        below = (row.start() for row in re.finditer(r'<row r="(\d+)"', sheet) if int(row[1]) > cell.row)
        at = next(below, sheet.index("</sheetData>"))
        sheet = f'{sheet[:at]}<row r="{cell.row}"/>{sheet[at:]}'
    row = re.search(rf'(<row r="{cell.row}"[^>]*?)(?:/>|>(.*?)</row>)', sheet, re.DOTALL)
    cells = row[2] or ""
    right = (each.start() for each in re.finditer(r'<c r="([A-Z]+)', cells) if column_number(each[1]) > cell.column)
    at = next(right, len(cells))
    cells = f'{cells[:at]}<c r="{cell.coordinate}"/>{cells[at:]}'
    return f"{sheet[: row.start()]}{row[1]}>{cells}</row>{sheet[row.end() :]}"


def _contents(value):
    if value is None:
        return ">"
    if isinstance(value, bool):
        return f' t="b"><v>{value:d}</v>'
    if not isinstance(value, str):
        return f"><v>{float(value)!r}</v>"
    if value.startswith("="):
        return f"><f>{escape(value[1:])}</f>"
    return f' t="inlineStr"><is><t xml:space="preserve">{escape(value)}</t></is>'
