"""The shipped workbook of LAMBDA names, and what the conformance suite's calls do not reach."""

import itertools

import ironcalc
import pytest
from openpyxl.worksheet.formula import ArrayFormula
from pyopenvba import check_file

import lugstud_core as core
from lugstud_core.standards.grades import GRADE_RANGES, GRADES
from lugstud_core.standards.threads import ALL_THREADS
from tests.hosts.calls import CALCULATIONS, REFUSED, Call, column, example_values, matches
from tests.hosts.engines import SHIPPED, in_ironcalc, in_pyopenvba, ironcalc_cell
from tests.hosts.test_conformance import assert_agree
from tests.support.workbooks import read_once
from xlwings_addin import udfs
from xlwings_addin.functions.catalogue import FUNCTIONS
from xlwings_addin.hosts.lambdas.workbook import ADD_IN_ONLY, functions_workbook

both_engines = pytest.mark.parametrize("engine", [in_ironcalc, in_pyopenvba])


@pytest.fixture(scope="module")
def fresh(tmp_path_factory):
    path = tmp_path_factory.mktemp("lambdas") / "functions.xlsx"
    path.write_bytes(functions_workbook())
    return path


def content(source):
    formulas, values = (read_once(source, data_only=cached) for cached in (False, True))
    cells = {}
    for cell in itertools.chain(*formulas.active.iter_rows()):
        typed = (cell.value.ref, cell.value.text) if isinstance(cell.value, ArrayFormula) else None
        value = values.active[cell.coordinate].value
        cells[cell.coordinate] = typed, f"{value:.11g}" if isinstance(value, float) else value, cell.style
    return cells, {name: (defined.attr_text, defined.comment) for name, defined in formulas.defined_names.items()}


def test_the_shipped_workbook_is_not_stale(fresh):
    assert content(SHIPPED) == content(fresh), "Run tools/regenerate.py"


def test_the_file_is_a_sound_package(fresh):
    assert check_file(fresh).ok


def test_the_sheet_has_a_live_example_of_each_lambda_and_marks_the_rest(fresh):
    cells = [cell.value for cell in itertools.chain(*read_once(fresh, data_only=False).active.iter_rows())]
    examples = [cell.text[1:].partition("(")[0] for cell in cells if isinstance(cell, ArrayFormula)]
    assert examples == [name for name, function in FUNCTIONS.items() if function.formula]
    assert cells.count(ADD_IN_ONLY) == len(FUNCTIONS) - len(examples)


def test_an_engine_recalculates_the_cached_values(fresh):
    cached = read_once(fresh, data_only=True).active
    sheet = read_once(fresh, data_only=False).active
    model = ironcalc.load_from_xlsx(str(fresh), "en", "UTC")
    examples = [cell for cell in itertools.chain(*sheet.iter_rows()) if isinstance(cell.value, ArrayFormula)]
    (torque,) = (row for row in sheet.iter_rows(max_col=2) if [cell.value for cell in row] == ["torque", 108.46])
    model.update_cell_with_number(0, torque[0].row, 2, 1)
    model.evaluate()
    (checks,) = (cell for cell in examples if cell.value.text.startswith("=LUG_CHECKS"))
    assert ironcalc_cell(model, checks.row, 2) == pytest.approx(108.46 * 1.269957), "the example follows the table"
    model = ironcalc.load_from_xlsx(str(fresh), "en", "UTC")
    model.evaluate()
    for example in examples:
        spilled = cached[example.value.ref]
        for cell in itertools.chain(*spilled) if isinstance(spilled, tuple) else [spilled]:
            assert matches([[ironcalc_cell(model, cell.row, cell.column)]], [[cell.value]]), cell.coordinate


@both_engines
def test_gunn_x_converges_for_every_grade_and_life(engine, tmp_path):
    materials = [(row.su, row.sy, row.su * ratio) for row in GRADE_RANGES for ratio in (0.5, 0.611, 0.722, 0.833)]
    # Where the report's own iteration fails, with roots found apart from this code.
    roots = {(830, 660, 599.26): 0.1122977, (827, 634, 597.094): 0.06255539, (400, 240, 288.8): 0}
    materials += roots
    call = Call("GUNN_X", [column(values) for values in zip(*materials, strict=True)], column(materials), "grades")
    (result,) = engine([call], tmp_path)
    for (su, sy, se), (x,) in zip(materials, result, strict=True):
        assert su * x + min(se, sy) * (1 - x ** (4 / 3)) == pytest.approx(sy, rel=1e-12)
        assert x == pytest.approx(core.gunn_x(su, sy, se), abs=1e-10)
    assert [x for (x,) in result[-3:]] == pytest.approx(list(roots.values()), abs=1e-7)


