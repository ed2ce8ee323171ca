"""What authors write: it loads as they meant it, or the error says where, why and what to do."""

import codecs

import pytest

from grader import GraderError
from grader.exercise.load import load_exercise
from grader.marking.mark import mark_variant
from grader.render.prose import statement_text
from tests.exercise.files import END, SPRING, TITLE, edited, loaded

FORMULA, FROM, ASK = '"m * g"', 'from = "2 kg"', "F = {}"
MISTAKE = f'{END}\n[mistakes.slip]\nadvice = "No."\n'


@pytest.mark.parametrize(
    ("old", "new", "place", "fix"),
    [
        (TITLE, "title = Spring", "line 1", "in quotes"),
        (TITLE, "title = “Spring”", "line 1", "straight quotes"),
        (TITLE, 'title: "Spring"', "line 1", "equals sign"),
        (TITLE, 'title = "Spring', "line 1", "Close the quotes"),
        (TITLE, "title = 'L'asta'", "line 1", "apostrophe"),
        (TITLE, "title = '''Spring", "line 1", "three quotes"),
        (TITLE, 'title =\xa0"Spring"', "line 1", "no-break space"),
        (TITLE, "// a comment", "line 1", "with #"),
        (TITLE, f"{TITLE}\n{TITLE}", "line 2", "only once"),
        (TITLE, f'{TITLE}\ntitle.it = "Molla"', "line 2", "one for each language"),
        (TITLE, r'title = "$\alpha$"', "line 1", "doubled"),
        (TITLE, r'title = "$\theta$"', "title", r"\theta was read as an escape"),
        (TITLE, r'title = "$\frac12$"', "title", r"\frac was read"),
        (TITLE, r'title = "$\nu$"', "title", r"\nu was read"),
        (TITLE, 'titel = "Spring"', "titel", "Did you mean 'title'?"),
        (TITLE, 'image = "a.png"', "image", "Did you mean 'picture'?"),
        (TITLE, 'title.eng = "Spring"', "title.eng", "en or it"),
        (TITLE, "title.en = 3", "title.en", "text in quotes"),
        (TITLE, 'devices = "rotor-stop"', "devices", "Write a list"),
        (TITLE, 'devices = ["rotor_stop"]', "devices", "Did you mean 'rotor-stop'?"),
        (TITLE, 'require = "x = 3 mm"', "require 'x = 3 mm'", "=="),
        (TITLE, 'require = ["x > 3"]', "require 'x > 3'", "missing unit"),
        (TITLE, 'require = ["x > 1 mm" "x < 2 m"]', "line 1", "commas"),
        (TITLE, 'find = "q"', "find", "Choose from"),
        (TITLE, 'find = "m"', "find", "one result in its place"),
        (TITLE, "follow_through = 50", "follow_through", "less than or equal to 1"),
        (TITLE, "format = 2", "format 2", "Upgrade"),
        ("{m}", "{M}", "statement", "Did you mean 'm'?"),
        ("{m}", "{F}", "statement", "give away"),
        ("[given]", "[givens]", "givens", "Did you mean 'given'?"),
        ("[given]", "[given", "line 4", "Close the section"),
        ("[given]", "", "m", "missing above it"),
        ("[steps]", '[steps]\nfind = "m"', "steps.find", "top of the file"),
        ("[given]", '[given]\npicture = "a.png"', "given.picture", "top of the file"),
        (FROM, "from = 2 kg", "line 5", "in quotes"),
        (FROM, "from = 2", "given.m", "'2 kg'"),
        (FROM, 'min = "2 kg"', "given.m.min", "Did you mean 'from'?"),
        (FROM, 'from = "2,5 kg"', "given.m", "Use a point"),
        (FROM, 'from = "2 m"', "given.m", "such as 'kg'"),
        (FROM, 'from = "20 kg"', "given.m", "Swap them"),
        (FROM, f'{FROM}, unit = "kg"', "given.m.unit", "in each value"),
        (f"{FROM},", FROM, "line 5", "a comma between"),
        (', step = "0.1 kg"', "", "given.m", "needs all of"),
        ('"0.1 kg"', '"0 kg"', "given.m", "positive"),
        ('"0.1 kg" }', '"0.1 kg"\n}', "line 5", "on one line"),
        ("m = {", "M = {", "given.M", "Did you mean 'm'?"),
        ("m = {", "θ = {", "line 5", "theta"),
        ("m = {", 'q = ["1 kg", "2 kg"]\nm = {', "given.q", "choose"),
        ("m = {", 'q = "2 to 9 kg"\nm = {', "given.q", "write a range as"),
        ("m = {", "q = .5\nm = {", "line 5", "0.5"),
        ("m = {", "q = 0,5\nm = {", "line 5", "decimal point"),
        ("[constants]", "[constants]\npi = 3.14", "constants.pi", "another name"),
        (FORMULA, '"m g"', "steps.F", "every product with *"),
        (FORMULA, '"F = m * g"', "steps.F", 'right-hand side: "m * g"'),
        (FORMULA, r"'\frac{m}{g}'", "steps.F", "without braces or LaTeX"),
        (FORMULA, '"m * 9,81"', "steps.F", "decimal point"),
        (FORMULA, '"m * G"', "steps.F", "Did you mean 'g'?"),
        (FORMULA, '"m * g * e**2"', "steps.F", "exp(x)"),
        (FORMULA, '"m * g * sen(1)"', "steps.F", "Did you mean 'sin'?"),
        (FORMULA, '"m + g"', "steps.F", "dimensions disagree"),
        (FORMULA, '"m"', "steps.x", "in an earlier step"),
        (FORMULA, '"k * x"', "steps", "cycle: F → x → F"),
        (FORMULA, '{ formual = "m * g" }', "steps.F.formual", "Did you mean 'formula'?"),
        (ASK, "F =", "line 16", "F = {}"),
        (ASK, 'F = "kN"', "ask.F", 'unit = "kN"'),
        (ASK, "f = {}", "ask.f", "Did you mean 'F'?"),
        (ASK, "m = {}", "ask.m", "it is given"),
        (ASK, "F = { tolerance = 2 }", "ask.F", '"2 %"'),
        (ASK, 'F = { tolerance = "2 kg" }', "ask.F", "such as 'N'"),
        (ASK, 'F = { points = "2" }', "ask.F.points", "without quotes"),
        (ASK, 'F = { formula = "m" }', "ask.F.formula", "under [steps]"),
        (f"[ask]\n{ASK}\n{END}", "", "ask", "nothing is asked"),
        (END, MISTAKE, "mistakes.slip", "Name a given or a step"),
        (END, f'{MISTAKE}change.F = "m"', "mistakes.slip", "put its unit in its place"),
        (END, f'{MISTAKE}change.F = "k * x"', "mistakes.slip", "cycle"),
        (END, f'{MISTAKE}change = "F = m"', "mistakes.slip.change", "change.F ="),
        (END, f'{END}\n[samples]\nanswers.F = "1 N"', "samples", "[[samples]]"),
    ],
)
def test_an_error_names_the_file_the_place_and_the_fix(old, new, place, fix):
    with pytest.raises(GraderError) as error:
        loaded(old, new)
    assert str(error.value).startswith(f"spring.toml: {place}")
    assert fix in str(error.value)


