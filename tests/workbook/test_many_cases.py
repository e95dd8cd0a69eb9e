"""Today's equations against the core, cell by cell, over more cases than saving a file for each would allow."""

import pytest

from lugstud_core import bolt_case, joint_case, lug_case
from tests.support.live_workbook import live_workbook
from tests.support.random_cases import random_bolt, random_joint, random_lug

pytestmark = pytest.mark.xdist_group("live workbooks")


@pytest.mark.parametrize("seed", range(12))
def test_lug_sheets_agree_with_the_core(seed):
    assert live_workbook("lug").disagreements(lug_case(**random_lug(seed))) == []


@pytest.mark.parametrize("seed", range(16))
def test_bolt_sheets_agree_with_the_core(seed):
    assert live_workbook("bolt").disagreements(bolt_case(**random_bolt(seed))) == []


@pytest.mark.parametrize("seed", range(12))
def test_joint_sheets_agree_with_the_core(seed):
    assert live_workbook("joint").disagreements(joint_case(**random_joint(seed))) == []
