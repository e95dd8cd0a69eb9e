"""Whole families of tyres, threads and grades: in the core by pencil, and in a sheet as in the core."""

import io
import random

import openpyxl
import pytest
from openpyxl.utils import get_column_letter

from lugstud_core import InputError, LugAnalysis, bolt_size, grade_strength, lug_case, parse_thread, tyre_radius
from lugstud_core.standards.grades import GRADES, grade_name, is_carbon_steel
from lugstud_core.standards.threads import ALL_THREADS
from lugstud_core.standards.tyres import radius_or_zero, tyre_text
from tests.support.engines import ENGINES
from xlwings_addin.workbook import standards_sheet, tyre_formulas
from xlwings_addin.workbook.equations import EQUATIONS
from xlwings_addin.workbook.formulas import expand, substitute
from xlwings_addin.xlsx.engine import recalculated

# fmt: off
TYRES = {
    "33x12.50R15": 419.1, "35X12.50R20LT": 444.5, "31×10,5-15": 393.7, "37x13.50R17/D": 469.9, "33/12.50R15": 419.1,
    "LT33x12.50R15 108Q": 419.1, "20.5x7.0-13": 260.35, "18.0 x 6.0-10 R25B": 228.6, "10x4.50-5": 127,
    "250/640R18": 320, "315/680-18": 340, "180/550R13": 275,
    "ST205/75D15": 344.25, "LT265/75R16 E": 401.95, "265/75R16E": 401.95, "T125/70D16 96M": 290.7,
    "235/65R16C 115/113R": 355.95, "255/35ZR19 (96Y) XL": 330.55, "P225/45 ZRF17": 317.15, "205/75B14": 331.55,
    "315/80 R22.5 156/150L": 537.75, "225-65-17": 362.15, "225 65 17": 362.15, "225/65/R17 M+S": 362.15,
    "220/55R390": 316,
}
NO_RADIUS = [
    "195R14C", "11R22.5", "7.50-16", "10.00R20 16PR", "195R14C 8PR", "195-14 8PR", "18.4-15 8PR", "24R20.5 16PR",
    "225/65 8PR", "27/65-18", "7.2/20.0-13", "225/45R17 / 255/40R17", "G78-15", "slick, soft", "225/65R", "250/440R18",
    "13x20.5-13", "225/65R17.3", "22565R17", "=1+1?",
]
THREADS = {
    "1-1/8-16": (28.575, 25.4 / 16), '1 1/8"-16 LH': (28.575, 25.4 / 16), "1-8 UN": (25.4, 3.175),
    "1-1/4-8 UN-2A": (31.75, 3.175), "3/8-24 UNJF": (9.525, 25.4 / 24), "1/2-13 UNRC": (12.7, 25.4 / 13),
    "1/2-28 UNEF": (12.7, 25.4 / 28), "1-14 UNS": (25.4, 25.4 / 14), "2-4.5 UNC": (50.8, 25.4 / 4.5),
    "11/16-16": (17.4625, 25.4 / 16), "1 1/16-16": (26.9875, 25.4 / 16), "1/2-20 x 1.5": (12.7, 1.27),
    '1/2"-20 UNF x 1-3/4"': (12.7, 1.27), "M14x1.5x27": (14, 1.5), "M14 × 1,5 × 27 mm": (14, 1.5), "M8x1x20": (8, 1),
    "M12 P1.5": (12, 1.5), "M12xP1.25": (12, 1.25), "M12x1.5 LH": (12, 1.5), "M12x1.5-6g-LH": (12, 1.5),
    "12-1.5": (12, 1.5), "12mm x 1.25": (12, 1.25), "M 12 1.5": (12, 1.5), "M12": (12, 1.75), "M12 LH": (12, 1.75),
    "M7": (7, 1), "M3.5": (3.5, 0.6),
}
NOT_THREADS = ["M12x1.3", "M12x15", "M12x1 5", "1/2-20 UNC", "11/8-16", "1-1/8", "1/2", "12", "M1?", "M12x1.*"]
# Ultimate and yield strength of a 20 mm bolt, in MPa or in ksi.
KSI = 6.894757293
GRADE_STRENGTHS = {
    "A2-70": (700, 450), "a4-80": (800, 600), "A2 50": (500, 210), "A4-70": (700, 450), "A325": (120 * KSI, 92 * KSI),
    "ASTM A490": (150 * KSI, 130 * KSI), "A193 B7": (125 * KSI, 105 * KSI), "B7": (125 * KSI, 105 * KSI),
    "ASTM A193 Grade B7": (125 * KSI, 105 * KSI), "A193-B7": (125 * KSI, 105 * KSI), "A574": (170 * KSI, 153 * KSI),
}
NOT_GRADES = ["A2", "A2-90", "A193 B8", "B7M", "A193", "A325M", "Ti-6Al-4V", "A2-*", "1?.9"]
# fmt: on