def test_every_standard_thread_and_grade_is_looked_up(tmp_path):
    sizes = [3, 6.35, 16, 18, 19.05, 25.4, 30, 38.1, 64]

    def strength(grade, kind, size):
        return (
            REFUSED
            if udfs.LUG_WHY("GRADE_STRENGTH", grade, kind, size) != "OK"
            else core.grade_strength(grade, kind, size)
        )

    calls = [
        Call("THREAD_AREA", [column(ALL_THREADS)], column(thread.area for thread in ALL_THREADS.values()), "threads")
    ]
    for kind in ("ultimate", "yield", "proof"):
        expected = [[strength(grade, kind, size) for size in sizes] for grade in GRADES]
        calls.append(Call("GRADE_STRENGTH", [column(GRADES), kind, [sizes]], expected, "grades"))
    assert_agree(calls, in_ironcalc(calls, tmp_path))


@both_engines
def test_spellings_shapes_and_omissions(engine, tmp_path):
    spellings = ["M12", "m12 x 1,5", "M12×1.5", '1/2"-20', "1/2 UNC", "1-1/8-7", "M*", "M12x1.6", "1/2", 12, 43832]
    sizes = [[12, 1.75], [12, 1.5], [12, 1.5], [12.7, 1.27], [12.7, 25.4 / 13], [28.575, 25.4 / 7]]
    grades = [10.9, "class 10,9", "Grade 8", 8, "10.8"]
    tyres = ["225/65 r17", "295/80R22.5", "225/65R", "2e2/65R17", "225-65-17x"]
    calls = [
        Call("THREAD_SIZE", [column(spellings)], sizes + [[REFUSED] * 2] * 5, "threads"),
        Call("GRADE_STRENGTH", [column(grades), "YIELD"], column([940, 940, 896.318448, REFUSED, REFUSED]), "grades"),
        Call("LUG_TYRE_RADIUS", [column(tyres)], column([362.15, 521.75, *[REFUSED] * 3]), "tyres"),
        Call("LUG_CLAMP_K", [[[120], [60]], [[12, 6]]], [[5e4, 1e5], [25e3, 5e4]], "a column by a row"),
        Call("LUG_CLAMP_K", [[[120], [60]], [[12], [6], [6]]], [[REFUSED]] * 3, "ranges of two sizes"),
        Call("THREAD_SIZE", [[["M10", "M12"]]], [[10, 1.5], [12, 1.75]], "a row of cases"),
        Call("LUG_CLAMP_K", ["120", 12], [[REFUSED]], "a number as text"),
        Call("FATIGUE_STRENGTH", [1000, None, 0.8], [[400]], "an argument skipped"),
        Call(
            "MEMBER_STIFFNESS", [12, [[10, 5]], [[2e5], [7e4]]], [[udfs.MEMBER_STIFFNESS(12, [10, 5], [2e5, 7e4])]], ""
        ),
        Call("MEMBER_STIFFNESS", [12, [[10, 5, 5]], [[2e5, 7e4]]], [[REFUSED]], "too few moduli"),
    ]
    assert_agree(calls, engine(calls, tmp_path))


def test_one_function_feeds_another(fresh):
    model = ironcalc.load_from_xlsx(str(fresh), "en", "UTC")
    model.set_user_input(
        0, 1, 20, "=COOK_SF(12.082964, 344.4, 1040, 940, FATIGUE_STRENGTH(1040), FATIGUE_KF(4.3, 0.7))"
    )
    model.evaluate()
    assert round(ironcalc_cell(model, 1, 20), 2) == 2.5


@both_engines
def test_single_values_give_a_single_value_that_a_users_own_map_can_take(engine, tmp_path):
    """TYPE is 64 for an array, even of one cell."""
    functions = [function for function in CALCULATIONS if function.formula and not (function.outputs or function.table)]
    if engine is in_pyopenvba:
        functions = [function for function in functions if not function.needs][::6]
    calls = [
        Call(f"TYPE({each.name}", example_values(each), [[1 + (each.name == "BOLT_SIZE")]], "") for each in functions
    ]
    calls.append(Call("MAP({120;60},LAMBDA(one,LUG_CLAMP_K(one,12)))+SUM", [0], [[5e4], [25e3]], "in MAP"))
    assert_agree(calls, engine(calls, tmp_path))
