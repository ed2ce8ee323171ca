"""`grader serve` as a real process."""

import csv
import re
import shlex
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from contextlib import suppress
from pathlib import Path

import pytest
import requests

from grader.assignment.roster import Student
from grader.cli.main import run
from grader.web import server
from tests.web.lti.lms import Lms
from tests.web.serving import PATIENCE, Person, answers, eventually, make_folder


def test_it_serves_passes_marks_back_logs_no_link_and_stops_cleanly(folder, command, running):
    server = command(folder, "--max-attempts", 2, "--links", folder / "links.csv")
    assert server.url.startswith("http://127.0.0.1:")
    with (folder / "links.csv").open(encoding="utf-8-sig") as file:
        links = {row["id"]: row["link"] for row in csv.DictReader(file)}
    assert links == server.links()
    assert "2 attempts left" in Person(links["s001"]).text
    lms = running(Lms(server.url))
    lms.register(Person(server.instructor_link))
    lms.launch("s001").submit(answers(folder, "s001"))
    assert eventually(lambda: lms.scores)[0]["scoreGiven"] == 4
    assert run(["override", str(folder), "s001", "total", "1", "--reason", "x"]) == 0
    assert eventually(lambda: lms.scores[1:])[0]["scoreGiven"] == 1
    server.process.terminate()
    assert server.process.wait(PATIENCE) == 0 or sys.platform == "win32"
    assert server.output.count("/link/") == 1
    assert "Traceback" not in server.output


def test_what_was_acknowledged_survives_a_kill(tmp_path, database, command):
    folder = make_folder(tmp_path / "hw", [Student(f"s{n}") for n in range(30)])
    server = command(folder, "--database", database)
    links = server.links()
    students = {id_: Person(link) for id_, link in links.items()}
    acknowledged = []

    def submit(id_):
        target, fields = students[id_].form("#answers")
        with suppress(requests.RequestException):
            post = students[id_].session.post
            sent = post(target, fields | {"p": "1 m"}, allow_redirects=False, timeout=PATIENCE)
            assert sent.status_code == 303
            acknowledged.append(id_)
            if len(acknowledged) >= 10:
                server.process.kill()

    with ThreadPoolExecutor(6) as pool:
        list(pool.map(submit, students))
    again = command(folder, "--database", database)
    kept = {row["id"] for row in Person(again.instructor_link).table("responses.csv")}
    assert 10 <= len(acknowledged) < 30
    assert kept >= set(acknowledged)
    assert Person(links["s0"].replace(server.url, again.url)).status == 200


def test_two_servers_on_one_postgresql_keep_the_limit(folder, postgres, command):
    servers = [command(folder, "--database", postgres) for _ in range(2)]
    urls = [f"{server.url}/exercise/plate" for server in servers]
    student = Person(servers[0].links()["s001"])
    fields, cookies = student.form("#answers")[1], student.session.cookies.get_dict()

    def send(n, number, typed):
        data = fields | {"attempt-number": number, "p": typed}
        options = {"cookies": cookies, "allow_redirects": False, "timeout": PATIENCE}
        return requests.post(urls[n % 2], data, **options).status_code

    with ThreadPoolExecutor(16) as pool:
        clicks = list(pool.map(lambda n: send(n, 1, "1 m"), range(16)))
        rivals = list(pool.map(lambda n: send(n, 2 + n // 16, f"{n} m"), range(64)))
    assert clicks == [303] * 16
    assert sorted(rivals) == [303] * 2 + [409] * 62
    assert len(Person(servers[1].instructor_link).table("responses.csv")) == 3


@pytest.mark.parametrize("prefix", ["/week-1", ""])
def test_behind_a_proxy_every_address_is_the_public_one(folder, command, prefix):
    server = command(folder, "--url", "https://grader.example/week-1/")
    link = server.instructor_link.replace("/link/", f"{prefix}/link/")
    assert "https://grader.example/week-1/link/" in server.output
    entered = requests.get(link, allow_redirects=False, timeout=PATIENCE)
    assert entered.headers["Location"] == "/week-1/instructor"
    cookie = {"Cookie": entered.headers["Set-Cookie"].partition(";")[0]}
    page = requests.get(f"{server.url}{prefix}/instructor/lms", headers=cookie, timeout=PATIENCE)
    assert "https://grader.example/week-1/lti/login" in page.text
    assert set(re.findall(r'(?:href|src|action)="(/[^/"]*)', page.text)) == {"/week-1"}


def test_the_commands_in_the_manual_run(tmp_path, monkeypatch, capsys):
    """Each server stops as soon as it has started."""
    monkeypatch.chdir(tmp_path)
    monkeypatch.setattr(server, "run", lambda *_: None)
    page = (Path(__file__).parents[2] / "docs/serving.md").read_text("utf-8")
    Path("class.csv").write_text("id,name\n001,Student 1\n002,Student 2\n")
    Path("responses.csv").write_text("id,t_stop\n001,1 s\n")
    commands = [shlex.split(line) for line in re.findall("^grader (.*)", page, re.MULTILINE)]
    assert len(commands) > 4
    for words in commands:
        code = run([*words, "--port", "0"] if words[0] == "serve" else words)
        assert code == 0, (words, capsys.readouterr().err)


def test_with_no_folder_it_offers_the_bank(command):
    assert "Stopping time of a drum" in Person(command().url).text


def test_bad_input_gets_one_message(folder, served, capsys):
    busy = served.url.rpartition(":")[2]
    for arguments, message in [
        ([folder, "--port", busy], "Choose another --port"),
        ([folder / "exercises", "--port", 0], "not an assignment folder"),
        ([folder, "--max-attempts", 0], "from 1 to 100"),
        ([folder, "--solutions", "nevr"], "Did you mean 'never'"),
        ([folder, "--url", "grader.example"], "write it as https://"),
        (["--database", "postgresql:///x"], "Name a folder"),
    ]:
        assert run(["serve", *map(str, arguments)]) == 2
        assert message in capsys.readouterr().err


def test_a_database_that_refuses_is_named_without_its_password(folder, postgres, capsys):
    wrong = re.sub(r"//(?:[^/]*@)?", "//nobody:hunter2@", postgres, count=1)
    assert run(["serve", str(folder), "--port", "0", "--database", wrong]) == 2
    said = capsys.readouterr().err
    assert "cannot use this database" in said
    assert "hunter2" not in said


def test_without_the_extra_the_other_commands_work_and_serve_says_why():
    extra = ["alembic", "flask", "jwcrypto", "pylti1p3", "sqlalchemy", "waitress", "werkzeug"]
    script = (
        f"import sys; sys.modules.update(dict.fromkeys({extra}));"
        "from grader.cli.main import run;"
        "print([run(line.split()) for line in ('--help', 'serve --help', 'check 1m 1m', 'serve')])"
    )
    done = subprocess.run([sys.executable, "-c", script], capture_output=True, encoding="utf-8")
    assert done.stdout.splitlines()[-1] == "[0, 0, 0, 2]"
    assert "pip install '.[web]'" in done.stderr
