"""The JSON Schema of exercise files, from the model that loads them."""

import json
from typing import Any

from grader.exercise.spec import ExerciseSpec
from grader.quantities.kinds import KINDS

FILE_NAME = "exercise.schema.json"
_TEXTS = ("title", "statement", "label", "caption", "advice")
_TEXT = {
    "anyOf": [
        {"type": "string"},
        {
            "type": "object",
            "properties": {
                "en": {"type": "string", "description": "In English."},
                "it": {"type": "string", "description": "In Italian."},
            },
            "patternProperties": {"^[a-z]{2}$": {"type": "string"}},
            "additionalProperties": False,
        },
    ]
}


def schema_text() -> str:
    # Draft 7 is the newest that TOML editors agree on.
    schema = ExerciseSpec.model_json_schema(ref_template="#/definitions/{model}")
    definitions = schema.pop("$defs")
    for table in (schema, *definitions.values()):
        del table["title"]
        table["properties"] = {key: _field(key, one) for key, one in table["properties"].items()}
    head = {"$schema": "http://json-schema.org/draft-07/schema#", "title": "Exercise"}
    whole = head | schema | {"definitions": definitions}
    return json.dumps(whole, indent=2, ensure_ascii=False) + "\n"


def _field(key: str, field: dict[str, Any]) -> dict[str, Any]:
    """The field without null, which TOML lacks, and with words for an editor to offer."""
    described = {"description": field["description"]}
    if key in _TEXTS:
        return described | _TEXT
    field = {k: v for k, v in field.items() if k != "title" and v not in (None, [], {})}
    options = [one for one in field.pop("anyOf", ()) if one != {"type": "null"}]
    if options:
        field |= options[0] if len(options) == 1 else {"anyOf": options}
    return described | field | ({"examples": list(KINDS)} if key == "kind" else {})
