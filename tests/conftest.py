import gc
import os
import shutil

import pytest
from hypothesis import is_hypothesis_test, settings

settings.register_profile("seeded", derandomize=True, deadline=None, max_examples=50, database=None)
settings.load_profile("seeded")
# The many processes that tests start would each compile the source again.
os.environ.pop("PYTHONDONTWRITEBYTECODE", None)
# The tests run one to a core already, and idle threads of numpy and the engines would spin against them.
for threads in ("OPENBLAS_NUM_THREADS", "RAYON_NUM_THREADS", "MAX_CONCURRENCY"):
    os.environ.setdefault(threads, "1")
# As the command does: a workbook is many small objects that all stay in use.
gc.set_threshold(200_000)


_LONGEST_GROUPS = ("verification", "calc", "office", "reports", "test_conformance")


def _group(item):
    """A group's tests share a process, and so the programs and workbooks that they start or make."""
    if running := {"calc", "office"}.intersection(getattr(item, "fixturenames", ())):
        return min(running)
    if item.path.parent.name in ("verification", "reports"):
        return item.path.parent.name
    # Hypothesis parses all of our source before its first test.
    return "properties" if is_hypothesis_test(getattr(item, "obj", None)) else item.path.stem


@pytest.hookimpl(tryfirst=True)
def pytest_collection_modifyitems(items):
    def rank(item):
        (group,) = item.get_closest_marker("xdist_group").args
        return (*_LONGEST_GROUPS, group).index(group)

    for item in items:
        if not item.get_closest_marker("xdist_group"):
            item.add_marker(pytest.mark.xdist_group(_group(item)))
    # A long group that started last would leave the other cores idle.
    items.sort(key=rank)


def pytest_runtest_logfinish():
    """What outlives a test is mostly kept to the end, so no later search for garbage need go through it again."""
    if gc.isenabled():  # The mutation tool turns it off.
        gc.collect()
        gc.freeze()


@pytest.fixture(scope="session", autouse=True)
def _nothing_is_parsed_or_calculated_twice():
    from tests.support.remembered import remembering

    with remembering():
        yield


def need(found, what):
    """Skip where a user's machine lacks a program. In CI that is a failure."""
    if found:
        return found
    if os.environ.get("CI"):
        pytest.fail(f"{what} is not installed")
    pytest.skip(f"{what} is not installed")


@pytest.fixture(scope="session")
def soffice():
    from xlwings_addin.libreoffice import find_soffice

    return need(find_soffice(), "LibreOffice")


@pytest.fixture(scope="session")
def office(soffice, tmp_path_factory):
    from tests.support.office import started

    with started(soffice, tmp_path_factory.mktemp("office")) as running:
        yield running


@pytest.fixture(scope="session")
def chromium():
    return need(shutil.which("chromium") or shutil.which("chromium-browser"), "Chromium")
