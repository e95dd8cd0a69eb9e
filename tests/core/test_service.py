from statistics import NormalDist

import numpy as np
import pytest

from lugstud_core import UNLIMITED, InputError, LugAnalysis, duty_damage, lug_case
from lugstud_core.studies.lug.reliability import wilson_interval
from lugstud_core.studies.lug.service import CHECKS
from lugstud_core.studies.lug.what_if import SCENARIOS


def analysed(**inputs):
    return LugAnalysis(lug_case(**inputs))


def failed(analysis):
    return {check for check, factor in zip(CHECKS, analysis.service.factors, strict=True) if factor < 1}


def codes(**inputs):
    return {warning.code for warning in analysed(**{"ground_radius": 362, "speeds": [20]} | inputs).warnings}


def test_the_stock_torque_passes():
    assert analysed().verdict.passes


def test_a_loose_nut_opens_and_slips_though_the_course_method_likes_it():
    loose = analysed(torque=40)
    assert failed(loose) == {"opening", "slip"}
    assert (loose.verdict.passes, loose.verdict.advice) == (False, "raise")
    assert loose.course.lowest_sf > analysed().course.lowest_sf


def test_lubricant_at_the_dry_torque_yields_the_stud():
    slippery = analysed(friction_min=0.08, friction_max=0.1)
    assert failed(slippery) == {"tightening", "yield"}
    assert (slippery.verdict.governing, slippery.verdict.advice) == ("seat", "lower")


@pytest.mark.parametrize(
    ("inputs", "share"),
    [
        ({"axle": "Rear", "driven": False}, 0.4),
        ({"axle": "rear"}, 0.4 + 0.8 * 650 / 2660),
        ({"axle": "front", "driven": "no"}, 0.4 + 0.8 * 650 / 2660),
        ({"wheelbase": 700}, 1),
    ],
)
def test_the_weight_that_a_wheel_brakes_or_drives(inputs, share):
    torque = analysed(axle_share=0.4, mass=1000, **inputs).joint.braking_torque
    assert torque == pytest.approx(0.8 * 0.36215 * 9806.65 / 2 * share)


def test_a_spacer_never_reads_as_a_gain_but_the_life_takes_the_wheel_as_fitted():
    offsets = np.linspace(-250, 60, 32)
    bare, moved = analysed(offset=offsets), analysed(offset=offsets - 30, track=1630)
    spaced = analysed(offset=offsets, spacer=30, engagement=50)
    assert 0 < (moved.joint.wheel_moment > bare.joint.wheel_moment).sum() < 32
    assert spaced.joint.wheel_moment == pytest.approx(np.maximum(bare.joint.wheel_moment, moved.joint.wheel_moment))
    assert spaced.life.life_km == pytest.approx(moved.life.life_km)


@pytest.mark.parametrize(("inputs", "revolutions"), [({"tyre_grip": 1}, 1e5), ({"tyre_grip": 1.01}, 2e6)])
def test_the_revolutions_at_the_limit_follow_the_grip(inputs, revolutions):
    assert lug_case(**inputs).limit_revolutions == revolutions
    assert analysed(limit_revolutions=250_000, **inputs).joint.fatigue_strength == pytest.approx(2 * 48.875)


def test_the_seats_limit_and_the_makers_torque_by_pencil():
    assert analysed(seat_limit=50e3, maker_torque=100).service.seat_sf == pytest.approx(50e3 / 43512.66)
    dry, entered = ({"maker_torque": 100, "threads": "oiled", "maker_threads": m} for m in ("dry", "as entered"))
    for same in (analysed(**entered), analysed(**dry | {"maker_threads": "oiled"})):
        assert (same.service.seat_sf, same.service.maker_sf) == pytest.approx((125 / 108.46, 108.46 / 80))
    assert analysed(**dry).service.seat_sf < 1
    # The what-if rows change the threads, and not what the maker's torque was meant for.
    assert analysed(**entered).what_if.checks.seat_sf[1:3] == pytest.approx([1.408, 125 / 108.46], abs=1e-3)


def test_the_seats_and_the_makers_checks_need_only_reach_1():
    analysis = analysed(mass=500, maker_torque=90, torque=90, required_factor=1.5)
    assert (analysis.passes, analysis.governing) == (True, "tightening")
    assert analysis.service.lowest_sf == pytest.approx(1.25)
    assert analysis.service.governing_sf == pytest.approx(1.269957 * 108.46 / 90)


