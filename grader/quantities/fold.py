"""Folding the many ways to type one sign into one, before the grammar sees the text."""

import re
import unicodedata

from grader.quantities._latex import without_latex

_LOOK_ALIKES = {
    "-": "−–—‒―‐‑﹣－˗➖",
    "*": "×·⋅∙•∗✕✖⨯・‧",
    "/": "⁄∕÷",
    "°": "º˚∘",
    "'": "’‘′´`ʼʹ",
    '"': "”“″ʺ",
    "^": "ˆ",
    "(": "[",
    ")": "]",
    "Δ": "∆",
}
_SIGNS = {ord(other): sign for sign, others in _LOOK_ALIKES.items() for other in others}
_RAISED = re.compile("\\^?([-⁺⁻¯]?[⁰¹²³⁴⁵⁶⁷⁸⁹]+)")
_LOWERED = re.compile("[₀-₉]+")
_FROM_RAISED = str.maketrans("⁺⁻¯⁰¹²³⁴⁵⁶⁷⁸⁹", "+--0123456789")


def fold(text: str) -> str:
    """Plain signs and single spaces: `−3×10⁸ m·s⁻¹` becomes `-3*10^(8) m*s^(-1)`."""
    if "\\" in text or "{" in text or "$" in text:
        text = without_latex(text.replace("**", "^"))
    text = text.replace("**", "^")
    if not text.isascii():
        # Before Unicode's own folding, which would make 10³ into 103.
        text = text.translate(_SIGNS)
        text = _RAISED.sub(lambda match: f"^({match[1].translate(_FROM_RAISED)})", text)
        text = _LOWERED.sub(lambda match: "_" + unicodedata.normalize("NFKC", match[0]), text)
        text = unicodedata.normalize("NFKC", "".join(map(_guarded, text)))
    return " ".join(text.translate(_SIGNS).replace("''", '"').split())


def _guarded(character: str) -> str:
    category = unicodedata.category(character)
    if category == "Cf":  # invisible: left behind by copying from a page
        return ""
    if category == "No":  # 1½ must not become 11/2, nor 1① become 11
        return f" {character}" if "FRACTION" in unicodedata.name(character, "") else "\ufffd"
    return "\ufffd" if category == "Cs" else character
