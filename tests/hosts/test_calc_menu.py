"""Every item of the menu, run in a real LibreOffice."""

import re
import shutil
import time
from pathlib import Path
from urllib.parse import unquote, urlparse

import pytest

from lugstud_core.studies.registry import STUDIES
from tests.hosts.desktop import desktop
from tests.support.workbooks import TEMPLATES, without_drawings
from tools.regenerate import ROOT
from xlwings_addin.duty import analyse_log
from xlwings_addin.reading.study import load_study
from xlwings_addin.verification.verify import verify

ODD_FOLDER = "Zoë's cars; $(touch ran) & 100% #1"


@pytest.fixture(scope="module")
def viewer(tmp_path_factory):
    """It stands in for the user's browser and PDF reader, and notes what it was asked to show."""
    program = tmp_path_factory.mktemp("viewer") / "viewer"
    program.write_text('#!/bin/sh\nprintf %s "$1" > "$0.part" && mv "$0.part" "$0.asked"\n')
    program.chmod(0o755)
    (entries := program.with_name("applications")).mkdir()
    (entries / "viewer.desktop").write_text(f"[Desktop Entry]\nType=Application\nName=Viewer\nExec={program} %f\n")
    defaults = "[Default Applications]\ntext/html=viewer.desktop\napplication/pdf=viewer.desktop\n"
    (entries / "mimeapps.list").write_text(defaults)
    return program


@pytest.fixture(scope="module")
def screen(calc, downloads, viewer):
    with desktop(calc, downloads, BROWSER=str(viewer), XDG_DATA_HOME=str(viewer.parent)) as started:
        yield started
    assert not (downloads / "ran").exists()


def open_and_untouched(screen, path, kind):
    """Without its charts, which are half of LibreOffice's time."""
    path.parent.mkdir()
    content = without_drawings(TEMPLATES[kind], path).read_bytes()
    screen.open(path)
    yield path
    assert path.read_bytes() == content


@pytest.fixture
def car(screen, tmp_path):
    yield from open_and_untouched(screen, tmp_path / ODD_FOLDER / "my car.xlsx", "lug")


@pytest.fixture
def bolt(screen, tmp_path):
    """The smallest study, which LibreOffice opens and saves soonest."""
    yield from open_and_untouched(screen, tmp_path / ODD_FOLDER / "my bolt.xlsx", "bolt")


def as_path(url):
    return Path(unquote(urlparse(url).path)) if url.startswith("file:") else Path(url)


def opened(screen):
    (url,) = screen("close_others")
    return as_path(url)


def viewed(viewer):
    asked = viewer.with_suffix(".asked")
    for _ in range(300):
        if asked.exists():
            break
        time.sleep(0.1)
    shown = as_path(asked.read_text())
    asked.unlink()
    return shown


def test_new_study_opens_each_kind(screen, calc):
    screen.open()
    for kind in STUDIES:
        said, made = screen.run("New study", f"The {kind} example"), opened(screen)
        assert str(made) in said
        assert made.is_relative_to(calc.home)
        assert load_study(made).case.schema.kind == kind
    assert "empty yellow cells" in screen.run("New study", "Your own wheel")
    assert "mass" in verify(opened(screen)).error


def test_export_takes_the_unsaved_edits_and_opens_what_it_made(screen, bolt, viewer):
    screen("enter", "in_load_max", "9000")
    assert screen.run("Export verified", "Workbook (.xlsx)").startswith("Verified: ")
    made = opened(screen)
    assert made == bolt.with_name("my bolt-verified.xlsx")
    assert load_study(made).case.values["load_max"] == 9000
    for label, suffix, start in (("Web page (.html)", ".html", b"<!doctype"), ("PDF (.pdf)", ".pdf", b"%pdf")):
        assert screen.run("Export verified", label).startswith("Verified: ")
        assert viewed(viewer) == made.with_suffix(suffix)
        assert made.with_suffix(suffix).read_bytes().lower().startswith(start)
    assert screen("is_modified")


def test_explain_works_a_cell_out_verify_selects_a_wrong_one_and_unfinished_typing_counts(screen, bolt):
    screen("select", "out_pitch_diameter")
    assert re.match(r"Pitch diameter.*= 15.875 − 0.649519 × 2.30909", screen.run("Explain this cell"), re.DOTALL)

    screen("enter", "out_tensile_area", "150")
    assert screen.run("Verify").startswith("NOT VERIFIED")
    assert screen("is_selected", "out_tensile_area")

    screen("select", "in_load_max")
    screen("start_typing", "97")
    assert screen("value", "in_load_max") != 97
    assert "(load_max): 97 N" in screen.run("Explain this cell")


def test_a_log_gives_a_life(screen, car, log, viewer):
    screen("dispatch", ["Life from a log..."])
    screen("choose_file", log)
    assert screen("message").startswith(analyse_log(log, case=car).headline)
    assert viewed(viewer) == car.with_name("my car-life-weave.html")


def test_upgrade(screen, tmp_path):
    screen.open(shutil.copy(ROOT / "tests" / "workbook" / "frozen" / "bolt-format-1.xlsx", tmp_path / "old.xlsx"))
    assert "the same inputs" in screen.run("Upgrade")
    assert opened(screen) == tmp_path / "old-upgraded.xlsx"


def test_neither_a_cell_nor_a_button_imports_from_libreoffices_folder(screen, downloads):
    screen.open()
    screen("enter", "A1", "=LUG_CLAMP_K(120;12)")
    assert screen("value", "A1") == pytest.approx(50_000)
    assert screen.run("Explain this cell").startswith("LUG_CLAMP_K gives 50000")
    assert not (downloads / "ran").exists()


def test_a_failed_call_a_sheet_that_is_no_study_and_the_doctor(screen):
    screen.open()
    screen("enter", "A1", "-5")
    screen("enter", "B1", "=LUG_CLAMP_K(2*A1;12)")
    screen("enter", "B2", "=LUG_CLAMP(100;12;1.5;A2)")
    for cell, reason in (("B1", "LUG_CLAMP_K fails: torque is -10"), ("B2", "LibreOffice passes a blank cell here")):
        screen("select", cell)
        assert reason in screen.run("Explain this cell")
    assert screen.run("Verify").endswith("start one with New study.")
    said = screen.run("Doctor")
    assert said.startswith("No fault was found")
    assert "LibreOffice extension (ok)" in said
