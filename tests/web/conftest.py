import os
import secrets
from contextlib import ExitStack

import psycopg
import pytest
from sqlalchemy import make_url

from grader.web import site
from grader.web.course import course
from tests.support.tools import lacking
from tests.web.lti.lms import forget_keys
from tests.web.serving import Command, Served, make_folder


@pytest.fixture(autouse=True)
def _loopback_needs_no_proxy(monkeypatch):
    monkeypatch.setenv("no_proxy", "127.0.0.1,localhost")


@pytest.fixture(autouse=True)
def _no_keys_of_an_earlier_lms_on_the_same_port(monkeypatch):
    forget_keys(monkeypatch)


@pytest.fixture(autouse=True)
def _an_edit_to_the_folder_is_seen_at_once(monkeypatch):
    monkeypatch.setattr(site, "LOOK_EVERY", 0)
    monkeypatch.setattr(course, "RETRY_EVERY", 0)


@pytest.fixture
def postgres():
    """The URL of an empty schema of this test's own."""
    if not (url := os.environ.get("GRADER_TEST_POSTGRES")):
        lacking("no PostgreSQL: set GRADER_TEST_POSTGRES to its URL, or run .ci/run")
    schema = f"test_{secrets.token_hex(8)}"
    own = {"options": f"-csearch_path={schema}", "application_name": schema}
    with psycopg.connect(url, autocommit=True) as connection:
        connection.execute(f"CREATE SCHEMA {schema}")
        yield make_url(url).update_query_dict(own).render_as_string(hide_password=False)
        connection.execute(f"DROP SCHEMA {schema} CASCADE")


@pytest.fixture(params=["sqlite", "postgres"])
def database(request, tmp_path):
    if request.param == "sqlite":
        return f"sqlite:///{tmp_path / 'shared.sqlite'}"
    return request.getfixturevalue("postgres")


@pytest.fixture
def running():
    """Keeps a server until the test ends."""
    with ExitStack() as stack:

        def keep(server):
            stack.callback(server.stop)
            return server

        yield keep


@pytest.fixture
def folder(tmp_path):
    return make_folder(tmp_path / "hw")


@pytest.fixture
def served(folder, running):
    return running(Served(folder))


@pytest.fixture
def command(tmp_path, running):
    return lambda *arguments: running(Command(tmp_path / secrets.token_hex(4), *arguments))


@pytest.fixture(scope="module")
def browser(chromium):
    launcher, options = chromium
    with launcher.launch(**options) as browser:
        yield browser


@pytest.fixture
def window(browser):
    """Opens a page as a new person. A script error or a blocked resource fails the test."""
    contexts, errors = [], []

    def open_(url, **options):
        contexts.append(browser.new_context(**options))
        page = contexts[-1].new_page()
        page.on("pageerror", lambda error: errors.append(str(error)))
        page.on("console", lambda said: "Security Policy" in said.text and errors.append(said.text))
        page.goto(url)
        return page

    yield open_
    for context in contexts:
        context.close()
    assert errors == []
