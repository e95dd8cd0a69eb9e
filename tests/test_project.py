"""Rules about the tree itself."""

import ast
import io
import sys
import zipfile
from pathlib import Path
from xml.etree import ElementTree

import pytest

import lugstud_core
from tools.regenerate import BLANK_WHEEL, PAGES, ROOT, STUDY_WORKBOOKS
from xlwings_addin.verification.verify import verify

CURE = "stale: run `python -m tools.regenerate`"


def imported_packages(path):
    for node in ast.walk(ast.parse(path.read_text(encoding="utf-8"))):
        if isinstance(node, ast.Import):
            yield from (alias.name.partition(".")[0] for alias in node.names)
        elif isinstance(node, ast.ImportFrom):
            yield "relative" if node.level else node.module.partition(".")[0]


def test_the_core_imports_nothing_from_the_add_in_or_any_spreadsheet_library():
    imported = {name for path in (ROOT / "lugstud_core").rglob("*.py") for name in imported_packages(path)}
    assert imported - sys.stdlib_module_names == {"lugstud_core", "numpy", "rainflow"}
    assert imported.isdisjoint({"argparse", "csv", "importlib", "io", "os", "pathlib", "sys"})


def test_every_public_name_of_the_core_is_documented():
    page = (ROOT / "docs" / "python.md").read_text(encoding="utf-8")
    assert [name for name in lugstud_core.__all__ if f"`{name}`" not in page] == []


def parts(workbook):
    """All but the one with its date."""
    with zipfile.ZipFile(io.BytesIO(workbook)) as package:
        return {name: package.read(name) for name in package.namelist() if not name.startswith("docProps/")}


def structure(name, part):
    """Without its cached numbers, whose last digit depends on the machine."""
    if name.endswith(".png"):
        return part
    root = ElementTree.fromstring(part)
    for cell in root.iterfind(".//{*}c[{*}f]/{*}v"):
        cell.text = ""
    return [(node.tag, node.attrib, (node.text or "").strip()) for node in root.iter()]


@pytest.mark.parametrize("name", STUDY_WORKBOOKS)
def test_a_shipped_workbook_is_fresh(name):
    shipped, fresh = parts((ROOT / name).read_bytes()), parts(STUDY_WORKBOOKS[name]())
    assert shipped.keys() == fresh.keys(), CURE
    unequal = (part for part in shipped if shipped[part] != fresh[part])
    assert [part for part in unequal if structure(part, shipped[part]) != structure(part, fresh[part])] == [], CURE
    assert name == BLANK_WHEEL or verify(Path(ROOT, name)).verified, CURE


@pytest.mark.parametrize("name", ["docs/inputs.md", "docs/validation.md", "docs/python-reference.md"])
def test_a_generated_page_is_fresh(name):
    assert (ROOT / name).read_text(encoding="utf-8") == PAGES[name](), CURE
