"""Each file here would take gigabytes if it were read. The command runs under a memory cap, and must refuse it."""

import os
import re
import subprocess
import sys
import zipfile
from pathlib import Path

import pytest

pytestmark = pytest.mark.skipif(sys.platform != "linux", reason="only Linux enforces a cap on memory")

TEMPLATE = Path(__file__).parents[2] / "workbooks" / "lugstud-template.xlsx"
CAPPED = (
    "import resource, sys; resource.setrlimit(resource.RLIMIT_DATA, (400_000_000,) * 2);"
    " from xlwings_addin.cli import main; sys.exit(main())"
)


def refusal(*words):
    environment = os.environ | {"OPENBLAS_NUM_THREADS": "1"}
    run = subprocess.run([sys.executable, "-c", CAPPED, *words], capture_output=True, text=True, env=environment)
    assert run.returncode == 2, run.stderr
    return run.stderr


def swollen(path, part, start, piece, times):
    """The template with only one sheet left, under every sheet's name, and one part replaced."""
    with zipfile.ZipFile(TEMPLATE) as old, zipfile.ZipFile(path, "w", zipfile.ZIP_DEFLATED, compresslevel=1) as new:
        for name in set(old.namelist()) - {part}:
            content = old.read(name)
            if name.endswith("workbook.xml.rels"):
                content = re.sub(rb"sheet\d+\.xml", b"sheet1.xml", content)
            new.writestr(name, content)
        with new.open(part, "w") as file:
            file.write(start)
            for _ in range(times):
                file.write(piece)
    return path


SHEET = "xl/worksheets/sheet1.xml"
ENTITIES = b'<!DOCTYPE x [<!ENTITY a "aaaaaaaaaa"><!ENTITY b "&a;&a;&a;&a;&a;&a;&a;&a;&a;&a;">]><x>'


@pytest.mark.parametrize(
    ("part", "start", "piece", "times", "message"),
    [
        (SHEET, b"<worksheet>", b" " * 1_000_000, 301, "unpacks to more than 300 MB"),
        (SHEET, b"<worksheet><row>", b"<c><v>1</v></c>" * 100_000, 100, "more than 500,000 cells"),
        (SHEET, b"<worksheet>", b"<a>" * 100_000, 30, "nested"),
        (SHEET, b"<worksheet><row><c><v>", b"1" * 1_000_000, 250, "no end"),
        (SHEET, b'<worksheet a="', b"1" * 1_000_000, 250, "no end"),
        (SHEET, ENTITIES, b"&b;" * 100_000, 100, "document type"),
        ("xl/workbook.xml", b"<workbook>", b"<a/>" * 100_000, 100, "too many names or styles"),
    ],
    ids=["unpacked", "cells", "depth", "text", "attribute", "entities", "names"],
)
def test_a_swollen_workbook(tmp_path, part, start, piece, times, message):
    assert message in refusal("run", swollen(tmp_path / "a.xlsx", part, start, piece, times))


@pytest.mark.parametrize(("name", "message"), [("a.xlsx", "larger than 50 MB"), ("a.json", "larger than 5 MB")])
def test_a_huge_file(tmp_path, name, message):
    with (tmp_path / name).open("wb") as file:
        file.truncate(2_000_000_000)
    assert message in refusal("run", tmp_path / name)


def test_a_log_without_line_ends(tmp_path):
    with (tmp_path / "a.csv").open("wb") as file:
        file.write(b"time [s],speed [km/h],ay [g]\n" + b"0,1,0\n" * 200)
        file.truncate(2_000_000_000)
    assert "a line of more than 1,000,000" in refusal("duty", tmp_path / "a.csv")


def test_a_table_with_too_many_columns(tmp_path):
    (tmp_path / "a.csv").write_text("torque,mass\n" + "90,1500\n" * 300 + ("1," * 100_000 + "\n") * 50)
    assert "2,000" in refusal("batch", tmp_path / "a.csv", "-o", tmp_path / "out.csv")