def test_presets_fill_what_is_blank_and_a_typed_value_wins():
    essentials = {"mass": 2000, "tyre": "225/65R17", "studs": 5, "bolt_circle": 120, "grade": "10.9", "torque": 140}
    case = lug_case(
        vehicle_class="Sedan", seat="ball", thread="M14x1.5", threads="anti seize", track=1600, **essentials
    )
    assert (case.cg_height, case.track, case.seat_angle, case.seat_diameter) == (550, 1600, 83, 21)
    assert (case.friction_min, case.friction_max, case.hub_radius, case.ground_radius) == (0.08, 0.1, 76.8, 362.15)
    assert case.replace(ball_radius=21).seat_angle == pytest.approx(120)
    assert case.replace(axle_load=900).axle_share == 0.45


def test_a_hub_too_small_for_the_studs_does_not_block_the_verdict():
    analysis = analysed(bolt_circle=[120, 165.1])
    assert analysis.passes.all()
    assert analysis.case.hub_radius == pytest.approx([80, 0.64 * 165.1])


def test_a_tall_vehicle_tips_before_it_slides():
    joint = analysed(cg_height=1200, track=1500, mass=1000).joint
    assert (joint.design_g, joint.wheel_load) == pytest.approx((0.625, 9806.65 * 0.56))


def test_the_checks_take_the_largest_moment_at_any_acceleration():
    offsets, accelerations = np.linspace(-300, 100, 41), np.linspace(-0.8, 0.8, 16001)[:, None]
    weight = 4370 * 0.45359237 * 9.80665 * 0.56 * (0.5 + accelerations * 650 / 1570)
    largest = np.abs(weight * (accelerations * 362.15 + offsets)).max(axis=0) / 1e3
    assert analysed(offset=offsets).joint.wheel_moment == pytest.approx(largest, rel=1e-7)


def test_a_seat_inside_the_stud_never_passes():
    analysis = analysed(torque=70, seat_diameter=8)
    assert analysis.service.lowest_sf > 1
    assert (analysis.verdict.passes, analysis.verdict.governing) == (False, "seat")
    assert not analysis.what_if.passes.any()


@pytest.fixture(scope="module")
def fleet():
    random, size = np.random.default_rng(3), 20_000
    ranges = {
        "mass": (300, 5000),
        "load_factor": (0.02, 0.9),
        "required_factor": (1, 1.6),
        "face_friction": (0.1, 1),
        "sy": (200, 1000),
        "seat_angle": (60, 180),
        "maker_torque": (5, 80),
        "seat_limit": (2e4, 9e4),
        "limit_revolutions": (1e5, 2e6),
        "friction_max": (0.12, 0.18),
        "torque_tolerance": (0, 0.1),
    }
    return lug_case(**{name: random.uniform(*ends, size) for name, ends in ranges.items()})


def test_at_each_end_of_the_window_the_governing_factor_is_the_required_one(fleet):
    window = LugAnalysis(fleet).window
    is_open = window.is_open
    # A joint that stays closed has its least swing already, so fatigue never sets the lower end.
    assert set(window.low_check[is_open]) == {"opening", "slip", "maker"}
    assert set(window.high_check[is_open]) == {"tightening", "yield", "fatigue", "seat"}
    for end, check, outside in ((window.low, window.low_check, 0.999), (window.high, window.high_check, 1.001)):
        torque = np.where(is_open, end, 100)
        at_end = LugAnalysis(fleet.replace(torque=torque))
        assert at_end.service.margin[is_open] == pytest.approx(1, rel=1e-9)
        assert (at_end.service.governing == check)[is_open].all()
        assert at_end.verdict.passes[is_open].all()
        assert not LugAnalysis(fleet.replace(torque=torque * outside)).verdict.passes[is_open].any()


def test_yield_ends_an_empty_window_where_its_factor_is_the_required_one(fleet):
    """Some of these joints have opened by then, which takes another equation."""
    window = LugAnalysis(fleet).window
    by_yield = ~window.is_open & (window.high_check == "yield") & (window.high > 1)
    at_end = LugAnalysis(fleet.replace(torque=np.where(by_yield, window.high, 100))).service
    assert by_yield.sum() > 100
    assert at_end.yield_sf[by_yield] == pytest.approx(fleet.required_factor[by_yield], rel=1e-9)


