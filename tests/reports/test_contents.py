"""What a report says, for each choice of its reader."""

import re

import pytest

from lugstud_core import BoltAnalysis, bolt_case
from lugstud_core.studies.registry import STUDIES
from tests.reports.cases import CASES
from tests.reports.typeset import steps, words
from tests.support.commands import lugstud
from xlwings_addin.reports.plain_words import PlainWords
from xlwings_addin.text.unit_choice import Units


def page_one(html):
    return words(html[html.index('<section class="first"') : html.index('<section class="contents"')])


def inputs(html):
    return dict(re.findall(r'<tr data-name="(\w+)">.*?class="origin (\w+)"', html))


def test_page_one_stands_alone(report):
    page = page_one(report("example wheel"))
    # fmt: off
    wanted = (
        "PASS At 108.5 N·m (80.0 ft-lb)", "rests on the example's laden mass", "Torque window 65.5 to 137.7 N·m",
        "What to do Keep the torque", "Slip on the hub 1.66 1.00 PASS", "Thread engagement not checked",
        "Maker's torque not checked: no maker's", "The ground radius is more than 10 % off",
        "Studs 5 × M12x1.5, grade 10.9. Threads: dry. Laden mass: 1,982 kg (4,370 lb)", "the example's duty table",
        "lowest friction 0.12", "VERIFIED", "not the design verdict", "Prepared by", "Checked by",
    )
    # fmt: on
    assert [phrase for phrase in wanted if phrase not in page] == []


@pytest.mark.parametrize("method", ["course", "service", "both"])
def test_a_window_above_the_makers_torque_comes_with_its_advice(method, report):
    page = page_one(report("crowded wheel", "metric", method))
    assert re.search(
        r"FAIL At 180.0 N·m .*no advice to depart from the maker's torque. What to do This wheel fails", page
    )
    assert float(re.search(r"Torque window ([\d.]+) to", page)[1]) > 180
    assert "rests on the example's" not in page


def test_the_window_of_a_wheel_that_fails_at_any_torque_says_when_it_holds(tmp_path):
    assert lugstud("export", "--set", "spacer=3", "-o", tmp_path / "a.html").status == 0
    assert "It holds only once enough thread is engaged." in page_one((tmp_path / "a.html").read_text("utf-8"))


@pytest.mark.parametrize("case", CASES)
def test_no_code_or_variable_name_is_shown(case, report):
    analysis = STUDIES[CASES[case][0]]
    said = words(report(case)).replace('"co"; } tyre_grip', "")
    names = (*analysis.schema.inputs, *analysis.cautions, *analysis.governing_labels)
    assert [name for name in names if "_" in name and name in said] == []


def test_a_pattern_that_follows_from_the_inputs_is_not_called_assumed(tmp_path):
    parts = [setting for setting in CASES["failing joint"][1] if not setting.startswith(("load", "shear", "bolt"))]
    settings = [*parts, "columns=2", "rows=2", "column_spacing=114", "row_spacing=76", "force_z=2000"]
    run = lugstud("export", "--kind=joint", *(f"--set={each}" for each in settings), "-o", tmp_path / "joint.html")
    assert run.status == 0, run.err
    page = page_one((tmp_path / "joint.html").read_text(encoding="utf-8"))
    assumed = re.search(r"not measured ones: (.*?)\. Limits", page)[1]
    assert "surface machined" in assumed
    assert "pattern" not in assumed


def test_only_the_inputs_that_were_used_with_their_origins(report):
    used = inputs(report("crowded wheel", "metric", "service"))
    some = {name: used.get(name) for name in ("kerb_mass", "mass", "occupants", "track", "kt", "axle_load", "tyre")}
    assert some == {
        "kerb_mass": "entered",
        "mass": "derived",
        "occupants": "default",
        "track": "preset",
        "kt": None,
        "axle_load": None,
        "tyre": None,
    }
    example = inputs(report("example wheel"))
    assert (example["mass"], example["kt"], example.get("occupants")) == ("example", "default", None)
    assert {"column_spacing", "start_angle", "load_max"} & inputs(report("example joint")).keys() == {"column_spacing"}


def test_a_joint_lists_no_heat_or_offset_that_it_does_not_have(report):
    plain, eccentric, hot = (report(f"{name} joint") for name in ("unchecked", "failing", "example"))
    some = {"assembly_temperature", "hot_yield_ratio", "load_offset", "bore", "washer_thickness"}
    assert [some & inputs(html).keys() for html in (plain, eccentric)] == [set(), {"load_offset"}]
    assert inputs(hot)["assembly_temperature"] == "default"
    assert ["Heat Not counted" in page_one(html) for html in (plain, hot)] == [True, False]
    assert ['data-name="hot_stretch"' in html for html in (plain, hot)] == [False, True]


