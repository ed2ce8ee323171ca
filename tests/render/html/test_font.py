"""Mathematics in a Chromium that has plain DejaVu and no other font, on a phone's screen."""

import os
import re
import string
from pathlib import Path

import pytest

from grader.assignment.roster import Student
from grader.exercise.load import load_exercise
from grader.render.html.environment import page_style
from grader.render.html.pages import sheet_page
from grader.render.maths.latex import latex_to_mathml
from tests.support.tools import lacking
from tests.web.serving import Served

PHONE = {"width": 390, "height": 800}
GREEK = "αβγδεζηθικλμνξοπρστυφχψωϵϑϕΑΒΓΔΕΖΗΘΙΚΛΜΝΞΟΠΡΣΤΥΦΧΨΩ"
TALL = r"\frac{\frac{a}{b}}{\frac{c}{d}}"
# How far each subscript's foot is below that of a capital beside it, in ems.
DROPS = """() => [...document.querySelectorAll("msub")].flatMap(one => {
    const [base, index] = [...one.children].map(child => child.getBoundingClientRect());
    const em = parseFloat(getComputedStyle(one).fontSize);
    return one.textContent == "NA" && base.width ? [(index.bottom - base.bottom) / em] : [];
})"""


@pytest.fixture(scope="module")
def browser(chromium, tmp_path_factory):
    folder = tmp_path_factory.mktemp("fonts")
    if not (plain := list(Path("/usr/share/fonts").rglob("DejaVuS[ae][nr][si]*.ttf"))):
        lacking("no DejaVu fonts")
    for font in plain:
        (folder / font.name).write_bytes(font.read_bytes())
    (folder / "fonts.conf").write_text(
        f"<fontconfig><dir>{folder}</dir><cachedir>{folder}/cache</cachedir></fontconfig>"
    )
    launcher, options = chromium
    env = os.environ | {"FONTCONFIG_FILE": str(folder / "fonts.conf")}
    with launcher.launch(**options, env=env) as browser:
        yield browser


@pytest.fixture
def page(browser):
    with browser.new_context(viewport=PHONE) as context:
        yield context.new_page()


def sheet():
    return sheet_page(Student("s001"), [load_exercise("drum-stop").stated], "en")


def show(page, latex):
    maths = f'<math id="own" displaystyle="true">{latex_to_mathml(latex)}</math>'
    page.set_content(sheet().replace("</header>", f"</header>{maths}"))
    page.evaluate("document.fonts.ready")


def drops(page):
    page.evaluate("document.fonts.ready")
    found = page.evaluate(DROPS)
    assert found
    return found


def fonts_of(page, selector):
    """The fonts with which Chromium really drew the elements."""
    tools = page.context.new_cdp_session(page)
    tools.send("DOM.enable")
    tools.send("CSS.enable")
    root = tools.send("DOM.getDocument")["root"]["nodeId"]
    nodes = tools.send("DOM.querySelectorAll", {"nodeId": root, "selector": selector})["nodeIds"]
    used = (tools.send("CSS.getPlatformFontsForNode", {"nodeId": node}) for node in nodes)
    return {font["familyName"] for one in used for font in one["fonts"]}


def test_the_font_adds_under_20_kb_to_a_page():
    (rule,) = re.findall("@font-face {.*}", sheet())
    assert rule in page_style()
    assert 10_000 < len(rule) < 19_600  # The rules that use the font take the rest.


def test_without_the_font_a_subscript_sits_on_the_baseline(page):
    page.set_content(re.sub("@font-face {.*}", "", sheet()))
    assert max(drops(page)) < 0.1


def test_subscripts_are_lowered_on_every_page_that_is_written(page, tmp_path, desk):
    (tmp_path / "roster.csv").write_text("id\ns001\n")
    (tmp_path / "answers.csv").write_text("id,N_A\ns001,1 N\n")
    for command in (
        "assign drum-stop --roster roster.csv --out hw --seed 1",
        "sheets hw",
        "key hw --solutions",
        "grade hw answers.csv",
        "lint drum-stop --html --variants 3",
    ):
        desk.run(command)
    written = list(tmp_path.rglob("*.html"))
    assert len(written) == 5
    page.context.set_offline(True)
    for path in written:
        page.goto(path.as_uri())
        assert min(drops(page)) > 0.15, path
        assert page.evaluate("document.documentElement.scrollWidth") == PHONE["width"], path


def test_the_services_policy_lets_the_font_in(page, monkeypatch):
    monkeypatch.setenv("no_proxy", "127.0.0.1,localhost")
    served = Served(None)
    try:
        page.goto(f"{served.url}/practice/drum-stop")
        assert min(drops(page)) > 0.15
    finally:
        served.stop()


def test_a_teachers_own_symbols_and_a_figures_labels_are_in_the_one_font(page):
    accents = r"\dot{m} \ddot{\theta} \bar{x} \hat{x} \tilde{x} \vec{v} \overline{AB} F' F''"
    signs = r"\int_0^1 \sum \partial \nabla \ell \infty \pm \approx \le \cdot \times"
    show(page, " ".join([*GREEK, *string.ascii_letters, accents, signs]))
    assert fonts_of(page, "mi, mo, mn, mtext") == {"Grader Maths"}
    assert fonts_of(page, "svg text, svg tspan") == {"Grader Maths"}


@pytest.mark.parametrize("pair", ["( )", "[ ]", r"\{ \}", "| |", r"\lceil \rceil"])
def test_brackets_grow_with_what_they_hold(page, pair):
    opening, closing = pair.split()
    show(page, rf"\left{opening} {TALL} \right{closing}")
    inside = page.locator("#own mfrac").first.bounding_box()["height"]
    assert inside > 45
    for bracket in page.locator("#own mo").all():
        assert bracket.bounding_box()["height"] > 0.95 * inside
