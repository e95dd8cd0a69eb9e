"""No value of the example, and no preset, hides what the user chose without a word."""

import csv
import json
from pathlib import Path

import pytest

from tests.support.commands import lugstud
from tests.support.workbooks import TEMPLATES, edited, reader
from xlwings_addin.reading.study import given_entries, load_study, study_from_workbook
from xlwings_addin.studies.not_in_force import not_in_force
from xlwings_addin.studies.presentation import analyse
from xlwings_addin.verification.verify import verify
from xlwings_addin.xlsx.stored import open_workbook

# Format 1, with M10 and 8.8 chosen while the example's 12 mm and 1040 MPa stay typed.
DROPDOWNS = Path(__file__).parents[1] / "verification" / "misleading" / "dropdown-m10-8.8.xlsx"


def one_line(text):
    return " ".join(text.split())


def batch_row(tmp_path, table, *words):
    (tmp_path / "in.csv").write_text(table)
    assert lugstud("batch", tmp_path / "in.csv", "-o", tmp_path / "out.csv", "--force", *words).status == 0
    return next(csv.DictReader((tmp_path / "out.csv").read_text("utf-8-sig").splitlines()))


def test_a_hidden_dropdown_is_named_with_the_verdict_that_it_would_give(tmp_path):
    run = lugstud("run", DROPDOWNS).out
    export = lugstud("export", DROPDOWNS, "-o", tmp_path / "report.html")
    upgrade = lugstud("upgrade", DROPDOWNS, "-o", tmp_path / "new.xlsx")
    assert run.splitlines()[1].startswith("NOT IN FORCE: your thread M10")
    report = (tmp_path / "report.html").read_text("utf-8")
    for said in map(one_line, (run, export.err, report, upgrade.out, lugstud("run", tmp_path / "new.xlsx").out)):
        assert all(words in said for words in ("NOT IN FORCE", "grade 8.8", "diameter 12 mm", "is then FAIL"))
    (overrides,) = reader(tmp_path / "new.xlsx")("summary_overrides")
    assert all(name in overrides for name in ("diameter", "ultimate strength", "yield strength"))
    assert verify(tmp_path / "new.xlsx").findings == []


@pytest.mark.parametrize("kind", TEMPLATES)
def test_nothing_is_hidden_in_a_template(kind):
    assert not_in_force(load_study(TEMPLATES[kind]).case) == ""


def test_every_dropdown_takes_effect_in_an_upgraded_example(tmp_path):
    old = edited(DROPDOWNS, tmp_path / "old.xlsx", in_thread=None, in_grade=None, in_offset=-20)
    assert lugstud("upgrade", old, "-o", tmp_path / "new.xlsx").status == 0
    before, after = (study_from_workbook(open_workbook(path)).case for path in (old, tmp_path / "new.xlsx"))
    assert lugstud("run", old, "--json").json["defaulted"] == []
    assert analyse(after).service.factors == pytest.approx(analyse(before).service.factors, rel=1e-12)
    chosen = after.replace(thread="M10x1.25", grade="8.8", threads="anti-seize", seat="cone", vehicle_class="van")
    names = ("diameter", "sy", "friction_min", "seat_angle", "cg_height", "offset")
    assert [chosen.values[name] for name in names] == [10, 640, 0.08, 60, 950, -20]


def test_a_setting_takes_effect_in_an_old_workbook_and_in_saved_results(tmp_path):
    saved = tmp_path / "saved.json"
    saved.write_text(json.dumps(lugstud("run", DROPDOWNS, "--json", "--set", "offset=-20").json))
    settings = ["thread=M14x1.5", "grade=12.9", "threads=oiled", "seat=cone", "vehicle_class=van"]
    names = ("diameter", "sy", "friction_min", "seat_diameter", "cg_height", "offset")
    for source, offset in ((DROPDOWNS, 60), (saved, -20)):
        case = load_study(source, settings).case
        assert [case.values[name] for name in names] == [14, 1100, 0.10, 21, 950, offset]


def test_a_blank_template_of_an_old_workbook_keeps_only_the_users_values():
    assert {name for name, entry in given_entries(DROPDOWNS, (), None).own.items() if entry.value} == {
        "thread",
        "grade",
    }


def test_a_batch_row_names_what_its_case_file_has_from_the_example(tmp_path):
    named = batch_row(tmp_path, "mass,torque\n1500,108.46\n", "--case", TEMPLATES["lug"])["from_example"].split()
    assert {"tyre", "bolt_circle", "grade"} <= set(named)
    assert not {"mass", "torque"} & set(named)


def test_no_preset_of_a_batch_row_drops_a_setting(tmp_path):
    titles = "vehicle_class,mass,tyre,bolt_circle,thread,grade,seat,torque,threads"
    car = "small car,1200,185/55R16,4x100,M12x1.5,10.9,cone,108,dry"
    settings = ("--set", "tyre_grip=1.6", "--set", "friction_max=0.3")
    by_setting = batch_row(tmp_path, f"{titles}\n{car}\n", *settings)
    by_column = batch_row(tmp_path, f"{titles},tyre_grip,friction_max\n{car},1.6,0.3\n")
    assert by_setting["verdict"] == "FAIL"
    assert by_setting.items() <= by_column.items()
