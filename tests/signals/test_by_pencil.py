"""The steps of cleaning, each on a signal whose answer is plain."""

import numpy as np
import pytest

from lugstud_core.signals.axes import AxisJudge
from lugstud_core.signals.course import METRES_PER_DEGREE, Course, along_path
from lugstud_core.signals.drive import Cleaning, Drive
from lugstud_core.signals.filters import low_pass, spike_reach, without_spikes
from lugstud_core.signals.offset import Offset, braking_reading, doubtful_offset, find_offset
from lugstud_core.signals.rows import Samples
from lugstud_core.signals.spectrum import Spectrum
from lugstud_core.signals.timeline import Timeline
from lugstud_core.signals.track import Track

NOTHING = Spectrum(np.empty(0), np.empty(0))


def spectrum(amounts):
    return Spectrum(*np.array(sorted(amounts.items()), dtype=float).T)


def driven(time, lateral, cleaning=None):
    rows = {"time": np.array(time, float), "speed": np.full(len(time), 36.0), "lateral": np.array(lateral, float)}
    return Drive([Samples(rows)], 1.0, cleaning)


def test_a_tilted_sensor_loses_its_offset_and_gets_back_its_scale():
    """sin θ = 0.6 and cos θ = 0.8, so 0.5 g of cornering reads as 0.6 + 0.4."""
    assert Offset(0.6).removed_from(np.array([0.6, 1.0])) == pytest.approx([0, 0.5])


@pytest.mark.parametrize("side", [1, -1])
def test_a_reading_too_steep_for_a_tilt_is_no_offset_on_either_side(side):
    assert [find_offset(NOTHING, NOTHING, side * g, None).g for g in (0.6, 0.8)] == [side * 0.6, 0]


def test_a_spike_of_several_rows_counts_once():
    lateral = np.full(400, 0.1)
    lateral[[100, 101, 102, 300]] = 3, 3, 3, -4
    drive = driven(np.arange(400) / 50, lateral, Cleaning(0.02))
    assert (drive.spikes, drive.largest_spike) == (2, 4)


@pytest.mark.parametrize("row", [0, 1, 2, 20, 38, 39])
def test_a_spike_is_removed_at_either_end_too(row):
    lateral = np.where(np.arange(40) == row, 3, 0.1)
    assert without_spikes(lateral, 0.1).tolist() == [0.1] * 40


def test_a_row_is_despiked_alike_in_any_window_of_the_stated_reach():
    random = np.random.default_rng(1)
    lateral = random.normal(0, 0.15, 300) + 2 * (random.random(300) < 0.06)
    whole, reach = without_spikes(lateral, 0.1), spike_reach(0.1)
    rows = range(reach, 300 - reach)
    assert [without_spikes(lateral[n - reach : n + reach + 1], 0.1)[reach] for n in rows] == whole[rows].tolist()


@pytest.mark.parametrize(("spread", "found"), [(0.07, 0.1), (0.1, 0)])
def test_a_standstill_shows_the_offset_only_if_it_is_steady_to_0_08_g(spread, found):
    parked = spectrum({0.1 - spread: 2, 0.1: 1, 0.1 + spread: 2})
    assert find_offset(spectrum({0.6: 1}), parked, None, None).g == found


@pytest.mark.parametrize(
    ("left", "straight", "right", "found"),
    [(30, 40, 30, 0.05), (43, 14, 43, 0.05), (45, 10, 45, 0), (3, 50, 47, 0.05), (2, 50, 48, 0), (1, 50, 49, 0)],
)
def test_a_straight_holds_an_eighth_of_the_distance_and_has_2_percent_on_each_side(left, straight, right, found):
    assert find_offset(spectrum({-0.8: left, 0.05: straight, 0.8: right}), NOTHING, None, None).g == found


@pytest.mark.parametrize(("corners", "doubt"), [(0.31, 0.2), (0.29, None)])
def test_a_usual_reading_is_doubted_if_the_corners_are_0_1_g_harder(corners, doubt):
    assert doubtful_offset(spectrum({0.2: 90, -corners: 10})) == doubt


