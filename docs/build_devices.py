"""Write devices.md, a page for each library, and the figures, from the devices: `make docs`."""

from html import escape
from importlib.metadata import distribution
from pathlib import Path

from grader.drawing.symbols import symbol_of
from grader.exercise.from_devices import device_exercise, example_givens
from grader.exercise.load import load_exercise
from grader.render.figures import figures
from grader.render.text.describe import describe_givens, describe_steps

NOTICE = "<!-- Written by build_devices.py. Change the devices, then run `make docs`. -->"
INTRODUCTION = """\
Each library has a page, with its exercises and with every device's givens, steps and known
mistakes. `grader list WORD` searches them all. `grader show NAME` prints a device or an exercise,
also in Italian, and `grader solve NAME` works its example. Devices of any library can be used in
one exercise."""
CONVENTIONS = """\
A result is computed when it is asked for and its givens are there, so a width is needed only for
a pressure. Results are magnitudes, unless they are said to be signed. Where a formula has ± or ∓,
the upper sign is for the first word of the option named with it. Where a device's requirements are
not met, it gives an error in place of a result."""
LIBRARIES = {
    "friction": "Brakes, clutches and transients",
    "machines": "Drives and machine elements",
}
GALLERY_COLUMNS = 3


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
        f"![{title}](../figures/{device.id}.svg)",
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


def bank(library, pages):
    """The library's exercises by subject. `pages` gives the page that each device is on."""
    parts = [
        "## Exercises",
        "Each is in English and Italian. An ask in bold is the unknown of an inverse problem.",
    ]
    for folder, name in library.grader_subjects().items():
        rows = []
        for path in library.grader_exercises():
            if path.parent.name == folder:
                exercise = load_exercise(path)
                devices = dict.fromkeys(use.id for use in exercise.spec.devices)
                links = ", ".join(f"[{id_}]({pages[id_]}#{id_})" for id_ in devices)
                asks = (f"**{n}**" if n == exercise.spec.find else n for n in exercise.asks)
                rows.append((f"`{exercise.id}`", english(exercise.title), links, ", ".join(asks)))
        parts += [f"### {english(name)}", table(("Exercise", "Title", "Devices", "Asks"), rows)]
    return parts


def gallery(devices, page):
    """A grid of figures, each a link to its device. Markdown's own tables cannot size them."""
    cells = [
        f'<td align="center"><a href="{page}#{one.id}">'
        f'<img src="figures/{one.id}.svg" width="260" alt=""><br>'
        f"{escape(english(one.title))}</a><br><code>{one.id}</code></td>"
        for one in devices
    ]
    rows = (cells[at : at + GALLERY_COLUMNS] for at in range(0, len(cells), GALLERY_COLUMNS))
    lines = (line for row in rows for line in ('<tr valign="bottom">', *row, "</tr>"))
    return "\n".join(["<table>", *lines, "</table>"])


def files():
    """The content of each file, by its path under docs/."""
    points = distribution("exercise-grader").entry_points.select(group="grader")
    libraries = {name: points[name].load() for name in LIBRARIES}
    pages = {id_: f"{name}.md" for name in LIBRARIES for id_ in libraries[name].grader_device_ids()}
    index = ["# Devices and the bank", NOTICE, INTRODUCTION]
    found = {"devices.md": index}
    for name, title in LIBRARIES.items():
        library, page = libraries[name], f"devices/{name}.md"
        devices = library.grader_devices()
        count = f"{len(devices)} devices and {len(library.grader_exercises())} exercises"
        index += [f"## {title}", f"[`grader_{name}`]({page}) has {count}.", gallery(devices, page)]
        contents = " · ".join(f"[{one.id}](#{one.id})" for one in devices)
        found[page] = [f"# {title}", NOTICE, CONVENTIONS, contents, *bank(library, pages)]
        found[page] += map(section, devices)
    for id_ in pages:
        exercise, _ = device_exercise([id_], example_givens([id_]))
        found[f"figures/{id_}.svg"] = [figures(exercise.stated, "en")[0].svg]
    return {name: "\n\n".join(parts) + "\n" for name, parts in found.items()}


if __name__ == "__main__":
    for name, content in files().items():
        path = Path(__file__).parent / name
        path.parent.mkdir(exist_ok=True)
        path.write_bytes(content.encode())
