"""The report in a real browser."""

import re

import pytest
from playwright.sync_api import sync_playwright

from tests.reports.cases import CASES, MARKUP

_QUIET = ["--disable-background-networking", "--disable-component-update", "--disable-sync", "--disable-quic"]
_PIXELS_A_MM = 96 / 25.4
_SPILLING = """[...document.querySelectorAll('.working, .wide, .facts, .title-block, .checks')]
    .filter(box => box.scrollWidth > box.clientWidth + 2).map(box => box.parentNode.dataset.name || box.className)"""


@pytest.fixture(scope="module")
def window(chromium):
    """Each new one costs Chromium a second."""
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=chromium, args=_QUIET).new_context()


@pytest.fixture
def page(window):
    return window.new_page()


# The example bolt and the unchecked joint have less on their pages than their failing kin.
@pytest.mark.parametrize("case", [case for case in CASES if case not in ("example bolt", "unchecked joint")])
def test_it_fits_its_pages_and_asks_for_nothing(case, report, page, tmp_path):
    complaints, requests = [], []
    page.set_viewport_size({"width": round(180 * _PIXELS_A_MM), "height": 900})
    page.on("console", lambda message: complaints.append(message.text))
    page.on("pageerror", complaints.append)
    page.on("request", lambda request: requests.append(request.url))
    page.emulate_media(media="print")
    # Both units together take the most room, and English ones alone have the longest numbers in equations.
    files = [tmp_path / "both.html", *[tmp_path / "english.html"] * case.startswith(("crowded", "failing"))]
    for file in files:
        file.write_text(report(case, file.stem), encoding="utf-8")
        page.goto(file.as_uri())
        assert page.locator("script, img").count() == 0
        # Letter, the shorter paper, less the margins.
        assert page.locator(".first").bounding_box()["height"] < (279.4 - 30) * _PIXELS_A_MM
        assert page.locator(".first svg").bounding_box()["height"] > 35 * _PIXELS_A_MM
        assert page.evaluate(_SPILLING) == []
        assert page.evaluate("document.documentElement.scrollWidth <= innerWidth")
        above, below = (page.locator(f"mfrac >> nth=0 >> xpath=*[{n}]").bounding_box() for n in (1, 2))
        assert above["y"] + above["height"] <= below["y"]
        assert page.locator("svg.plot polyline").first.bounding_box()["width"] > 0
    assert (complaints, requests) == ([], [file.as_uri() for file in files])


def test_users_text_stays_text(report, page):
    page.set_content(report("crowded wheel"))
    assert page.title().endswith(MARKUP * 3)
    assert MARKUP in page.inner_text(".title-block")
    assert MARKUP * 3 in page.inner_text("#section-0")


def test_a_bar_passes_its_line_just_where_the_check_passes(report, page):
    page.set_content(report("failing bolt"))
    outcomes = {}
    for row in page.locator(".checks tbody tr").all():
        track, bar = (row.locator(part).bounding_box()["width"] for part in (".bar", ".bar div"))
        outcomes.setdefault(re.search("PASS|FAIL", row.inner_text())[0], set()).add(bar >= track / 3)
    assert outcomes == {"PASS": {True}, "FAIL": {False}}
