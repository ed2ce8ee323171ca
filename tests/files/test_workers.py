import os
import time

import pytest

from grader.files import workers
from grader.files.workers import SharedCache, Workers

pytestmark = pytest.mark.skipif(not hasattr(os, "fork"), reason="there is no fork here")
COUNT = 777


def do_all(work, cores, monkeypatch):
    monkeypatch.setattr(workers, "_spare_cores", lambda: cores)
    with Workers(work) as pool:
        for number in range(COUNT - 5):
            pool.add(number)
        pool.add_last(range(COUNT - 5, COUNT))
        pool.finish()


@pytest.mark.parametrize("cores", [0, 1, 3])
def test_every_item_is_done_and_hardly_any_twice(cores, tmp_path, monkeypatch):
    def work(number):
        time.sleep(0.0002)
        (tmp_path / f"{number}.{os.getpid()}").touch(exist_ok=False)

    do_all(work, cores, monkeypatch)
    done = list(tmp_path.iterdir())
    assert {int(path.stem) for path in done} == set(range(COUNT))
    assert len(done) < COUNT + 10
    assert (len({path.suffix for path in done}) > 1) == (cores > 0)


def test_what_workers_add_to_a_shared_cache_comes_back(monkeypatch):
    cache = SharedCache()

    def work(number):
        time.sleep(0.0002)
        cache[number] = os.getpid()

    do_all(work, 2, monkeypatch)
    assert set(cache) == set(range(COUNT))
    assert len(set(cache.values())) > 1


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
