"""The examples in the docs run, each page in a folder of its own, from top to bottom."""

import doctest
import re
import runpy
import shlex
from pathlib import Path

import pytest

import grader
from grader.cli.main import COMMANDS, build, run

ROOT = Path(__file__).parents[1]
PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]
BLOCK = re.compile(r"^```(\w*)(?: title=\"([^\"]+)\")?\n(.*?)^```$", re.MULTILINE | re.DOTALL)
WITH_EXAMPLES = [page for page in PAGES if re.search("```(pycon|console)", page.read_text("utf-8"))]


def run_console(block, capsys):
    for example in re.split(r"^\$ ", block.replace("\\\n", ""), flags=re.MULTILINE)[1:]:
        command, *shown = example.splitlines()
        code = re.search(r"# exit (\d)$", command)
        program, *arguments = shlex.split(command, comments=True)
        assert program == "grader", f"only grader runs in a console block: {command}"
        exit_code = run(arguments)
        printed = "".join(capsys.readouterr())
        assert exit_code == (int(code[1]) if code else 0), f"{command}\n{printed}"
        for line in shown:
            pattern = ".*".join(map(re.escape, " ".join(line.split()).split("…")))
            assert re.search(pattern, " ".join(printed.split())), f"{command}\n{line}\n{printed}"


def run_doctest(block, names, page):
    test = doctest.DocTestParser().get_doctest(block, names, page.name, str(page), 0)
    report = []
    runner = doctest.DocTestRunner(optionflags=doctest.ELLIPSIS | doctest.NORMALIZE_WHITESPACE)
    assert not runner.run(test, out=report.append, clear_globs=False).failed, "".join(report)
    names.update(test.globs)


@pytest.mark.parametrize("page", WITH_EXAMPLES, ids=lambda page: page.name)
def test_the_examples_run(page, tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)
    monkeypatch.syspath_prepend(tmp_path)
    names = {}
    for language, title, block in BLOCK.findall(page.read_text("utf-8")):
        if title:
            Path(title).parent.mkdir(parents=True, exist_ok=True)
            Path(title).write_text(block, "utf-8")
        elif language == "pycon":
            run_doctest(block, names, page)
        elif language == "console":
            run_console(block, capsys)


@pytest.mark.parametrize(
    "page", [*PAGES, *sorted(ROOT.glob("docs/devices/*.md"))], ids=lambda page: page.name
)
def test_links_lead_somewhere(page):
    prose = re.sub(r"`[^`\n]*`", "", BLOCK.sub("", page.read_text("utf-8")))
    prose = re.sub(r'(?:href|src)="([^"]*)"', r"](\1)", prose)
    for target, anchor in re.findall(r"\]\((?!\w+:)([^)#]*)#?([^)]*)\)", prose):
        path = page.parent / target if target else page
        assert path.exists(), target
        if anchor:
            headings = re.findall("^#+ (.*)", path.read_text("utf-8"), re.MULTILINE)
            assert anchor in [re.sub(r"[^\w -]", "", h.lower()).replace(" ", "-") for h in headings]


def test_the_readme_lists_every_page():
    readme = PAGES[0].read_text("utf-8")
    assert [page.name for page in PAGES[1:] if f"docs/{page.name}" not in readme] == []


def test_the_device_pages_are_up_to_date():
    files = runpy.run_path(str(ROOT / "docs/build_devices.py"))["files"]()
    stale = [
        name for name, text in files.items() if (ROOT / "docs" / name).read_text("utf-8") != text
    ]
    assert stale == [], "run `make docs`"


def test_the_reference_has_every_command_option_and_public_name():
    from typer.main import get_command

    reference = (ROOT / "docs/reference.md").read_text("utf-8")
    commands = get_command(build()).commands
    for name in COMMANDS:
        (row,) = re.findall(rf"^\| `grader {name}\b.*", reference, re.MULTILINE)
        options = [opt for param in commands[name].params for opt in param.opts if opt[:2] == "--"]
        assert [option for option in options if option not in row] == [], name
    assert [name for name in grader.__all__ if f"grader.{name}" not in reference] == []
