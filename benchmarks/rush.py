"""A deadline rush on `grader serve`, beside the same server's empty route.

    python benchmarks/rush.py [postgresql://...]

In a course of three assignments, 500 students hand in the last, drum-stop, 50 at a time, a fifth of
the answers wrong. Each round first times as many requests for /health, then the submissions up to
their acknowledgement, then the feedback pages, where the marking is done. Rates are those of the
median round, and the 95th percentile is over all rounds. Afterwards the exported responses must be
exactly what was sent.

SQLite is always measured. PostgreSQL is too, in a schema that is dropped afterwards, if its URL is
given or is in GRADER_TEST_POSTGRES. The client is one asyncio process on the same machine.
"""

import asyncio
import csv
import io
import os
import random
import re
import secrets
import statistics
import subprocess
import sys
import tempfile
import time
from collections import defaultdict
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from pathlib import Path
from typing import NamedTuple
from urllib.parse import urlencode, urlsplit

import psycopg
from sqlalchemy import make_url

from grader.assignment.folder import Assignment, assign
from grader.assignment.roster import Student
from grader.exercise.load import load_exercise

STUDENTS, AT_ONCE, ROUNDS = 500, 50, 5
TARGET = 1 / 5
WEEKS = "week-1", "week-2", "week-3"
PAGE = f"/{WEEKS[-1]}/exercise/drum-stop"


class Request(NamedTuple):
    path: str
    cookie: str = ""
    form: str = ""
    status: int = 200


class Reply(NamedTuple):
    cookie: str
    body: str
    seconds: float


async def exchange(stream: asyncio.StreamReader, out: asyncio.StreamWriter, sent: Request) -> Reply:
    start = time.perf_counter()
    out.write(
        f"{'POST' if sent.form else 'GET'} {sent.path} HTTP/1.1\r\nHost: 127.0.0.1\r\n"
        f"Cookie: {sent.cookie}\r\nContent-Type: application/x-www-form-urlencoded\r\n"
        f"Content-Length: {len(sent.form)}\r\n\r\n{sent.form}".encode()
    )
    first, *lines = (await stream.readuntil(b"\r\n\r\n")).decode().strip().split("\r\n")
    headers = dict(line.split(": ", 1) for line in lines)
    body = await stream.readexactly(int(headers["Content-Length"]))
    if int(first.split()[1]) != sent.status:
        raise SystemExit(f"a request was answered with {first}")
    cookie = headers.get("Set-Cookie", "").partition(";")[0]
    return Reply(cookie, body.decode(), time.perf_counter() - start)


def rush(port: int, requests: Sequence[Request]) -> tuple[list[Reply], float]:
    """The replies in order, and the requests a second."""
    waiting, replies = iter(enumerate(requests)), {}

    async def client() -> None:
        stream, out = await asyncio.open_connection("127.0.0.1", port)
        for index, request in waiting:
            replies[index] = await exchange(stream, out, request)
        out.close()

    async def crowd() -> float:
        start = time.perf_counter()
        await asyncio.wait_for(asyncio.gather(*(client() for _ in range(AT_ONCE))), 120)
        return len(requests) / (time.perf_counter() - start)

    rate = asyncio.run(crowd())
    return [replies[index] for index in range(len(requests))], rate


@contextmanager
def server(folder: Path, options: list[str]) -> Iterator[tuple[int, str]]:
    """The port, and the instructor's cookie."""
    command = [sys.executable, "-m", "grader", "serve", str(folder), "--port", "0", *options]
    with subprocess.Popen(command, stdout=subprocess.PIPE, encoding="utf-8") as process:
        try:
            line = next(line for line in process.stdout if "/link/" in line)
            link = urlsplit(line.split()[-1])
            yield link.port, rush(link.port, [Request(link.path, status=303)])[0][0].cookie
        finally:
            process.terminate()


@contextmanager
def scratch_schema(url: str) -> Iterator[str]:
    schema = f"rush_{secrets.token_hex(8)}"
    with psycopg.connect(url, autocommit=True) as connection:
        connection.execute(f"CREATE SCHEMA {schema}")
        try:
            own = make_url(url).update_query_dict({"options": f"-csearch_path={schema}"})
            yield own.render_as_string(hide_password=False)
        finally:
            connection.execute(f"DROP SCHEMA {schema} CASCADE")


