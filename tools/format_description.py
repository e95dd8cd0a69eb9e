"""A workbook format as JSON, one item a line. It imports nothing of lugstud, so that it can describe any commit."""

import json
from collections.abc import Collection, Iterable, Mapping
from dataclasses import asdict
from itertools import groupby
from typing import Any


def description(
    inputs: Iterable[Any], room: Mapping[str, int], layout: Any, export_sheets: Collection[str], checked: Iterable[str]
) -> str:
    """`layout` is that of an export."""
    lists = {
        "inputs": [_picked(item, "name", "label", "unit", "kind", "table", "typical") for item in inputs],
        "checked": sorted(checked),
        "sheets": [
            {name: getattr(grid, name) for name in ("name", "widths", "appendix", "frozen")}
            | _picked(grid, "hidden")
            | {"at_export": grid.name in export_sheets}
            | ({"hidden_columns": sorted(hidden)} if (hidden := getattr(grid, "hidden_columns", ())) else {})
            for grid in layout.grids
        ],
        "quantities": [
            {"label": ""} | _picked(quantity, "name", "label", "symbol", "equation", "unit")
            for quantity in layout.grids[0].quantities.values()
        ],
        "fields": [_field(item, layout) for item in layout.fields.values()],
        "lines": [_line(line, grid.name) for grid in layout.grids for line in grid.lines],
    }
    parts = [f'"{key}":[\n' + ",\n".join(map(_json, items)) + "\n]" for key, items in lists.items()]
    return "{\n" + ",\n".join([f'"room":{_json(room)}', *parts]) + "\n}\n"


def _json(value: Any) -> str:
    return json.dumps(value, ensure_ascii=False, separators=(",", ":"), default=lambda number: number.item())


def _picked(item: Any, *names: str) -> dict[str, Any]:
    return {name: getattr(item, name) for name in names if getattr(item, name, None)}


def _field(item: Any, layout: Any) -> dict[str, Any]:
    formulas = [layout.expanded(formula) for formula in item.formulas]
    described = {"label": ""} | _picked(item, "name", "label", "unit", "axis", "role", "defined_name", "source")
    described |= {"digits": asdict(item.digits), "cells": [*item.cells[0], len(item.cells)]}
    described |= _picked(item, "constants", "fold")
    if item.scale != 1:
        described["scale"] = item.scale
    if formulas:
        described["formulas"] = [[formula, len(list(run))] for formula, run in groupby(formulas)]
    return described


def _line(line: Any, sheet: str) -> dict[str, Any]:
    described = {"sheet": sheet, "lines": line.lines, "slots": [_slot(slot) for slot in line.slots]}
    described |= _picked(line, "picture", "foldable")
    return described | {"charts": [asdict(chart) for chart in line.charts]} if line.charts else described


def _slot(slot: Any) -> list[Any]:
    link = _picked(slot, "link").values()
    return [slot.span, slot.style, slot.text, slot.field and slot.field.name, slot.index, *link]
