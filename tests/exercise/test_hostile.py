"""An exercise file is data: whatever it holds, it loads or is refused, and it stays text."""

import re
from contextlib import suppress
from html.parser import HTMLParser
from pathlib import Path

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from grader import GraderError
from grader.authoring.lint import lint_source
from grader.authoring.lint_page import lint_page
from grader.authoring.new import starter
from grader.exercise.load import load_exercise, parse_exercise
from grader.render.maths.latex import latex_to_mathml
from grader.render.maths.notation import LATEX, MATHML
from grader.render.prose import inline_html, statement_html, statement_text
from tests.exercise.files import SPRING, TITLE, edited, loaded

FORMULA = '"m * g"'


@pytest.mark.parametrize(
    ("old", "new", "said"),
    [
        (FORMULA, '"m * g * 9**9**9**9"', "no finite value"),
        (FORMULA, "\"__import__('os').getcwd()\"", "may hold only"),
        (FORMULA, "\"open('spring.toml')\"", "not a function"),
        (FORMULA, '"m.__class__"', "may hold only"),
        (FORMULA, '"[m for m in g]"', "cannot read"),
        (FORMULA, f'"{"(" * 400}m{")" * 400}"', "cannot read"),
        (FORMULA, f'"{"-" * 900}m"', "nests over"),
        (FORMULA, f'"{"m + " * 10_000}m"', "over 1000 characters"),
        (TITLE, 'require = "9**9**9**9 > m"', "dimensions disagree"),
        (TITLE, f"title = {'[' * 50_000}", "nest over"),
        (TITLE, f"title = {'{a=' * 100}1{'}' * 100}", "nest over"),
        (TITLE, f"{'a.' * 90_000}a = 1", "nest over"),
        (TITLE, f"[{'a.' * 90_000}a]", "nest over"),
        (TITLE, f"format = {'9' * 10_000}", "thousands of digits"),
        (TITLE, f"format = 0x{'f' * 10_000}", "too large"),
        (TITLE, f"title = '{'a' * 10_001}'", "at most 10000"),
        (TITLE, "title = '''" + "$$a\n\n" * 1000 + "'''", "300 lines"),
        (TITLE, f"title = '{'|a' * 2000}'", "50 columns"),
        (TITLE, r'title = "\u001b[2J"', "control character"),
        ('"0.1 kg"', '"1e-30 kg"', "larger `step`"),
        ('"9 kg"', '"1e300 kg"', "given.m"),
        ('"9 kg"', '"1e999999 kg"', "absurd exponent"),
        ('"9.81 m/s^2"', '"1 m^99999999"', "absurd exponent"),
    ],
    ids=lambda value: value[:24],
)
def test_it_is_refused(old, new, said):
    with pytest.raises(GraderError, match=re.escape(said)):
        loaded(old, new)


def test_a_file_past_the_limit_is_refused(tmp_path):
    (tmp_path / "big.toml").write_text(SPRING + "#" * 200_000)
    with pytest.raises(GraderError, match="limit of 200 kB"):
        load_exercise(tmp_path / "big.toml")


def test_huge_ranges_are_sampled():
    givens = "".join(f"q{n} = {{ from = 1, to = 1e9, step = 1 }}\n" for n in range(100))
    report = lint_source(edited("[given]\n", f"[given]\n{givens}"), Path("s.toml"), 20)
    assert report.faults == []
    assert "About 5,041 distinct variants; tried a sample of 20 of 5.0e903" in report.coverage


class Tags(HTMLParser):
    def handle_starttag(self, tag, attributes):
        assert re.fullmatch(
            r"m[a-z]+|h\d|p|a|em|strong|span|code|pre|[uo]l|li|[bh]r|t\w+|blockquote", tag
        )
        for key, value in attributes:
            assert not key.startswith("on")
            assert "<" not in value or key in ("title", "class")
            assert key != "href" or re.match("https?://|mailto:", value, re.IGNORECASE)


def assert_inert(text):
    with suppress(GraderError):
        variant = loaded(
            "A mass", "''" + text.replace("'", "’") + "\nA mass", "$x$.'", "'''"
        ).stated
        statement_text(variant, "en")
        for notation in (MATHML, LATEX):
            Tags().feed(statement_html(variant, "en", notation))
    Tags().feed(inline_html(text))


