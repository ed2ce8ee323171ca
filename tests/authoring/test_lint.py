"""Each fault that is planted is found and named, and sound exercises pass."""

from dataclasses import replace
from pathlib import Path

import pytest

from grader._host import host
from grader.authoring._findings import key_lines
from grader.authoring.lint import lint_file, lint_source
from tests.exercise.files import END, SPRING, TITLE, edited

SHOE = """devices = ["short-shoe-brake"]
statement = "{r}, {a}, {b}, {h}, {f}, {F}"
[given]
r = "150 mm"
a = "300 mm"
b = { value = "200 mm", from = "150 mm", to = "250 mm", step = "1 mm" }
h = "200 mm"
f = { value = 0.3, from = 0.2, to = 0.4, step = 0.01 }
F = "400 N"
sense = "leading"
[ask]
M_f = {}
"""
FIXED_K = ('k = { value = "500 N/m",', 'k = "500 N/m"\n# {')
FIXED_M = ('m = { value = "4 kg",', 'm = "4 kg"\n# {')
TWO_LANGUAGES = ("statement =", "statement.it = 'Massa {m}, rigidezza {k}.'\nstatement.en =")
MISTAKE = f'{END}\n[mistakes.slip]\nadvice = "No."\nchange.'
SAMPLE = f'{END}\n[[samples]]\nanswers.F = "39.2 N"\n'


def findings(*changes, source=SPRING):
    report = lint_source(edited(*changes, source=source), Path("s.toml"), 300)
    return [f"{one.level}: {one.place}: {one.message}" for one in report.findings]


def assert_found(found, start, *words):
    assert any(one.startswith(start) and all(w in one for w in words) for one in found), found


@pytest.mark.parametrize("id_", host().exercises.items)
def test_the_bank_passes(id_):
    assert lint_file(host().exercises[id_], 60).faults == []


@pytest.mark.parametrize(
    "changes",
    [
        (),
        TWO_LANGUAGES,
        ("statement =", "statement.it =", "title =", "title.it ="),
        ("$m$ = {m}", "$m = {m}$, at \\$5 or $6,"),
        (TITLE, f'{TITLE}\nrequire = "x < 200 mm"'),
        ('"m * g"', "\"m * g * cos(0.5) * cos('30 deg')\""),
        (END, f'{MISTAKE}F = "F / 2"'),
        (END, f'{SAMPLE}expect = {{ F = "correct", x = "blank" }}'),
        ("F = {}", 'F = { tolerance = "0.1 %", figures = 4 }'),
        ('"F / k"', "\"F / k - '90 mm'\"", END, 'x = { tolerance = "2 mm" }'),
        ('"m * g"', "\"ceil(m / '1 kg') * '1 kg' * g\""),
    ],
)
def test_a_sound_exercise_gets_no_remark(changes):
    assert findings(*changes) == []


