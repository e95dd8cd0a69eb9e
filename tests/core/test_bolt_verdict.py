"""The bolt's verdict, its search and its advice say one thing."""

import re

import numpy as np
import pytest

from lugstud_core import BoltAnalysis, InputError, bolt_case
from lugstud_core.studies.bolt.analysis import CHECKS
from tests.support.random_cases import random_bolt

SEPARATED = {"thread": "M16", "grade": "8.8", "preload": 5000, "load_max": 32_000, "load_factor": 0.2}
STEEL = [207e3, 207e3]


def analysed(**inputs):
    return BoltAnalysis(bolt_case(**inputs))


def varied_bolt(seed):
    """A random bolt with its preload anywhere from far too low to far too high."""
    inputs, scale = random_bolt(seed), np.random.default_rng(seed).choice([0.03, 0.3, 1, 3])
    return {name: value * scale if name in ("preload", "torque") else value for name, value in inputs.items()}


@pytest.fixture(scope="module")
def failures():
    analyses = (analysed(**varied_bolt(seed)) for seed in range(250))
    compressed = (analysed(load_max=1000, load_min=-load, preload=3000) for load in (2e4, 1e5, 1e6))
    return [analysis for analysis in (*analyses, *compressed) if not analysis.passes]


@pytest.mark.parametrize("seed", range(40))
def test_the_search_against_the_verdict_at_every_preload(seed):
    sized = ("thread", "diameter", "pitch", "washer_face", "bearing_diameter", "preload", "torque")
    inputs = {name: value for name, value in random_bolt(seed).items() if name not in sized}
    search = analysed(**inputs, thread="M12").search
    preloads = np.geomspace(1, 5e6, 600)[:, None]
    passes = analysed(**inputs, thread=search.threads, preload=preloads).passes
    assert (passes == ((search.preload_low <= preloads) & (preloads <= search.preload_high))).all()
    if search.smallest is not None and inputs["load_max"]:
        ends = np.array([search.preload_low, search.preload_high])[:, search.smallest]
        near = analysed(**inputs, thread=search.threads[search.smallest], preload=[ends, ends * [0.9999, 1.0001]])
        assert near.passes.tolist() == [[True, True], [False, False]]


def test_following_the_advice_raises_the_governing_factor_and_ends_in_a_pass(failures):
    assert {analysis.governing for analysis in failures} == set(CHECKS) - {"crushing"}
    for before in failures:
        after = BoltAnalysis(before.case.replace(**before.remedy().changes))
        assert before.margin < 1
        assert after.checks[before.governing].passes
        if before.governing == "fit":
            after = BoltAnalysis(after.case.replace(**after.remedy().changes))
        assert after.passes


def test_every_number_that_the_advice_prints_passes(failures):
    for analysis in (analysis for analysis in failures if analysis.joint.fits):
        words = analysis.advice.replace(",", "")
        preloads, torques = np.array(re.findall(r"([\d.]+) to ([\d.]+) N", words), dtype=float).clip(1e-9)
        bolts = float(words.split("among ")[1].split()[0]) if "among" in words else analysis.case.bolts
        assert BoltAnalysis(analysis.case.replace(bolts=bolts, preload=preloads)).passes.all()
        assert BoltAnalysis(analysis.case.replace(bolts=bolts, preload=None, torque=torques)).passes.all()
        if words.startswith("Raise"):
            assert preloads[0] > analysis.case.preload
        elif words.startswith("Lower"):
            assert preloads[1] < analysis.case.preload
        else:
            assert not BoltAnalysis(analysis.case.replace(bolts=bolts - 1)).window.is_open


def test_a_separated_joint_is_told_to_tighten():
    analysis = analysed(**SEPARATED)
    assert "fatigue" in analysis.governing
    # 1.25 × 32,000 × (1 − 0.2)
    assert analysis.advice.startswith("Raise the preload into the range 32,000 to ")
    assert analysed(**SEPARATED | {"preload": 35_000}).advice == "Nothing."


def test_advice_for_a_torque_changes_the_torque():
    assert list(analysed(torque=10).remedy().changes) == ["torque"]


def test_a_bolt_that_goes_slack_fails():
    analysis = analysed(load_max=1000, load_min=-100_000, preload=3000, load_factor=0.25)
    assert (analysis.elastic.factors > analysis.required).all()
    assert (analysis.passes, analysis.governing) == (False, "slack")
    assert analysis.margin == pytest.approx(3000 / 25_000)
    assert [warning.code for warning in analysis.warnings] == ["bolt_goes_slack"]
    assert analysed(load_max=1000, load_min=-12_000, preload=3000, load_factor=0.25).passes


def test_a_preload_above_the_chosen_share_of_the_proof_load_fails():
    analysis = analysed(thread="M10", grade="8.8", load_max=1000, preload=12_000, proof_share=0.3)
    assert (analysis.passes, analysis.governing) == (False, "proof_share")
    assert analysis.margin == pytest.approx(0.3 * 580 * 57.99 / 12_000, rel=1e-4)