@pytest.mark.parametrize("text", TYRES)
def test_a_tyre_has_the_radius_of_its_size(text):
    assert tyre_radius(text) == pytest.approx(TYRES[text])
    assert lug_case(tyre=text).rolling_radius == pytest.approx(TYRES[text])


@pytest.mark.parametrize("text", NO_RADIUS)
def test_a_tyre_that_fixes_no_radius_asks_for_one_and_is_accepted_beside_one(text):
    with pytest.raises(InputError, match="give rolling_radius"):
        lug_case(tyre=text)
    case = lug_case(tyre=text, rolling_radius=522)
    assert (case.tyre, case.rolling_radius) == (text, 522)
    assert not LugAnalysis(case).flags["tyre_overridden"]


@pytest.mark.parametrize("text", THREADS)
def test_a_thread_has_its_diameter_and_pitch(text):
    thread = parse_thread(text)
    assert (thread.diameter, thread.pitch) == pytest.approx(THREADS[text])


def test_a_constant_pitch_thread_has_the_unified_stress_area():
    # ASTM A574's table gives 2.50 in² for 2-4.5; 0.7854·(1.125 − 0.9743/8)² is 0.790.
    assert parse_thread("2-4-1/2").area / 25.4**2 == pytest.approx(2.50, abs=0.005)
    assert parse_thread("1-1/8-8").area / 25.4**2 == pytest.approx(0.790, abs=0.0005)


def test_every_standard_spelling_reads_as_itself():
    assert [name for name in ALL_THREADS if parse_thread(name).name != name] == []
    assert [name for name in GRADES if grade_name(name) != name] == []


@pytest.mark.parametrize("text", GRADE_STRENGTHS)
def test_a_grade_has_its_standards_strengths(text):
    found = grade_strength(text, "ultimate", 20), grade_strength(text, "yield", 20)
    assert found == pytest.approx(GRADE_STRENGTHS[text])


def test_astm_grades_are_weaker_in_large_sizes_and_are_sized_in_inches():
    assert grade_strength("A574", "ultimate", [12.7, 12.8]) / KSI == pytest.approx([180, 170])
    assert grade_strength("A325", "proof", [25.4, 28.575]) / KSI == pytest.approx([85, 74])
    assert grade_strength("B7", "yield", [63.5, 64]) / KSI == pytest.approx([105, 95])
    with pytest.raises(InputError, match=r"A490 is made from 0\.5 to 1\.5 in"):
        grade_strength("A490", "yield", 12)
    assert bolt_size(100, "A325") == "1/2-13 UNC"
    assert bolt_size(20_000, "A2-70").startswith("M")


def test_what_is_no_thread_or_grade_is_refused_with_the_cure():
    for text in NOT_THREADS:
        with pytest.raises(InputError):
            parse_thread(text)
    for text in NOT_GRADES:
        with pytest.raises(InputError, match="add the class" if text == "A2" else "give su and sy"):
            grade_name(text)


