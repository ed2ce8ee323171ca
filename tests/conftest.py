import os
import shutil
from pathlib import Path

import pytest
from hypothesis import settings

from tests.support.commands import Desk
from tests.support.slow import is_slow
from tests.support.tools import lacking

settings.register_profile("seeded", derandomize=True, deadline=None, database=None)
settings.load_profile("seeded")


@pytest.hookimpl(tryfirst=True)  # before `-m` chooses by the marks
def pytest_collection_modifyitems(items):
    for item in filter(is_slow, items):
        item.add_marker(pytest.mark.slow)


@pytest.fixture(scope="session")
def samples():
    """The folder of outside samples, which is not part of the project."""
    folder = Path(__file__).parents[2] / "shared" / "samples"
    if not folder.is_dir():
        pytest.skip("the outside samples are not beside this checkout")
    return folder


@pytest.fixture
def desk(tmp_path, monkeypatch, capsys):
    return Desk(tmp_path, monkeypatch, capsys)


@pytest.fixture(scope="module")
def chromium():
    """Playwright's launcher, and the options that start the Chromium of this machine."""
    names = (
        os.environ.get("GRADER_TEST_CHROMIUM"),
        "chromium",
        "chromium-browser",
        "google-chrome",
    )
    if not (path := next(filter(None, map(shutil.which, filter(None, names))), None)):
        lacking("no Chromium: install it, or set GRADER_TEST_CHROMIUM to its path")
    from playwright.sync_api import sync_playwright

    with sync_playwright() as playwright:
        yield playwright.chromium, {"executable_path": path, "args": ["--no-proxy-server"]}
