import re
import unicodedata

import pytest
from hypothesis import given
from hypothesis import strategies as st

from grader.files.names import file_stems


@pytest.mark.parametrize("name", ["s001", "007", "other-units", "S001", "a.b+c@example.org", "è1"])
def test_a_safe_id_is_its_own_name(name):
    assert file_stems([name]) == {name: name}


@pytest.mark.parametrize(
    "name", ["../x", "..", ".x", "a/b", "a\\b", "C:x", "CON", "nul.txt", "x.", "-rf", "x" * 300, ""]
)
def test_an_unsafe_id_gets_a_plain_name(name):
    assert re.fullmatch(r"[A-Za-z0-9_]{1,40}~[0-9a-f]{8}", file_stems([name])[name])


@given(st.lists(st.text("aAıIßséÉe\u0301./ ~", max_size=3), unique=True, min_size=1))
def test_names_differ_on_any_disk_and_a_late_student_changes_none(ids):
    stems = file_stems(ids)
    for fold in (str.upper, str.casefold):
        assert len({unicodedata.normalize("NFD", fold(s)) for s in stems.values()}) == len(ids)
    assert file_stems(ids[:-1]).items() <= stems.items()
