"""The ribbon, and each of its callbacks in pyopenvba's interpreter. Nothing here runs Excel."""

import re
import zipfile
from pathlib import Path
from types import SimpleNamespace
from xml.etree import ElementTree

import pytest
from pyopenvba import ExcelFile

from lugstud_core.studies.registry import STUDIES
from tests.hosts.ribbon import on_the_ribbon
from tests.hosts.workbooks import changed
from xlwings_addin.hosts.actions.menu import actions
from xlwings_addin.reading.study import load_study
from xlwings_addin.studies.template import template
from xlwings_addin.xlsx.stored import open_workbook

CRITICAL, INFORMATION = 16, 64


@pytest.fixture(scope="module")
def ribbon(xlam):
    with zipfile.ZipFile(xlam) as package:
        links = ElementTree.fromstring(package.read("_rels/.rels"))
        (part,) = (
            link.get("Target") for link in links if link.get("Type").endswith("/2007/relationships/ui/extensibility")
        )
        return ElementTree.fromstring(package.read(part))


@pytest.fixture(scope="module")
def clicked(windows_xlam, tmp_path_factory, example_workbook, log):
    scratch = tmp_path_factory.mktemp("ribbon")
    car = scratch / "Zoë's & 100% #1" / "my car.xlsx"
    car.parent.mkdir()
    car.write_bytes(example_workbook)
    faster = car.with_name("faster.csv")
    faster.write_text(log.read_text().replace(",72,", ",108,"))
    chosen = [str(log), str(faster)]
    edited, typed_over = scratch / "edited.xlsx", scratch / "typed-over.xlsx"
    # What Excel has in memory is a bolt for as long as the kind does not matter, since that is the quickest.
    edited.write_bytes(template(load_study(None, ["torque=112"], "bolt")))
    changed(car, typed_over, out_clamp_force=40_000)
    steps = {
        "nothing open": {"click": "Lugstud_verify"},
        **{
            name: {"click": f"Lugstud_{name}"} for name in ("doctor", "blank", *(f"example_{kind}" for kind in STUDIES))
        },
        "verify": {"open": str(car), "memory": str(edited), "click": "Lugstud_verify"},
        **{name: {"click": f"Lugstud_{name}"} for name in ("export_xlsx", "export_html", "export_pdf", "upgrade")},
        "cancelled": {"memory": str(car), "click": "Lugstud_life"},
        "life": {"click": "Lugstud_life", "choose": chosen},
        "explain": {"select": "out_service_stress_diameter", "click": "Lugstud_explain"},
        "typed over": {"memory": str(typed_over), "click": "Lugstud_verify"},
    }
    seen = dict(zip(steps, on_the_ribbon(list(steps.values()), windows_xlam, scratch), strict=True))
    return SimpleNamespace(steps=steps, seen=seen, car=car, scratch=scratch)


def test_each_action_has_a_button_whose_callback_exists_and_is_run(ribbon, xlam, clicked):
    callbacks = [button.get("onAction") for button in ribbon.iterfind(".//{*}button")]
    with ExcelFile(xlam) as addin:
        declared = re.findall(r"(?m)^Public Sub (\w+)\(control As Object\)", addin.get_module("LugstudRibbon"))
    assert callbacks == declared
    assert len(callbacks) == len(actions())
    assert set(callbacks) == {step["click"] for step in clicked.steps.values()}
    identifiers = [node.get("id") for node in ribbon.iterfind(".//*[@id]")]
    assert len(identifiers) == len(set(identifiers))


def test_new_studies_are_saved_among_the_documents_and_opened(clicked):
    for kind in STUDIES:
        made = Path(clicked.seen[f"example_{kind}"]["opened"])
        assert made == clicked.scratch / "documents" / f"{kind}-example.xlsx"
        assert load_study(made).case.schema.kind == kind
    assert clicked.seen["blank"]["opened"].endswith("my-wheel.xlsx")


@pytest.mark.parametrize(
    ("step", "name"), [("export_xlsx", "my car-verified.xlsx"), ("upgrade", "my car-upgraded.xlsx")]
)
def test_a_new_workbook_has_the_unsaved_edit_and_is_opened(clicked, step, name):
    assert clicked.seen[step]["opened"].endswith(name)
    assert load_study(clicked.car.with_name(name)).case.values["torque"] == 112


def test_other_files_are_shown_by_a_link_that_a_hash_cannot_cut(clicked):
    assert clicked.seen["export_html"]["link"] == clicked.car.with_name("my car-verified.html").as_uri()
    assert clicked.seen["life"]["link"] == clicked.car.with_name("my car-life-2-logs.html").as_uri()
    assert "faster.csv" in clicked.car.with_name("my car-life-2-logs.html").read_text("utf-8")


def test_verify_answers_and_goes_to_the_wrong_cell(clicked):
    sound, wrong = clicked.seen["verify"], clicked.seen["typed over"]
    assert (sound["message"][:9], sound["icon"], sound["caption"]) == ("Verified:", INFORMATION, "lugstud: Verify")
    assert (wrong["message"][:12], wrong["icon"]) == ("NOT VERIFIED", CRITICAL)
    assert wrong["selected"] == str(open_workbook(clicked.car).cells("out_clamp_force")[0])


def test_the_other_answers(clicked):
    assert "= 12 − 0.938194 × 1.5" in clicked.seen["explain"]["message"]
    assert "Functions (ok)" in clicked.seen["doctor"]["message"]
    assert "a .pdf needs LibreOffice" in clicked.seen["export_pdf"]["message"]
    assert "Enable Editing" in clicked.seen["nothing open"]["message"]
    assert "message" not in clicked.seen["cancelled"]


def test_the_workbook_is_untouched_and_nothing_is_left_behind(clicked, example_workbook):
    assert clicked.car.read_bytes() == example_workbook
    assert list((clicked.scratch / "temp").iterdir()) == []
    assert not any(seen["status_bar"] for seen in clicked.seen.values())
