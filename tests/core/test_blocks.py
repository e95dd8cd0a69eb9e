import numpy as np
import pytest

import lugstud_core as core
from lugstud_core.blocks import BLOCK

LENGTH = 2 * BLOCK + 7
PLACES = [0, BLOCK - 1, BLOCK, LENGTH - 1]


def test_long_arrays_give_what_each_element_gives():
    means, strengths = np.linspace(0, 900, LENGTH), np.array([[400.0], [700.0]])
    for sigma_m in (means, means.tolist()):
        factors = core.gunn_sf(means + 1, sigma_m, 1040, 940, strengths, kt=3)
        each = [[core.gunn_sf(means[n] + 1, means[n], 1040, 940, se, 3) for n in PLACES] for se in (400, 700)]
        assert factors[:, PLACES] == pytest.approx(np.array(each), rel=1e-12)


def test_layers_and_results_with_several_parts():
    sizes = np.linspace(6, 20, LENGTH)
    assert core.member_stiffness(sizes, np.array([sizes, sizes]), 2e5)[-1] == pytest.approx(
        core.member_stiffness(20, [20, 20], 2e5)
    )
    result = core.conventional_factors(100, 600, 30_000, 1000 * sizes, 0, 0.25)
    assert (result.separation_sf[-1], result.preload_stress[-1]) == pytest.approx((2, 300))


def test_an_error_in_a_late_block_keeps_its_real_index():
    amplitudes = np.ones(LENGTH)
    amplitudes[[BLOCK + 3, -1]] = -1
    with pytest.raises(core.InputError, match=f"at index {BLOCK + 3}") as raised:
        core.cook_sf(amplitudes, 300, 1040, 940, 520, 3)
    assert raised.value.bad.sum() == 2
