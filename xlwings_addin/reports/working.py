"""One step as it would be worked on paper: the equation, and the same with the sheet's numbers put in.

Numbers are put in only where they give the sheet's own result, so a wrong equation text cannot show a wrong working.
"""

import math
import re
from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass
from functools import cache
from typing import NamedTuple

from lugstud_core.numeric import GRAVITY
from lugstud_core.rounding import NUDGE
from xlwings_addin.reports.expression import (
    Expression,
    Number,
    Operation,
    Symbol,
    evaluate,
    parse,
    phrases,
    substituted,
    symbols_in,
)
from xlwings_addin.reports.mathml import LINE, unbroken_width, width
from xlwings_addin.reports.rewriting import pruned, with_wholes, written_out
from xlwings_addin.text.digits import Digits
from xlwings_addin.text.unit_choice import IN_ENGLISH, Units, digits_in, number_in, scale
from xlwings_addin.workbook.description import Quantity
from xlwings_addin.workbook.explanation import Explainer
from xlwings_addin.workbook.layout import Layout
from xlwings_addin.workbook.worked_formula import UNLIMITED
from xlwings_addin.xlsx.stored import StoredWorkbook

System = Mapping[str, str]
"""The unit in which each of the sheet's units is put in."""

# The first in which the bare numbers give the result is used, so that no working hides a factor of 1000 or 12.
# fmt: off
_NEWTON_MILLIMETRE = {
    "N·m": "N·mm", "m": "mm", "km": "mm", "µm": "mm", "kN": "N", "1/m": "1/mm", "µm/K": "mm/K", "µm/(m·K)": "K⁻¹",
}
_POUND_INCH = {
    "N·m": "in-lb", "m": "in", "km": "in", "µm": "in", "kN": "lbf", "1/m": "1/in", "µm/K": "in/K", "µm/(m·K)": "K⁻¹",
    "MPa": "psi",
}
# fmt: on
_METRIC: tuple[System, ...] = ({}, _NEWTON_MILLIMETRE, {"mm": "m", "km": "m", "km/h": "m/s"})
_ENGLISH: tuple[System, ...] = (
    IN_ENGLISH,
    IN_ENGLISH | {"kg": "slug"},
    IN_ENGLISH | _POUND_INCH,
    IN_ENGLISH | {"kg": "slug", "mm": "ft", "km": "ft", "km/h": "ft/s"},
)
# The words of "Input, or …", which say nothing once the equation is seen to apply.
_UNLESS_TYPED = {"Input", ",", "or", "as", "typed"}
_LEAST_DIGITS, _MOST_DIGITS, _EXACT = 4, 12, 17
# What is left of a zero such as r·cos 90°.
_ROUNDING_ERROR = 1e-9
_WIDEST, _LONGEST, _LONGEST_LIST = 128, 220, 10
_ONE_CELL = re.compile(r"(\w+)\[(\d+)\]|INDEX\((\w+)\[\], ?(\w+)\)")


class _Value(NamedTuple):
    number: float
    unit: str
    digits: Digits


class _Known(NamedTuple):
    """By symbol: the values, and for another table's column the symbols of its rows among them."""

    values: dict[str, _Value]
    columns: dict[str, list[str]]


@dataclass(frozen=True)
class Working:
    """What stands between a step's symbol and its result.

    Attributes:
        stated: The row's equation text, where that says more than `equation`.
        equation: The expression that gave the result.
        numbers: The same with the numbers put in.
        value: What they give, where that is in another unit than the result.
        from_formula: No equation in the row's text gave the result, so the cell's formula is shown.
    """

    stated: tuple[str | Expression, ...] = ()
    equation: Expression | None = None
    numbers: Expression | None = None
    value: Number | None = None
    from_formula: bool = False


