"""The codes that reading an answer can give. The pages put them into words."""

from enum import StrEnum


class Problem(StrEnum):
    """Why a text gave no quantity."""

    BLANK = "blank"  # nothing but spaces
    TOO_LONG = "too-long"  # more than 200 characters
    NO_NUMBER = "no-number"  # "no idea", "?"
    UNIT_ALONE = "unit-alone"  # "m/s"
    TWO_ANSWERS = "two-answers"  # "1.2 s or 2.4 s", "3; 4"
    MALFORMED_NUMBER = "malformed-number"  # "1.2.3", "1/0", "3 +"
    MALFORMED_UNIT = "malformed-unit"  # "m^", "kg/(m"
    UNKNOWN_UNIT = "unknown-unit"  # the detail is the word that is no unit
    AMBIGUOUS_CASE = "ambiguous-case"  # "mw" could be mW or MW; the detail is the word
    ABSURD_EXPONENT = "absurd-exponent"  # "1e999", "m^99"
    DISAGREES = "disagrees"  # "0.5 m = 50 mm"
    CHANGED_VALUE = "changed-value"  # "F/2 = 12 N", "not 12 N"; the detail is what changes it
    NOT_WORKED_OUT = "not-worked-out"  # "10√3 N", where the ask has `arithmetic = false`
    BARE_ANGLE = "bare-angle"  # "cos(30)"
    UNKNOWN_SYMBOL = "unknown-symbol"  # in a formula; the detail is the symbol
    MALFORMED_FORMULA = "malformed-formula"  # "m g +", "sqrt(2 g h"
    LONG_FORMULA = "long-formula"  # over 1000 characters, or nested too deep


class Note(StrEnum):
    """Something that was assumed or forgiven in reading an answer."""

    ENERGY_FOR_TORQUE = "energy-for-torque"  # J was taken for N·m
    TURNS = "turns"  # Hz or 1/min counted turns, or a turn counted as one cycle
    LETTER_CASE = "letter-case"  # "KW" was taken for kW
    POUND_FORCE = "pound-force"  # lb or oz was taken as a force
    COLUMN_UNIT = "column-unit"  # a bare number took the unit in its column's heading
    DECIMAL_MARK = "decimal-mark"  # right only if the mark in "1,250" is decimal, not thousands
    WORDS = "words-set-aside"  # the "down" of "45 N down" was not marked
    PAIR = "maybe-a-pair"  # "(3,4)" was taken for one number


class UnreadableError(Exception):
    """Carries a problem out of the grammar. A reader turns it into a Reading."""

    def __init__(self, problem: Problem, detail: str = "") -> None:
        super().__init__(problem, detail)
        self.problem = problem
        self.detail = detail
