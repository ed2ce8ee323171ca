"""`grader list`."""

from grader._errors import GraderError
from grader._host import host
from grader._text import translated
from grader.cli._terminal import Lang, complain, say, say_table
from grader.exercise.load import read_title


def list_(lang: Lang = "en") -> None:
    """List the devices, and the exercises in the bank."""
    plugins = host()
    say("Devices")
    say_table([(id_, translated(one.title, lang)) for id_, one in plugins.devices.items.items()])
    rows = []
    for id_, path in plugins.exercises.items.items():
        try:
            rows.append((id_, translated(read_title(path), lang)))
        except GraderError as error:
            complain(str(error), "warning")
    say("\nExercises")
    say_table(rows)
    for fault in plugins.faults:
        complain(str(fault), "warning")
