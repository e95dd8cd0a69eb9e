"""How a number is shown: the same in a sheet, a report and the terminal."""

import math
from dataclasses import dataclass, replace
from typing import Any, Literal

# Nothing real is this large, and a number format can test for it in plain digits.
_AS_GOOD_AS_UNLIMITED = 10**15


@dataclass(frozen=True)
class Digits:
    decimals: int = 2
    kind: Literal["fixed", "precise", "percent", "scientific", "general", "text"] = "fixed"
    unlimited: str = "unlimited"
    zero: str = ""

    @property
    def number_format(self) -> str:
        point = f".{'0' * self.decimals}" if self.decimals else ""
        if self.kind != "fixed":
            return {"precise": f"0{point}", "percent": f"0{point}%", "scientific": f"0{point}E+00"}.get(
                self.kind, "General"
            )
        second = f'[=0]"{self.zero}"' if self.zero else f"[>={self._too_wide}]0.00E+00"
        return f'[>={_AS_GOOD_AS_UNLIMITED}]"{self.unlimited}";{second};#,##0{point}'

    @property
    def _too_wide(self) -> int:
        return 10 ** max(8 - self.decimals, 2)

    def show(self, value: Any) -> str:
        if value is None or isinstance(value, str | bool):
            return "" if value is None else str(value).upper() if isinstance(value, bool) else value
        if value >= _AS_GOOD_AS_UNLIMITED:
            return self.unlimited
        if value == 0 and self.zero:
            return self.zero
        if self.kind == "fixed":
            return f"{value:.2E}" if value >= self._too_wide else f"{value:z,.{self.decimals}f}"
        code = {"precise": "f", "percent": "%", "scientific": "E"}.get(self.kind)
        return format(value, f".{self.decimals}{code}" if code else ".10g")

    def scaled(self, scale: float) -> "Digits":
        """As many significant digits for the same number in another unit."""
        return replace(self, decimals=max(self.decimals + math.ceil(-math.log10(scale) - 0.3), 0))


WHOLE, TENTHS, HUNDREDTHS, THOUSANDTHS = Digits(0), Digits(1), Digits(2), Digits(3)
FACTOR = HUNDREDTHS
CYCLES = Digits(0, zero="under 1,000 cycles")
PERCENT = Digits(1, "percent")
SCIENTIFIC = Digits(2, "scientific")
GENERAL = Digits(kind="general")
TEXT = Digits(kind="text")
