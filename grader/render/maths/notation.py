"""Three ways to write the same mathematics: for a terminal, a page, and an LMS."""

import re
from collections.abc import Sequence
from functools import lru_cache
from html import escape

from grader.drawing.symbols import symbol_of
from grader.quantities.unit import Unit
from grader.quantities.write import number_parts, with_unit, write_number
from grader.render.maths.latex import latex_to_mathml, linear


class Notation:
    """Plain text, and the methods that the other notations replace."""

    stacks = False
    """Whether a fraction or an exponent shows its own extent, and so needs no brackets."""

    def whole(self, inner: str, *, display: bool = True) -> str:
        """A formula as it stands in the surrounding text."""
        return inner

    def symbol(self, text: str) -> str:
        """`text` is what `Model.symbol` gives."""
        return text if (symbol := symbol_of(text)).is_word else symbol.text

    def text(self, words: str) -> str:
        return words

    def operator(self, sign: str) -> str:
        return f" {sign} " if sign != "," else ", "

    def apart(self, link: str) -> str:
        """A word or an arrow between two statements, with room on each side."""
        return link

    def minus(self, operand: str) -> str:
        return f"−{operand}"

    def beside(self, left: str, right: str) -> str:
        return f"{left} {right}"

    def brackets(self, inner: str, pair: str = "()", *, tall: bool = False) -> str:
        return f"{pair[0]}{inner}{pair[1]}"

    def fraction(self, above: str, below: str) -> str:
        return f"{above} / {below}"

    def power(self, base: str, exponent: str) -> str:
        return base + {"2": "²", "3": "³"}.get(exponent, f"^{exponent}")

    def root(self, inner: str) -> str:
        return f"√({inner})"

    def function(self, name: str, argument: str, *, bare: bool) -> str:
        return f"{name} {argument}" if bare else f"{name}{argument}"

    def cases(self, rows: Sequence[tuple[str, str]]) -> str:
        return "; ".join(f"{value} {condition}" for value, condition in rows)

    def number(self, x: float, lang: str, figures: int) -> str:
        return write_number(x, lang, figures)

    def quantity(self, x: float, unit: Unit, lang: str, figures: int) -> str:
        """`x` is the number in `unit`."""
        return with_unit(self.number(x, lang, figures), unit, lang)

    def equation(self, latex: str) -> str:
        return linear(MATHML.equation(latex))


class MathML(Notation):
    stacks = True

    def whole(self, inner: str, *, display: bool = True) -> str:
        return f'<math displaystyle="true">{inner}</math>' if display else f"<math>{inner}</math>"

    def symbol(self, text: str) -> str:
        return _mathml_symbol(text)

    def text(self, words: str) -> str:
        return f"<mtext>{escape(words.replace(' ', chr(0xA0)))}</mtext>"

    def operator(self, sign: str) -> str:
        return f'<mo form="infix">{escape(sign)}</mo>'

    def apart(self, link: str) -> str:
        return f'<mspace width="0.5em"></mspace>{link}<mspace width="0.5em"></mspace>'

    def minus(self, operand: str) -> str:
        return f'<mrow><mo form="prefix">−</mo>{operand}</mrow>'

    def beside(self, left: str, right: str) -> str:
        return f'{left}<mspace width="0.17em"></mspace>{right}'

    def brackets(self, inner: str, pair: str = "()", *, tall: bool = False) -> str:
        mo = "<mo>" if tall else '<mo stretchy="false">'
        return f"<mrow>{mo}{pair[0]}</mo>{inner}{mo}{pair[1]}</mo></mrow>"

    def fraction(self, above: str, below: str) -> str:
        return f"<mfrac><mrow>{above}</mrow><mrow>{below}</mrow></mfrac>"

    def power(self, base: str, exponent: str) -> str:
        return f"<msup><mrow>{base}</mrow><mrow>{exponent}</mrow></msup>"

    def root(self, inner: str) -> str:
        return f"<msqrt>{inner}</msqrt>"

    def function(self, name: str, argument: str, *, bare: bool) -> str:
        name = f"<mi>{name}</mi>"
        return f"<mrow>{self.beside(name, argument) if bare else name + argument}</mrow>"

    def cases(self, rows: Sequence[tuple[str, str]]) -> str:
        body = "".join(f"<mtr><mtd>{value}</mtd><mtd>{when}</mtd></mtr>" for value, when in rows)
        return f'<mrow><mo>{{</mo><mtable columnalign="left">{body}</mtable></mrow>'

    def number(self, x: float, lang: str, figures: int) -> str:
        digits, power = number_parts(x, lang, figures)
        if not power:
            return f"<mn>{digits}</mn>"
        exponent = str(power).replace("-", "−")
        return f"<mn>{digits}</mn><mo>×</mo><msup><mn>10</mn><mn>{exponent}</mn></msup>"

    def quantity(self, x: float, unit: Unit, lang: str, figures: int) -> str:
        return self.number(x, lang, figures) + _mathml_unit(unit, lang)

    def equation(self, latex: str) -> str:
        return latex_to_mathml(latex) or self.text(latex)


_ACCENTS = {"dot": "˙", "ddot": "¨", "bar": "¯", "hat": "ˆ", "tilde": "˜"}
_MARKS = {"′′": "″", "′′′": "‴", "*": "∗"}


