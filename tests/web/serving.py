"""A small class, servers for it on loopback, and people who use them through forms."""

import csv
import io
import re
import subprocess
import sys
import threading
import time
from html.parser import HTMLParser
from pathlib import Path
from urllib.parse import urljoin

import requests
from werkzeug.serving import WSGIRequestHandler, make_server

from grader.assignment.folder import Assignment, assign
from grader.assignment.roster import Student
from grader.exercise.load import parse_exercise
from grader.web._app import create_app
from grader.web.course.course import Course

PLATE = """
title = { en = "Plate", it = "Piastra" }
statement = "A plate is {a} by {b}."
[given]
a = { value = "2.13 m", from = "1.13 m", to = "9.13 m", step = "0.1 m" }
b = { value = "3.07 m", from = "1.07 m", to = "9.07 m", step = "0.1 m" }
[steps]
A = "a * b"
p = "2 * (a + b)"
[ask]
A = {}
p = { points = 3 }
"""
CART = """
title = "Cart"
statement = "A cart goes {d} in {t}, backwards."
[given]
d = { value = "10 m", from = "10 m", to = "90 m", step = "1 m" }
t = "2 s"
[steps]
v = "-d / t"
[ask]
v = {}
"""
CLASS = [Student(f"s00{n}", f"Student {n}", f"s00{n}@example.org") for n in range(1, 5)]
PAST, FUTURE = "2020-01-01 12:00 +01:00", "2099-01-01 12:00 +01:00"
PATIENCE = 60


def make_folder(folder, students=CLASS, seed="secret-seed", lang="en", **sources):
    sources = sources or {"plate": PLATE}
    exercises = [parse_exercise(text, Path(f"{id_}.toml")) for id_, text in sources.items()]
    assign(folder, exercises, students, seed=seed, lang=lang)
    return folder


def plate_answers(a, b, error=1):
    """Worked here and not by the grader; the area `error` times off."""
    return {"A": f"{a * b * error:.5g} m²", "p": f"{2 * (a + b):.5g} m"}


def answers(folder, student, error=1):
    given = Assignment.open(folder).issued[student, "plate"]
    return plate_answers(*(float(given[side].split()[0]) for side in "ab"), error)


def eventually(condition):
    deadline = time.monotonic() + PATIENCE
    while not (found := condition()):
        assert time.monotonic() < deadline, "it never happened"
        time.sleep(0.05)
    return found


class _Quiet(WSGIRequestHandler):
    def log(self, *_):
        pass


class Threaded:
    """A WSGI application on a free port, in this process."""

    def __init__(self, app):
        self._server = make_server("127.0.0.1", 0, app, threaded=True, request_handler=_Quiet)
        self.url = f"http://127.0.0.1:{self._server.port}"
        threading.Thread(target=self._server.serve_forever, args=(0.01,), daemon=True).start()

    def stop(self):
        self._server.shutdown()
        self._server.server_close()


class Served(Threaded):
    """One folder, or a list of them as a course, or with None the bank."""

    def __init__(self, folder, database=None):
        self.folder = folder
        places = folder if isinstance(folder, list) else [folder]
        self.course = Course(places, database) if folder else None
        self.site = self.course.oldest_first[0] if folder else None
        super().__init__(create_app(self.course))

    def link(self, person=""):
        self.course.refresh()
        member = next(one for one in self.course.members() if one.student.id == person)
        return f"{self.url}/link/{member.link.token}"

    def student(self, id_="s001"):
        return Person(self.link(id_))

    def teacher(self):
        return Person(self.link())

    def set(self, under="", **settings):
        """Change settings, and confirm a due date that is already past."""
        saved = self.teacher().open(f"{under}/instructor/settings").send("settings", settings)
        assert "Saved." in saved.text, saved.text
        if "already past" in saved.text:
            saved.send("confirm")

    def stop(self):
        super().stop()
        if self.course:
            self.course.close()


class Command:
    """`grader serve`, as a teacher runs it."""

    def __init__(self, log, *arguments):
        self._log = log
        command = [sys.executable, "-m", "grader", "serve", "--port", "0", *map(str, arguments)]
        with log.open("wb") as output:
            self.process = subprocess.Popen(command, stdout=output, stderr=subprocess.STDOUT)

    @property
    def output(self):
        return self._log.read_text(encoding="utf-8")

    @property
    def url(self):
        eventually(lambda: "Ctrl+C" in self.output or self.process.poll() is not None)
        assert "Listening" in self.output, self.output
        return re.search(r"Listening on (\S+)\.", self.output)[1]

    @property
    def instructor_link(self):
        return self.url + re.search(r"/link/\w+", self.output)[0]

    def links(self):
        return {row["id"]: row["link"] for row in Person(self.instructor_link).table("links.csv")}

    def stop(self):
        self.process.kill()
        self.process.wait(PATIENCE)


class _Forms(HTMLParser):
    """Each form of a page, with what a browser would send if nothing were changed."""

    def __init__(self, html):
        super().__init__()
        self.found, self._select = [], None
        self.feed(html)

    def handle_starttag(self, tag, attrs):
        attrs = dict(attrs)
        if tag == "form":
            self.found.append((attrs["action"], {}))
        elif tag == "input" and (attrs["type"] != "checkbox" or "checked" in attrs):
            self.found[-1][1][attrs["name"]] = attrs.get("value", "")
        elif tag == "select":
            self._select = attrs["name"]
        elif tag == "option" and "selected" in attrs:
            self.found[-1][1][self._select] = attrs.get("value", "")


class Person:
    """A browser without JavaScript, which is on some page."""

    def __init__(self, url):
        self.session = requests.Session()
        self.session.trust_env = False
        self.url = url
        self.open(url)

    def open(self, path):
        return self._arrive("GET", path)

    def post(self, path, fields):
        return self._arrive("POST", path, data=fields)

    def _arrive(self, method, path, **options):
        url = urljoin(self.url, path)
        self.response = self.session.request(method, url, timeout=PATIENCE, **options)
        self.url, self.status = self.response.url, self.response.status_code
        self.html = self.response.text
        return self

    @property
    def text(self):
        bare = re.sub(r"<[^>]*>", "", self.html).replace("&#39;", "'")
        return " ".join(bare.split())

    @property
    def score(self):
        return float(re.search(r'class="score"><b>([\d.]+)', self.html)[1])

    def forms(self, action, **having):
        """The address and the fields of each form that fits."""
        return [
            (urljoin(self.url, target), fields)
            for target, fields in _Forms(self.html).found
            if action in target and having.items() <= fields.items()
        ]

    def form(self, action, **having):
        return self.forms(action, **having)[0]

    def send(self, action, typed=(), **having):
        target, fields = self.form(action, **having)
        fields |= dict(typed)
        return self.post(target, {name: text for name, text in fields.items() if text is not None})

    def submit(self, typed):
        return self.send("#answers", typed)

    def table(self, name, under=""):
        text = self.open(f"{under}/instructor/downloads/{name}").response.content.decode(
            "utf-8-sig"
        )
        return list(csv.DictReader(io.StringIO(text)))

    def scores(self, under=""):
        return {row["id"]: float(row["score"]) for row in self.table("grades.csv", under)}

    def override(self, student, ask, value, reason="Seen on paper", under="", **more):
        self.open(f"{under}/instructor/student?id={student}")
        return self.send("override", {"value": value, "reason": reason, **more}, ask=ask)
