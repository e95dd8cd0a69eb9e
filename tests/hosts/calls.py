"""The calls that every host must answer alike, and where they stand on a sheet.

An argument is a literal, or a list of rows, which goes into cells. An error is {"error": "#N/A"}, so that text which
only looks like one never passes for it. Expected values come from one scalar call of the core for each result.
"""

import itertools
import math
import random
from dataclasses import dataclass

from openpyxl.utils import get_column_letter

from lugstud_core import LugstudError
from lugstud_core.checks import LARGEST
from lugstud_core.standards.grades import GRADES
from lugstud_core.standards.threads import THREADS
from xlwings_addin.functions.catalogue import FUNCTIONS, WHY
from xlwings_addin.signatures.declaration import NoAnswer
from xlwings_addin.signatures.input_table import InputRow

REFUSED, NO_ANSWER, DIV_0 = {"error": "#VALUE!"}, {"error": "#N/A"}, {"error": "#DIV/0!"}
CALCULATIONS = [function for function in FUNCTIONS.values() if function is not WHY]
_DESIGNATIONS = {"thread": list(THREADS), "grade": list(GRADES), "tyre": ["205/55R16", "295/80R22.5", "175/70R13"]}
_FROM_CORE = {}
"""The expected cells, by function and values. The hosts share many calls."""
_STEADY_INPUTS = ("studs", "seat_angle", "hub_radius")


@dataclass
class Call:
    name: str
    arguments: list
    expected: list
    kind: str

    def __str__(self):
        return f"{self.name}{tuple(self.arguments)}"[:400]


def column(values):
    return [[value] for value in values]


def from_core(function, values):
    """The cells for one value of each argument. None, or a short list, leaves an argument to its default."""
    if (key := (function.name, repr(values))) not in _FROM_CORE:
        _FROM_CORE[key] = _computed(function, values)
    return [list(row) for row in _FROM_CORE[key]]


def _computed(function, values):
    given = []
    for argument, value in itertools.zip_longest(function.arguments, values):
        if argument.kind == "inputs":
            value = [InputRow(name, number, unit, name) for name, number, unit in value]
        elif not argument.each_cell and argument.kind != "points":
            value = [row[0] for row in value]
        given.append(argument.default if value is None else value)
    try:
        result = function.compute(*given)
    except LugstudError as error:
        return [[NO_ANSWER if isinstance(error, NoAnswer) else REFUSED] * max(len(function.outputs), 1)]
    rows = result if function.table else [result] if function.outputs else [[result]]
    return [[_plain(value) for value in row] for row in rows]


def _plain(value):
    value = value.item() if hasattr(value, "item") else value
    return value if isinstance(value, str) else float(value)


def example_values(function):
    values = []
    for argument, value in zip(function.arguments, function.example_values, strict=False):
        if argument.kind in ("inputs", "points"):
            value = [list(row) for row in value]
        elif not argument.each_cell:
            value = column(value if isinstance(value, tuple) else [value])
        values.append(value[0] if argument.each_cell and isinstance(value, tuple) else value)
    return values


def random_values(function, generator):
    """Around the example, widely enough to reach each branch and to break the rules between arguments at times."""

    def near(number, allowed):
        if generator.random() < 0.04 and allowed.low in (0, 1):
            return allowed.low
        moved = (number or generator.uniform(0, 0.9)) * math.exp(generator.gauss(0, generator.choice([0.1, 0.1, 0.8])))
        moved *= -1 if allowed.low < 0 and generator.random() < 0.25 else 1
        return min(max(round(moved) if allowed.whole else float(f"{moved:.7g}"), allowed.low), allowed.high)

    values = []
    for argument, value in itertools.zip_longest(function.arguments, example_values(function)):
        if argument.kind == "inputs":
            values.append([[name, _varied(name, number, generator), unit] for name, number, unit in value])
        elif not argument.each_cell:
            values.append([[near(number, argument.allowed) for number in row] for row in value])
        elif argument.kind == "number":
            values.append(near(value if value is not None else _typical(argument), argument.allowed))
        else:
            values.append(generator.choice(argument.choices or _DESIGNATIONS[argument.kind]))
    required = sum(not argument.optional for argument in function.arguments)
    return values[: generator.choice([required, len(values), len(values)])]


def _typical(argument):
    return argument.choices[0] if argument.choices else 25 if argument.default is None else argument.default


def _varied(name, value, generator):
    steady = isinstance(value, str) or name in _STEADY_INPUTS
    return value if steady else float(f"{value * generator.uniform(0.88, 1.12):.6g}")


def _call(function, values, kind, arguments=None):
    rows = from_core(function, values)
    heading = [list(function.outputs)] * (function.headed and not isinstance(rows[0][0], dict))
    return Call(function.name, arguments or values, heading + rows, kind)


