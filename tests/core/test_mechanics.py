import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

import lugstud_core as core
from lugstud_core.mechanics.wheel import missing_stud_factor

HUB = {"ground_radius": 300, "hub_radius": 80, "bolt_circle": 120, "diameter": 12}


@given(st.floats(1, 2000), st.floats(5, 40), st.floats(0.5, 2.4), st.floats(0, 1), st.floats(0, 1), st.floats(10, 180))
def test_torque_and_clamp_force_invert(torque, diameter, pitch, thread, collar, seat):
    rest = (diameter, pitch, thread, collar, None, seat)
    assert core.tightening_torque(core.clamp_force(torque, *rest), *rest) == pytest.approx(torque, rel=1e-12)


def test_without_friction_the_work_of_one_turn_is_force_times_pitch():
    assert core.clamp_force(10, 12, 1.5, 0, 0) * 1.5e-3 == pytest.approx(2 * np.pi * 10)


def test_a_60_degree_cone_doubles_the_seat_friction():
    assert core.clamp_force(100, 12, 1.5, 0.1, 0.1, 18, 60) == pytest.approx(
        core.clamp_force(100, 12, 1.5, 0.1, 0.2, 18)
    )


@pytest.mark.parametrize("studs", [1, 2, 3, 4, 5, 6, 8, 12, 37])
def test_the_studs_balance_the_moment_about_the_pivot(studs):
    number = np.arange(1, studs + 1)
    arms = 80 + 60 * np.cos(2 * np.pi * (number - 1) / studs)
    forces = core.stud_force(1000, studs=studs, stud=number, **HUB)
    assert forces @ arms + studs * 1e3 * core.stud_moment(1000, studs=studs, **HUB) == pytest.approx(1000 * 380)


@pytest.mark.parametrize("studs", range(4, 13))
def test_a_missing_stud_against_a_rigid_flange_solved_directly(studs):
    angles = 2 * np.pi * np.arange(1, studs) / studs
    statics = np.array([np.ones(studs - 1), np.cos(angles), np.sin(angles)])
    turn = np.linspace(0, 2 * np.pi, 7201)
    # Equal springs take the loads of least energy, which is the least-squares solution.
    loads = np.linalg.lstsq(statics, np.array([0 * turn, np.cos(turn), np.sin(turn)]), rcond=None)[0]
    assert missing_stud_factor(studs) == pytest.approx(loads.max() / (2 / studs), rel=1e-6)


def test_two_studs_left_cannot_carry_a_turning_moment():
    assert missing_stud_factor(3) == core.UNLIMITED


@given(*[st.floats(-500, 500)] * 3)
def test_mohrs_circle_against_the_stress_tensor(sigma_x, sigma_y, tau):
    low, high = np.linalg.eigvalsh([[sigma_x, tau], [tau, sigma_y]])
    circle = core.mohr_circle(sigma_x, sigma_y, tau)
    assert [circle.sigma_1, circle.sigma_2] == pytest.approx([high, low], abs=1e-9)
    assert circle.max_shear == pytest.approx(np.ptp([low, high, 0]) / 2, abs=1e-9)
    assert circle.von_mises == pytest.approx(np.sqrt(((high - low) ** 2 + high**2 + low**2) / 2), abs=1e-9)


@pytest.mark.parametrize(
    ("state", "mohr", "modified"),
    [((100, 50, 0), 2, 2), ((-400, -100, 0), 2, 2), ((0, 0, 100), 1.6, 2), ((100, -300, 0), 8 / 7, 4 / 3)],
)
def test_brittle_theories_in_each_quadrant(state, mohr, modified):
    assert core.mohr_sf(*state, 200, 800) == pytest.approx(mohr)
    assert core.modified_mohr_sf(*state, 200, 800) == pytest.approx(modified)


def test_ductile_theories_in_pure_shear():
    assert core.von_mises_sf(0, 0, 100, 300) == pytest.approx(np.sqrt(3))
    assert core.max_shear_sf(0, 0, 100, 300) == 1.5
    assert core.von_mises_sf(0, 0, 0, 300) == core.UNLIMITED


