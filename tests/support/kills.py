"""Killing a job just before each thing that it does to the disk."""

import os
import signal
import sys
import traceback

import pytest

needs_fork = pytest.mark.skipif(not hasattr(os, "fork"), reason="needs fork and SIGKILL")

_CHANGES = ("os.rename", "os.remove", "os.rmdir", "os.mkdir", "os.link", "ctypes.dlsym")


def start(job, step=None):
    """Run `job` in a child process, which is sent SIGKILL before its change number `step`."""
    if child := os.fork():
        return child
    seen = 0

    def count(event, arguments):
        nonlocal seen
        if event in _CHANGES or (event == "open" and arguments[2] & (os.O_WRONLY | os.O_RDWR)):
            seen += 1
            if seen == step:
                os.kill(os.getpid(), signal.SIGKILL)

    try:
        sys.addaudithook(count)
        job()
    except BaseException:
        traceback.print_exc()
        os._exit(1)
    return os._exit(0)


def was_killed(child):
    code = os.waitstatus_to_exitcode(os.waitpid(child, 0)[1])
    assert code in (0, -signal.SIGKILL)
    return code != 0


def contents(folder):
    """The visible files below `folder`."""
    names = (path.relative_to(folder) for path in folder.rglob("*") if path.is_file())
    return {
        name.as_posix(): (folder / name).read_bytes()
        for name in names
        if not any(part.startswith(".") for part in name.parts)
    }
