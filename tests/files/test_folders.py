import os
from itertools import count
from pathlib import Path

import pytest

from grader._errors import GraderError
from grader.files import folders
from grader.files.folders import replacing_folder
from tests.support.kills import contents, needs_fork, start, was_killed

OLD = {"grades.csv": b"old", "feedback/a.html": b"old", "gone.txt": b"old"}
NEW = {"grades.csv": b"new", "feedback/b.html": b"new"}
MINE = {"notes.txt": b"mine", "feedback/mine.txt": b"mine"}


def put(folder, files):
    for name, content in files.items():
        (folder / name).parent.mkdir(parents=True, exist_ok=True)
        (folder / name).write_bytes(content)


def replace(target, files, fail=False):
    with replacing_folder(target) as staging:
        put(staging, files)
        if fail:
            raise GraderError("stop")


@pytest.fixture(params=["exchange", "two renames", "in place"])
def way(request, monkeypatch):
    if request.param == "two renames":
        monkeypatch.setattr(folders, "_exchange", lambda *_: False)
    if request.param == "in place":
        monkeypatch.setattr(folders, "_can_move", lambda folder: not folder.exists())
    return request.param


def test_old_output_goes_and_other_files_stay(tmp_path, way):
    replace(tmp_path / "out", OLD)
    put(tmp_path / "out", MINE)
    replace(tmp_path / "out", NEW)
    assert contents(tmp_path / "out") == NEW | MINE
    assert not list(tmp_path.rglob("*working*"))


def test_an_error_changes_nothing(tmp_path, way):
    with pytest.raises(GraderError):
        replace(tmp_path / "out", OLD, fail=True)
    assert not list(tmp_path.iterdir())
    replace(tmp_path / "out", OLD)
    with pytest.raises(GraderError):
        replace(tmp_path / "out", NEW, fail=True)
    assert contents(tmp_path) == {f"out/{name}": text for name, text in OLD.items()}


def test_the_current_folder_stays_put_and_loses_nothing(tmp_path, monkeypatch):
    put(tmp_path, {"grades.csv": b"mine", "thesis/draft.txt": b"mine"})
    monkeypatch.chdir(tmp_path)
    inode = tmp_path.stat().st_ino
    replace(tmp_path, OLD)
    replace(tmp_path, NEW)
    assert contents(tmp_path) == NEW | {"grades.kept.csv": b"mine", "thesis/draft.txt": b"mine"}
    assert tmp_path.stat().st_ino == inode


def test_a_file_is_not_replaced(tmp_path):
    put(tmp_path, {"out": b"mine"})
    with pytest.raises(GraderError, match="this is a file"):
        replace(tmp_path / "out", NEW)


@needs_fork
def test_killed_at_every_step(tmp_path, way):
    states = set()
    for step in count(1):
        out = tmp_path / str(step) / "out"
        replace(out, OLD)
        put(out, MINE)
        if not was_killed(start(lambda out=out: replace(out, NEW), step)):
            break
        assert not {b"old", b"new"} <= set(contents(out).values())
        if way == "exchange":
            assert contents(out) in (OLD | MINE, NEW | MINE)
        with pytest.raises(GraderError):
            replace(out, {}, fail=True)
        assert contents(out) in (OLD | MINE, NEW | MINE)
        states.add(contents(out)["grades.csv"])
    assert states == {b"old", b"new"}


@needs_fork
def test_writers_take_turns(tmp_path):
    versions = [{f"page{n}": bytes([k]) for n in range(50)} for k in range(4)]
    children = [start(lambda files=files: replace(tmp_path / "out", files)) for files in versions]
    assert not any([was_killed(child) for child in children])  # noqa: C419
    assert contents(tmp_path / "out") in versions


def test_is_mount_is_not_needed(tmp_path, monkeypatch):
    monkeypatch.delattr(Path, "is_mount")  # it raises on Windows before Python 3.12
    replace(tmp_path / "out", OLD)
    replace(tmp_path / "out", NEW)
    assert contents(tmp_path / "out") == NEW


@pytest.mark.parametrize("way", ["two renames", "in place"], indirect=True)
@pytest.mark.parametrize("name", OLD)
def test_a_file_that_windows_holds_open_changes_nothing(tmp_path, way, name, monkeypatch):
    out, rename = tmp_path / "out", os.rename
    replace(out, OLD)

    def refusing(source, target):
        if (out / name).is_relative_to(source):
            raise PermissionError(13, "Access is denied")
        rename(source, target)

    with monkeypatch.context() as patch:
        patch.setattr(os, "rename", refusing)
        patch.setattr(os, "replace", refusing)
        with pytest.raises(GraderError, match="Close it"):
            replace(out, NEW)
    folders.recover(out)
    assert contents(out) == OLD
    assert not list(tmp_path.rglob("*working*"))


def test_a_read_only_file_that_windows_will_not_delete(tmp_path, way, monkeypatch):
    out, unlink = tmp_path / "out", os.unlink

    def refusing(path, *, dir_fd=None):
        if not os.lstat(path, dir_fd=dir_fd).st_mode & 0o200:
            raise PermissionError(13, "Access is denied")
        unlink(path, dir_fd=dir_fd)

    replace(out, OLD)
    put(out, MINE)
    (out / "feedback/mine.txt").chmod(0o444)
    monkeypatch.setattr(os, "unlink", refusing)
    replace(out, NEW)
    assert contents(out) == NEW | MINE
    assert not (out / "feedback/mine.txt").stat().st_mode & 0o200
    assert not list(tmp_path.rglob("*working*"))
