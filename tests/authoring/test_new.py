import json
import re
import tomllib
from dataclasses import replace
from pathlib import Path

import pytest
from jsonschema import Draft7Validator

from grader._host import host
from grader.authoring.schema import schema_text
from tests.exercise.files import END, TITLE, edited

ROOT = Path(__file__).parents[2]
SCHEMA = Draft7Validator(json.loads(schema_text()))


@pytest.mark.parametrize(
    "source", ["", "beam-bending", "band-brake,rotor-stop", *host().devices.items]
)
def test_what_new_writes_passes_lint_and_the_schema(grader, source):
    grader(f"new mine/first {source and '--from'} {source}")
    text = Path("mine/first.toml").read_text("utf-8")
    distinct = re.search(r"([\d,]+) distinct", grader("lint mine/first.toml"))[1]
    assert int(distinct.replace(",", "")) >= 300
    assert text.count("\n# ") > 5
    beside = Path("mine", text.partition("\n")[0].removeprefix("#:schema "))
    assert beside.read_text("utf-8") == schema_text()
    SCHEMA.validate(tomllib.loads(text))


def test_a_device_in_one_language_gives_a_draft_in_one(grader, monkeypatch):
    device = replace(host().devices["rotor-stop"], title="A rotor")
    monkeypatch.setitem(host().devices.items, device.id, device)
    grader("new a --from rotor-stop")
    assert "Initial speed" in tomllib.loads(Path("a.toml").read_text("utf-8"))["statement"]


def test_a_copy_of_a_copy_gains_no_comment(grader):
    grader("new a")
    grader("new b --from a.toml")
    assert Path("b.toml").read_bytes() == Path("a.toml").read_bytes()


def test_new_never_overwrites(grader):
    for name in ("a.toml", "beam-bending.svg", "exercise.schema.json"):
        Path(name).write_text("mine")
    assert "a.toml is already there" in grader("new a", 2)
    assert "beam-bending.svg is already there" in grader("new b --from beam-bending", 2)
    grader("new c")
    assert [path.name for path in Path().iterdir() if path.read_bytes() != b"mine"] == ["c.toml"]


@pytest.mark.parametrize(
    ("line", "said"),
    [
        ("new a --from rotor-stpo", "Did you mean 'rotor-stop'"),
        ("new a --from drum-stop --from rotor-stop", "one exercise"),
        ("new 'a b?'", "letters, digits and hyphens"),
        ("new ''", "letters, digits and hyphens"),
    ],
)
def test_bad_input_writes_nothing(grader, line, said):
    assert said in grader(line, 2)
    assert list(Path().iterdir()) == []


def test_the_published_schema_is_up_to_date(grader):
    SCHEMA.check_schema(SCHEMA.schema)
    published = (ROOT / "docs/exercise.schema.json").read_text("utf-8")
    assert published == grader("schema"), "run `make docs`"


@pytest.mark.parametrize("path", host().exercises.items.values(), ids=lambda path: path.stem)
def test_the_bank_meets_the_schema(path):
    SCHEMA.validate(tomllib.loads(path.read_text("utf-8")))


@pytest.mark.parametrize(
    ("old", "new"),
    [
        (TITLE, 'titel = "a"'),
        (TITLE, 'title.eng = "a"'),
        (TITLE, "devices = [3]"),
        ("from =", "min ="),
        ('"m * g"', '{ caption = "a" }'),
        (END, 'x = { sign = "both" }'),
        (END, "x = { figures = 0 }"),
    ],
)
def test_the_schema_refuses_what_the_loader_does(old, new):
    assert SCHEMA.is_valid(tomllib.loads(edited()))
    assert not SCHEMA.is_valid(tomllib.loads(edited(old, new)))


def test_the_manual_has_every_key():
    manual = (ROOT / "docs/exercises.md").read_text("utf-8")
    tables = [SCHEMA.schema, *SCHEMA.schema["definitions"].values()]
    keys = {key for table in tables for key in table["properties"]}
    forms = ("`{}`", "{} = ", "[{}]", "[{}.")
    assert [key for key in keys if not any(form.format(key) in manual for form in forms)] == []


def test_a_name_that_the_bank_has_gets_a_warning(grader):
    assert "Write drum-stop.toml for yours" in grader("new drum-stop")
    assert "warning" not in grader("new mine")
