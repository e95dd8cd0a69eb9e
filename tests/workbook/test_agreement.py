"""Filled-in templates against the core, in the in-process engine and in LibreOffice."""

import random

import numpy as np
import pytest

from lugstud_core import BoltAnalysis, LugAnalysis, bolt_case, lug_case
from tests.reference.outside import COMPUTED, disagreements, mohan
from tests.support.engines import ENGINES, shown_in
from tests.support.random_cases import random_bolt, random_lug
from tests.support.workbooks import TEMPLATES, filled, reader, typing
from xlwings_addin.reading.study import load_study
from xlwings_addin.studies.formats import core_values, todays_format
from xlwings_addin.studies.template import workbook_kind
from xlwings_addin.verification.agreement import compare, is_number
from xlwings_addin.verification.verify import verify
from xlwings_addin.xlsx.stored import CellError

WORKED = [
    *(("course", case) for case in COMPUTED["course"]),
    *(("service", case) for case in COMPUTED["service_edition_2"]),
]
CASES = {
    **{f"lug-{seed}": lug_case(**random_lug(seed)) for seed in (*range(10), 11, 12, 13, 21)},
    **{f"bolt-{seed}": bolt_case(**random_bolt(seed)) for seed in range(13)},
    "bolt-passing": bolt_case(thread="M16", grade="A4-80", load_max=9000, torque=70),
}
EXACT = {f"worked-{number}": lug_case(**worked["changes"]) for number, (_, worked) in enumerate(WORKED)}


@pytest.fixture(params=ENGINES)
def calculated(request):
    def shown(name):
        case = (CASES | EXACT)[name]
        cells = typing(case, random.Random(name) if name in CASES else None)
        return shown_in(request.param, request, case.schema.kind, cells)

    return shown


@pytest.mark.parametrize("name", CASES)
def test_random_cases_in_random_units(name, calculated):
    case, book = CASES[name], calculated(name)
    kind = workbook_kind(case.schema.kind)
    comparisons = list(
        compare(book, kind.layout, kind.layout.locations, core_values(case, todays_format(case.schema.kind)))
    )
    assert len(comparisons) > 500
    assert [(c.field.name, c.index, c.found, c.expected) for c in comparisons if not c.agrees] == []
    for item in kind.layout.fields.values():
        values = [book.value(cell) for cell in item.cells]
        assert not any(isinstance(value, CellError) for value in values), item.name
        # A format with conditions would drop the minus sign.
        assert not (item.digits.unlimited and any(is_number(value) and value < 0 for value in values)), item.name
    for grid in (grid for grid in kind.layout.grids if not grid.appendix):
        for slot in (slot for line in grid.lines for slot in line.slots if slot.field and is_number(slot.value(book))):
            # The General format drops digits to fit; any other shows ####.
            digits = slot.field.digits
            assert digits.kind == "general" or len(digits.show(slot.value(book))) <= 12 * slot.span, slot.field.name


def test_the_random_vehicles_reach_every_branch():
    branches, outcomes = set(), set()
    for analysis in (LugAnalysis(case) for case in CASES.values() if case.schema.kind == "lug"):
        course = analysis.course
        for method in ("cook", "gunn"):
            for diagram in getattr(course, method).values():
                edges = [diagram.knee, diagram.plateau_end, diagram.sy]
                branches |= {(method, branch) for branch in np.searchsorted(edges, course.mean_stress)}
                branches |= {(method, "capped")} if diagram.se == diagram.sy else set()
            lives = getattr(course, f"{method}_life")
            branches |= {(method, "none" if n == 0 else "finite" if n < 1e9 else "unlimited") for n in lives}
        outcomes.add(str(analysis.verdict.advice))
    assert branches == {(m, b) for m in ("cook", "gunn") for b in (0, 1, 2, 3, "capped", "none", "finite", "unlimited")}
    assert outcomes >= {"keep", "fatigue", "engagement"}


def test_the_random_joints_vary():
    analyses = [BoltAnalysis(case) for case in CASES.values() if case.schema.kind == "bolt"]
    for outcome in (
        lambda a: a.passes,
        lambda a: a.elastic.regime,
        lambda a: a.flags["joint_separates"],
        lambda a: a.search.smallest is None,
    ):
        assert len(set(map(outcome, analyses))) == 2


@pytest.mark.parametrize("number", range(len(WORKED)))
def test_worked_cases(number, calculated):
    (method, worked), result = WORKED[number], reader(calculated(f"worked-{number}"))
    for name, value in worked["expected"].items():
        columns = (
            {f"{name}_{life}": factors for life, factors in value.items()} if isinstance(value, dict) else {name: value}
        )
        for column, numbers in columns.items():
            assert result("service_" * (method == "service") + column) == pytest.approx(np.ravel(numbers), rel=1e-6)


def test_every_number_of_the_report(calculated):
    example = WORKED.index(("service", COMPUTED["service_edition_2"][0]))
    assert disagreements(mohan(reader(calculated(f"worked-{example}")))) == []


def test_the_shipped_template_shows_the_reports_numbers_without_recalculating():
    assert disagreements(mohan(reader(TEMPLATES["lug"]))) == []


@pytest.mark.parametrize("name", ["lug-3", "bolt-4"])
def test_a_workbook_saved_by_libreoffice_reads_and_verifies(name, office, tmp_path):
    saved = office.save(filled(CASES[name], tmp_path / "filled.xlsx", random.Random(name)), tmp_path / "saved.xlsx")
    case = load_study(saved).case
    for key, value in CASES[name].values.items():
        assert case.values[key] == (
            value if value is None or isinstance(value, str) else pytest.approx(value, rel=1e-12)
        )
    assert verify(saved).findings == []
