"""What a person does in Chromium."""

from playwright.sync_api import expect

from tests.web.serving import PATIENCE

expect.set_options(timeout=PATIENCE * 1000)


def fill_in(page, typed):
    for name, text in typed.items():
        page.locator(f"input[name={name}]").fill(text)


def submit(page, typed):
    fill_in(page, typed)
    page.get_by_role("button", name="Submit").click()
