"""What the buttons do, without a spreadsheet."""

import re
import shutil
import zipfile
from pathlib import Path

import openpyxl
import pytest

from tests.hosts.workbooks import changed
from tests.support.draft import Draft
from tests.verification.books import MISLEADING
from tools.regenerate import ROOT
from xlwings_addin.hosts.actions import making, saving
from xlwings_addin.hosts.actions.exchange import OpenWorkbook, Request
from xlwings_addin.hosts.actions.perform import perform
from xlwings_addin.hosts.excel import buttons
from xlwings_addin.xlsx.stored import Address, open_workbook

FROZEN = ROOT / "tests" / "workbook" / "frozen"


@pytest.fixture
def car(tmp_path, example_workbook):
    (tmp_path / "cars").mkdir()
    (tmp_path / "cars" / "car.xlsx").write_bytes(example_workbook)
    return tmp_path / "cars" / "car.xlsx"


@pytest.fixture(scope="module")
def refused(tmp_path_factory, example_workbook):
    """With an impossible torque."""
    path = tmp_path_factory.mktemp("refused") / "car.xlsx"
    path.write_bytes(example_workbook)
    return changed(path, path, in_torque=-5)


@pytest.fixture
def click(tmp_path):
    (documents := tmp_path / "documents").mkdir()

    def clicked(action, book=None, cell=None, chosen=None, **known_as):
        cell = open_workbook(book).cells(cell)[0] if isinstance(cell, str) else cell
        known_as = book and {"name": book.name, "folder": str(book.parent)} | known_as
        workbook = book and OpenWorkbook(Path(shutil.copy(book, tmp_path / "scratch")), **known_as, cell=cell)
        return perform(Request(action, str(documents), workbook, (chosen,) if chosen else ()))

    return clicked


def test_no_file_is_ever_replaced(click, tmp_path):
    taken = [tmp_path / "documents" / name for name in ("bolt-example.xlsx", "bolt-example-2.xlsx")]
    for path in taken:
        path.write_text("mine")
    assert click("example_bolt").made.name == "bolt-example-3.xlsx"
    assert [path.read_text() for path in taken] == ["mine", "mine"]


@pytest.mark.parametrize("folder", ["", "https://example.invalid/Documents", "/no/such/folder"])
def test_a_workbook_without_a_usable_folder_saves_among_the_documents(tmp_path, folder):
    book = OpenWorkbook(Path("copy.xlsx"), "../-Book:1 [Read-Only]", folder)
    made = saving.save_new(Request("upgrade", str(tmp_path), book), saving.file_stem(book.name), ".xlsx", b"new")
    assert (made, made.read_bytes()) == (tmp_path / "_-Book_1 _Read-Only_.xlsx", b"new")


def test_with_nowhere_to_save_the_cure_is_named(tmp_path):
    reply = perform(Request("example_bolt", str(tmp_path / "gone")))
    assert (reply.tone, reply.made) == ("fault", None)
    assert "default folder" in reply.message


def test_a_failed_write_leaves_no_empty_file(click, tmp_path, monkeypatch):
    def full(*_):
        raise OSError(28, "No space left on device")

    monkeypatch.setattr(saving.Path, "write_bytes", full)
    assert "Free some space" in click("example_bolt").message
    assert list((tmp_path / "documents").iterdir()) == []


def test_a_wheel_is_exported_with_its_verdict_and_upgraded(click, car):
    exported, upgraded = click("export_xlsx", car), click("upgrade", car)
    assert [(reply.tone, reply.made.name) for reply in (exported, upgraded)] == [
        ("done", "car-verified.xlsx"),
        ("done", "car-upgraded.xlsx"),
    ]
    assert "Design verdict, a separate matter: PASS." in exported.message
    assert "No result changed." in upgraded.message


def test_a_failing_design_is_verified_but_not_shown_as_well(click, car):
    reply = click("verify", changed(car, car, in_torque=30))
    assert (reply.tone, reply.message[:9]) == ("warning", "Verified:")
    assert "FAIL" in reply.message


@pytest.mark.parametrize("action", ["verify", "export_xlsx", "upgrade", "life"])
def test_a_bad_input_is_named_with_the_workbooks_own_name(click, refused, log, action):
    reply = click(action, refused, chosen=log)
    assert (reply.tone, reply.made) == ("fault", None)
    assert reply.message.startswith(f"car.xlsx, {open_workbook(refused).cells('in_torque')[0]}: torque is -5")


def test_verify_goes_to_a_bad_input(click, refused):
    assert click("verify", refused).select == open_workbook(refused).cells("in_torque")[0]


def test_an_edited_sheet_is_not_exported_and_its_results_are_not_vouched_for(click, car):
    changed(car, car, out_clamp_force=40_000)
    assert "Upgrade makes a clean workbook" in click("export_xlsx", car).message
    assert list(car.parent.iterdir()) == [car]
    assert click("explain", car, "out_preload_stress").message.startswith("Do not rely on this value")
    assert click("explain", car, "out_service_stud_load").tone == "done"


@pytest.mark.parametrize("action", ["verify", "explain"])
def test_a_moved_input_is_not_sent_to_upgrade_which_refuses_it(click, action):
    reply = click(action, MISLEADING / "cut-torque.xlsx", "out_clamp_force")
    assert (reply.tone, reply.message.count("Undo"), "Upgrade" in reply.message) == ("fault", 1, False)


