"""What a name stands for, and reading the value that is given for it."""

import re
import unicodedata
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any, TypeAlias

from grader._errors import GraderError, at, suggest
from grader._text import Text, translated
from grader.drawing.symbols import MAX_LENGTH, symbol_of
from grader.formulas.dimensions import Type
from grader.model.device import Given, Option, Sign, Step, Table
from grader.quantities.given import read_given
from grader.quantities.kinds import kind
from grader.quantities.unit import Amount, Kind

MAX_ROWS = 1000

Rows: TypeAlias = tuple[tuple[Amount, ...], ...]
Datum: TypeAlias = Amount | str | Rows
"""A given as it was written: a quantity in its own unit, an option's word, or a table."""


@dataclass(frozen=True)
class Words:
    """The kind of an option, or of a result that is a word: its values and their spellings."""

    words: Mapping[Any, Text]

    def say(self, value: str | bool, lang: str) -> str:
        return translated(self.words[value], lang).partition("|")[0]

    def read(self, text: str) -> str | bool | None:
        """The value that `text` spells in any language, if it spells one."""
        return self.spellings.get(plain_words(text))

    @cached_property
    def spellings(self) -> dict[str, str | bool]:
        spellings: dict[str, str | bool] = {}
        for value, text in self.words.items():
            texts = [text] if isinstance(text, str) else text.values()
            spellings |= {
                plain_words(one): value for several in texts for one in several.split("|")
            }
        return spellings | {plain_words(str(value)): value for value in self.words}


def plain_words(text: str) -> str:
    """The text in lower case, without accents or punctuation."""
    letters = unicodedata.normalize("NFKD", text.casefold())
    return " ".join(
        re.findall(r"[^\W_]+", "".join(c for c in letters if not unicodedata.combining(c)))
    )


YES_NO = Words(
    {
        True: {"en": "yes|y|true", "it": "sì|s|vero"},
        False: {"en": "no|n|false", "it": "no|falso"},
    }
)


@dataclass(frozen=True)
class Columns:
    """The kind of a table."""

    kinds: tuple[Kind, ...]


@dataclass(frozen=True)
class Variable:
    name: str
    kind: Kind | Words | Columns
    label: Text
    sign: Sign = "any"
    whole: bool = False
    default: Datum | None = None
    symbol: Text = ""
    """How it is printed. Empty where that is its name."""

    @property
    def type(self) -> Type:
        if isinstance(self.kind, Columns):
            raise GraderError("a table cannot stand in a formula.")
        return frozenset(self.kind.words) if isinstance(self.kind, Words) else self.kind.dimension

    @property
    def quantity(self) -> Kind:
        """The kind of a name that is known to be a number."""
        assert isinstance(self.kind, Kind)
        return self.kind

    def admits(self, value: float) -> bool:
        return self.sign == "any" or value > 0 or (value == 0 and self.sign == "non-negative")

    def mistaken_forms(self, value: Any) -> tuple[Any, ...]:
        """What a student may write down when a mistake gives this value.

        Where it makes a magnitude negative, such as a normal force, many drop the minus sign.
        """
        is_negative = type(value) is float and value < 0
        return (value, -value) if is_negative and not self.admits(value) else (value,)

    def read(self, value: object) -> Datum:
        """Check what an author or teacher gave for this name."""
        if isinstance(self.kind, Words):
            word = self.kind.read(value) if isinstance(value, str) else None
            if not isinstance(word, str):
                words = [str(word) for word in self.kind.words]
                raise GraderError(f"{value!r} is not one of its words.{suggest(str(value), words)}")
            return word
        if isinstance(self.kind, Columns):
            return _read_rows(value, self.kind.kinds)
        amount = read_given(value, self.kind)
        if not self.admits(amount.si):
            rule = "be positive" if self.sign == "positive" else "not be negative"
            raise GraderError(f"it must {rule}, and is {amount.text}.")
        if self.whole and amount.si != round(amount.si):
            raise GraderError(f"it must be a whole number, and is {amount.text}.")
        return amount


def _read_rows(value: object, kinds: tuple[Kind, ...]) -> Rows:
    shape = f"give 2 to {MAX_ROWS} rows, each [{', '.join(kind.name for kind in kinds)}]."
    if isinstance(value, str):
        value = [row.split(",") for row in value.split(";")]
    if not isinstance(value, Sequence) or not 2 <= len(value) <= MAX_ROWS:
        raise GraderError(shape)
    rows = []
    for number, row in enumerate(value, 1):
        with at(f"row {number}"):
            if not isinstance(row, list | tuple) or len(row) != len(kinds):
                raise GraderError(shape)
            rows.append(tuple(map(read_given, row, kinds)))
    return tuple(rows)


def si_value(datum: Datum) -> Any:
    if isinstance(datum, Amount):
        return datum.si
    if isinstance(datum, str):
        return datum
    return tuple(tuple(cell.si for cell in row) for row in datum)


def stored(datum: Datum) -> str | list[list[str]]:
    """The datum as JSON that `Variable.read` and plain pint both read back."""
    if isinstance(datum, Amount):
        return datum.text
    if isinstance(datum, str):
        return datum
    return [[cell.text for cell in row] for row in datum]


def declared(name: str, item: Given | Option | Table | Step) -> Variable:
    """The variable that a device's given or step declares, under `name`."""
    symbol = checked_symbol(item.symbol)
    if isinstance(item, Table):
        return Variable(name, Columns(tuple(map(kind, item.kinds))), item.label, symbol=symbol)
    if isinstance(item, Step):
        label = label_of(item.caption)
        return Variable(name, step_kind(item.kind), label, item.sign, symbol=symbol)
    if isinstance(item, Option):
        plain = Variable(name, Words(item.words), item.label, symbol=symbol)
    else:
        plain = Variable(name, kind(item.kind), item.label, item.sign, item.whole, symbol=symbol)
    return plain if item.default is None else replace(plain, default=plain.read(item.default))


def printed(name: str, symbol: Text, lang: str) -> str:
    """A symbol that is stated only in Italian leaves the English one as it is."""
    written = symbol if isinstance(symbol, str) else symbol.get(lang) or symbol.get("en")
    return symbol_of(written).text if written else name


def checked_symbol(symbol: Text) -> Text:
    for written in filter(None, [symbol] if isinstance(symbol, str) else symbol.values()):
        if len(written) > MAX_LENGTH:
            raise GraderError(f"a text of over {MAX_LENGTH} characters cannot be a symbol.")
        symbol_of(written)
    return symbol


def step_kind(stated: str | Mapping[str, Text]) -> Kind | Words:
    if not isinstance(stated, str):
        return Words(stated)
    return YES_NO if stated == "yes-no" else kind(stated)


def label_of(caption: Text) -> Text:
    """The part of a caption before its colon."""
    if isinstance(caption, str):
        return caption.partition(":")[0]
    return {lang: text.partition(":")[0] for lang, text in caption.items()}
