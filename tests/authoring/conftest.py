import shlex

import pytest

from grader.cli.main import run


@pytest.fixture
def grader(tmp_path, monkeypatch, capsys):
    """Runs a command in a scratch folder, checks its exit code, and gives what it printed."""
    monkeypatch.chdir(tmp_path)

    def command(line, code=0):
        status = run(shlex.split(line))
        said = "".join(capsys.readouterr())
        assert status == code, said
        return said

    return command