class Worker:
    """Works the rows of one recalculated workbook."""

    def __init__(self, layout: Layout, book: StoredWorkbook, units: Units) -> None:
        self._fields, self._book, self._units = layout.fields, book, units
        self._quantities: Mapping[str, Quantity] = layout.grids[0].quantities
        self._expanded = layout.expanded
        self.explainer = Explainer(layout, book)
        self._met: dict[str, str] = {}
        self._value = cache(self._read)

    def meet(self, quantity: Quantity) -> None:
        """Note a row that the reader has seen, whose symbol a later equation may use."""
        if quantity.symbol:
            self._met[quantity.symbol] = quantity.name

    def work(self, quantity: Quantity, row: int = 0) -> Working:
        """A quantity, or one row of a column."""
        known = self._known(quantity.name, row, self._symbols(quantity.name))
        stated = tuple(phrases(quantity.equation, {*known.values, *known.columns, "g"}))
        found = self._value(quantity.name, row)
        if found is None:
            return Working(stated)
        result = found._replace(digits=quantity.digits)
        for tree in stated:
            if not isinstance(tree, str) and (worked := self._put_in(tree, known, result)):
                return Working(() if set(stated) - {tree} <= _UNLESS_TYPED else stated, tree, *worked)
        return self._from_formula(quantity, row, stated, result)

    def _from_formula(
        self, quantity: Quantity, row: int, stated: tuple[str | Expression, ...], result: _Value
    ) -> Working:
        explained = self.explainer.explain(quantity.name, row)
        terms = [(term.symbol or f"[{term.label}]", term.name) for term in explained.terms]
        # The last step of an iteration would read X = X, and a term that is absent 0 = 0.
        if quantity.symbol in dict(terms) or (stated and result.number == 0):
            return Working(stated)
        known = self._known(quantity.name, row, terms)
        if tree := parse(explained.in_symbols, {*known.values, *known.columns}):
            exact = _numbers(set(known.values), known.values, {}, _EXACT)
            tree = pruned(tree, lambda part: evaluate(substituted(part, exact)))
            if worked := self._put_in(tree, known, result):
                if worked[0] is None:
                    return Working(stated)
                return Working(stated, tree if _is_readable(tree) else None, *worked, from_formula=True)
        numbers = parse(explained.with_numbers)
        numbers = pruned(numbers, evaluate) if numbers else None
        if numbers and _is_worth_showing(numbers) and _shows_as(evaluate(numbers), result):
            is_converted = self._units.of(result.unit)[0] != result.unit
            value = _intermediate(result.number, result, result.unit) if is_converted else None
            return Working(stated, None, numbers, value, from_formula=True)
        return Working(stated)

    def _symbols(self, name: str) -> list[tuple[str, str]]:
        """A symbol means the nearest quantity that the cell rests on, or else the last one that the reader met."""
        reached, seen = [name], {name}
        for step in reached:
            new = sorted(self.explainer.reads(step) - seen)
            reached += new
            seen.update(new)
        named = [(self._quantities[read].symbol, read) for read in reached if read in self._quantities]
        return [(symbol, read) for symbol, read in (*named, *self._met.items()) if symbol and read != name]

    def _known(self, name: str, row: int, symbols: Iterable[tuple[str, str]]) -> _Known:
        known, picked = _Known({}, {}), self._picked_rows(name, row)
        for symbol, read in symbols:
            item = self._fields[read]
            if symbol in known.values:
                continue
            if item.axis in ("", self._fields[name].axis, *picked):
                # A blank in a table counts as zero.
                zero = _Value(0.0, item.unit, item.digits) if item.axis else None
                if value := self._value(read, picked.get(item.axis, row) if item.axis else 0) or zero:
                    known.values[symbol] = value
            elif symbol not in known.columns:
                rows = {f"{symbol} {n}": value for n in range(len(item.cells)) if (value := self._value(read, n))}
                known.values.update(rows)
                known.columns[symbol] = list(rows)
        return known

    def _picked_rows(self, name: str, row: int) -> dict[str, int]:
        """By axis, the one row of another table that a cell reads, itself or through the cells beside it."""
        axis, rows = self._fields[name].axis, defaultdict(set)
        beside = (read for read in self.explainer.reads(name) if axis and self._fields[read].axis == axis)
        own = (self._fields[each].formulas[row] for each in (name, *beside) if self._fields[each].formulas)
        formulas = " ".join(map(self._expanded, own))
        for column, number, indexed, by in _ONE_CELL.findall(formulas):
            if column:
                rows[self._fields[column].axis].add(int(number) - 1)
            elif by in self._fields and (index := self._value(by, row if self._fields[by].axis == axis else 0)):
                rows[self._fields[indexed].axis].add(int(index.number) - 1)
        whole = {self._fields[column].axis for column in re.findall(r"(\w+)\[\]", _ONE_CELL.sub("", formulas))}
        return {other: min(taken) for other, taken in rows.items() if len(taken) == 1 and other not in (axis, *whole)}

    def _read(self, name: str, row: int) -> _Value | None:
        item = self._fields[name]
        value = self._book.value(item.cells[row]) if row < len(item.cells) else None
        if not isinstance(value, float):
            return None
        is_zero = item.digits.kind == "fixed" and abs(value) < _ROUNDING_ERROR
        return _Value(0.0 if is_zero else value, item.unit, item.digits)

    def _put_in(
        self, tree: Expression, known: _Known, result: _Value
    ) -> tuple[Expression | None, Number | None] | None:
        """The numbers and their value as `Working` has them, or None if this expression does not give the result."""
        if isinstance(tree, Symbol) and tree.name in known.values and known.values[tree.name].unit != result.unit:
            return None
        if not set(symbols_in(tree)) <= {*known.values, *known.columns, "g"}:
            ratios = {whole: symbol for symbol in known.values if "/" in symbol and (whole := parse(symbol))}
            tree = with_wholes(tree, ratios)
        tree = written_out(tree, known.columns)
        names = set(symbols_in(tree))
        if not names <= {*known.values, "g"} or result.number >= UNLIMITED:
            return None
        noise = _ROUNDING_ERROR if result.digits.kind == "fixed" else 1e-15
        for system in (*_ENGLISH, *_METRIC) if self._units.english else _METRIC:
            exact = evaluate(substituted(tree, _numbers(names, known.values, system, _EXACT)))
            for unit in self._result_units(result.unit, system):
                if math.isclose(exact, result.number * scale(result.unit, unit), rel_tol=1e-7, abs_tol=noise):
                    numbers, value = self._rounded(tree, known.values, system, result, unit)
                    return (numbers, value) if _is_worth_showing(numbers) else (None, None)
        return None

    def _result_units(self, unit: str, system: System) -> Iterator[str]:
        yield self._units.of(unit)[0]
        yield system.get(unit, unit)
        yield from {"°": ("rad",), "g": ("m/s²", "ft/s²")}.get(unit, ())

    def _rounded(
        self, tree: Expression, known: Mapping[str, _Value], system: System, result: _Value, unit: str
    ) -> tuple[Expression, Number | None]:
        """With as few digits as will give the printed result on a calculator."""
        leading = self._units.of(result.unit)[0]
        in_leading = _converted(result, leading)
        for digits in range(_LEAST_DIGITS, _MOST_DIGITS + 1):
            numbers = substituted(tree, _numbers(set(symbols_in(tree)), known, system, digits))
            value = evaluate(numbers)
            if _shows_as(value * scale(unit, leading), in_leading):
                break
        if unit in (leading, "rad"):
            return numbers, None
        return numbers, _intermediate(value, in_leading, unit)


