"""Telling a spelling of a student's name from the name of somebody else."""

from collections.abc import Sequence
from difflib import SequenceMatcher
from functools import cached_property

from grader.assignment.person_columns import folded
from grader.assignment.roster import Student

_MOST_WORDS = 8
_MOST_SHARING = 50  # a word that more students have points to nobody


def _words(name: str) -> tuple[str, ...]:
    return tuple(sorted(folded(name).split()[:_MOST_WORDS]))


def is_same(name: str, other: str) -> bool:
    """Whether two names differ at most in order, letter case, accents and punctuation."""
    return name == other or _words(name) == _words(other)


def is_spelling(name: str, other: str) -> bool:
    """Whether one may be the other, mistyped or with a part left out or shortened."""
    if folded(name).replace(" ", "") == folded(other).replace(" ", ""):
        return True
    few, many = sorted((list(_words(name)), list(_words(other))), key=len)
    # Exact words pair first, so that an initial cannot take the word that another needs.
    for word in sorted(few, key=lambda word: (word not in many, -len(word))):
        partner = word if word in many else next((w for w in many if _is_near(word, w)), None)
        if partner is None:
            return False
        many.remove(partner)
    return True


def _is_near(word: str, other: str) -> bool:
    if not (word.isalpha() and other.isalpha()):
        return False
    is_short_form = word.startswith(other) or other.startswith(word)
    least = 0.75 if len(word) > 3 else 0.65  # one letter in three may differ
    return is_short_form or SequenceMatcher(None, word[:40], other[:40]).ratio() >= least


class Names:
    """The students of a class, by name."""

    def __init__(self, students: Sequence[Student]) -> None:
        self._students = students

    @cached_property
    def _tables(self) -> tuple[dict[tuple[str, ...], list[Student]], dict[str, list[Student]]]:
        whole: dict[tuple[str, ...], list[Student]] = {}
        by_word: dict[str, list[Student]] = {}
        for student in self._students:
            if words := _words(student.name):
                whole.setdefault(words, []).append(student)
                for word in set(words):
                    by_word.setdefault(word, []).append(student)
        return whole, by_word

    def called(self, name: str) -> list[Student]:
        return self._tables[0].get(_words(name), [])

    def perhaps_called(self, name: str) -> list[Student]:
        """Those who have this name; or else those who share a word with it, and may have it."""
        if exact := self.called(name):
            return exact
        groups = (self._tables[1].get(word, []) for word in _words(name))
        sharing = dict.fromkeys(
            one for group in groups if len(group) <= _MOST_SHARING for one in group
        )
        return [one for one in sharing if is_spelling(name, one.name)]
