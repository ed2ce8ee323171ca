"""Names as a textbook sets them."""

import re
from functools import lru_cache

_LETTERS = (
    "alpha beta gamma delta epsilon zeta eta theta iota kappa lambda mu nu xi omicron pi rho "
    "sigma tau upsilon phi chi psi omega"
)
_GREEK = dict(zip(_LETTERS.split(), "αβγδεζηθικλμνξοπρστυφχψω", strict=True))
_GREEK |= {"eps": "ε", "lam": "λ"}
_GREEK |= {name.capitalize(): letter.upper() for name, letter in _GREEK.items()}

_NUMBERED = re.compile(r"(.*\D)(\d+)")
_DIFFERENCE = re.compile(r"d([A-Z])|[dD]elta([A-Z])")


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
    base = _GREEK.get(head, head)
    # "wear_rate" is two words, while "stress_1" and "stress_A" are a word with an index.
    while len(base) > 2 and rest and len(rest[0]) > 1 and rest[0].isalpha():
        base += " " + rest.pop(0)
    return base, " ".join(_GREEK.get(part, part) for part in rest)
