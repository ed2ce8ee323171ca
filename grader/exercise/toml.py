"""From the text of an exercise file to its checked shape, with errors in an author's terms."""

import re
import tomllib
from collections.abc import Iterator
from typing import Any

from pydantic import BaseModel, ValidationError
from pydantic_core import ErrorDetails

from grader._errors import GraderError, suggest
from grader._text import LANGUAGES
from grader.exercise import spec
from grader.exercise.faults import Unsound
from grader.exercise.spec import FORMAT, ExerciseSpec

MAX_NESTING = 20
# Markdown takes quadratic time over some long texts.
MAX_LINES = 300
MAX_COLUMNS = 50
_SECTIONS: dict[str, type[BaseModel]] = {
    "given": spec.GivenSpec,
    "constants": spec.ConstantSpec,
    "steps": spec.StepSpec,
    "ask": spec.AskSpec,
    "mistakes": spec.MistakeSpec,
    "samples": spec.SampleSpec,
    "devices": spec.UseSpec,
}
_TOP_KEYS = (
    "title",
    "statement",
    "picture",
    "devices",
    "find",
    "require",
    "relations",
    "follow_through",
)
_TEXT_KEYS = ("title", "statement", "label", "caption", "advice", "solution")
_SYNONYMS = {
    "min": "from",
    "start": "from",
    "max": "to",
    "end": "to",
    "stop": "to",
    "by": "step",
    "options": "choose",
    "values": "choose",
    "list": "choose",
    "default": "value",
    "marks": "points",
    "weight": "points",
    "tol": "tolerance",
    "rel": "tolerance",
    "digits": "figures",
    "sigfigs": "figures",
    "expression": "formula",
    "expr": "formula",
    "text": "statement",
    "question": "statement",
    "problem": "statement",
    "name": "title",
    "image": "picture",
    "figure": "picture",
    "data": "given",
    "variables": "given",
    "answers": "ask",
    "questions": "ask",
    "formulas": "steps",
    "equations": "steps",
    "feedback": "advice",
    "hint": "advice",
    "message": "advice",
    "description": "label",
}
_SHAPES = {
    "ask": "Write an [ask] section, with lines such as `F = {}` or `F = { unit = \"kN\" }`.",
    "given": 'Write a [given] section, with lines such as `r = "100 mm"` or `f = 0.5`.',
    "constants": 'Write a [constants] section, with lines such as `g = "9.81 m/s^2"`.',
    "steps": 'Write a [steps] section, with lines such as `F = "m * g"`.',
    "mistakes": 'Start each with [mistakes.some-id]; then give `advice` and `change.F = "2 * F"`.',
    "samples": 'Start each with [[samples]]; then give `answers.F = "5 N"` and `expect.F`.',
    "devices": 'Write a list, such as devices = ["rotor-stop"].',
    "choose": 'Write a list, such as choose = ["2 m", "3 m"].',
    "change": 'Write the name and its wrong formula, such as change.F = "2 * F".',
    "answers": 'Write the ask and the text typed, such as answers.F = "5 N".',
    "expect": 'Write the ask and its status, such as expect.F = "correct".',
}  # fmt: skip
_VALUES = 'Write "2 m", or { choose = ["2 m", "3 m"] }, or a range with from, to and step.'
_WANTED = {
    "string_type": "text in quotes",
    "int_type": "a whole number, without quotes",
    "float_type": "a number, without quotes",
    "list_type": "a list",
    "dict_type": "a table",
    "model_type": "a table",
}
_BACKSLASH = "In \"…\" a backslash must be doubled; in '…' or '''…''' it need not."
_TOML_HINTS = (
    ("[“”‘’]", 'Use straight quotes ("), not curly ones.'),
    ("[\xa0\u2000-\u200b\u202f]", "It holds a no-break space. Type plain spaces."),
    ("^```", "Remove the lines of ``` that were copied with the text."),
    (r"^\s*(//|%|;)", "Start a comment with #."),
    (r"^\s*[\w.]*[^\0-\x7f][\w.]*\s*=", "Spell a name in the letters a to z: theta, not θ."),
    (r"^\s*[\w.-]+\s*:", "Write `key = value`, with an equals sign."),
    (r"^\s*\[[^]]*$", "Close the section's name with ]."),
    (r"^[^=]*$", "Write `key = value`. Put a text of several lines between ''' and '''."),
    (r"=\s*(#|$)", "Give it a value. An ask with no settings is `F = {}`."),
    (r"=\s*-?\d+,\d", "Write numbers with a decimal point."),
    (r"=\s*-?(\.\d|\d+\.(?!\d))", "Write a digit on both sides of the point: 0.5."),
    (r"=\s*'[^']*'\w", "A text with an apostrophe needs \"…\" or '''…''' round it."),
    (r'^[^"]*("[^"]*"[^"]*)*"[^"]*$', "Close the quotes. For several lines use '''…'''."),
    (r"\{[^}]*$", "Keep { … } on one line, and close it."),
    (r",\s*\}", "Remove the comma before }."),
    (r"\{.*[\"\d]\s+\w+\s*=", "Put a comma between the entries in { … }."),
    (r"=\s*[^\s\"'\[{]|\[\s*\w", 'Put text, and a number with its unit, in quotes: r = "100 mm".'),
)
# tomllib takes quadratic time and memory over a dotted key.
_KEY_PART = r"""(?:[\w-]++|"(?:[^"\\\n]|\\.)*+"|'[^'\n]*+')"""
_LONG_KEY = re.compile(
    rf"(?:^|[\[{{,])[ \t]*+(?:{_KEY_PART}[ \t]*+\.[ \t]*+){{{MAX_NESTING}}}", re.MULTILINE
)
# What "\beta", "\frac", "\rho", "\theta" and "\nu" turn into between double quotes.
_SWALLOWED = re.compile(
    r"[\x08\x0c\r][a-z]+|\t(?:heta|au|imes|ext|an|frac|ilde)\b|(?<=\$)\n(?:u|abla)\b"
)
_UNPRINTABLE = re.compile("[\0-\x08\x0b-\x1f\x7f\ufffe\uffff]")
_TOO_DEEP = f"its tables or lists nest over {MAX_NESTING} deep. Flatten them."


