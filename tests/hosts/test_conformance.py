"""Every function in every host that has it: examples, seeded random inputs, bad inputs and ranges, to 1e-9."""

import itertools
import math

import pytest

from tests.hosts.calls import CALCULATIONS, bad_calls, good_calls, matches, range_calls
from tests.hosts.engines import in_ironcalc, in_pyopenvba, in_xlwings
from xlwings_addin import udfs
from xlwings_addin.functions.catalogue import FUNCTIONS
from xlwings_addin.hosts.calc.worker import arrives_as_text
from xlwings_addin.signatures.cells import ErrorResult

LAMBDAS = [function for function in CALCULATIONS if function.formula]


def all_calls(functions, random_count, step=1):
    """A function of a whole case is far slower in every host, so it gets an eighth of the random calls.

    A host that only hands a bad cell on to Python needs no more than every `step`th of them.
    """
    return [
        call
        for number, function in enumerate(functions)
        for call in itertools.chain(
            good_calls(function, math.ceil(random_count / 8) if function.needs else random_count),
            list(bad_calls(function))[number % step :: step],
            list(range_calls(function))[number % step :: step],
        )
    ]


def assert_agree(calls, results):
    wrong = [
        f"{call.kind}: {call}\n    gave {got}\n    not  {call.expected}"
        for call, got in zip(calls, results, strict=True)
        if not matches(got, call.expected)
    ]
    assert not wrong, f"{len(wrong)} of {len(calls)} calls disagree:\n" + "\n".join(wrong[:25])


@pytest.mark.parametrize("function", CALCULATIONS, ids=lambda function: function.name)
def test_the_random_calls_mostly_have_answers(function):
    results = [call.expected[-1][-1] for call in good_calls(function, 12)]
    assert sum(not isinstance(result, dict) for result in results) >= 4


@pytest.mark.parametrize("function", CALCULATIONS, ids=lambda function: function.name)
def test_python(function):
    def typed(argument):
        if not isinstance(argument, list):
            return argument
        rows = [[ErrorResult(cell["error"]) if isinstance(cell, dict) else cell for cell in row] for row in argument]
        return rows[0][0] if len(rows) == len(rows[0]) == 1 else rows

    for call in all_calls([function], 16):
        if any(isinstance(cell, dict) for row in call.expected for cell in row):
            with pytest.raises(ValueError):
                getattr(udfs, call.name)(*map(typed, call.arguments))
            continue
        result = getattr(udfs, call.name)(*map(typed, call.arguments))
        rows = [[result]] if not isinstance(result, list) else result if isinstance(result[0], list) else [result]
        assert_agree([call], [rows])


def test_xlwings_through_the_vba(xlam):
    calls = all_calls(CALCULATIONS, 4, step=3)
    assert_agree(calls, in_xlwings(calls, xlam))


def test_lambda_names_in_ironcalc(tmp_path):
    calls = all_calls(LAMBDAS, 16)
    assert_agree(calls, in_ironcalc(calls, tmp_path))


@pytest.mark.parametrize("half", [0, 1])
def test_lambda_names_in_pyopenvba(tmp_path, half):
    """This engine is slow, so it gets a share of each kind of call."""
    calls = []
    for number, function in enumerate(LAMBDAS[half::2]):
        # LUG_MARGIN calls on the helpers of all the wheel's single results.
        if function.outputs or not function.needs or function.name == "LUG_MARGIN":
            calls += good_calls(function, 0 if function.needs else 1)
        if not function.needs:
            bad, ranges = list(bad_calls(function)), list(range_calls(function))
            calls += bad[number % 5 :: 11 * max(len(function.outputs), 1)]
            if ranges and len(function.outputs) < 3:
                calls.append(ranges[number % len(ranges)])
    assert_agree(calls, in_pyopenvba(calls, tmp_path))


def test_libreoffice(calc):
    calls = [call for call in all_calls(CALCULATIONS, 4, step=2) if not call.kind.startswith("truth")]
    results = calc.calculate(calls)["typed"]
    held = [(call, got) for call, got in zip(calls, results, strict=True) if not _excused_in_calc(call, got)]
    assert len(held) > 0.85 * len(calls)
    assert_agree(*zip(*held, strict=True))


def _excused_in_calc(call, got):
    """The limits that docs/hosts.md states. But for a blank read as 0, each gives an error in place of the result."""
    function = FUNCTIONS[call.name]
    kind, _, name = call.kind.partition(" ")
    refused = all(isinstance(cell, dict) for row in got for cell in row)
    if kind == "random":
        untyped = [each for each in function.arguments if not arrives_as_text(function, each)]
        return refused and any(
            call.arguments[i] == [[0]] for i in range(len(call.arguments)) if function.arguments[i] in untyped
        )
    argument = next((each for each in function.arguments if each.name == name), None)
    if argument is None or arrives_as_text(function, argument):
        return False
    if kind == "blank" and argument.each_cell and argument.allowed.low < 0:
        return True
    return refused and kind in ("default", "error", "range-error")
