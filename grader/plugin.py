"""All that a plugin imports. See docs/plugins.md."""

from grader._errors import GraderError
from grader._exporter import (
    ExportAsk,
    Exporter,
    ExportExercise,
    ExportFile,
    ExportImage,
    ExportJob,
    ExportMistake,
    ExportQuestion,
)
from grader._hooks import hookimpl
from grader._text import Text, say
from grader.drawing import figures
from grader.drawing.plot import Curve, Plot
from grader.drawing.sketch import Sketch
from grader.model import mistakes
from grader.model.device import (
    Device,
    FreeBody,
    Given,
    Mistake,
    Option,
    Relation,
    Require,
    Step,
    Table,
)

__all__ = [
    "Curve",
    "Device",
    "ExportAsk",
    "ExportExercise",
    "ExportFile",
    "ExportImage",
    "ExportJob",
    "ExportMistake",
    "ExportQuestion",
    "Exporter",
    "FreeBody",
    "Given",
    "GraderError",
    "Mistake",
    "Option",
    "Plot",
    "Relation",
    "Require",
    "Sketch",
    "Step",
    "Table",
    "Text",
    "figures",
    "hookimpl",
    "mistakes",
    "say",
]
