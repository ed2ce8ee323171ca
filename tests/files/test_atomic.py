import os

from grader.files.atomic import write_file


def test_a_write_outwaits_a_reader_on_windows(tmp_path, monkeypatch):
    refusals, replace = [PermissionError(13, "Access is denied")] * 2, os.replace

    def refusing(source, target):
        if refusals:
            raise refusals.pop()
        replace(source, target)

    monkeypatch.setattr(os, "replace", refusing)
    write_file(tmp_path / "a.txt", "θ\n")
    assert [path.read_bytes() for path in tmp_path.iterdir()] == ["θ\n".encode()]