@pytest.mark.parametrize(
    ("changes", "start", "words"),
    [
        (('"m * g"', '"m * G"'), "fault: steps.F", "Did you mean 'g'?"),
        (("F = {}", "F = { tolerence = 0.1 }"), "fault: ask.F.tolerence", "'tolerance'"),
        (('"m * g"', '"k * x"'), "fault: steps", "cycle"),
        (('"m * g"', '"m + g"'), "fault: steps.F", "dimensions disagree"),
        (("{k}", "k"), "fault: statement", "'k' is needed but never shown"),
        (("{k}", "k", *FIXED_K), "fault: statement", "'k' is needed but never shown"),
        (("{k}", "1500 N/m", *FIXED_K), "fault: statement", "'k' is needed but never shown"),
        (("{k}", r"$500\,\mathrm{N/m}$", *FIXED_K), "note: statement", "typed out"),
        (("{k}", r"$\frac{k}{1}$"), "fault: statement", "'k' is needed"),
        ((*TWO_LANGUAGES, "rigidezza {k}", ""), "fault: statement.it", "'k' is needed"),
        (("{k}", "{j}", "[steps]", '[steps]\nj = "2 * k"'), "note: statement", "through j"),
        (("[given]", '[given]\nlength = "2 m"'), "note: given.length", "unused"),
        (("[steps]", '[steps]\nU = "F * x"'), "note: steps.U", "unused"),
        ((*TWO_LANGUAGES, "title =", "title.en ="), "fault: title", "translation 'it' is missing"),
        (("$x$", r"$\fra{F}{k}$"), "fault: statement", "malformed LaTeX"),
        (("$x$", r"$\frac{F}{k$"), "fault: statement", "malformed LaTeX"),
        (("$x$", r"$ \delta $"), "fault: statement", r"\delta stands outside"),
        (('"m * g"', "\"g * sqrt(m * (m - '6 kg'))\""), "fault: given", "the stated case is"),
        (('"m * g"', "\"g * sqrt(m * ('5 kg' - m))\""), "fault: given", "impossible in 5"),
        (('"m * g"', "\"g * sqrt(m * ('8.5 kg' - m))\""), "fault: given", "impossible in"),
        (('"m * g"', "\"g * sqrt(m * ('8.85 kg' - m))\""), "note: given", "never issued"),
        (('"m * g"', '"m * g * cos(30)"'), "fault: steps.F", "write '30 deg'"),
        (('"m * g"', '"m * g * cos(a)"', "[given]", "[given]\na = 30"), "fault: steps.F", "radian"),
        (("title =", "title.it = 'Molla'\ntitle.en ="), "note: statement", "no translation"),
        ((TITLE, 'require = "x > 9 m"'), "fault: require", "no variant that was tried is valid"),
        ((TITLE, 'require = "x > 0.1 m"'), "note: require", "the stated case fails"),
        (('"F / k"', "\"F / k - '90 mm'\""), "fault: ask.x", "the key is near zero"),
        (('"F / k"', "\"F / k * cos(m * '22.5 deg/kg')\"", *FIXED_M), "note: ask.x", "is zero"),
        (('"F / k"', "\"F / (k - '305 N/m')\""), "fault: ask.x", "near a limit"),
        (('"2 kg"', '"0 kg"', '"0.1 kg"', '"1 kg"'), "note: ask.F", "the key is zero"),
        (FIXED_K, "note: given", "only 71 distinct variants"),
        (FIXED_K, "note: ask.x", "rewards copying a classmate. Vary k."),
        (FIXED_M, "note: ask.F", "one answer fits every variant"),
        ((*FIXED_K, *FIXED_M), "note: given", "the same numbers"),
        (('"0.1 kg"', '"100 kg"'), "note: given.m", "one value only"),
        (("F = {}", 'F = { tolerance = "0.05 %" }'), "fault: ask.F", "too tight: working to 3"),
        (("F = {}", 'F = { tolerance = "0.001 %" }'), "fault: ask.F", "too tight: working to 4"),
        (("F = {}", "F = { tolerance = 0.5 }"), "fault: ask.F", "half of the key"),
        (
            ("F = {}", 'F = { tolerance = "30 %" }', END, f'{MISTAKE}F = "0.8 * F"'),
            "fault: ask.F",
            "so loose that it passes the known mistake slip",
        ),
        (
            (END, f'{MISTAKE}x = "1.02 * x"', '"mm" }', '"mm", tolerance = "3 %" }'),
            "fault: mistakes.slip",
            "passes with full marks in every variant",
        ),
        ((END, f'{MISTAKE}F = "g * m"'), "note: mistakes.slip", "changes no answer"),
        ((END, f'{SAMPLE}expect.F = "incorrect"'), "fault: samples.1.expect.F", "marked correct"),
        ((END, f'{SAMPLE}expect.F = "correct"\ngiven.m = "5 kg"'), "fault: samples.1", "49.05 N"),
        ((END, f'{SAMPLE}expect.f = "correct"'), "fault: samples.1", "Did you mean 'F'?"),
        ((END, f'{SAMPLE}expect = {{}}\nmistake = "sign"'), "fault: samples.1.mistake", "sign"),
        ((END, 'w = {}\n[steps.w]\nformula = "sqrt(k / m)"'), "note: steps.w", "only guessed"),
        (
            ("[given]", '[given]\nwarm = "20 °C"', '"m * g"', "\"m * g * warm / '1 K'\""),
            "fault: given.warm",
            "counts as 293.15 K",
        ),
    ],
)  # fmt: skip
def test_what_is_planted_is_found(changes, start, words):
    assert_found(findings(*changes), start, words)