def good_calls(function, count):
    """The example as literals, then random values in cells."""
    generator = random.Random(function.name)
    yield _call(function, example_values(function), "example")
    for _ in range(count):
        values = random_values(function, generator)
        yield _call(function, values, "random", [value if isinstance(value, list) else [[value]] for value in values])


def _bad_cells(argument):
    cells = [("truth", True, REFUSED), ("text", "abc", REFUSED), ("error", DIV_0, DIV_0)]
    if argument.kind in ("number", "list", "series", "points"):
        allowed = argument.allowed
        cells.append(("low", allowed.low - 0.001 if allowed.low > -LARGEST else -2 * LARGEST, REFUSED))
        cells.append(("high", allowed.high * 1.01, REFUSED))
        cells += [("fraction", allowed.low + 1.5, REFUSED)] * allowed.whole
    return cells


def bad_calls(function):
    """Each argument spoiled in each way, alone in a cell."""
    example = example_values(function)
    for index, argument in enumerate(function.arguments):
        before = [*example, *(each.default for each in function.arguments[len(example) : index])][:index]
        if None in before:
            before[before.index(None)] = _typical(function.arguments[before.index(None)])
        after = example[index + 1 :]
        for kind, cell, error in [*_bad_cells(argument), *[("blank", None, REFUSED)] * (not argument.optional)]:
            if argument.kind == "inputs":
                spoiled = [
                    [name, cell if name in ("sy", "grade", "load_max") else value, unit]
                    for name, value, unit in example[0]
                ]
            elif argument.each_cell:
                spoiled = [[cell]]
            else:
                spoiled = [[cell, *example[index][0][1:]], *example[index][1:]]
            yield Call(function.name, [*before, spoiled, *after], [[error]], f"{kind} {argument.name}")
        if argument.optional:
            yield _call(function, [*before, None, *after], f"default {argument.name}", [*before, [[None]], *after])


def range_calls(function):
    """For each argument, a column of good cells with one bad cell among them."""
    if function.table:
        return
    generator = random.Random(function.name)
    values = random_values(function, generator)
    # No zero, which LibreOffice cannot tell from a blank.
    while len(values) < len(function.arguments) or 0 in values or isinstance(from_core(function, values)[0][0], dict):
        values = random_values(function, generator)
    for index, argument in enumerate(function.arguments):
        if not argument.each_cell:
            continue
        other = [*random_values(function, generator), *values[index:]][: index + 1][-1]
        other = other if type(other) is type(values[index]) and argument.kind == "number" else values[index]
        good = [from_core(function, [*values[:index], cell, *values[index + 1 :]]) for cell in (values[index], other)]
        blank = from_core(function, [*values[:index], None, *values[index + 1 :]])[0] if argument.optional else None
        width = len(good[0][0])
        for kind, cell, error in (("text", "abc", REFUSED), ("error", DIV_0, DIV_0)):
            cells = [values[index], cell, None, other]
            rows = [*good[0], [error] * width, blank or [REFUSED] * width, *good[1]]
            arguments = [*values[:index], column(cells), *values[index + 1 :]]
            heading = [list(function.outputs)] * function.headed
            yield Call(function.name, arguments, heading + rows, f"range-{kind} {argument.name}")


def matches(got, expected):
    if len(expected) == 1 and len(expected[0]) == 1 and isinstance(expected[0][0], dict):
        return len(got) == 1 and got[0] == expected[0] * len(got[0])  # However wide the result would have been.
    if [len(row) for row in got] != [len(row) for row in expected]:
        return False
    pairs = zip(itertools.chain(*got), itertools.chain(*expected), strict=True)
    return all(_same(*pair) for pair in pairs)


def _same(got, expected):
    if not isinstance(expected, int | float):
        return got == expected
    # The absolute part is for a difference of nearly equal numbers, such as a knee at zero.
    return type(got) in (float, int) and math.isclose(
        got, expected, rel_tol=1e-9, abs_tol=1e-12 * (abs(expected) < 1e-12)
    )


def laid_out(calls, reference="{}"):
    """The cells to fill, and each call's place: its row, size and formula. Results start in column A."""
    cells, places, top = [], [], 1
    for call in calls:
        left, parts, height = 14, [], len(call.expected) + 1
        for argument in call.arguments:
            if not isinstance(argument, list):
                parts.append(
                    "" if argument is None else f'"{argument}"' if isinstance(argument, str) else repr(argument)
                )
                continue
            for row, values in enumerate(argument, top):
                cells += [(row, col, value) for col, value in enumerate(values, left) if value is not None]
            first = f"{get_column_letter(left)}{top}"
            last = f"{get_column_letter(left + len(argument[0]) - 1)}{top + len(argument) - 1}"
            parts.append(reference.format(first if first == last else f"{first}:{last}"))
            left, height = left + len(argument[0]), max(height, len(argument))
        size = {"rows": len(call.expected), "columns": len(call.expected[0])}
        places.append({"name": call.name, "row": top, "arguments": parts, **size})
        top += height + 1
    return {"cells": cells, "places": places}