GOOD = {
    core.clamp_force: {"torque": 100, "diameter": 12, "pitch": 1.5, "thread_friction": 0.1, "seat_angle": 60},
    core.tyre_force: {"mass": 1500, "speed": 30, "turn_radius": 10, "vehicle_width": 1800},
    core.stud_force: {"tyre_force": 3000, "studs": 5, **HUB},
    core.alternating_stress: {"tyre_force": 3000, "studs": 5, **HUB},
    core.fatigue_strength: {"su": 1000, "cycles": 2e4, "factor": 0.8},
    core.cook_sf: {"sigma_a": 20, "sigma_m": 300, "su": 1040, "sy": 940, "se": 520, "kf": 3},
    core.gunn_sf: {"sigma_a": 20, "sigma_m": 100, "su": 1040, "sy": 940, "se": 520, "kt": 4},
    core.cook_life: {"sigma_a": 50, "sigma_m": 300, "su": 1040, "sy": 940, "kf": 3},
    core.gunn_life: {"sigma_a": 60, "sigma_m": 300, "su": 1040, "sy": 940, "kt": 4},
    core.gerber_sf: {"sigma_a": 20, "sigma_m": 300, "su": 1040, "se": 160, "sigma_i": 250},
    core.ellipse_sf: {"sigma_a": 20, "sigma_m": 300, "sy": 940, "se": 160, "sigma_i": 250},
    core.modified_mohr_sf: {"sigma_x": 20, "sigma_y": -90, "tau_xy": 5, "su": 200, "suc": 700},
    core.life_years: {"cycles": 1e5, "cycles_per_year": 1e4, "driving_days": 300},
    core.laden_mass: {"kerb_mass": 1200, "occupants": 4, "person_mass": 70, "baggage_mass": 10},
}
ARGUMENTS = [(function, name) for function, arguments in GOOD.items() for name in arguments]


@pytest.mark.parametrize(("function", "name"), ARGUMENTS)
def test_every_argument_broadcasts(function, name):
    arguments = GOOD[function]
    other = arguments[name] + 1 if name in ("studs", "occupants") else arguments[name] * 1.02
    one, two = function(**arguments), function(**arguments | {name: other})
    assert isinstance(one, float)
    assert function(**arguments | {name: [[arguments[name]], [other]]}) == pytest.approx(np.array([[one], [two]]))


@pytest.mark.parametrize(("function", "name"), ARGUMENTS)
def test_what_is_no_number_is_refused_by_name(function, name):
    for bad in (np.nan, np.inf, "12", True, [[True], [2.0]], [GOOD[function][name], np.nan]):
        with pytest.raises(core.InputError, match=f"^{name} is"):
            function(**GOOD[function] | {name: bad})


@pytest.mark.parametrize(
    ("function", "name", "bad"),
    [
        (core.cook_sf, "sy", 1100),
        (core.cook_sf, "se", 1100),
        (core.cook_sf, "kf", 0.9),
        (core.cook_sf, "sigma_a", -1),
        (core.clamp_force, "diameter", -12),
        (core.clamp_force, "pitch", 15),
        (core.stud_force, "studs", 4.5),
        (core.stud_force, "stud", 6),
        (core.stud_force, "bolt_circle", 161),
        (core.fatigue_strength, "cycles", 999),
        (core.modified_mohr_sf, "suc", 100),
    ],
)
def test_impossible_input_is_refused_by_name(function, name, bad):
    with pytest.raises(core.InputError, match=f"^{name} is {bad}:"):
        function(**GOOD[function] | {name: bad})


def test_an_error_marks_every_bad_element():
    with pytest.raises(core.InputError, match="at index 1") as raised:
        core.clamp_force([100, -1, 50, -2], 12, 1.5)
    assert raised.value.bad.tolist() == [False, True, False, True]