def test_coarser_bands_keep_the_distance_and_its_mean():
    coarser = spectrum({0.3: 1, 0.3004: 3, 0.5: 2}).coarser()
    assert np.array(coarser) == pytest.approx(np.array([[0.3003, 0.5], [4, 2]]))


def test_a_step_back_is_no_time_left_out():
    steps = driven([0, 1, 2, 1.5, 2.5, 7.5, 8.5, 8.5], [0.1] * 8).steps
    assert (steps.left_out.in_gaps, steps.left_out.dropout_km) == pytest.approx((5, 0.05))
    assert dict(steps.counts) == {"repeated_times": 1, "backward_times": 1, "gaps": 1}


def test_a_step_back_to_the_start_of_more_than_a_second_begins_a_new_run():
    steps, broken = Timeline(5.0).steps(np.array([0, 0.5, 1, 1.5, 0, 0.5, 1]))
    assert (steps.sum(), np.flatnonzero(broken).tolist()) == (2.5, [0, 4])


@pytest.mark.parametrize("stray", [0, 30])
def test_speed_and_rate_of_turn_on_a_circle_with_a_stray_fix(stray):
    time = np.arange(200) / 10
    metres = 50 * np.exp(0.4j * time) + stray * (time == 10)
    rows = {"longitude": 3 + metres.real / METRES_PER_DEGREE, "latitude": metres.imag / METRES_PER_DEGREE}
    speed, rate = along_path(time, rows, Course("position", 0.1))
    assert speed == pytest.approx(np.full(200, 72), rel=0.003)
    assert rate == pytest.approx(np.full(200, 0.4), rel=0.003)


def test_a_heading_that_is_rounded_to_a_degree_gives_a_steady_rate():
    # 36.5 °/s at 20 m/s is 1.299 g. One degree in the 0.3 s that the rate is taken over is 0.12 g.
    time = np.arange(500) / 25
    lateral = Course("heading", 0.04).cornering(time, {"heading": np.round(-36.5 * time) % 360}, np.full(500, 72))
    assert lateral[25:-25] == pytest.approx(np.full(450, 1.299), abs=0.12)


def test_the_map_keeps_each_place_and_its_acceleration():
    track = Track()
    track.add(np.array([0, -40.5 + 70.5j, 900.5 - 20.5j]) / METRES_PER_DEGREE, np.array([0, -0.5, 1.2]), np.ones(3))
    visits = track.visits
    assert (visits.east + 1j * visits.north)[visits.square].tolist() == [-40.5 + 70.5j, 0.5 + 0.5j, 900.5 - 20.5j]
    assert visits.lateral_g.tolist() == [-0.5, 0, 1.2]


def test_a_smoothed_wave_at_the_cutoff_is_half_as_high():
    time = np.arange(800) / 40
    smooth = low_pass(time, np.sin(2 * np.pi * time), np.zeros(800, bool), 1.0, 0.025)
    assert smooth[200:600].max() == pytest.approx(0.5, abs=0.03)


def test_the_map_keeps_the_hardest_cornering():
    track = Track()
    track.add(np.zeros(2, complex), np.array([-5.0, 5.0]), np.ones(2))
    assert track.visits.lateral_g.tolist() == [-5, 5]


@pytest.mark.parametrize(("speed", "moved"), [(50, True), (-50, True), (0, False), (99_999, False), (-99_999, False)])
def test_a_speed_counts_by_its_size_unless_no_vehicle_has_it(speed, moved):
    assert AxisJudge(np.arange(50) / 5, np.full(50, float(speed))).moved == moved


@pytest.mark.parametrize(("offset", "found"), [(0.09, 0.09), (0.03, None)])
def test_braking_shows_a_small_offset_beside_a_gentle_bend_that_reads_zero(offset, found):
    """The straights hold 30 steps and all of the braking, the bend 25, and the corners 30 each way."""
    lateral = np.repeat([offset, offset - 0.12, offset - 1, offset + 1], [30, 25, 30, 30])
    assert braking_reading(lateral, -1.0 * (lateral == offset)) == found
