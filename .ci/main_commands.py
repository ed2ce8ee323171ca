"""Run the main commands as a teacher would, in a scratch folder, and check what they make.

`make lowest` runs this with the lowest version of each dependency, so it needs no test tools.
"""

import csv
import json
import os
import re
import subprocess
import sys
import tempfile
import zipfile
from contextlib import chdir, contextmanager
from pathlib import Path
from xml.etree import ElementTree

import pypdf
import requests
import xlsxwriter

GRADER = [sys.executable, "-m", "grader"]
STUDENTS = ["s001", "s002"]


def grader(line, code=0):
    print(f"grader {line}", flush=True)
    done = subprocess.run([*GRADER, *line.split()], capture_output=True, encoding="utf-8")
    if done.returncode != code:
        sys.exit(f"It ended with {done.returncode}:\n{done.stdout}{done.stderr}")
    return done.stdout + done.stderr if code else done.stdout


def table(path):
    with Path(path).open(encoding="utf-8-sig", newline="") as file:
        return list(csv.DictReader(file))


def right_answers(student):
    rows = table("homework/key.csv")
    return {r["ask"]: f"{r['value']} {r['unit']}" for r in rows if r["student"] == student}


def usage():
    assert "Usage" in grader("--help")
    # An old Typer with a new Click lets a missing option through, as None.
    assert "Missing option" in grader("assign drum-stop", code=2)


def demo():
    grader("demo --lang it")
    assert "Svolgimento" in Path("demo/results/feedback/s002.html").read_text("utf-8")


def paper():
    Path("roster.csv").write_text("\n".join(["id", *STUDENTS]), "utf-8")
    grader("assign drum-stop --roster roster.csv --out homework --seed 1")
    for command in ("sheets", "key"):
        grader(f"{command} homework --pdf")
        pages = pypdf.PdfReader(f"homework/{command}.pdf").pages
        assert STUDENTS[-1] in "".join(page.extract_text() for page in pages)


def workbook_of_responses():
    with xlsxwriter.Workbook("responses.xlsx") as book:
        sheet = book.add_worksheet()
        sheet.write_row(0, 0, ["id", *right_answers(STUDENTS[0])])
        for row, student in enumerate(STUDENTS, 1):
            sheet.write_row(row, 0, [student, *right_answers(student).values()])
    grader("grade homework responses.xlsx")
    assert [float(row["score"]) for row in table("homework/results/grades.csv")] == [7, 7]


def authoring():
    grader("new mine")
    grader("new copied --from drum-stop")
    # The last one needs a solver, and so SciPy.
    grader("lint mine.toml copied.toml lining-running-in --variants 20")
    assert "given" in json.loads(grader("schema"))["properties"]


def exports():
    grader("export moodle drum-stop --variants 3 --out moodle.xml")
    assert ElementTree.parse("moodle.xml").find("question") is not None
    grader("export canvas drum-stop --variants 3 --out canvas.zip")
    grader("export gradescope homework --out gradescope.zip")
    for name, member in (("canvas.zip", "imsmanifest.xml"), ("gradescope.zip", "run_autograder")):
        with zipfile.ZipFile(name) as archive:
            assert archive.read(member)


@contextmanager
def served(options):
    print("grader serve homework", *options[:1], flush=True)
    command = [*GRADER, "serve", "homework", "--port", "0", "--links", "links.csv", *options]
    with subprocess.Popen(command, stdout=subprocess.PIPE, encoding="utf-8") as server:
        try:
            assert any("Ctrl+C" in line for line in server.stdout), "the server did not start"
            yield
        finally:
            server.terminate()


def submission(*options):
    with served(options), requests.Session() as browser:
        browser.trust_env = False  # loopback needs no proxy
        student = table("links.csv")[0]
        home = browser.get(student["link"], timeout=60)
        home.raise_for_status()
        address = student["link"].partition("/link/")[0] + "/exercise/drum-stop"
        page = browser.get(address, timeout=60).text
        hidden = dict(re.findall(r'type="hidden" name="([^"]+)" value="([^"]*)"', page))
        marked = browser.post(address, hidden | right_answers(student["id"]), timeout=60)
        assert 'class="score"><b>7' in marked.text, marked.text


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as folder, chdir(folder):
        for job in (usage, demo, paper, workbook_of_responses, authoring, exports, submission):
            job()
        if postgres := os.environ.get("GRADER_TEST_POSTGRES"):
            submission("--database", postgres)
    print("The main commands work.")