def test_a_torque_passes_exactly_when_it_is_in_the_window(fleet):
    window, torques = LugAnalysis(fleet).window, np.geomspace(5, 500, 40)[:, None]
    assert 0.1 < window.is_open.mean() < 0.9
    inside = (window.low <= torques) & (torques <= window.high)
    assert (LugAnalysis(fleet.replace(torque=torques)).verdict.passes == inside).all()


@pytest.mark.parametrize(
    ("inputs", "check"),
    [({"load_factor": 0.7}, "fatigue"), ({"face_friction": 0.1}, "slip"), ({"sy": 210, "face_friction": 1}, "yield")],
)
def test_an_empty_window_names_what_closes_it(inputs, check):
    analysis = analysed(**inputs)
    assert not analysis.window.is_open
    assert analysis.window.closed_by == analysis.verdict.advice == check


def test_with_a_load_factor_above_a_half_the_tightest_stud_decides_fatigue():
    wheel = {"vehicle_class": "trailer", "mass": 910, "tyre": "205/75R15", "studs": 5, "bolt_circle": 114.3}
    wheel |= {"thread": "M12x1.5", "grade": "10.9", "seat": "cone", "torque": 57.5, "load_factor": 0.91}
    analysis = analysed(**wheel, duty_lateral_g=[0.7], duty_distances=[1])
    # P = 4 × 910 × 9.80665 × (0.5 + 0.7 × 1000/1950) × 0.7 × 344.25/(5 × 114.3). The loosest stud goes slack, which
    # cuts its swing short; the tightest swings through 2·Φ·P on 88.126 mm².
    assert analysis.service.preload_min < 0.91 * 12_929 < analysis.service.preload_max
    amplitudes = [analysis.service.alternating_stress, *analysis.life.alternating_stress]
    assert amplitudes == pytest.approx([0.91 * 12_929 / 88.126] * 2, rel=1e-4)
    assert (analysis.passes, analysis.governing) == (False, "fatigue")
    assert analysed(**wheel, service_edition=1).service.alternating_stress < 0.95 * amplitudes[0]


def test_endurance_factors_that_multiply_to_too_much_leave_the_verdict_alone():
    analysis = analysed(c_load=1.2, c_gradient=1.2)
    assert analysis.passes
    assert analysis.course.fatigue_strength["L6"] == pytest.approx(1.2 * 0.5 * 1040)


def test_what_if_rows_are_the_same_wheel_with_one_change():
    factors = dict(zip(SCENARIOS, analysed().what_if.checks.factors.T, strict=True))
    assert factors["anti_seize"] == pytest.approx(analysed(friction_min=0.08, friction_max=0.1).service.factors)
    assert factors["half_torque"] == pytest.approx(analysed(torque=54.23).service.factors)
    assert factors["conical_seat"] == pytest.approx(analysed(seat_angle=60).service.factors)
    # Of four studs, the one opposite the gap takes twice its load, and three are left against slip.
    whole, missing = analysed(studs=4).what_if.checks.factors.T[[0, -1]]
    assert (missing / whole)[2:4] == pytest.approx([1 / 2, 3 / 4])
    assert not analysed(studs=3, mass=300).what_if.passes[-1]


@pytest.mark.parametrize(
    ("engagement", "spacer", "passes"),
    [(None, 0, True), (None, 3, False), (20, 8, True), (20, 8.5, False), (10, 0, False)],
)
def test_thread_engagement(engagement, spacer, passes):
    verdict = analysed(engagement=engagement, spacer=spacer).verdict
    assert verdict.passes == passes
    assert (verdict.governing == "engagement") != passes


