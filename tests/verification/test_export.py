import datetime
import shutil

import pytest

from lugstud_core import __version__, lug_case
from lugstud_core.fatigue import counting
from tests.support.commands import lugstud
from tests.support.workbooks import TEMPLATES, cells, edited, loaded, reader
from xlwings_addin.reading.study import load_study
from xlwings_addin.verification.record import digest
from xlwings_addin.verification.verify import verify
from xlwings_addin.xlsx.stored import open_workbook


def test_a_failing_design_is_verified_all_the_same(tmp_path):
    source = edited(TEMPLATES["lug"], tmp_path / "car.xlsx", in_torque=30, unit_torque="ft-lb")
    book = loaded(source)
    cells(book, "in_date")[0].value = datetime.date(2026, 3, 1)
    book.save(source)
    before, run = source.read_bytes(), lugstud("export", source, "-o", tmp_path / "out.xlsx")
    assert (run.status, source.read_bytes()) == (0, before)
    result = reader(tmp_path / "out.xlsx")
    assert result("verdict") == ["FAIL"]
    assert result("verification")[0].startswith("VERIFIED")
    assert result("study_date") == ["2026-03-01"]
    assert result("cells_checked") == [verify(tmp_path / "out.xlsx").cells_checked]
    assert result("largest_difference")[0] < 1e-9
    assert f"lugstud {__version__}, formualizer" in result("versions")[0]
    assert result("reliability_probability")[3] > 0.99
    book = open_workbook(tmp_path / "out.xlsx")
    assert [book.value(book.cells(name)[0]) for name in ("in_torque", "unit_torque")] == [30, "ft-lb"]


def test_the_digest_follows_values_not_units():
    assert digest(load_study(None, ["bolt_circle=12 cm"]).case) == digest(lug_case())
    assert digest(lug_case(bolt_circle=120.0001)) != digest(lug_case())


def test_export_refuses_when_the_core_and_the_sheet_disagree(tmp_path, monkeypatch):
    monkeypatch.setattr(counting, "cycles_per_turn", lambda radius, circumference: 23.09994598 * (1 + 1e-8))
    run = lugstud("export", "-o", tmp_path / "out.xlsx")
    assert (run.status, list(tmp_path.iterdir())) == (1, [])
    assert "Revolutions in a turn" in run.err


def test_export_refuses_a_workbook_that_was_typed_over_and_the_cure_works(tmp_path):
    source = edited(TEMPLATES["bolt"], tmp_path / "mine.xlsx", out_crushing_sf=9, in_preload=30_000)
    run = lugstud("export", source, "-o", tmp_path / "out.html")
    assert (run.status, (tmp_path / "out.html").exists()) == (1, False)
    assert "Thread crushing" in run.err
    assert lugstud("template", tmp_path / "new.xlsx", "--case", source).status == 0
    assert verify(tmp_path / "new.xlsx").verified
    assert load_study(tmp_path / "new.xlsx").case.preload == 30_000


def test_users_text_stays_text_in_the_workbook(tmp_path):
    texts = {"project": '=HYPERLINK("x","y")', "author": "@A\x07B", "date": "-1+1"}
    settings = [word for name, text in texts.items() for word in ("--set", f"{name}={text}")]
    assert lugstud("export", "--kind", "bolt", "-o", tmp_path / "a.xlsx", *settings).status == 0
    book = loaded(tmp_path / "a.xlsx")
    assert [cells(book, f"in_{name}")[0].data_type for name in texts] == ["s"] * 3
    assert reader(tmp_path / "a.xlsx")("study_project") == [texts["project"]]
    assert verify(tmp_path / "a.xlsx").verified


@pytest.mark.parametrize(
    ("output", "words"), [("a.docx", "must end in"), ("no/a.xlsx", "does not exist"), ("in.xlsx", "is an input")]
)
def test_outputs_that_are_refused(output, words, tmp_path):
    shutil.copy(TEMPLATES["lug"], tmp_path / "in.xlsx")
    run = lugstud("export", tmp_path / "in.xlsx", "-o", tmp_path / output, "--force")
    assert run.status == 2
    assert words in run.err