@pytest.mark.parametrize("springs", [{}, {"load_factor": 0.25}, {"bolt_stiffness": 1e6, "member_stiffness": 3e6}])
@pytest.mark.parametrize(
    ("inputs", "factor", "advice"),
    [
        ({"bolt_length": 57.15}, 19.05 / 12.7, "Nothing."),
        ({"bolt_length": 50.8}, 1, "Nothing."),
        ({"bolt_length": 50.7}, 12.6 / 12.7, "Use a bolt 51 mm long"),
        ({"bolt_length": 39}, 0.9 / 12.7, "Use a bolt 51 mm long"),
        ({"bolt_length": 150}, 38.1 / (150 - 38.1), "Use a bolt 51 mm long"),
        ({"shank_length": 40}, 38.1 / 40, "Shorten the plain shank to 38.1 mm"),
        ({"joint": "tapped", "bolt_length": 33}, 13.95 / 12.7, "Nothing."),
        ({"joint": "tapped", "bolt_length": 25}, 5.95 / 12.7, "Use a bolt 32 mm long"),
        ({"joint": "tapped", "layer_thicknesses": [30, 5], "layer_moduli": STEEL}, 5 / 12.7, "Make the tapped layer"),
    ],
)
def test_a_bolt_that_cannot_be_tightened_fails_however_its_springs_are_given(inputs, factor, advice, springs):
    analysis = analysed(load_max=10_000, **inputs, **springs)
    assert (analysis.elastic.factors > analysis.required).all()
    assert analysis.checks["fit"].factor == pytest.approx(factor)
    assert analysis.passes == (factor >= 1) == (analysis.governing != "fit")
    assert analysis.advice.startswith(advice)


def test_the_papers_torsion_is_explained_beside_the_verdicts_that_it_governs():
    unloaded = {"thread": "M12", "grade": "10.9", "load_max": 0, "thread_friction": 0.12, "collar_friction": 0.12}
    analysis = analysed(**unloaded, torque=80)
    assert (analysis.passes, analysis.governing) == (False, "preload_yield")
    (note,) = analysis.notes
    # The thread's share of K is 0.0865, and the collar's 0.075.
    assert "1.9 times the real torsion" in note
    assert f"{analysis.vdi['torque']:.1f} N·m" in note
    assert analysed(**unloaded, torque=60).notes
    assert analysed(residual_torsion=1).notes
    assert not analysed(**SEPARATED).notes
    assert not analysed(**unloaded | {"collar_friction": 0}, torque=80).notes


def test_an_array_of_bolts_is_answered_as_each_alone():
    preloads, lengths, loads = [2000, 35_000, 90_000], [40, 57], [20_000, 90_000]
    whole = analysed(preload=preloads, bolt_length=np.c_[lengths], load_max=np.reshape(loads, (2, 1, 1)))
    for index in np.ndindex(2, 2, 3):
        one = analysed(load_max=loads[index[0]], bolt_length=lengths[index[1]], preload=preloads[index[2]])
        assert (whole.advice[index], whole.governing[index]) == (one.advice, one.governing)
        assert whole.margin[index] == pytest.approx(one.margin)


@pytest.mark.parametrize(
    ("inputs", "named"),
    [
        ({"load_max": 20_000, "thread": "M16"}, ["grade", "preload", "layer_thicknesses", "layer_moduli"]),
        (SEPARATED, []),
        (SEPARATED | {"bolt_length": 60}, ["layer_thicknesses"]),
        (SEPARATED | {"joint": "tapped"}, ["layer_thicknesses"]),
        (SEPARATED | {"load_factor": None, "member_stiffness": 2e6}, ["layer_thicknesses"]),
        ({"su": 900, "sy": 700, "sp": 650, "torque": 90, "load_factor": 0.2}, ["load_max", "thread"]),
    ],
)
def test_only_the_examples_inputs_that_reach_the_verdict_are_named(inputs, named):
    analysis = analysed(**inputs)
    assert analysis.from_example == named
    if "layer_thicknesses" not in named:
        other = analysed(**inputs, layer_thicknesses=[1, 300], layer_moduli=[5e3, 4e5])
        assert other.margins[:-1].tolist() == analysis.margins[:-1].tolist()
        assert other.joint.fits


@pytest.mark.parametrize(
    ("inputs", "message"),
    [
        ({"su": 700, "sy": 450, "load_max": 20_000}, "give sp too.*the example's grade"),
        ({"thread": None}, "thread is blank: give it a value, or give diameter and pitch"),
        ({"thread": "M48"}, "give grade too.*the example"),
    ],
)
def test_an_error_asks_for_what_was_not_given(inputs, message):
    with pytest.raises(InputError, match=message):
        bolt_case(**inputs)


def test_a_diameter_alone_takes_the_nearest_coarse_pitch_and_says_so():
    # M10, M16, 5/8-11, 1/2-13 for 13 mm, and M64.
    analysis = analysed(diameter=[10, 16, 15.875, 13, 70], su=800, sy=640, sp=580)
    assert analysis.case.pitch == pytest.approx([1.5, 2, 25.4 / 11, 25.4 / 13, 6])
    assert "pitch_assumed" in [warning.code for warning in analysis.warnings]
    for given in ({"pitch": 1}, {"thread": "M10x1"}):
        fine = analysed(diameter=10, **given)
        assert (fine.case.pitch, fine.flags["pitch_assumed"]) == (1, False)


def test_a_bolt_that_reaches_past_its_tapped_layer_is_warned_of():
    layers = {"layer_thicknesses": [10, 15], "layer_moduli": STEEL}
    analysis = analysed(**layers, joint=["tapped", "tapped", "through"], bolt_length=[25, 26, 40])
    assert analysis.flags["bolt_may_bottom"].tolist() == [False, True, False]
    assert not analysed(**layers, joint="tapped").flags["bolt_may_bottom"]


def test_a_stainless_bolt_is_told_that_the_fatigue_constants_are_steels():
    assert analysed(thread="M16", grade=["8.8", "A2-70"]).flags["not_carbon_steel"].tolist() == [False, True]
