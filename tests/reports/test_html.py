"""The exported report in a real browser."""

import pytest
from playwright.sync_api import sync_playwright

from tests.support.commands import lugstud

MARKUP = '</title><script>document.title="run"</script><img src="x.png"> & co'
_QUIET = ["--disable-background-networking", "--disable-component-update", "--disable-sync", "--disable-quic"]


@pytest.mark.parametrize(
    ("kind", "plots", "words"),
    [
        ("lug", 8, ["37,583.6", "T/(ℓ + fc·dc/2)", "-52.8", "One stud missing", "Wilson"]),
        ("bolt", 2, ["Table 4", "9/16-12 UNC"]),
    ],
)
def test_the_report_in_chromium(kind, plots, words, chromium, tmp_path):
    report = tmp_path / "report.html"
    assert lugstud("export", "--kind", kind, "-o", report, "--set", f"project={MARKUP}").status == 0
    complaints, requests = [], []
    with sync_playwright() as playwright:
        page = playwright.chromium.launch(executable_path=chromium, args=_QUIET).new_page()
        page.on("console", lambda message: complaints.append(message.text))
        page.on("pageerror", complaints.append)
        page.on("request", lambda request: requests.append(request.url))
        page.goto(report.as_uri())
        assert (complaints, requests) == ([], [report.as_uri()])
        assert page.locator("script, img").count() == 0
        assert page.title().endswith(MARKUP)
        text = page.inner_text("body")
        assert [phrase for phrase in (MARKUP, "VERIFIED", "PASS", *words) if phrase not in text] == []
        assert page.evaluate("document.documentElement.scrollWidth <= innerWidth")
        drawn = page.locator("svg.plot").all()
        assert len(drawn) == plots
        for plot in drawn:
            frame, curve = plot.bounding_box(), plot.locator("polyline").first.bounding_box()
            assert plot.is_visible()
            assert frame["width"] > curve["width"] > 50
            assert frame["height"] > curve["height"] > 50