@contextmanager
def course() -> Iterator[Assignment]:
    """Its last assignment."""
    students = [Student(f"s{number:03}") for number in range(STUDENTS)]
    with tempfile.TemporaryDirectory() as scratch:
        exercises = [load_exercise("drum-stop")]
        yield [assign(Path(scratch, week), exercises, students, seed=week) for week in WEEKS][-1]


def download(port: int, cookie: str, name: str) -> list[dict[str, str]]:
    [reply], _ = rush(port, [Request(f"/{WEEKS[-1]}/instructor/downloads/{name}", cookie)])
    return list(csv.DictReader(io.StringIO(reply.body.removeprefix("\ufeff"))))


def typed(assignment: Assignment, student: str, chance: random.Random) -> dict[str, str]:
    [variant] = assignment.variants(student)
    slips = {name: chance.uniform(1.1, 3) if chance.random() < 0.2 else 1 for name in variant.key}
    return {
        name: " ".join(ask.type.write(variant.key[name] * slips[name], "en").split())
        for name, ask in variant.exercise.asks.items()
    }


def measure(name: str, options: list[str]) -> bool:
    chance, sent = random.Random(1), {}
    rates, waits = defaultdict(list), defaultdict(list)
    options = ["--max-attempts", str(ROUNDS), *options]
    with course() as assignment, server(assignment.folder.parent, options) as (port, teacher):
        links = {row["id"]: row["link"] for row in download(port, teacher, "links.csv")}
        entered, _ = rush(port, [Request(urlsplit(x).path, status=303) for x in links.values()])
        pages = [Request(PAGE, reply.cookie) for reply in entered]
        tokens = [re.search(r'csrf-token" value="(\w+)', r.body)[1] for r in rush(port, pages)[0]]
        for number in range(1, ROUNDS + 1):
            forms = []
            for student, page, token in zip(links, pages, tokens, strict=True):
                answers = sent[student, number] = typed(assignment, student, chance)
                form = urlencode({"csrf-token": token, "attempt-number": number, **answers})
                forms.append(page._replace(form=form, status=303))
            empty = [Request("/health")] * STUDENTS
            for what, requests in (
                ("empty route", empty),
                ("submission", forms),
                ("feedback", pages),
            ):
                replies, rate = rush(port, requests)
                rates[what].append(rate)
                waits[what] += [reply.seconds for reply in replies]
            assert all(f"Attempt {number} was received" in reply.body for reply in replies)
        rows = download(port, teacher, "responses.csv")
    asks = assignment.exercises[0].asks
    kept = {(r["id"], int(r["attempt"])): {a: r[f"drum-stop.{a}"] for a in asks} for r in rows}
    if kept != sent or len(rows) != len(sent):
        raise SystemExit(f"{name}: what was kept is not what was sent")
    print(f"{name}: {len(sent)} submissions, no error, none lost")
    share = {what: statistics.median(found) for what, found in rates.items()}
    for what, rate in share.items():
        slow = statistics.quantiles(waits[what], n=20)[-1] * 1000
        ratio = rate / share["empty route"]
        print(f"  {what:12} {rate:6.0f} a second   95 % within {slow:5.0f} ms   ratio {ratio:.2f}")
    return share["submission"] >= TARGET * share["empty route"]


def main() -> int:
    postgres = sys.argv[1] if len(sys.argv) > 1 else os.environ.get("GRADER_TEST_POSTGRES")
    met = [measure("SQLite", [])]
    if postgres:
        with scratch_schema(postgres) as url:
            met.append(measure("PostgreSQL", ["--database", url]))
    else:
        print("PostgreSQL: not measured. Give its URL as the argument.")
    print(f"The aim for submissions is a ratio of {TARGET:.2f}: {'met' if all(met) else 'missed'}.")
    return 0 if all(met) else 1


if __name__ == "__main__":
    sys.exit(main())
