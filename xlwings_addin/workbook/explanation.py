"""A cell of a study: what it is, its equation with the numbers put in, and the inputs that it rests on.

All of it comes from the layout, so it serves every kind of study and every format.
"""

import re
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from functools import cache

from xlwings_addin.workbook.grid import Field
from xlwings_addin.workbook.layout import Layout, Locations
from xlwings_addin.workbook.names import INPUT_PREFIX, UNIT_PREFIX
from xlwings_addin.workbook.worked_formula import UNLIMITED, WorkedFormula, plain_number, shown_value
from xlwings_addin.xlsx.cells import Value
from xlwings_addin.xlsx.stored import Address, StoredWorkbook

# Every result is blank unless this holds, which does not make every result rest on every input.
_GUARD = "inputs_ok"
_LONGEST_LIST, _LONGEST_WORD = 8, 30


@dataclass(frozen=True)
class Term:
    """A quantity with its value.

    Attributes:
        name: The field's name. An input's is the name by which a case gives it.
        label: What it is.
        symbol: Its symbol in the equations, or "".
        value: As text, with its unit.
        cell: Where it stands. Of a column, the first cell.
        filled_in: It is an input that was left blank, and `value` is what the sheet uses in its place.
    """

    name: str
    label: str
    symbol: str
    value: str
    cell: Address
    filled_in: bool = False


@dataclass(frozen=True)
class Explanation:
    """One result, worked.

    Attributes:
        result: The result itself, to the digits that the sheet shows. For a repeat or a conversion, the original.
        section: The heading under which it stands.
        equation: Its right-hand side in symbols, or "".
        with_numbers: The same with the numbers put in, to six digits, or "" if there is nothing to work out.
        tests: For a word or a constant, the tests that chose it, each with whether it held.
        terms: The quantities that the equation and the tests read.
        inputs: The inputs that can change it, in the order of the Inputs sheet. Those without a value are left out.
        steps: The names of all the fields between those inputs and it, itself included.
        withheld: It has no value because an input is missing or wrong.
        in_symbols: The formula that `with_numbers` works, in the symbols of `terms`, or "".
    """

    result: Term
    section: str
    equation: str
    with_numbers: str
    tests: tuple[tuple[str, bool], ...]
    terms: tuple[Term, ...]
    inputs: tuple[Term, ...]
    steps: frozenset[str]
    withheld: bool = False
    in_symbols: str = ""


