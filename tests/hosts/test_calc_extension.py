"""The extension in a real LibreOffice, installed by the real command."""

import ast
import io
import sys
import zipfile

import pytest

from tests.functions.test_input_table import table
from tests.hosts.calc_user import calc_user
from tests.hosts.calls import DIV_0, NO_ANSWER, REFUSED, Call
from tests.hosts.desktop import desktop
from tests.hosts.test_conformance import assert_agree
from xlwings_addin.functions.catalogue import FUNCTIONS
from xlwings_addin.hosts.calc.extension import calc_extension
from xlwings_addin.hosts.stamp import current_stamp
from xlwings_addin.studies.lug.functions.table import CAR

FIRST_ARGUMENT, VALUE_ERROR = 14, 519


def test_type_change_save_and_reopen(calc, tmp_path):
    calls = [
        Call("LUG_CLAMP_K", [[[120]], 12], [[50_000]], "a cell"),
        Call(
            "LUG_CLAMP_K", [[[120], [None], [DIV_0], ["6e4 N·mm"]], 12], [[5e4], [REFUSED], [DIV_0], [25e3]], "a range"
        ),
        Call("LUG_CLAMP_K", [[[120], [60]], [[12, 6]]], [[5e4, 1e5], [25e3, 5e4]], "a column by a row"),
        Call("LUG_CLAMP_K", [[[120], [60]], 12, [[0.2], [0.1]]], [[5e4], [5e4]], "an optional range"),
        Call("LUG_CLAMP_K", [120, 12, [[0.2], [DIV_0]]], [[{"error": "Err:504"}]] * 2, "Calc's limit: an error there"),
        Call("LUG_CLAMP_K", [[[True]], 1, 1], [[1000]], "Calc's limit: it has no truth values"),
        Call("LUG_CLAMP_K", ["120 kg", 12], [[REFUSED]], "the wrong kind of unit"),
        Call("FATIGUE_STRENGTH", [1000, None, 0.8], [[400]], "an argument skipped"),
        Call("THREAD_SIZE", [[["M10", "M12"]]], [[10, 1.5], [12, 1.75]], "a row of cases"),
        Call("LUG_TORQUE_WINDOW", [[list(row) for row in table(CAR, face_friction=0.1)]], [[NO_ANSWER] * 2], "empty"),
        Call("LUG_WHY", ["LUG_CLAMP_K", -1, 12], [["torque is -1: it must be a number, 0 or more"]], "why"),
    ]
    results = calc.calculate(calls, changes=[(1, FIRST_ARGUMENT, 60)], saved=str(tmp_path / "saved.ods"))
    assert_agree(calls, results["typed"])
    assert_agree(calls, results["changed_back"])
    calls[0].expected = [[25_000]]
    assert_agree(calls, results["changed"])
    assert_agree(calls, results["reopened"])
    for name, function in FUNCTIONS.items():
        assert results["wizard"][name] == [function.description, [argument.name for argument in function.arguments]]


@pytest.mark.parametrize("locale", ["en-US", "de-DE"])
def test_numbers_arrive_whole_whatever_their_format_and_a_blank_is_never_zero(calc, locale):
    torques = [1.255, 1234.567890123, 1.234567890123e-7, 0.125, 43832.5, 1.5e14]
    codes = ["0%%", "0' x'", "0 ?/?", "0%", "MM", "000"]
    calls = [Call("LUG_CLAMP_K", [[[torque]], 1, 1], [[1000 * torque]], "format") for torque in torques]
    formats = [(1 + 3 * index, FIRST_ARGUMENT, code + '""') for index, code in enumerate(codes)]
    frictionless = 1000 / (1.5 / 6.283185307179586)
    calls += [
        Call("LUG_CLAMP_K", ["1,255", 1, 1], [[1255 if locale == "de-DE" else REFUSED]], "a comma in text"),
        Call("GRADE_STRENGTH", [[[10.9]], "yield"], [[940]], "a grade as a number"),
        Call("COOK_SF", [[[None]], 344, 1040, 940, 520, 3], [[REFUSED]], "a blank required cell"),
        Call("COOK_SF", [[[0]], 344, 1040, 940, 520, 3], [[1e99]], "a zero"),
        Call("LUG_CLAMP", [1, 12, [[1.5]], [[None]]], [[REFUSED]], "a blank optional cell"),
        Call("LUG_CLAMP", [1, 12, [[1.5]], "0", "0"], [[frictionless]], "zeros in quotes"),
    ]
    why = Call("LUG_WHY", ["LUG_CLAMP", 1, 12, 1, [[None]]], [[""]], "")
    *results, said = calc.calculate([*calls, why], locale, formats=formats)["typed"]
    assert_agree(calls, results)
    assert said[0][0].startswith("thread_friction: LibreOffice passes a blank cell here as 0")


def test_installing_again_a_lost_python_and_removal(soffice):
    with calc_user(soffice) as user:
        assert "not installed" in user.lugstud("addin", "libreoffice", "--remove").stderr
        for _ in range(2):
            assert user.lugstud("addin", "libreoffice").returncode == 0
        assert sys.executable in user.lugstud("addin", "doctor").stdout.partition("LibreOffice extension")[2]
        for settings in user.home.rglob("settings.json"):
            settings.write_text(settings.read_text("ascii").replace(sys.executable, "/gone/python"), "ascii")
        with desktop(user, user.home) as screen:
            screen.open()
            screen("enter", "A1", "=LUG_CLAMP_K(120;12)")
            screen("enter", "A2", '=LUG_WHY("LUG_CLAMP_K";120;12)')
            cell, why, said = screen("value", "A1"), screen("value", "A2"), screen.run("Doctor")
        assert cell == VALUE_ERROR
        assert "/gone/python" in why
        assert why.endswith("Run: lugstud addin doctor")
        assert said.startswith("Python did not start (/gone/python: ")
        assert "Removed" in user.lugstud("addin", "libreoffice", "--remove").stderr
        assert "it is not installed" in user.lugstud("addin", "doctor").stdout


def test_the_shim_needs_only_an_old_standard_library_and_opens_no_port():
    source = zipfile.ZipFile(io.BytesIO(calc_extension(current_stamp()))).read("shim.py")
    nodes = list(ast.walk(ast.parse(source, feature_version=(3, 7))))
    imported = {alias.name for node in nodes if isinstance(node, ast.Import) for alias in node.names}
    imported |= {node.module for node in nodes if isinstance(node, ast.ImportFrom)}
    assert imported - sys.stdlib_module_names == {"unohelper", "com.sun.star.lang", "lugstud"}
    assert "socket" not in imported
