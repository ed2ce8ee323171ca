"""The names that mark tests as slow follow the tests when those are renamed."""

import fnmatch
import re
from pathlib import Path

from tests.support import slow


def test_every_name_is_that_of_a_test():
    sources = (path.read_text("utf-8") for path in Path(__file__).parent.rglob("test_*.py"))
    tests = re.findall(r"^def (test_\w+)", "\n".join(sources), re.MULTILINE)
    names = [*slow.NAMED, slow.QUICK_LAUNCH]
    assert [name for name in names if not fnmatch.filter(tests, name)] == []
    assert slow.QUICK_EXERCISE in slow.BANK