PIECES = [
    *("<script>alert(1)</script>", "<img src=x onerror=alert(1)>", "![a](http://a.example/b.png)"),
    *("[a](javascript:alert(1))", "[a](data:image/png;base64,AA)", "[a](file:///etc/passwd)"),
    *("<javascript:alert(1)>", '[a](http://a.example "{m}")', "```{m}\na\n```", "[a]: /b\n\n[a]"),
    *("<http://a.example/%EE%80%85>", "&#xE005;", r"$\text{&#57349}$", r"$\text{<b>&#1;</b>}$"),
    *(r"$\href{javascript:alert(1)}{a}$", r"$\style{a:b}{c}$", r"$\def\a{\a\a}\a$"),
    "$" + "{" * 900 + "a" + "}" * 900 + "$",
    "$" + r"\sqrt " * 300 + "a$",
]


@pytest.mark.parametrize("text", PIECES, ids=lambda text: text[:24])
def test_a_statement_stays_text(text):
    assert_inert(text)


@given(st.lists(st.sampled_from([*PIECES[:17], *"${}_^\\*`|-\n >&", "{m}", r"\frac", "$$"])))
def test_so_does_any_mixture(pieces):
    assert_inert("".join(pieces))


@pytest.mark.parametrize(
    "latex", [r"\href{a}{b}", r"\text{$\class{a}{b}$}", r"a % \nope", r"\frac{a}{b", r"\frac{a}"]
)
def test_latex_that_is_not_plain_mathematics_reaches_no_lms(latex):
    assert latex_to_mathml(latex) is None
    assert LATEX.equation(latex) == LATEX.text(latex)


VALUES = [
    *("0", "-1", "1e308", "1e-320", "nan", "inf", "true", "[]", "{}", "[[]]", "2020-01-01", '""'),
    *('"0 kg"', '"-2 kg"', '"1e99 kg"', '"20 °C"', '"word"', '"x"', '"m"', '"F > 0"', '"0"', '"%"'),
    *('"x / 0"', '"sqrt(-m / m)"', "\"'a' if F > 0 else 'b'\"", '["rotor-stop"]', '[["1 m", 2]]'),
    *('{ choose = ["a", "b"] }', "{ choose = [0, 1] }", '{ formula = "F", kind = "yes-no" }'),
    *('{ en = "a" }', '{ it = "" }', '{ unit = "" }', "{ tolerance = 0 }", "{ points = nan }"),
]
KEYS = [
    "m",
    "F",
    "x",
    "g",
    "find",
    "devices",
    "require",
    "kind",
    "unit",
    "swap",
    "given.m",
    "words",
]
LINES = starter().split("\n")


@st.composite
def spoilt(draw):
    """The starter with some values replaced, lines added and lines lost."""
    lines = list(LINES)
    for _ in range(draw(st.integers(1, 3))):
        at = draw(
            st.sampled_from([n for n, line in enumerate(lines) if re.match(r"\S+ = [^']", line)])
        )
        key, value = draw(st.sampled_from(KEYS)), draw(st.sampled_from(VALUES))
        line = lines[at]
        lines[at] = draw(
            st.sampled_from(
                [
                    "",
                    f"{line.partition(' = ')[0]} = {value}",
                    f"{line}\n{key} = {value}",
                    re.sub('"[^"]*"(?=[^"]*$)', lambda _, value=value: value, line),
                    line.replace("{ ", f"{{ {key} = {value}, ", 1),
                ]
            )
        )
    return "\n".join(lines)


@settings(max_examples=400)
@given(spoilt())
def test_a_spoilt_file_gets_a_report_and_a_page(source):
    report = lint_source(source, Path("s.toml"), 8)
    assert report.survey or report.faults
    assert report.verdict.capitalize() in lint_page([report])


@given(st.text(), st.integers(0, len(SPRING)))
def test_any_text_loads_or_is_refused(text, at):
    try:
        exercise = parse_exercise(SPRING[:at] + text + SPRING[at:], Path("s.toml"))
    except GraderError as error:
        message = str(error)
    else:
        message = f"s.toml: {exercise.title}"
    assert message.startswith("s.toml: ")
