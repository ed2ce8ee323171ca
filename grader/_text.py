"""Text: in several languages, and what of it XML can hold."""

import re
from collections.abc import Mapping
from typing import TypeAlias

LANGUAGES = ("en", "it")

NOT_XML = re.compile(r"[\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]")
"""The characters that no SVG, MathML or other XML can hold."""

Text: TypeAlias = str | Mapping[str, str]
"""One string for every language, or a table by language: `{"en": "Torque", "it": "Coppia"}`."""


def say(en: str, it: str) -> Text:
    """A text in English and Italian."""
    return {"en": en, "it": it}


def translated(text: Text, lang: str) -> str:
    """The text in `lang`, or else in English, or else in whichever language it has."""
    if isinstance(text, str):
        return text
    return text.get(lang) or text.get("en") or next(iter(text.values()), "")
