"""Imports run one way, and only a study's own folder knows that study by name."""

import ast
import re
from functools import cache

from lugstud_core.studies.registry import STUDIES
from tools.regenerate import ROOT

# fmt: off
ORDER = (
    "__main__", "cli", "commands", "udfs", "hosts", "duty", "batch", "verification", "functions", "reports", "studies",
    "signatures", "reading", "formats", "workbook", "drawing", "xlsx", "text", "browser", "libreoffice", "output",
    "progress", "process", "limits",
)
# fmt: on
SOURCES = {
    path.relative_to(ROOT).with_suffix("").parts: path.read_text(encoding="utf-8")
    for package in ("lugstud_core", "xlwings_addin")
    for path in (ROOT / package).rglob("*.py")
}


@cache
def imported(source):
    found = []
    for node in ast.walk(ast.parse(source)):
        if isinstance(node, ast.Import):
            found += (alias.name.split(".") for alias in node.names)
        elif isinstance(node, ast.ImportFrom):
            found += ([*node.module.split("."), alias.name] for alias in node.names)
    return found


def test_no_package_imports_one_above_it():
    upward = [
        (".".join(module), ".".join(other))
        for module, source in SOURCES.items()
        for other in imported(source)
        if module[0] == other[0] == "xlwings_addin" and ORDER.index(other[1]) < ORDER.index(module[1])
    ]
    assert upward == []


def test_the_cores_mechanics_know_no_study():
    users = {
        module[1]
        for module, source in SOURCES.items()
        for other in imported(source)
        if module[0] == "lugstud_core" and other[:2] == ["lugstud_core", "studies"]
    }
    assert users == {"__init__", "studies"}


def test_no_code_outside_a_study_branches_on_its_kind():
    kinds = "|".join(STUDIES)
    branch = re.compile(rf'(kind (==|!=|in) \(?"({kinds})")|isinstance\([^)]*({kinds})Analysis', re.IGNORECASE)
    assert [module for module, source in SOURCES.items() if "studies" not in module and branch.search(source)] == []