def test_the_course_report_follows_the_published_chapters(report):
    html = report("example wheel", "both", "course")
    names = [step.name for step in steps(html)]
    order = ["front_reaction", "area", "clamp_force", "x1", "cook_plateau_L4", "cook_sf_L4", "turns_per_year"]
    assert sorted(order, key=names.index) == order
    assert [name for name in names if name.startswith(("service_", "window_"))] == []
    assert "7 Summary and conclusions" in words(html)
    assert "For comparison only, and not the verdict. The lowest fatigue factor is 0.63" in page_one(html)
    assert "Design verdict PASS, by the service method and not by the factors above" in words(html)


def test_the_service_report_leaves_the_course_out(report):
    said = words(report("example wheel", "both", "service"))
    assert [word for word in ("Cook", "Gunn", "ourse method", "Mohan") if word in said] == []


@pytest.mark.parametrize("case", ["crowded wheel", "failing bolt", "failing joint", "example joint"])
def test_units(case, report):
    def results(units):
        return " ".join(re.findall(r'class="result">.*|<th.*?</th>|<text.*?</text>', report(case, units)))

    metric, english = r"\b(N·m|MPa|kN|mm)\b", r"\b(ft-lb|ksi|kip|lbf)\b"
    assert (re.findall(english, results("metric")), re.findall(metric, results("english"))) == ([], [])
    assert re.search(metric, results("both"))
    assert re.search(english, results("both"))


def test_a_joints_pass_names_what_was_not_checked(report):
    page = page_one(report("unchecked joint", "metric"))
    assert re.search(r"PASS At [\d.]+ N·m this joint meets every check that was made.* NOT CHECKED: .* Bolts 4 ×", page)
    assert "Thread stripping not checked" in page
    # A quarter of 3,600 lbf.
    assert "Up to 4,003 N along a bolt, and 0 N across it" in page


def test_the_headline_names_every_check_that_fails(report):
    headline, _, rest = page_one(report("failing bolt")).partition(" Bolt 2 ×")
    failing = re.findall(r"([A-Z][a-z ]+) [\d.]+ [\d.]+ FAIL", rest)
    assert len(failing) > 1
    assert [check for check in failing if check.lower() not in headline] == []


def test_a_typed_strength_is_not_called_by_its_grade(report):
    assert "M14x1.5, ultimate strength 1,040 MPa, yield strength 900 MPa" in page_one(report("crowded wheel", "metric"))


@pytest.mark.parametrize("units", ["metric", "english"])
@pytest.mark.parametrize("case", ["example bolt", "failing bolt"])
def test_the_table_of_sizes_rounds_its_ranges_inwards_as_page_one_does(case, units, report):
    html, ends = report(case, units), r"([\d,.]+) to ([\d,.]+)"
    size, *torques, low, high = re.search(
        rf"Smallest size (.+?) passes at {ends} .*? of {ends}", page_one(html)
    ).groups()
    assert f"{low} {high} {' '.join(torques)}" in words(re.search(rf"<tr><td>{size}</td>.*?</tr>", html)[0])


def test_a_bolts_plots_shade_its_window(report):
    assert re.search(r'<svg class="plot".*?<rect [^>]*fill-opacity', report("example bolt"))


def test_a_converted_sentence_keeps_its_signs_and_whole_units():
    said = PlainWords(BoltAnalysis(bolt_case()), Units("english")).sentence("-25.4 mm and 500 N·mm")
    assert said == "-25.4 mm (-1.000 in) and 500 N·mm"


def test_advice_is_in_english_units_too(report):
    advice = re.search("What to do (.*) Checks", page_one(report("failing bolt", "english")))[1]
    assert "ft-lb" in advice


@pytest.mark.parametrize(
    ("arguments", "said"),
    [
        (["a.xlsx", "--units", "english"], "--units can be chosen only for a report"),
        (["a.xlsx", "--study", "course"], "--study can be chosen only for a report"),
        (["a.html", "--kind", "bolt", "--study", "course"], "--study does not apply to a bolt study"),
        (["a.html", "--study", "homework"], "choose course, service or both"),
        (["a.pdf", "--units", "cubits"], "choose metric, english or both"),
    ],
)
def test_a_choice_that_does_not_apply(arguments, said, tmp_path):
    run = lugstud("export", "-o", tmp_path / arguments[0], *arguments[1:])
    assert (run.status, said in run.err, list(tmp_path.iterdir())) == (2, True, [])


def test_an_unusual_value_is_doubted_in_the_readers_units(report):
    """90 mm is 3.5433 in."""
    said = "The ground radius, 3.5433 in, is outside the usual"
    assert re.search(rf"{said} [\d.]+ to [\d.]+ in\. Did you mean 90 cm", page_one(report("crowded wheel", "english")))