def _numbers(names: set[str], known: Mapping[str, _Value], system: System, digits: int) -> dict[str, Number]:
    numbers = {}
    for name in names:
        if name in known:
            value = _converted(known[name], system.get(known[name].unit, known[name].unit))
        else:
            unit = "ft/s²" if system.get("N") == "lbf" else "m/s²"
            value = _Value(GRAVITY * scale("m/s²", unit), unit, Digits(3 if unit == "ft/s²" else 5))
        # An acceleration in g is a bare ratio in every equation.
        numbers[name] = Number(_written(value, digits), "" if value.unit == "g" else value.unit)
    return numbers


def _written(value: _Value, digits: int) -> str:
    """To `digits` significant ones, and never to fewer than the report shows of it elsewhere."""
    number = value.number if digits == _EXACT else value.number * (1 + NUDGE)
    if number and not 1e-4 <= abs(number) < 1e9:
        mantissa, exponent = f"{number:.{digits - 1}E}".split("E")
        return f"{mantissa.rstrip('0').rstrip('.')}E{exponent}"
    if value.digits.kind == "general":
        digits = max(digits, 5)
    decimals = digits - 1 - math.floor(math.log10(abs(number))) if number else 0
    written = f"{number:z,.{max(decimals, value.digits.decimals if value.digits.kind == 'fixed' else 0)}f}"
    return written.rstrip("0").rstrip(".") if "." in written else written


def _converted(value: _Value, to: str) -> _Value:
    number = value.number if value.number >= UNLIMITED else value.number * scale(value.unit, to)
    return _Value(number, to, digits_in(value.digits, value.unit, to))


def _intermediate(number: float, result: _Value, unit: str) -> Number:
    """A value on its way to the result's unit, about as precise as the result."""
    if result.digits.kind != "fixed":
        return Number(_written(_Value(number, unit, result.digits), _LEAST_DIGITS), unit)
    decimals = result.digits.decimals - math.ceil(math.log10(scale(result.unit, unit)) - 1e-9) + 1
    return Number(f"{round(number, decimals):z,.{max(decimals, 0)}f}", unit)


def _is_worth_showing(numbers: Expression) -> bool:
    if not isinstance(numbers, Operation) or len(numbers.operands) > _LONGEST_LIST:
        return False
    return unbroken_width(numbers) <= _WIDEST and width(numbers) <= _LONGEST


def _is_readable(formula: Expression) -> bool:
    """Labels, which stand in for missing symbols, soon make it too long to follow."""
    has_labels = any(name.startswith("[") for name in symbols_in(formula))
    return width(formula) <= (LINE if has_labels else _WIDEST)


def _shows_as(number: float, result: _Value) -> bool:
    shown, wanted = (number_in(value, "", "", result.digits) for value in (number, result.number))
    return shown == wanted and result.number < UNLIMITED
