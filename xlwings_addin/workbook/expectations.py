"""Helpers for stating the core's results under the names of a workbook's cells."""

from collections.abc import Mapping
from typing import Any

from lugstud_core.cases import Case, Caution
from lugstud_core.numeric import where


def expected_inputs(case: Case, warnings: list[Caution]) -> dict[str, Any]:
    """The core's side of the Inputs sheet and the list of warnings."""
    codes = list(dict.fromkeys(warning.code for warning in warnings))
    expected = {**case.values, "inputs_ok": True, "warning_code": codes, "warning_count": len(codes)}
    for item in case.schema.inputs.values():
        if item.table:
            count = len(case.values[item.name])
            expected |= {f"{item.table.lower()}_count": count, f"{item.table.lower()}_row": range(1, count + 1)}
    return expected


def prefixed(prefix: str, values: Mapping[str, Any]) -> dict[str, Any]:
    return {f"{prefix}_{name}": value for name, value in values.items()}


def outcomes(passes: Any) -> Any:
    return where(passes, "PASS", "FAIL")