def test_life_by_pencil():
    # At 0.8 g the worked amplitudes are 45.00157 MPa, and 72.58726 MPa at 40 N·m. σASV is 48.875 MPa.
    duty, km_per_revolution = {"duty_lateral_g": [0.8], "duty_distances": [100]}, 2 * np.pi * 362.15e-6
    stock, loose = analysed(**duty).life, analysed(torque=40, **duty).life
    assert stock.life_km == pytest.approx(2e6 * (48.875 / 45.00157) ** 5 * km_per_revolution, rel=1e-5)
    assert loose.life_km == pytest.approx(2e6 * (48.875 / 72.58726) ** 3 * km_per_revolution, rel=1e-5)
    assert loose.life_years == pytest.approx(loose.life_km / 100)
    assert analysed(below_endurance="none", **duty).life.life_km == UNLIMITED
    assert analysed(duty_lateral_g=[0.5, 0.5], duty_distances=[1, 3]).life.share == pytest.approx([0.25, 0.75])


def test_the_monte_carlo_against_a_closed_form_in_torque():
    # With one friction the mean preload of five studs is normal, and slips below the torque at which the factor is 1.
    fixed = {"friction_min": 0.15, "friction_max": 0.15, "strength_scatter": 0, "torque": 68}
    limit = 68 / analysed(torque_tolerance=0, **fixed).service.slip_sf
    result = analysed(torque_tolerance=0.3, **fixed).reliability
    slip = result.failures["slip"]
    assert slip.low < NormalDist(68, 68 * 0.15 / 5**0.5).cdf(limit) < slip.high < slip.low + 0.01
    assert 0.1 < slip.probability < 0.9
    assert result.drivers == {"torque": 1, "friction": 0, "yield strength": 0, "endurance limit": 0}


def test_the_monte_carlo_against_a_closed_form_in_strength():
    fatigue = analysed(limit_revolutions=2e6).reliability.failures["fatigue"]
    assert fatigue.low < NormalDist(48.875, 0.05 * 48.875).cdf(45.00157) < fatigue.high
    assert fatigue.driver == "endurance limit"


def test_the_monte_carlo_against_closed_forms_in_friction_and_in_yield():
    # The joint opens where the friction, of deviation (0.18 − 0.12)/4, is above that which gives a factor of 1.
    exact = {"torque_tolerance": 0, "strength_scatter": 0}
    torque = 100 / analysed(torque=100, friction_min=0.165, friction_max=0.165, **exact).service.opening_sf
    opening = analysed(torque=torque, **exact).reliability.failures["opening"]
    assert opening.probability == pytest.approx(1 - NormalDist().cdf(1), abs=0.004)
    fixed = {"friction_min": 0.15, "friction_max": 0.15, "torque_tolerance": 0}
    torque = 95 * analysed(torque=100, **fixed).service.tightening_sf
    tightening = analysed(torque=torque, **fixed).reliability.failures["tightening"]
    assert tightening.probability == pytest.approx(NormalDist().cdf(-1), abs=0.004)


def test_the_monte_carlo_counts_an_overloaded_seat_as_a_certain_failure():
    failures = analysed(maker_torque=80).reliability.failures
    assert [failures[name].probability for name in ("seat", "maker", "any")] == [1, 0, 1]
    assert failures["tightening"].probability < 0.01


def test_duty_damage_gives_each_vehicle_of_an_array_its_own_life():
    for rows in ([0.4, 0.6], [0.2, 0.4, 0.6]):
        lives = [duty_damage(lug_case(mass=mass), rows, [100] * len(rows)).life_km for mass in (1000, 2000)]
        assert duty_damage(lug_case(mass=[1000, 2000]), rows, 100).life_km == pytest.approx(lives)
    with pytest.raises(InputError, match="does not fit lateral_g"):
        duty_damage(lug_case(), [0.2, 0.4, 0.6], [1, 2])


def test_the_monte_carlo_is_seeded():
    assert analysed(seed=5).reliability == analysed(seed=5).reliability
    assert analysed(seed=5).reliability.failures != analysed(seed=6).reliability.failures


def test_wilsons_interval_solves_its_defining_equation():
    share, *ends = wilson_interval(81, 263)
    assert [abs(share - end) / np.sqrt(end * (1 - end) / 263) for end in ends] == pytest.approx(
        [NormalDist().inv_cdf(0.975)] * 2
    )