def test_only_stainless_is_not_carbon_steel():
    assert is_carbon_steel(["10.9", "A2-70", "A325", "a4 80", "SAE 8"]).tolist() == [True, False, True, False, True]
    assert is_carbon_steel(None)


def garbled(texts, count):
    """Slips of the finger in real designations."""
    r = random.Random(1)
    for text in r.choices(list(texts), k=count):
        at = r.randrange(len(text))
        yield text[:at] + r.choice(["", " ", *"0158.,/-xRP("]) + text[at + r.randint(0, 1) :]


SHEET_TYRES = [*TYRES, *NO_RADIUS, *garbled([*TYRES, *NO_RADIUS], 120)]
SHEET_THREADS = [*THREADS, *NOT_THREADS, *list(ALL_THREADS)[::7], *garbled(THREADS, 60)]
SHEET_GRADES = [*GRADE_STRENGTHS, *NOT_GRADES, *GRADES, "class 8,8", "Grade 8"]


def add_sheet(book, name, texts, formulas, tables):
    """A row for each text, with the formulas of the real workbook beside it."""
    sheet = book.create_sheet(name)
    library = {**EQUATIONS, **tyre_formulas.SHORTHANDS, **standards_sheet.SHORTHANDS}
    for row, text in enumerate(texts, 1):
        places = {key: f"{get_column_letter(n)}{row}" for n, key in enumerate([f"in_{name}", *formulas], 1)} | tables
        sheet.append([text, *("=" + substitute(expand(f, library), places.__getitem__) for f in formulas.values())])
        sheet.cell(row, 1).data_type = "s"


@pytest.fixture(scope="module")
def typed_designations(tmp_path_factory):
    book, tables = openpyxl.Workbook(), {}
    columns = [item for block in standards_sheet.STANDARDS.blocks for item in block.items if item.values]
    for number, item in enumerate(columns, 1):
        letter = get_column_letter(number)
        tables[f"{item.name}[]"] = f"Sheet!${letter}$1:${letter}${len(item.values)}"
        for row, value in enumerate(item.values, 1):
            book.active.cell(row, number, value)
    steps = {item.name: item.formula for block in tyre_formulas.WORKINGS for item in block.items}
    add_sheet(book, "tyre", SHEET_TYRES, steps | {"tyre": tyre_formulas.SPELLING}, tables)
    for name, texts in (("thread", SHEET_THREADS), ("grade", SHEET_GRADES)):
        add_sheet(book, name, texts, {name: f'IFERROR({standards_sheet.fills(())[name]}, "")'}, tables)
    path = tmp_path_factory.mktemp("designations") / "typed.xlsx"
    book.save(path)
    return path


def read_or_none(parse, text):
    try:
        return parse(text)
    except InputError:
        return None


@pytest.mark.parametrize("engine", ENGINES)
def test_a_sheet_reads_designations_as_the_core_does(typed_designations, engine, request, tmp_path):
    if engine == "LibreOffice":
        content = request.getfixturevalue("office").save(typed_designations, tmp_path / "saved.xlsx").read_bytes()
    else:
        content = recalculated(typed_designations.read_bytes())
    book = openpyxl.load_workbook(io.BytesIO(content), data_only=True)

    for text, *_, radius, spelling in book["tyre"].values:
        assert (spelling, radius or 0) == (tyre_text(text), pytest.approx(radius_or_zero(text))), text
    for text, name in book["grade"].values:
        assert (name or None) == read_or_none(grade_name, text), text
    for text, name in book["thread"].values:
        in_core = read_or_none(lambda text: parse_thread(text).name, text)
        if text in (*THREADS, *NOT_THREADS, *ALL_THREADS):
            assert (name or None) == in_core, text
        elif name and in_core:
            assert name == in_core, text


def test_a_hand_may_be_one_letter_or_spelled_out_outside_a_sheet():
    typed = ("3/4-16 L", "M12x1.5R", "M12x1.5 left hand thread")
    assert [parse_thread(text).name for text in typed] == ["3/4-16 UNF", "M12x1.5", "M12x1.5"]