def test_faults_are_gathered_and_their_consequences_are_not():
    with pytest.raises(GraderError, match="shows 3 more") as error:
        loaded(FORMULA, '"m * gee"', FROM, 'from = "2 m"', "{k}", "{K}", TITLE, 'require = "k > 1"')
    places = [fault.partition(":")[0] for fault in error.value.faults]
    assert places == ["steps.F", "given.m", "require 'k > 1'", "statement"]


@pytest.mark.parametrize(
    ("mark", "encoding"),
    [
        (codecs.BOM_UTF8, "utf-8"),
        (codecs.BOM_UTF16_LE, "utf-16-le"),
        (codecs.BOM_UTF16_BE, "utf-16-be"),
        (b"", "cp1252"),
    ],
)
def test_a_file_from_notepad_loads(tmp_path, mark, encoding):
    source = edited(TITLE, "title = '''\nVelocità\na 20 °C'''", "m/s^2", "m/s²")
    (tmp_path / "spring.toml").write_bytes(mark + source.replace("\n", "\r\n").encode(encoding))
    exercise = load_exercise(tmp_path / "spring.toml")
    assert exercise.title == "Velocità\na 20 °C"
    assert exercise.stated.key == pytest.approx({"F": 39.24, "x": 0.07848})


@pytest.mark.parametrize("written", ["2 %", "2%", "±2 %", "+/- 2%"])
def test_a_tolerance_as_people_write_it(written):
    assert loaded(ASK, f'F = {{ tolerance = "{written}" }}').asks["F"].type.tolerance.rel == 0.02


