"""Symbols as a textbook sets them: those that authors write, and those that names spell."""

import re
import unicodedata
from functools import lru_cache
from typing import NamedTuple

from grader._errors import GraderError

MAX_LENGTH = 60

_LETTERS = (
    "alpha beta gamma delta epsilon zeta eta theta iota kappa lambda mu nu xi omicron pi rho "
    "sigma tau upsilon phi chi psi omega"
)
GREEK = dict(zip(_LETTERS.split(), "αβγδεζηθικλμνξοπρστυφχψω", strict=True))
GREEK |= {"eps": "ε", "lam": "λ"}
GREEK |= {name.capitalize(): letter.upper() for name, letter in GREEK.items()}
del GREEK["Nu"]  # the Nusselt number
GREEK |= {"varphi": "φ", "varepsilon": "ε", "vartheta": "ϑ", "ell": "ℓ", "infty": "∞"}

ACCENTS = {"dot": "\u0307", "ddot": "\u0308", "bar": "\u0304", "hat": "\u0302", "tilde": "\u0303"}
"""Each accent's combining character."""

_NAME = re.compile(r"[A-Za-z_][A-Za-z0-9_]*")
_NUMBERED = re.compile(r"(.*\D)(\d+)")
_DIFFERENCE = re.compile(r"d([A-Z])|[dD]elta([A-Z])")
_UPRIGHT = re.compile(r"\\(?:text|mathrm|textrm)\{([^{}]*)\}")
_ACCENTED = re.compile(
    rf"\\?({'|'.join(ACCENTS)})(?:[({{] ?(\\?\w+) ?[)}}]|(?: |(?=\\))(\\?[^\W_]+))"
)
_COMMAND = re.compile(r"\\([A-Za-z]+) ?")
_WRITTEN = re.compile(
    r"(?P<delta>Δ ?|Delta )?(?P<base>[^\W\d_]+(?: [^\W\d_]+)*)"
    rf"(?P<accent>[{''.join(ACCENTS.values())}]?)(?P<number>\d*)(?P<before>[′*]{{0,3}})"
    r"(?:_(?P<bare>(?:[^\W_]|[,∞])+)|_\{(?P<braced>(?:[^\W_]|[,∞ .+/-])+)\})?"
    r"(?P<after>[′*]{0,3})"
)
_TYPOGRAPHY = str.maketrans({"'": "′", "’": "′", "″": "′′", "µ": "μ", "∆": "Δ", "\u0305": "\u0304"})
_LOWERED = str.maketrans("₀₁₂₃₄₅₆₇₈₉", "0123456789")


class Symbol(NamedTuple):
    base: str
    subscript: str = ""
    accent: str = ""
    """A key of ACCENTS."""
    marks: str = ""
    """Primes, or a star."""

    @property
    def is_word(self) -> bool:
        """Whether it reads as a word. `Re`, `Δt` and `COP` do not."""
        letters = self.base.removeprefix("Δ")
        return len(letters) > (3 if letters.isupper() else 2)

    @property
    def head(self) -> str:
        """All but the subscript, as text."""
        return unicodedata.normalize("NFC", self.base + ACCENTS.get(self.accent, "")) + self.marks

    @property
    def text(self) -> str:
        """For a terminal. `symbol_of` reads it back."""
        if not self.subscript:
            return self.head
        is_plain = re.fullmatch(r"[\w,∞]+", self.subscript) and not self.is_word
        return f"{self.head}_{self.subscript}" if is_plain else f"{self.head}_{{{self.subscript}}}"

    @property
    def latex(self) -> str:
        delta, letters = ("Δ", self.base[1:]) if self.base[0] == "Δ" else ("", self.base)
        head = letters if len(letters) <= 1 else rf"\text{{{letters}}}"
        head = delta + (rf"\{self.accent}{{{head}}}" if self.accent else head)
        if len(self.subscript) == 1:
            head += f"_{{{self.subscript}}}"
        elif self.subscript:
            head += rf"_{{\text{{{self.subscript}}}}}"
        raised = self.marks.replace("′", r"\prime")
        return f"{head}^{{{raised}}}" if raised else head

    def indexed(self, index: str) -> "Symbol":
        """With one more subscript, as a device that stands twice needs."""
        return self._replace(subscript=",".join(filter(None, (self.subscript, index))))


@lru_cache(maxsize=4096)
def symbol_of(text: str) -> Symbol:
    """The symbol that an author wrote, or that a name spells."""
    if _NAME.fullmatch(text) and text.strip("_"):
        return Symbol(*split_symbol(text))
    written = _WRITTEN.fullmatch(_respelt(text)) if len(text) <= MAX_LENGTH else None
    if written is None or (written["base"] == "Δ" and written["accent"]):
        raise GraderError(
            f"{text[:MAX_LENGTH]!r} cannot be a symbol. Write a letter or its Greek name, then "
            "any subscript: M_f, omega_0, r_{eff}, Δt, F', dot(m) or bar(x)."
        )
    base = ("Δ" if written["delta"] else "") + GREEK.get(written["base"], written["base"])
    lowered = (written["number"], written["bare"] or written["braced"] or "")
    indices = (index.strip() for part in lowered for index in part.split(","))
    subscript = ",".join(GREEK.get(index, index) for index in indices if index)
    accent = next((name for name, mark in ACCENTS.items() if mark == written["accent"]), "")
    return Symbol(base, subscript, accent, (written["before"] + written["after"])[:3])


def _respelt(text: str) -> str:
    """One spelling for what can be typed in LaTeX, in ASCII or in Unicode."""
    text = text.strip().removeprefix("$").removesuffix("$").translate(_TYPOGRAPHY)
    text = re.sub(r"\^\{?\*\}?", "*", text.translate(_LOWERED))
    text = _UPRIGHT.sub(r"\1", text.replace("_\\text", "_").replace("_\\mathrm", "_"))
    text = _ACCENTED.sub(lambda m: (m[2] or m[3]) + ACCENTS[m[1]], text)
    text = _COMMAND.sub(lambda m: GREEK.get(m[1], m[0]), text)
    # A letter such as ṁ is split into m and its dot. The à of an Italian word stays whole.
    split = (unicodedata.normalize("NFD", letter) for letter in text)
    return "".join(
        one if one[-1] in ACCENTS.values() else unicodedata.normalize("NFC", one) for one in split
    )


@lru_cache(maxsize=4096)
def split_symbol(name: str) -> tuple[str, str]:
    """The base and the subscript of a name.

    `N_A` is N with subscript A, `theta1` is θ with subscript 1, and `dT` is ΔT. A name made of
    words, such as `wear_rate`, stays words and has no subscript.
    """
    head, *rest = [part for part in name.split("_") if part] or [name]
    if numbered := _NUMBERED.fullmatch(head):
        head, rest = numbered[1], [numbered[2], *rest]
    if difference := _DIFFERENCE.fullmatch(head):
        head = "Δ" + (difference[1] or difference[2])
    base = GREEK.get(head, head)
    # "wear_rate" is two words, while "stress_1" and "stress_A" are a word with an index.
    while len(base) > 2 and rest and len(rest[0]) > 1 and rest[0].isalpha():
        base += " " + rest.pop(0)
    return base, " ".join(GREEK.get(part, part) for part in rest)
