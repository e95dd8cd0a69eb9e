"""Progress of long work, on standard error."""

import sys
import time


class Progress:
    """Says how far the work is once it has run for a second: in place on a terminal, a line at a time in a log."""

    def __init__(self, label: str) -> None:
        self._label = label
        self._live = sys.stderr.isatty()
        self._due = time.monotonic() + 1
        self._shown = False

    def __enter__(self) -> "Progress":
        return self

    def __exit__(self, *_: object) -> None:
        if self._shown and self._live:
            print(file=sys.stderr)

    def update(self, done: str, fraction: float | None = None) -> None:
        """`done` is what has been done so far, such as "20,000 rows"."""
        if time.monotonic() < self._due:
            return
        self._due = time.monotonic() + (0.2 if self._live else 2)
        self._shown = True
        line = f"{self._label}: {done}" + ("" if fraction is None else f" ({min(fraction, 1):.0%})")
        print(f"\r{line}" if self._live else line, end="" if self._live else "\n", file=sys.stderr, flush=True)
