import os

import pytest

from grader.files import workers
from grader.files.workers import Workers

pytestmark = pytest.mark.skipif(not hasattr(os, "fork"), reason="there is no fork here")
COUNT = 777


def do_all(work, cores, monkeypatch):
    monkeypatch.setattr(workers, "_spare_cores", lambda: cores)
    monkeypatch.setattr(workers, "_EARLY_BATCH", 200)
    with Workers(work) as pool:
        for number in range(COUNT):
            pool.add(number)
        pool.finish()


@pytest.mark.parametrize("cores", [0, 1, 3])
def test_every_item_is_done_once(cores, tmp_path, monkeypatch):
    do_all(lambda n: (tmp_path / f"{n}.{os.getpid()}").touch(exist_ok=False), cores, monkeypatch)
    assert sorted(int(path.stem) for path in tmp_path.iterdir()) == list(range(COUNT))
    assert (len({path.suffix for path in tmp_path.iterdir()}) > 1) == (cores > 0)


def test_what_a_worker_drops_is_done_by_its_parent(tmp_path, monkeypatch):
    parent = os.getpid()

    def work(number):
        if os.getpid() != parent:
            os._exit(9)
        (tmp_path / str(number)).touch()

    do_all(work, 2, monkeypatch)
    assert len(list(tmp_path.iterdir())) == COUNT


def test_a_workers_error_reaches_the_caller(monkeypatch):
    with pytest.raises(ZeroDivisionError):
        do_all(lambda number: 1 / (number - 5), 1, monkeypatch)