def test_self_locking_is_found_with_the_device_s_own_words():
    assert findings(source=SHOE) == []
    near = findings("to = 0.4", "to = 0.745", "0.01", "0.005", '"250 mm"', '"160 mm"', source=SHOE)
    assert_found(near, "fault: ask.M_f", "near a limit", "self-lock", "require")
    assert not any("impossible in" in one for one in near)
    assert_found(findings("to = 0.4", "to = 1.5", source=SHOE), "fault: given", "self-lock")


def test_a_margin_in_require_cures_it():
    changes = ("to = 0.4", "to = 1.5", "[given]", 'require = "f * h < 0.6 * b"\n[given]')
    assert findings(*changes, source=SHOE) == []


def test_a_hidden_given_of_an_inverse_problem_is_a_fault():
    inverse = ("[given]", 'find = "F"\n[given]', "M_f = {}", "F = {}", "{F}", "{M_f}")
    source = edited(*inverse, 'F = "400 N"', 'M_f = "50 N*m"', source=SHOE)
    assert findings(source=source) == []
    assert_found(findings("{a}", "", source=source), "fault: statement", "'a' is needed")


def test_a_default_that_a_student_cannot_know_is_noted(monkeypatch):
    device = host().devices["short-shoe-brake"]
    givens = [replace(one, default=0.3) if one.name == "f" else one for one in device.givens]
    monkeypatch.setitem(host().devices.items, device.id, replace(device, givens=givens))
    source = edited("\nf = {", "\n# {", source=SHOE)
    assert not any("default" in one for one in findings(source=source))
    assert_found(findings("{f}", "", source=source), "note: statement", "default f = 0.3")


def test_a_device_that_crashes_is_a_fault(monkeypatch):
    broken = replace(host().devices["short-shoe-brake"], figure=lambda s, v: 1 / 0)
    monkeypatch.setitem(host().devices.items, broken.id, broken)
    assert_found(findings(source=SHOE), "fault: devices", "ZeroDivisionError")


def test_variants_are_counted_without_those_that_are_refused_or_differ_in_nothing():
    changes = (*FIXED_K, TITLE, 'require = "m < 5 kg"', "[given]", "[given]\nq.choose = [1, 2]")
    report = lint_source(edited(*changes), Path("s.toml"))
    assert report.coverage.startswith("30 distinct variants; tried all 142 combinations")


def test_keys_are_found_on_their_lines():
    source = "a.en = '''\nb = 1\n[c]\n'''\n[d.e]\nf = 1\n[[s]]\ng = 1\n[[s]]\ng.h = 1"
    lines = key_lines(source)
    assert [lines.get(key) for key in ("a", "b", "c", "d.e.f", "s.2.g")] == [1, None, None, 6, 10]


def test_the_command_goes_on_past_a_file_that_does_not_load(grader):
    Path("a.toml").write_text(edited('"m * g"', '"m * G"', '"2 kg"', '"2 s"'))
    Path("b.toml").write_bytes(b"%PDF-1.4")
    Path("c.toml").write_text(edited(*FIXED_K))
    said = grader("lint . --variants 50", 1)
    for line in ("a.toml:5: fault: given.m", "a.toml:12: fault: steps.F", "b.toml: fault: this is"):
        assert line in said
    assert "c.toml: no faults, 2 notes" in said
    assert "3 exercises: 2 with faults" in said
    assert "note: ask.x" in grader("lint c")


def test_bad_input_stops_the_command_before_any_work(grader):
    Path("a.toml").write_text(SPRING)
    assert grader("lint a.toml b.toml", 2).startswith("error: b.toml: there is no such file")
    assert "Did you mean 'drum-stop'" in grader("lint drum-stpo", 2)
    grader("lint a.toml --out a.toml", 2)
    assert Path("a.toml").read_text() == SPRING


def test_the_page_shows_spreads_variants_and_findings_as_text(grader):
    Path("a.toml").write_text(edited("Spring", "<script>", "{k}", r"$\nope<script>$"))
    Path("b.toml").write_text("<script>")
    grader("lint a.toml b.toml short-shoe-locking --variants 60 --html", 1)
    page = Path("lint.html").read_text("utf-8")
    for text in ("The spread of x", "The spread of self_locking", "never shown", " N/m</td>"):
        assert text in page
    assert "<script" not in page
    grader("lint a.toml --variants 5 --html other.html", 1)
    assert Path("other.html").is_file()
