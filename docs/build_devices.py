"""Write devices.md and its figures from the devices themselves: `make docs`."""

from importlib.metadata import entry_points
from pathlib import Path

from grader.drawing.symbols import symbol_of
from grader.exercise.from_devices import device_exercise, example_givens
from grader.exercise.load import load_exercise
from grader.render.figures import figures
from grader.render.text.describe import describe_givens, describe_steps

INTRODUCTION = """\
# Devices and the bank

<!-- Written by build_devices.py. Change the devices, then run `make docs`. -->

A result is computed when it is asked for and its givens are there, so a width is needed only for
a pressure. Results are magnitudes. Where a formula has ± or ∓, the upper sign is for the first
word of the option named with it. A brake that self-locks, or geometry that is impossible, gives an
error in place of a force. `grader show NAME` prints the same, also in Italian, and
`grader solve NAME` works the example.
"""


def offered(hook):
    """What the installed plugins return from a hook."""
    plugins = sorted(entry_points(group="grader"), key=lambda point: point.name)
    return [item for point in plugins for item in getattr(point.load(), hook, list)()]


def english(text):
    return text if isinstance(text, str) else text["en"]


def table(headings, rows):
    def line(cells):
        return "| " + " | ".join(cell.replace("|", "\\|") for cell in cells) + " |"

    return "\n".join([line(headings), "|" + "---|" * len(headings), *map(line, rows)])


def printed_as(device):
    items = (one for one in (*device.givens, *device.steps) if one.symbol)
    symbols = {one.name: symbol_of(english(one.symbol)) for one in items}
    return ", ".join(f"`{name}` {one.text}" for name, one in symbols.items() if not one.is_word)


def section(device):
    givens = [(f"`{name}`", *rest) for name, *rest in describe_givens(device, "en")]
    steps = [
        (f"`{formula}`" + (f" ({when})" if when else ""), caption)
        for _, formula, when, caption in describe_steps(device, "en")
    ]
    title = english(device.title)
    parts = [
        f"## {device.id}",
        f"**{title}.** {english(device.about)}",
        f"![{title}](figures/{device.id}.svg)",
        table(("Given", "What it is", "Kind", ""), givens),
        table(("Step", "Why it holds"), steps),
    ]
    if symbols := printed_as(device):
        parts.append(f"Printed as: {symbols}.")
    if device.signs:
        parts.append(f"The option `{device.signs}` picks the sign.")
    if device.requires:
        rows = dict.fromkeys((f"`{one.condition}`", one.message) for one in device.requires)
        parts.append(table(("It requires", "Or else"), rows))
    advice = {f"`{one.id}`": english(one.advice) for one in device.mistakes}
    return "\n\n".join([*parts, table(("Known mistake", "Advice"), advice.items())])


def bank():
    rows = []
    for exercise in map(load_exercise, offered("grader_exercises")):
        devices = dict.fromkeys(use.id for use in exercise.spec.devices)
        asks = (f"**{n}**" if n == exercise.spec.find else n for n in exercise.asks)
        links = ", ".join(f"[{id_}](#{id_})" for id_ in devices)
        rows.append((f"`{exercise.id}`", english(exercise.title), links, ", ".join(asks)))
    about = "Each is in English and Italian. An ask in bold is the unknown of an inverse problem."
    return f"## The bank\n\n{about}\n\n" + table(("Exercise", "Title", "Devices", "Asks"), rows)


def files():
    """The content of each file, by its path under docs/."""
    devices = {device.id: device for device in offered("grader_devices")}
    index = " · ".join(f"[{id_}](#{id_})" for id_ in devices)
    sections = [INTRODUCTION + "\n" + index, bank(), *map(section, devices.values())]
    found = {"devices.md": "\n\n".join(sections) + "\n"}
    for id_ in devices:
        exercise, _ = device_exercise([id_], example_givens([id_]))
        found[f"figures/{id_}.svg"] = figures(exercise.stated, "en")[0].svg + "\n"
    return found


if __name__ == "__main__":
    for name, content in files().items():
        path = Path(__file__).parent / name
        path.parent.mkdir(exist_ok=True)
        path.write_bytes(content.encode())