class Explainer:
    """Explains the results of one workbook, from the values that it shows.

    Args:
        layout: The layout of the workbook's kind and format.
        book: The workbook.
        locations: Where its fields are, if a user may have moved them.
    """

    def __init__(self, layout: Layout, book: StoredWorkbook, locations: Locations | None = None) -> None:
        self._layout, self._book = layout, book
        self._locations = locations or layout.locations
        self._quantities = layout.grids[0].quantities
        self._precedents: dict[str, set[str]] = {}
        fields = layout.fields
        self._typed = [name for name in fields if fields[name].role == "input" and name.startswith(INPUT_PREFIX)]
        self._input = cache(self.input)

    def field_at(self, cell: Address) -> tuple[Field, int] | None:
        """The field in a cell and its row; for a label or a unit, the nearest on its line, and an input before any."""
        on_the_line = [
            (self._layout.fields[name].role != "input", abs(found.column - cell.column), found.column, name, index)
            for name, cells in self._locations.items()
            if self._layout.fields[name].role != "area"
            for index, found in enumerate(cells)
            if found[:2] == cell[:2]
        ]
        if not on_the_line:
            return None
        *_, name, index = min(on_the_line)
        return self._layout.fields[name], index

    def explain(self, name: str, index: int = 0) -> Explanation:
        """The field called `name`; of a column, its row `index`, from 0."""
        item = self._layout.fields[name]
        while item.source and len(self._layout.fields[item.source].cells) == len(item.cells):
            item = self._layout.fields[item.source]
        result = self._term(item, [index], item.digits.show)
        steps = frozenset(self._steps(item.name))
        inputs = tuple(self._inputs(steps))
        if not item.formulas:
            return Explanation(result, self._section(item), "", "", (), (), inputs, steps)
        equation = self._quantities[item.name].equation if item.name in self._quantities else ""
        if self._values(item, [index])[0] in (None, "") and not self._values(self._layout.fields[_GUARD], [0])[0]:
            return Explanation(result, self._section(item), equation, "", (), (), inputs, steps, withheld=True)

        def term(token: str) -> Term:
            return self._term(*self._read(token, index))

        def word(token: str) -> str:
            symbol = term(token).symbol
            return f"({symbol})" if re.search(r"[/·+− ]", symbol) else symbol or f"[{term(token).label}]"

        def word_and_value(token: str) -> str:
            return f"{term(token).label} [{term(token).value}]"

        formula = self._layout.expanded(item.formulas[index])
        worked = WorkedFormula(formula, lambda token: self._values(*self._read(token, index)))
        (value,) = self._values(item, [index])
        is_worked = isinstance(value, float) and bool(worked.names) and not worked.is_look_up
        if is_worked and worked.only_name:
            passed_on, (row, *_) = self._read(worked.only_name, index)
            original = self.explain(passed_on.name, row) if passed_on.role == "result" else None
            if original and original.with_numbers and INPUT_PREFIX + passed_on.name not in self._layout.fields:
                working = equation or original.equation, original.with_numbers, (), original.terms
                return Explanation(result, self._section(item), *working, inputs, steps, False, original.in_symbols)
        in_symbols = worked.with_words(word) if is_worked else ""
        is_sentence = isinstance(value, str) and len(value) > _LONGEST_WORD
        is_chosen = not is_sentence and (not is_worked or worked.only_name)
        return Explanation(
            result,
            self._section(item),
            equation or in_symbols,
            worked.with_numbers() if is_worked else "",
            tuple(worked.tests(word_and_value, _GUARD)) if is_chosen else (),
            tuple(dict.fromkeys(map(term, worked.names))),
            inputs,
            steps,
            in_symbols=in_symbols,
        )

    def input(self, name: str) -> Term | None:
        """An input as it was typed, or what the sheet uses in place of a blank. None if it has neither."""
        fields = self._layout.fields
        item = fields[INPUT_PREFIX + name]
        typed = [value for value in self._values(item, range(len(item.cells))) if value not in (None, "")]
        symbol = self._symbol(name)
        cell = self._locations[item.name][0]
        if typed:
            unit = self._values(fields[UNIT_PREFIX + name], [0])[0] if UNIT_PREFIX + name in fields else None
            return Term(name, item.label, symbol, _with_unit("; ".join(map(_unquoted, typed)), unit), cell)
        used = fields.get(name)
        if used is None or used.axis or self._values(used, [0])[0] in (None, ""):
            return None
        return Term(name, item.label, symbol, self._term(used, [0]).value, cell, filled_in=True)

    def _read(self, token: str, index: int) -> tuple[Field, list[int]]:
        """The field and the rows that a name stands for, in the formula of row `index`."""
        name, bracket, row = token.rstrip("]").partition("[")
        item = self._layout.fields[name]
        if not item.axis or (bracket and not row):
            return item, list(range(len(self._locations[name])))
        if row.isdigit():
            return item, [int(row) - 1]
        return item, [index - 1 if row == "prev" else index]

    def _values(self, item: Field, rows: list[int] | range) -> list[Value]:
        return [self._book.value(self._locations[item.name][row]) for row in rows]

    def _term(self, item: Field, rows: list[int], show: Callable[[float], str] = plain_number) -> Term:
        values = [value for value in self._values(item, rows) if value not in (None, "")]
        if len(values) > _LONGEST_LIST:
            text = f"a column of {len(values)} values"
        else:
            shown = [_number(value, show) if isinstance(value, float) else _unquoted(value) for value in values]
            has_unit = any(isinstance(value, float) and value < UNLIMITED for value in values)
            text = _with_unit("; ".join(shown) or "blank", item.unit if has_unit else "")
        symbol = self._symbol(item.source or item.name)
        return Term(item.name, item.label, symbol, text, self._locations[item.name][rows[0]])

    def _symbol(self, name: str) -> str:
        return str(self._quantities[name].symbol) if name in self._quantities else ""

    def _section(self, item: Field) -> str:
        first = item.cells[0]
        grid = next(grid for grid in self._layout.grids if grid.name == first.sheet)
        above = (line.slots[0] for line in reversed(grid.lines[: first.row]) if line.slots)
        return next((slot.text for slot in above if slot.style in ("heading", "title")), "")

    def _steps(self, name: str) -> set[str]:
        reached, waiting = {name}, [name]
        while waiting:
            new = self.reads(waiting.pop()) - reached
            reached |= new
            waiting += new
        return reached

    def reads(self, name: str) -> set[str]:
        """The fields that a field's formulas name."""
        if name not in self._precedents:
            self._precedents[name] = set(self._layout.names_read(self._layout.fields[name])) - {_GUARD}
        return self._precedents[name]

    def _inputs(self, steps: frozenset[str]) -> Iterator[Term]:
        for name in self._typed:
            if name in steps and (term := self._input(name.removeprefix(INPUT_PREFIX))):
                yield term


def _number(value: float, show: Callable[[float], str]) -> str:
    return "unlimited" if show is plain_number and value >= UNLIMITED else show(value)


def _unquoted(value: Value) -> str:
    return value if isinstance(value, str) else shown_value(value)


def _with_unit(text: str, unit: Value) -> str:
    if not unit:
        return text
    return f"{text}°" if unit == "°" else f"{text} {unit}"
