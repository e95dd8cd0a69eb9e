import datetime
import io
import random
import re
import subprocess
import sys
import zipfile
from pathlib import Path

import openpyxl
import pytest
from openpyxl.workbook.defined_name import DefinedName

from lugstud_core import LugstudError
from tests.support.workbooks import loaded, read_once, without_drawings
from xlwings_addin.reading.study import load_study
from xlwings_addin.xlsx.stored import Address, CellError, open_workbook

WORKBOOKS = Path(__file__).parents[2] / "workbooks"
TEMPLATE = WORKBOOKS / "lugstud-template.xlsx"


def typed(path):
    return {name: (entry.value, entry.unit) for name, entry in load_study(path).entries.items()}


def repacked(source, target, change, extra=()):
    with zipfile.ZipFile(source) as old, zipfile.ZipFile(target, "w", zipfile.ZIP_DEFLATED) as new:
        for name in old.namelist():
            part = old.read(name)
            new.writestr(name, part if name.endswith(".png") else change(name, part.decode()))
        for name, content in extra:
            new.writestr(name, content)
    return target


@pytest.fixture(scope="module")
def inputs_only():
    """The template without its working sheets, which is quicker to edit."""
    book = read_once(TEMPLATE)
    names = {name: defined for name, defined in book.defined_names.items() if re.match("in_|unit_|lugstud_", name)}
    sheets = {sheet for defined in names.values() for sheet, _ in defined.destinations}
    small = openpyxl.Workbook()
    for title in sheets:
        sheet = small.create_sheet(title)
        for cell in (cell for row in book[title].iter_rows() for cell in row if cell.data_type != "f"):
            sheet[cell.coordinate] = cell.value
    small.defined_names.update(names)
    small.save(content := io.BytesIO())
    return content.getvalue()


@pytest.fixture
def edited(inputs_only, tmp_path):
    def edit(**cells):
        book, places = openpyxl.load_workbook(io.BytesIO(inputs_only)), []
        for name, values in cells.items():
            ((title, area),) = book.defined_names[name].destinations
            first = book[title][area.replace("$", "").partition(":")[0]]
            for offset, value in enumerate(values if isinstance(values, list) else [values]):
                first.offset(offset).value = value
                places.append(str(Address(title, first.row + offset, first.column)))
        book.save(tmp_path / "car.xlsx")
        return tmp_path / "car.xlsx", places

    return edit


@pytest.mark.parametrize(("name", "kind"), [("lugstud-template.xlsx", "lug"), ("bolt-template.xlsx", "bolt")])
def test_a_template_holds_the_example(name, kind):
    study, example = load_study(WORKBOOKS / name), load_study(None, kind=kind)
    # The bolt's template holds its preload as the torque that gives it.
    restated = ("preload", "torque") if kind == "bolt" else ()
    for key, entry in example.entries.items():
        assert key in restated or study.entries[key].value == pytest.approx(entry.value), key
        assert study.entries[key].unit == entry.unit
    assert kind != "bolt" or study.case.preload == pytest.approx(35_000)
    assert study.case.defaulted == ()


def test_every_cell_reads_as_openpyxl_reads_it():
    ours, formulas = open_workbook(TEMPLATE), read_once(TEMPLATE)
    values, count = loaded(TEMPLATE, data_only=True), 0
    for sheet in formulas:
        for cell in (cell for row in sheet.iter_rows() for cell in row if cell.value is not None):
            address, value = Address(sheet.title, cell.row, cell.column), values[sheet.title][cell.coordinate].value
            assert ours.value(address) == (None if value == "" else float(value) if type(value) is int else value)
            assert ours.formula(address) == (cell.value if cell.data_type == "f" else None)
            assert ours.number_format(address) == cell.number_format
            count += 1
    assert count > 1000


def test_saved_by_libreoffice(office, edited, tmp_path):
    source = without_drawings(WORKBOOKS / "bolt-template.xlsx", tmp_path / "bare.xlsx")
    plain = office.save(source, tmp_path / "plain.xlsx")
    formula = office.save(edited(in_torque="=100+10")[0], tmp_path / "formula.xlsx")
    expected = typed(source)
    for name, (value, unit) in typed(plain).items():
        digits_kept = pytest.approx(value, rel=1e-14) if isinstance(value, float) else value
        assert (digits_kept, unit) == expected[name]
    assert load_study(formula).case.torque == 110