def parse_toml(text: str) -> dict[str, Any]:
    if _LONG_KEY.search(text):
        raise GraderError(_TOO_DEEP)
    try:
        return tomllib.loads(text)
    except RecursionError:
        raise GraderError(_TOO_DEEP) from None
    except tomllib.TOMLDecodeError as error:
        raise GraderError(_syntax_message(str(error), text.split("\n"))) from None
    except ValueError:
        raise GraderError("a number in it has thousands of digits. Shorten it.") from None


def _syntax_message(error: str, lines: list[str]) -> str:
    cause, _, where = error.rpartition(" (at ")
    if found := re.match(r"line (\d+)", where):
        number = int(found[1])
    else:
        # Something is open at the end of the file; most often it is the last long text.
        opened = [n for n, line in enumerate(lines, 1) if re.search(r"=\s*('''|\"\"\")", line)]
        if opened and ("'''" in cause or "Unterminated" in cause):
            return f"line {opened[-1]}: this text is never closed. End it with its three quotes."
        number = max((n for n, line in enumerate(lines, 1) if line.strip()), default=1)
    line = lines[number - 1][:200]
    if re.search("overwrite|twice|mutate|redefine|Duplicate", cause):
        hint = "Set each key, and open each section, only once. Is a [section] missing above it?"
        if re.match(r"\s*[\w.]+\.(en|it)\s*=", line):
            hint = "Set each key once: a text is one string, or else one for each language."
    elif "\\" in line and re.search("escape|hex", cause):
        hint = _BACKSLASH
    elif "array" in cause and not re.search(r"\[\s*\w", line):
        hint = "Put commas between a list's items, and close it with ]."
    else:
        hints = (hint for pattern, hint in _TOML_HINTS if re.search(pattern, line))
        hint = next(hints, "Check its quotes, commas and brackets.")
    return f"line {number}: {cause[:100]}, in `{line.strip()}`. {hint}"


def read_spec(text: str) -> ExerciseSpec:
    raw = parse_toml(text)
    if isinstance(version := raw.get("format"), int) and FORMAT < version < 2**63:
        raise GraderError(f"format {version} is newer than this release reads. Upgrade grader.")
    faults = dict([*_misplaced(raw), *_bad_values(raw, ())])
    try:
        spec = ExerciseSpec.model_validate(raw)
    except ValidationError as invalid:
        errors = invalid.errors(include_input=False, include_url=False)
        # A misspelt key is also a missing one, and the misspelling is the better message.
        misspelt = {error["loc"][:-1] for error in errors if error["type"] == "extra_forbidden"}
        paths = [_written_path(error["loc"], raw) for error in errors]
        # A value that may take several shapes fails each, and the deepest failure is the real one.
        outer = {path[:end] for path in paths for end in range(len(path))}
        for error, path in zip(errors, paths, strict=True):
            explained = (
                error["loc"][:-1] in misspelt if error["type"] == "missing" else path in outer
            )
            if not explained and not any(path[:end] in faults for end in range(1, len(path) + 1)):
                is_value = path[0] == "given" and error["loc"][2:3] == ("value",)
                faults[path[:2] if is_value else path] = _explain(error, path)
    if faults:
        raise Unsound(f"{'.'.join(path)[:120]}: {cause}" for path, cause in faults.items())
    return spec


