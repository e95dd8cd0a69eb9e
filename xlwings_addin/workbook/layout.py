"""Place a workbook's sheets, and turn formulas over names into formulas over cells."""

import heapq
from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property
from graphlib import TopologicalSorter

from xlwings_addin.workbook.description import Quantity, Sheet
from xlwings_addin.workbook.equations import EQUATIONS
from xlwings_addin.workbook.formulas import Equation, expand, is_name, tokens
from xlwings_addin.workbook.grid import Field, Grid, Line, Slot
from xlwings_addin.xlsx.addresses import Address, absolute_range, sheet_prefix

__all__ = ["Layout", "Locations", "absolute_range", "lay_out"]

Locations = Mapping[str, Sequence[Address]]


@dataclass
class Layout:
    grids: list[Grid]
    fields: dict[str, Field]
    library: Mapping[str, Equation]
    _expansions: dict[str, str] = field(default_factory=dict)
    _names_read: dict[Field, list[str]] = field(default_factory=dict)
    _templates: dict[str, list[str]] = field(default_factory=dict)
    _own_formulas: dict[Field, list[str]] = field(default_factory=dict)

    @cached_property
    def locations(self) -> Locations:
        return {name: item.cells for name, item in self.fields.items()}

    def without(self, sheets: Collection[str]) -> "Layout":
        """The same layout without some sheets, which no other sheet may read."""
        fields = {name: item for name, item in self.fields.items() if item.cells[0].sheet not in sheets}
        grids = [_unlinked(grid, sheets) for grid in self.grids if grid.name not in sheets]
        return replace(self, grids=grids, fields=fields)

    def formula(self, item: Field, index: int, locations: Locations, sheet: str) -> str:
        """A cell's formula as it would stand on `sheet`, with every field at the given place."""
        parts = self._template(item.formulas[index]).copy()
        parts[1::2] = (self._reference(token, item, index, locations, sheet) for token in parts[1::2])
        return "".join(parts)

    def formulas(self, item: Field, locations: Locations | None = None) -> list[str]:
        """The formula of each of a field's cells, with every field at the given place, or else at its own."""
        if locations is not None:
            cells = locations[item.name][: len(item.formulas)]
            return [self.formula(item, index, locations, cell.sheet) for index, cell in enumerate(cells)]
        if item not in self._own_formulas:
            self._own_formulas[item] = self.formulas(item, self.locations)
        return self._own_formulas[item]

    def expanded(self, formula: str) -> str:
        """A field's formula with each call of an equation written out."""
        if formula not in self._expansions:
            self._expansions[formula] = expand(formula, self.library)
        return self._expansions[formula]

    def names_read(self, item: Field) -> list[str]:
        """The fields that a field's formulas name, in order."""
        if item not in self._names_read:
            read = (token for formula in dict.fromkeys(item.formulas) for token in tokens(self.expanded(formula)))
            self._names_read[item] = list(dict.fromkeys(token.partition("[")[0] for token in read if is_name(token)))
        return self._names_read[item]

    @cached_property
    def calculation_order(self) -> list[str]:
        """The fields as a reader meets them, each after all that it reads. The summary comes last."""
        pages = {grid.name: -1 if grid.appendix else page or len(self.grids) for page, grid in enumerate(self.grids)}
        sorter = TopologicalSorter({name: self._precedents(item) for name, item in self.fields.items()})
        sorter.prepare()
        ready: list[tuple[int, Address, str]] = []
        order = []
        while sorter.is_active():
            for name in sorter.get_ready():
                cell = self.fields[name].cells[0]
                heapq.heappush(ready, (pages[cell.sheet], cell, name))
            order.append(heapq.heappop(ready)[-1])
            sorter.done(order[-1])
        return order

    def dependants(self, names: set[str]) -> set[str]:
        """These fields and every field that reads them, directly or not."""
        reached = set(names)
        for name in self.calculation_order:
            if not reached.isdisjoint(self._precedents(self.fields[name])):
                reached.add(name)
        return reached

    def _precedents(self, item: Field) -> list[str]:
        if item.role == "area":
            return [other.name for other in self.fields.values() if other.cells[0] in item.cells and other is not item]
        return [name for name in self.names_read(item) if name != item.name]

    def _template(self, formula: str) -> list[str]:
        """Text that is the same in every row, and between its pieces the references to a table's cells."""
        if formula not in self._templates:
            pieces: list[list[str]] = [["="]]
            for token in tokens(self.expanded(formula)):
                if not is_name(token):
                    pieces[-1].append(token)
                elif (target := self.fields[token.partition("[")[0]]).axis and not token.endswith("[]"):
                    pieces += [[token], []]
                else:
                    pieces[-1].append(target.defined_name)
            self._templates[formula] = ["".join(piece) for piece in pieces]
        return self._templates[formula]

    def _reference(self, token: str, user: Field, index: int, locations: Locations, sheet: str) -> str:
        name, _, row = token.rstrip("]").partition("[")
        target = self.fields[name]
        if not row.isdigit() and target.axis != user.axis:
            raise ValueError(f"{user.name} reads a row of {name}, which belongs to another table")
        cell = locations[name][int(row) - 1 if row.isdigit() else index - (row == "prev")]
        return cell.coordinate if cell.sheet == sheet else sheet_prefix(cell.sheet) + cell.coordinate


def _unlinked(grid: Grid, sheets: Collection[str]) -> Grid:
    """A row of links to those sheets becomes a gap, so that every other cell keeps its place."""
    lines = [Line() if any(slot.link in sheets for slot in line.slots) else line for line in grid.lines]
    return replace(grid, lines=lines)


def lay_out(sheets: Sequence[Sheet], shorthands: Mapping[str, Equation]) -> Layout:
    """`shorthands` are equations that read this workbook's own cells."""
    items = [item for sheet in sheets for block in sheet.blocks for item in block.items]
    quantities = {item.name: item for item in items if isinstance(item, Quantity)}
    layout = Layout([], {}, {**EQUATIONS, **shorthands})
    for sheet in sheets:
        grid = Grid(sheet.name, sheet.widths, sheet.appendix, quantities, layout.fields)
        grid.hidden, grid.group, grid.tabs = sheet.hidden, sheet.group, sheets
        grid.add_row([Slot(len(sheet.widths), "title", sheet.title)])
        if sheet.header:
            grid.add_row([Slot(span, "header", title) for title, span in sheet.header])
        grid.frozen = len(grid.lines)
        for block in sheet.blocks:
            block.place(grid)
        layout.grids.append(grid)
    return layout