@pytest.mark.parametrize(
    ("inputs", "expected"),
    [
        ({}, set()),
        ({"ground_radius": 162}, {"ground_radius_mismatch"}),
        ({"speeds": [20, 27]}, {"grip_exceeded"}),
        ({"torque": 310}, {"preload_above_yield"}),
        ({"torque": 15, "speeds": [26.5]}, {"load_above_preload"}),
        ({"thread": "M18x1.5"}, {"seat_too_small"}),
        ({"offset": -190}, {"offset_governs"}),
        ({"thread": "M14x1.5", "diameter": 12}, {"standard_overridden"}),
        ({"grade": "8.8", "sy": 700}, {"standard_overridden"}),
        ({"kerb_mass": 1200, "mass": 1900}, {"mass_overridden"}),
        ({"tyre": "225/65R17", "rolling_radius": 162, "ground_radius": 162}, {"tyre_overridden"}),
        ({"occupants": 7}, {"occupants_ignored"}),
        ({"occupants": 7, "kerb_mass": 1400}, set()),
        ({"duty_lateral_g": [0, -1.2], "duty_distances": [500, 10]}, {"duty_beyond_grip"}),
        ({"spacer": 3}, {"spacer_fitted"}),
        ({"grade": "A4-80"}, {"not_carbon_steel"}),
        ({"axle_share": 0.0056}, {"axle_share_low"}),
        ({"maker_torque": 55}, {"maker_torque_unusual"}),
        ({"maker_torque": 180}, {"maker_torque_unusual"}),
        ({"maker_torque": 103}, set()),
        ({"kerb_mass": 1400}, {"payload_assumed"}),
        ({"bolt_circle": 165.1}, {"hub_radius_replaced"}),
        ({"vehicle_width": 1.84}, {"unusual_value"}),
    ],
)
def test_warnings(inputs, expected):
    assert codes(**inputs) == expected


def test_a_slip_of_the_unit_is_named_in_a_warning_or_in_the_error_it_causes():
    assert "Did you mean 0.012 m?" in str(analysed(diameter=0.012, pitch=0.0015).warnings)
    with pytest.raises(InputError, match="Did you mean 151 ksi"):
        lug_case(su=151)


def test_blanks_come_from_the_other_inputs():
    blanks = dict.fromkeys(("turns_per_trip", "counting_radius", "wheel_circumference", "driving_days"))
    case = lug_case(
        thread="1/2-20", grade="SAE 8", kerb_mass=1000, occupants=2, person_mass=80, baggage_mass=5, **blanks
    )
    assert [case.values[name] for name in blanks] == pytest.approx([202 / 15, 6.096, 2.2755, 365], abs=1e-4)
    assert (case.diameter, case.pitch, case.su, case.mass) == pytest.approx((12.7, 1.27, 1034.214, 1170))
    assert "torque" in case.defaulted
    assert "diameter" not in case.defaulted


@pytest.mark.parametrize(
    ("inputs", "message"),
    [
        ({"torqe": 100}, "Did you mean torque"),
        ({"torque": None}, "torque is blank"),
        ({"studs": 2}, "studs is 2"),
        ({"studs": 40}, "overlap"),
        ({"friction_min": 0.2}, "friction_min is 0.2: it cannot be above friction_max"),
        ({"trip_distances": [1, 2]}, "are one table, so give both"),
        ({"trip_distances": [1, 2], "trip_turns": [3]}, "match them"),
        ({"studs": 1}, "centre-lock wheel is outside the method"),
        ({"seat": "Center lock"}, "centre-lock wheel is outside the method"),
        ({"axle_load": 3000}, "cannot be above the laden mass"),
        ({"ball_radius": 8}, "does not reach across"),
        ({"mass": [900, 1000], "torque": [90, 100, 110]}, "torque is .* does not fit"),
        ({"axle": "left"}, "front or rear"),
    ],
)
def test_an_impossible_case(inputs, message):
    with pytest.raises(InputError, match=message):
        lug_case(**inputs)


def test_a_case_of_arrays_equals_its_cases_one_by_one():
    columns = {
        "torque": [60, 120],
        "thread": ["M12x1.5", "9/16-18"],
        "axle": ["front", "rear"],
        "tyre": ["205/55R16", "265/70R17"],
    }
    together = analysed(**columns)
    for index in range(2):
        alone = analysed(**{name: values[index] for name, values in columns.items()})
        assert together.course.gunn_sf["L5"][:, index] == pytest.approx(alone.course.gunn_sf["L5"])
        assert together.service.factors[:, index] == pytest.approx(alone.service.factors)
        assert together.life.life_km[index] == pytest.approx(alone.life.life_km)
