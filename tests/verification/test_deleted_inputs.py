"""`verify` goes on past a deleted input, and vouches for nothing that rests on it."""

import pytest

from tests.support.commands import lugstud
from tests.support.markup_edits import deleted, rewritten
from tests.support.workbooks import edited
from tests.verification.books import MISLEADING, VERSIONS, export_of
from xlwings_addin.verification.verify import verify


@pytest.mark.parametrize("version", VERSIONS)
def test_only_what_does_not_rest_on_a_deleted_input_is_marked(version, tmp_path):
    # Kf = 1 + 0.7 × (4.3 − 1) = 3.31 needs no torque. The clamp force does, though it is right for the example's.
    typed = edited(export_of("lug", version), tmp_path / "a.xlsx", out_kf=33.1, out_clamp_force=37583.6)
    result = verify(rewritten(typed, tmp_path / "b.xlsx", deleted("in_torque", "calc_torque_check")))
    assert [(finding.kind, finding.name) for finding in result.findings if finding.kind != "typed"] == [
        ("input_deleted", "in_torque"),
        ("unmarked", "out_clamp_force"),
    ]
    assert (result.first_wrong_step.name, result.first_wrong_step.expected) == ("out_kf", pytest.approx(3.31))
    assert (result.design_verdict, result.warnings, result.verified) == ("", {}, False)


@pytest.mark.parametrize("name", ["in_thread", "unit_layer_moduli"])
def test_any_kind_of_input_may_be_gone_and_nothing_is_computed_from_its_stand_in(name, tmp_path):
    path = rewritten(export_of("bolt", VERSIONS[-1]), tmp_path / "a.xlsx", deleted(name))
    assert [(finding.kind, finding.name) for finding in verify(path).findings] == [("input_deleted", name)]
    run = lugstud("export", path, "-o", tmp_path / "b.xlsx")
    assert (run.status, f"{name} is gone" in run.err) == (2, True)


def test_an_input_for_which_no_stand_in_fits(tmp_path):
    path = rewritten(export_of("lug", 1), tmp_path / "a.xlsx", deleted("in_kerb_mass"))
    assert [(finding.kind, finding.name) for finding in verify(path).findings] == [("input_deleted", "in_kerb_mass")]


def test_verify_says_when_the_verdict_is_not_for_the_thread_that_was_chosen(tmp_path):
    path = edited(MISLEADING / "hidden-fail-rows.xlsx", tmp_path / "a.xlsx", in_thread="M10x1.25")
    assert "NOT IN FORCE: your thread M10x1.25" in lugstud("verify", path).out
