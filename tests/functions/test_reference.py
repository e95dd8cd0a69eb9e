from pathlib import Path

from xlwings_addin.functions.catalogue import FUNCTIONS
from xlwings_addin.functions.reference import reference_page

PAGE = Path(__file__).parents[2] / "docs" / "functions.md"


def test_the_reference_page_is_not_stale():
    assert PAGE.read_text(encoding="utf-8") == reference_page(), "Run tools/regenerate.py"


def test_it_has_every_function_and_marks_those_without_a_lambda():
    entries = {entry.split()[0]: entry for entry in reference_page().split("\n### ")}
    for name, function in FUNCTIONS.items():
        assert f"`{function.signature}`" in entries[name]
        assert ("Not a LAMBDA" in entries[name]) == (not function.formula)