@pytest.mark.parametrize(("extension", "cause"), [("xls", r"old Excel format \(\.xls\)"), ("ods", "OpenDocument")])
def test_other_formats_are_named(office, edited, tmp_path, extension, cause):
    other = office.save(edited()[0], tmp_path / f"car.{extension}")
    for path in (other, other.with_name("renamed.xlsx"), other.with_name("renamed.csv")):
        path.write_bytes(other.read_bytes())
        with pytest.raises(LugstudError, match=cause):
            load_study(path)


def test_inserted_rows_and_renamed_and_added_sheets(inputs_only, tmp_path):
    book = openpyxl.load_workbook(io.BytesIO(inputs_only))
    for defined in book.defined_names.values():
        ((title, area),) = defined.destinations
        defined.attr_text = f"'Bob''s, {title}'!" + re.sub(r"\d+", lambda row: str(int(row[0]) + 3), area)
    for sheet in book:
        sheet.insert_rows(1, 3)
        sheet.title = f"Bob's, {sheet.title}"
    copy = book.create_sheet("Inputs", 0)
    copy["A1"] = 999
    copy.defined_names["in_torque"] = DefinedName("in_torque", attr_text="Inputs!$A$1")
    book.save(tmp_path / "moved.xlsx")
    assert typed(tmp_path / "moved.xlsx") == typed(TEMPLATE)


def test_a_macro_workbook_with_a_formula(edited, tmp_path):
    def with_macros(_, xml):
        xml = xml.replace("openxmlformats-officedocument.spreadsheetml.sheet.main", "ms-excel.sheet.macroEnabled.main")
        return xml.replace(
            "</Types>", '<Default Extension="bin" ContentType="application/vnd.ms-office.vbaProject"/></Types>'
        )

    project = [("xl/vbaProject.bin", b"not even a real project")]
    path = repacked(edited(in_torque="=100+10")[0], tmp_path / "a.xlsm", with_macros, project)
    assert load_study(path).case.torque == 110


def test_a_formula_in_the_real_template_is_recalculated_whatever_is_cached(tmp_path):
    book = open_workbook(TEMPLATE)
    (cell,) = book.cells("IN_TORQUE")
    pattern = rf'(<c r="{cell.coordinate}"[^>]*>)<v>108.46</v>'
    path = repacked(TEMPLATE, tmp_path / "a.xlsx", lambda _, xml: re.sub(pattern, r"\1<f>in_studs*24</f><v>1</v>", xml))
    assert open_workbook(path).value(cell) == 1
    assert load_study(path).case.torque == 120


def test_cells_as_people_fill_them(edited):
    path, _ = edited(
        in_torque="80,5 lb-ft",
        in_mass=" 1.982,5\xa0",
        unit_mass="KG",
        in_torque_tolerance="15%",
        in_grade=10.9,
        in_date=datetime.date(2026, 3, 4),
        in_speeds=[15, None, "20", " "],
        in_turns_per_trip=None,
    )
    found = typed(path)
    assert found["torque"] == (80.5, "ft-lb")
    assert found["mass"] == (1982.5, "kg")
    assert found["speeds"] == ((15, 20), "mph")
    assert [found[n][0] for n in ("torque_tolerance", "grade", "date", "turns_per_trip")] == [
        0.15,
        "10.9",
        "2026-03-04",
        None,
    ]


@pytest.mark.parametrize(
    ("cells", "message"),
    [
        ({"in_torque": None}, "torque is blank"),
        ({"in_torque": True}, "torque is TRUE"),
        ({"in_torque": "#N/A"}, "holds an error"),
        ({"in_torque": "=1/0"}, "#DIV/0!"),
        ({"in_pitch": datetime.date(2026, 5, 1)}, "pitch is 2026-05-01: it is a date"),
        ({"in_thread": datetime.date(2020, 1, 2)}, "into a date"),
        ({"in_mass": "1,250"}, "ambiguous"),
        ({"unit_torque": None}, "unit of torque is blank"),
        ({"unit_torque": "psi"}, "not of torque"),
        ({"in_speeds": [15, None, -20]}, "typed as -20 mph"),
        ({"in_speeds": [15, "fast"]}, "'fast'"),
        ({"in_duty_distances": [100, None]}, "blank in a filled row"),
        ({"lugstud_kind": "rivet"}, "lug or bolt"),
    ],
)
def test_a_bad_cell_is_named(edited, cells, message):
    path, places = edited(**cells)
    with pytest.raises(LugstudError, match=re.escape(f"car.xlsx, {places[-1]}: ") + f".*{message}"):
        load_study(path)


