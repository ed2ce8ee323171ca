import os
import signal
import tempfile

import pytest

from grader.files.locks import turn_at
from tests.support.kills import needs_fork, start, was_killed


@pytest.fixture
def temporary(tmp_path, monkeypatch):
    (tmp_path / "tmp").mkdir()
    monkeypatch.setattr(tempfile, "tempdir", str(tmp_path / "tmp"))
    return tmp_path / "tmp"


@needs_fork
def test_processes_lose_no_update_and_leave_no_file(tmp_path, temporary):
    counter = tmp_path / "counter"
    counter.write_text("0")

    def count():
        for _ in range(100):
            with turn_at(counter):
                counter.write_text(str(int(counter.read_text()) + 1))

    children = [start(count) for _ in range(6)]
    assert sum(map(was_killed, children)) == 0
    assert counter.read_text() == "600"
    assert not list(temporary.iterdir())


@needs_fork
def test_the_next_turn_clears_up_after_a_kill(tmp_path, temporary):
    def die():
        with turn_at(tmp_path):
            os.kill(os.getpid(), signal.SIGKILL)

    assert was_killed(start(die))
    assert len(list(temporary.iterdir())) == 1
    with pytest.raises(ZeroDivisionError), turn_at(tmp_path):
        _ = 1 / 0
    assert not list(temporary.iterdir())
