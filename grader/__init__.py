"""Unit-aware exercises: variants, answer keys and marking. See docs/reference.md."""

from grader._api import solve
from grader._errors import GraderError
from grader.answers.comparison import Status
from grader.marking.check import Verdict, check

__all__ = ["GraderError", "Status", "Verdict", "check", "solve"]