def test_a_newer_format(edited):
    with pytest.raises(LugstudError, match=r"format version 99.*Upgrade"):
        load_study(edited(lugstud_format=99)[0])


@pytest.mark.parametrize("target", ["#REF!", "Inputs!#REF!", "[1]Inputs!$C$7"])
def test_a_deleted_or_linked_input(edited, tmp_path, target):
    def broken(_, xml):
        return re.sub(r'(name="in_torque"[^>]*>)[^<]*', lambda found: found[1] + target, xml)

    with pytest.raises(LugstudError, match="in_torque is gone"):
        load_study(repacked(edited()[0], tmp_path / "a.xlsx", broken))


def test_a_link_is_not_followed(edited, tmp_path):
    other = openpyxl.Workbook()
    other.active["A1"] = 110
    other.save(tmp_path / "other.xlsx")
    path, (place,) = edited(in_torque=f"='{tmp_path}/[other.xlsx]Sheet'!A1")
    with pytest.raises(LugstudError, match=re.escape(place)):
        load_study(path)


def test_files_that_are_no_workbook_of_ours(tmp_path):
    openpyxl.Workbook().save(foreign := io.BytesIO())
    with zipfile.ZipFile(document := io.BytesIO(), "w") as archive:
        archive.writestr("word/document.xml", "<w/>")
    for content, cause in (
        (foreign.getvalue(), "not a lugstud workbook"),
        (document.getvalue(), "another kind of document"),
        (TEMPLATE.read_bytes()[:-2000], "truncated"),
        (b"\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1" + "EncryptedPackage".encode("utf-16-le"), "encrypted"),
        (b"name,value\n", "not an Excel workbook"),
        (b"", "empty"),
    ):
        (tmp_path / "a.xlsx").write_bytes(content)
        with pytest.raises(LugstudError, match=cause):
            load_study(tmp_path / "a.xlsx")


def test_damage_gives_the_right_case_or_our_error(inputs_only, tmp_path):
    generator, path, expected, refused = random.Random(1), tmp_path / "a.xlsx", typed(TEMPLATE), 0
    for _ in range(150):
        content = bytearray(inputs_only)
        content[generator.randrange(len(content))] ^= generator.randrange(1, 256)
        path.write_bytes(content)
        try:
            assert typed(path) == expected
        except LugstudError:
            refused += 1
    assert refused > 50


def test_what_excel_writes_and_openpyxl_does_not(tmp_path):
    rows = (
        '<row r="1"><c r="A1"><v>2</v></c><c r="B1"><f t="shared" ref="B1:B2" si="0">A1*$A$1</f><v>4</v></c></row>'
        '<row><c t="inlineStr"><is><r><t>M12</t></r><r><t>_x0078_1.5</t></r><rPh><t>x</t></rPh></is></c>'
        '<c t="e"><f t="shared" si="0"/><v>#VALUE!</v></c></row>'
    )
    openpyxl.Workbook().save(empty := io.BytesIO())
    data = re.compile("<sheetData ?/>|<sheetData></sheetData>")
    book = open_workbook(
        repacked(empty, tmp_path / "a.xlsx", lambda _, xml: data.sub(f"<sheetData>{rows}</sheetData>", xml))
    )
    assert book.value(Address("Sheet", 2, 1)) == "M12x1.5"
    assert book.formula(Address("Sheet", 2, 2)) == "=A2*$A$1"
    assert isinstance(book.value(Address("Sheet", 2, 2)), CellError)


def test_reading_a_workbook_imports_nothing_slow():
    code = (
        "import sys; from xlwings_addin.reading.study import load_study; load_study(sys.argv[1]);"
        " print({'pandas', 'openpyxl', 'formualizer'} & sys.modules.keys())"
    )
    assert subprocess.check_output([sys.executable, "-c", code, TEMPLATE], text=True).strip() == "set()"