def test_a_formula_exercise_is_marked_with_follow_through_and_its_own_mistakes():
    variant = loaded(END, f'{MISTAKE}change.g = "g / 2"').stated
    first, second = mark_variant(variant, {"F": "19.6 N", "x": "3.92 cm"}).marks
    assert (first.status, first.mistake, second.status) == ("incorrect", "slip", "follow-through")


def test_an_inverse_problem_needs_no_device():
    changes = ("\nk = {", '\nx = "50 mm"\nk = {', "\nm = {", "\n# {", "{m}", "?")
    exercise = loaded(*changes, TITLE, 'find = "m"', END, 'm = { unit = "kg" }')
    assert exercise.stated.key == pytest.approx({"F": 25, "m": 25 / 9.81})


def test_words_are_shown_and_read_in_both_languages():
    given = 'hook = { choose = ["steel", "brass"], words.brass = { en = "brass", it = "ottone" } }'
    step = """[steps.state]
formula = "'holds' if F < '30 N' or hook == 'steel' else 'breaks'"
words.breaks = { en = "breaks|fails", it = "si rompe" }
"""
    changes = ("[given]", f"[given]\n{given}", "[ask]", f"{step}[ask]\nstate = {{}}")
    variant = loaded(*changes, "Find", "{hook}", END, f'{MISTAKE}swap = "hook"').stated
    assert variant.acted_out("slip")["state"] == "holds"
    assert "ottone" in statement_text(variant, "it")
    statuses = [mark_variant(variant, {"state": w}).marks[0].status for w in ("si rompe", "holds")]
    assert statuses == ["correct", "incorrect"]


@pytest.mark.parametrize(
    ("step", "kind"),
    [
        ('y = "T_2 - T_1"', "temperature difference"),
        ('y = "(T_1 + T_2) / 2"', "temperature"),
        ('y = { formula = "T_1 / 2", kind = "temperature difference" }', "temperature difference"),
        ('omega = "sqrt(k / m)"', "angular speed"),
        ('f_n = "sqrt(k / m) / (2 * pi)"', "frequency"),
        ('y = { formula = "sqrt(k / m)", unit = "rad/s" }', "angular speed"),
        ('M_A = "F * x"', "torque"),
        ('U = "F * x / 2"', "energy"),
        ('y = "atan(2)"', "angle"),
    ],
)
def test_the_kind_of_a_step(step, kind):
    temperatures = '[given]\nT_1 = "20 °C"\nT_2 = "80 °C"'
    exercise = loaded("[given]", temperatures, "[steps]", f"[steps]\n{step}")
    assert exercise.model.variables[step.split()[0]].kind.name == kind


def test_an_id_finds_a_file_in_the_current_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "spring.toml").write_text(SPRING)
    assert load_exercise("spring").title == "Spring"
    with pytest.raises(GraderError, match="Did you mean 'drum-stop'"):
        load_exercise("drum-stpo")
