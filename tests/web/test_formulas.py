from playwright.sync_api import expect

from tests.render.test_formula_pages import SPRING
from tests.web.browsing import submit
from tests.web.serving import Served, make_folder


def test_a_formula_is_typeset_as_it_is_typed_and_then_marked(tmp_path, running, window):
    served = running(Served(make_folder(tmp_path / "hw", spring=SPRING)))
    page = window(served.link("s001"))
    box, reading = page.locator("input[name=a]"), page.locator("output").last
    box.fill("-kx/<b>y")
    expect(reading).to_contain_text("not well formed")
    box.fill("-kx/y")
    expect(reading).to_contain_text("“y” is not one of the symbols allowed")
    box.fill("kx/m")
    expect(reading.locator("mfrac")).to_be_visible()
    submit(page, {"F": "kx" + " + 0" * 60})
    expect(page.locator(".score")).to_have_text("1 / 2")
