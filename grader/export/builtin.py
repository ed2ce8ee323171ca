"""The built-in exporters, as a plugin.

Import the writers lazily, since every command loads this module.
"""

from collections.abc import Callable
from importlib import import_module

from grader._exporter import Exporter, ExportFile, ExportJob
from grader._hooks import hookimpl


def _writer(target: str) -> Callable[[ExportJob], ExportFile]:
    def write(job: ExportJob) -> ExportFile:
        written: ExportFile = import_module(f"grader.export.{target}.writer").write(job)
        return written

    return write


@hookimpl
def grader_exporters() -> list[Exporter]:
    return [
        Exporter(
            "moodle",
            "Moodle XML for a question bank",
            _writer("moodle"),
            options={
                "form": ("cloze", "numerical"),
                "category": "",
                "database": ("any", "postgresql"),
            },
        ),
        Exporter(
            "canvas",
            "A QTI 1.2 package that holds a Canvas quiz",
            _writer("canvas"),
            options={"results": ("hidden", "shown")},
        ),
        Exporter(
            "gradescope",
            "A Gradescope autograder that marks a file of answers",
            _writer("gradescope"),
            options={"solution": ("after_published", "after_due_date", "visible", "hidden")},
            draws=False,
        ),
    ]