@lru_cache(maxsize=4096)
def _mathml_symbol(text: str) -> str:
    base, subscript, accent, marks = symbol_of(text)
    letters = base.removeprefix("Δ")
    head = f"<mi>{escape(letters)}</mi>" if letters else ""
    if accent:
        head = f'<mover accent="true">{head}<mo stretchy="false">{_ACCENTS[accent]}</mo></mover>'
    if letters != base:
        head = f'<mrow><mi mathvariant="normal">Δ</mi>{head}</mrow>'
    tag = "mn" if subscript.isdigit() else "mi"
    below = f"<{tag}>{escape(subscript)}</{tag}>" if subscript else ""
    above = f"<mo>{_MARKS.get(marks, marks)}</mo>" if marks else ""
    script = "msubsup" if below and above else "msub" if below else "msup"
    return f"<{script}>{head}{below}{above}</{script}>" if below or above else head


@lru_cache(maxsize=1024)
def _mathml_unit(unit: Unit, lang: str) -> str:
    spaced = with_unit("", unit, lang)
    return MATHML.text(spaced) if spaced else ""


_LATEX_SIGNS = {
    "−": "-", "×": r"\times", "·": r"\cdot", "≤": r"\le", "≥": r"\ge", "≠": r"\ne", "<": r"\lt",
    ">": r"\gt", "⇒": r"\Rightarrow", ",": r",\;", "⌈": r"\lceil ", "⌉": r"\rceil ",
    "⌊": r"\lfloor ", "⌋": r"\rfloor ",
}  # fmt: skip
_LATEX_SPECIAL = re.compile(r"([\\{}$%#&_^~])")
# With these MathJax would make a link, set a style or load code, or the formula would end early.
_LATEX_ACTIVE = re.compile(
    r"\\(href|url|require|style|class|cssId|data|bbox|unicode|mmlToken|setOptions)(?![A-Za-z])"
    r"|(?<!\\)\\[()]"
)
_LOWERED = str.maketrans("⁻⁰¹²³⁴⁵⁶⁷⁸⁹", "-0123456789")
_LATEX_SPELT = {"\\": r"\backslash ", "^": r"\wedge ", "~": r"\sim "}


class LaTeX(Notation):
    """For MathJax, which takes Unicode letters as they are."""

    stacks = True

    def whole(self, inner: str, *, display: bool = True) -> str:
        return escape(rf"\(\displaystyle {inner}\)" if display else rf"\({inner}\)", quote=False)

    def symbol(self, text: str) -> str:
        return symbol_of(text).latex

    def text(self, words: str) -> str:
        # Inside \text, versions of MathJax disagree about escapes, so these stand outside it.
        pieces = _LATEX_SPECIAL.split(words)
        return "".join(
            _LATEX_SPELT.get(piece, f"\\{piece}") if index % 2 else rf"\text{{{piece}}}"
            for index, piece in enumerate(pieces)
            if piece
        )

    def operator(self, sign: str) -> str:
        return f" {_LATEX_SIGNS.get(sign, sign)} "

    def apart(self, link: str) -> str:
        return rf" \;{link}\; "

    def minus(self, operand: str) -> str:
        return f"-{operand}"

    def beside(self, left: str, right: str) -> str:
        return rf"{left}\,{right}"

    def brackets(self, inner: str, pair: str = "()", *, tall: bool = False) -> str:
        opening, closing = (_LATEX_SIGNS.get(sign, sign) for sign in pair)
        return rf"\left{opening}{inner}\right{closing}" if tall else opening + inner + closing

    def fraction(self, above: str, below: str) -> str:
        return rf"\frac{{{above}}}{{{below}}}"

    def power(self, base: str, exponent: str) -> str:
        return f"{base}^{{{exponent}}}"

    def root(self, inner: str) -> str:
        return rf"\sqrt{{{inner}}}"

    def function(self, name: str, argument: str, *, bare: bool) -> str:
        return rf"\operatorname{{{name}}} {argument}"

    def cases(self, rows: Sequence[tuple[str, str]]) -> str:
        body = r" \\ ".join(f"{value} & {condition}" for value, condition in rows)
        return rf"\begin{{cases}} {body} \end{{cases}}"

    def number(self, x: float, lang: str, figures: int) -> str:
        digits, power = number_parts(x, lang, figures)
        digits = digits.replace("−", "-").replace(",", "{,}").replace("\u202f", r"\,")
        return rf"{digits} \times 10^{{{power}}}" if power else digits

    def quantity(self, x: float, unit: Unit, lang: str, figures: int) -> str:
        # MathJax's fonts have no raised digits, and the ones that it borrows are tiny.
        pieces = re.split("([⁻⁰¹²³⁴-⁹]+)", with_unit("", unit, lang))
        return self.number(x, lang, figures) + "".join(
            f"^{{{piece.translate(_LOWERED)}}}" if index % 2 else self.text(piece)
            for index, piece in enumerate(pieces)
        )

    def equation(self, latex: str) -> str:
        sound = latex_to_mathml(latex) and not _LATEX_ACTIVE.search(latex)
        return latex if sound else self.text(latex)


PLAIN, MATHML, LATEX = Notation(), MathML(), LaTeX()
