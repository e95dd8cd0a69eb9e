"""Today's equations against the core, cell by cell, over more cases than saving a file for each would allow."""

import pytest

from lugstud_core import bolt_case, joint_case, lug_case
from tests.support.live_workbook import live_workbook
from tests.support.random_cases import random_bolt, random_joint, random_lug

pytestmark = pytest.mark.xdist_group("live workbooks")


# Most random designs fail. The later seeds are wheels and bolts that pass.
@pytest.mark.parametrize("seed", [*range(11), 16])
def test_lug_sheets_agree_with_the_core(seed):
    assert live_workbook("lug").disagreements(lug_case(**random_lug(seed))) == []


@pytest.mark.parametrize("seed", [*range(10), 15, 20, 23, 25, 32])
def test_bolt_sheets_agree_with_the_core(seed):
    assert live_workbook("bolt").disagreements(bolt_case(**random_bolt(seed))) == []


# Seeds 12 and 13 are the first to warn of slip under an alternating load, and of a face that overhangs.
@pytest.mark.parametrize("seed", range(14))
def test_joint_sheets_agree_with_the_core(seed):
    assert live_workbook("joint").disagreements(joint_case(**random_joint(seed))) == []