def _misplaced(raw: dict[str, Any]) -> Iterator[tuple[tuple[str, ...], str]]:
    """In TOML a key belongs to the section above it, which surprises most people once."""
    for section in _SECTIONS:
        if isinstance(entries := raw.get(section), dict):
            yield from (((section, key), _move_up(key)) for key in _TOP_KEYS if key in entries)


def _move_up(key: str) -> str:
    return f"move '{key}' to the top of the file, above the first [section]."


def _bad_values(value: Any, path: tuple[str, ...]) -> Iterator[tuple[tuple[str, ...], str]]:
    if len(path) > MAX_NESTING:
        raise GraderError(_TOO_DEEP)
    if isinstance(value, dict):
        is_text = len(path) in (1, 3) and path[-1] in _TEXT_KEYS and path[0] != "samples"
        for key, inner in value.items():
            if (is_text or path[2:-1] == ("words",)) and not re.fullmatch("[a-z]{2}", key):
                yield (*path, key), f"this is no language. Use {' or '.join(LANGUAGES)}."
            yield from _bad_values(inner, (*path, key))
    elif isinstance(value, list):
        for number, inner in enumerate(value, 1):
            yield from _bad_values(inner, (*path, str(number)))
    elif isinstance(value, int) and abs(value) >= 2**63:
        yield path, "this number is too large. Write it with an exponent, such as 1e20."
    elif isinstance(value, str) and (cause := _bad_text(value)):
        yield path, cause


def _bad_text(text: str) -> str | None:
    if found := _SWALLOWED.search(text):
        typed = repr(found[0])[1:-1].replace("\\x08", "\\b").replace("\\x0c", "\\f")
        return f"the backslash of {typed[:20]} was read as an escape. {_BACKSLASH}"
    if found := _UNPRINTABLE.search(text):
        return f"it holds the control character U+{ord(found[0]):04X}. Remove it."
    lines = text.split("\n")
    if len(lines) > MAX_LINES or any(line.count("|") > MAX_COLUMNS for line in lines):
        return f"a text may have {MAX_LINES} lines, and a table {MAX_COLUMNS} columns. Shorten it."
    return None


def _explain(error: ErrorDetails, path: tuple[str, ...]) -> str:
    sort, key = error["type"], path[-1]
    if sort == "extra_forbidden":
        return _unknown(key, path[0] if len(path) > 1 else None, path[2:3] == ("options",))
    if error["loc"] == ("ask",) and sort in ("missing", "too_short"):
        return f"nothing is asked. {_SHAPES['ask']}"
    if sort == "missing":
        missing = str(error["loc"][-1])
        return f"it needs the key '{missing}'. {_SHAPES.get(missing, 'Add it.')}"
    if sort in _WANTED and path[0] == "given" and error["loc"][2:3] == ("value",):
        return f"this is no value. {_VALUES}"
    if sort in _WANTED:
        shape = _SHAPES.get(key) or _SHAPES.get(path[0] if len(path) == 2 else "", "")
        return f"this must be {_WANTED[sort]}. {shape}".strip()
    if sort == "string_pattern_mismatch":
        return "use up to 12 letters and digits."
    return f"{re.sub('^(Input|String|List|Dictionary) should', 'it must', error['msg'])}."


def _unknown(key: str, section: str | None, of_option: bool) -> str:
    model = spec.OptionSpec if of_option else _SECTIONS[section] if section else ExerciseSpec
    keys = [field.alias or name for name, field in model.model_fields.items()]
    if section and key in _TOP_KEYS:
        return _move_up(key)
    if section in ("given", "constants") and key in ("unit", "units"):
        return 'unknown key. Write the unit in each value, such as "100 mm".'
    if section == "ask" and key in ("formula", "value", "answer"):
        return "unknown key. The answer comes from a step of this name: write it under [steps]."
    if _SYNONYMS.get(key.lower()) in keys:
        return f"unknown key. Did you mean '{_SYNONYMS[key.lower()]}'?"
    hint = suggest(key, keys)
    if section is None and "Did you mean" not in hint:
        return "unknown key. Is a heading such as [given], [steps] or [ask] missing above it?"
    return f"unknown key.{hint}"


def _written_path(location: tuple[int | str, ...], raw: Any) -> tuple[str, ...]:
    """The part of pydantic's location that stands in the file; list items count from 1."""
    path = []
    for key in location:
        if isinstance(raw, dict) and key in raw:
            path.append(str(key))
            raw = raw[key]
        elif isinstance(raw, list) and isinstance(key, int):
            path.append(str(key + 1))
            raw = raw[key]
    return tuple(path) or (str(location[0]),)
