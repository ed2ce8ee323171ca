"""The names that mark tests as slow follow the tests when those are renamed."""

import fnmatch
import re
from pathlib import Path

from tests.support import slow


def test_every_name_is_that_of_a_test():
    tests = [
        f"{path.as_posix()}::{name}"
        for path in Path(__file__).parent.rglob("test_*.py")
        for name in re.findall(r"^def (test_\w+)", path.read_text("utf-8"), re.MULTILINE)
    ]
    names = [*(f"*::{name}" for name in slow.NAMED), *slow.QUICK_ON_THE_WEB]
    assert [name for name in names if not fnmatch.filter(tests, name)] == []
    assert slow.QUICK_EXERCISE in slow.BANK