def test_a_users_own_sheet_may_be_called_verification(click, car):
    draft = Draft(car)
    draft.add_sheet("Verification")
    draft.type(Address("Verification", 1, 1), "Checked by hand")
    draft.save(car)
    assert "(torque): 108.46 N·m" in click("explain", car, "in_torque").message


def test_excel_gets_its_reply_though_the_copy_cannot_be_deleted(car, monkeypatch):
    def held(*_, **__):
        raise PermissionError(13, "The file is in use")

    monkeypatch.setattr(Path, "unlink", held)
    message, *_ = buttons.press("explain", None, str(car), car.name, None, None, 0, 0, None)
    assert message.startswith("No cell is selected")


def test_a_log_needs_a_wheel_and_a_file_that_is_a_log(click, car, log):
    assert "a lug study is needed" in click("life", FROZEN / "bolt-format-1.xlsx", chosen=log, folder="").message
    (notes := car.with_name("notes.csv")).write_text("a,b\n1,2\n")
    reply = click("life", car, chosen=notes)
    assert reply.tone == "fault"
    assert "notes.csv" in reply.message


def test_an_unknown_button_and_a_bug_end_as_messages(click, monkeypatch):
    assert "another version" in click("os_system").message
    monkeypatch.setattr(making, "template", lambda study: 1 / 0)
    assert "ZeroDivisionError" in click("example_lug").message


def test_explain_an_input_a_label_and_nothing(click, car):
    assert click("explain", car, "unit_torque").message.splitlines()[0].endswith("(torque): 108.46 N·m")
    label = open_workbook(car).cells("out_clamp_force")[0]._replace(column=1)
    assert "37,583.6 N" in click("explain", car, label).message
    assert "nothing to explain" in click("explain", car, label._replace(row=999)).message
    assert "No cell is selected" in click("explain", car).message


def test_explain_says_why_a_result_is_blank(click, refused):
    reply = click("explain", refused, "out_clamp_force")
    assert reply.tone == "warning"
    assert "torque" in reply.message.partition("\n")[0].lower()


def test_explain_notices_a_sheet_that_was_not_recalculated(click, car):
    torque = open_workbook(car).cells("in_torque")[0]
    with zipfile.ZipFile(car) as package:
        parts = {name: package.read(name) for name in package.namelist()}
    typed = rf'(<c r="{torque.coordinate}"[^>]*><v>)108\.46<'.encode()
    with zipfile.ZipFile(car, "w") as package:
        for name, content in parts.items():
            package.writestr(name, re.sub(typed, rb"\g<1>90<", content))
    assert click("explain", car, "out_clamp_force").message.startswith("This value is out of date")


def test_explain_a_workbook_of_the_first_format(click):
    message = click("explain", FROZEN / "lug-format-1.xlsx", "out_service_stud_load").message
    assert "= 4M/(N·BC)\n   = 4000 × 1486.14/(4 × 114.3)\n   = 13,002 N" in message


@pytest.mark.parametrize(
    ("formula", "tone", "said"),
    [
        ("=LUG_CLAMP_K(A1, 12)", "done", "LUG_CLAMP_K gives 50000."),
        ("=[1]!LUG_CLAMP_K(-A1/2, 12)", "fault", "LUG_CLAMP_K fails: torque is -60"),
        ("=LUGSTUD.FUNCTIONS.LUG_CLAMP_K(A1:A2, 12)", "fault", "In row 2: torque is -1"),
        ("=LUG_CLAMP_K(A1:A2*2, 12)", "fault", "In row 2: torque is -2"),
        ("=LUG_CLAMP_K({120,-3}, 12)", "fault", "In column 2: torque is -3"),
        ("=LUG_CLAMP_K(A9, 12)", "fault", "give it a value"),
        ("=LUG_CLAMP_K(A3, 12)", "fault", "torque holds the error #N/A"),
        ("=LUG_CLAMP_K(TRUE, 12)", "fault", "torque is"),
        ('=LUG_CLAMP_K("120 kg", 12)', "fault", "kg"),
        ("=LUG_CLAMP_K('Tom''s data'!$B$1, bad)", "fault", "diameter is -1"),
        ("=FATIGUE_STRENGTH(1000, , 0.8)", "done", "gives 400."),
        ("=ROUND(LUG_TORQUE(LUG_CLAMP_K(A2, 12), 12, 1.5), 0) + SUM(C:C)", "fault", "LUG_CLAMP_K fails"),
        ("=LUG_CLAMP_K(MAX(A1:A2), (6 + 6))", "done", "gives 50000."),
        ("=LUG_CLAMP_K(A:A, 12)", "warning", "cannot work out A:A"),
        ("=LUG_CLAMP_K([2]Other!A1, 12)", "warning", "cannot work out"),
        ('=LUG_CLAMP_K(INDIRECT("A1"), 12)', "warning", "cannot work out"),
        ("=LUG_CLAMP_K(MY_MACRO(1), 12)", "warning", "cannot work out"),
        ('="LUG_CLAMP_K(1, 2)"', "warning", "nothing to explain"),
    ],
)
def test_explain_a_call(click, tmp_path, formula, tone, said):
    book = openpyxl.Workbook()
    for row in ([120, formula], [-1], ["#N/A"]):
        book.active.append(row)
    book.create_sheet("Tom's data")["B1"] = 60
    book.defined_names["bad"] = openpyxl.workbook.defined_name.DefinedName("bad", attr_text="Sheet!$A$2")
    book.save(tmp_path / "own.xlsx")
    reply = click("explain", tmp_path / "own.xlsx", Address("Sheet", 1, 2))
    assert said in reply.message
    assert reply.tone == tone
