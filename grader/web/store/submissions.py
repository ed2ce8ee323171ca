"""One assignment's rows in the database: its secrets, links and submissions."""

import json
import secrets
from collections.abc import Iterable, Iterator, Mapping
from contextlib import contextmanager
from datetime import UTC, datetime
from typing import Any, NamedTuple

from sqlalchemy import Connection, Insert, Select, bindparam, func, select, update

from grader.web.store._schema import assignments, files, links, submissions
from grader.web.store.database import Database

INSTRUCTOR = ""
"""The instructor, as a person who has a link. No student has this id."""


class Submitted(NamedTuple):
    student: str
    exercise: str
    number: int
    """Among this student's attempts at this exercise, from 1."""
    time: datetime
    """In whole seconds, as a response file has it."""
    answers: Mapping[str, str]


class Store:
    def __init__(self, database: Database, assignment: str) -> None:
        self.database, self.id = database, assignment
        self.own = assignments.c.id == assignment
        first = {"id": assignment, "secret": secrets.token_hex(32), "revision": 0}
        database.change(database.insert_new(assignments), **first)
        self.secret: str = database.rows(select(assignments.c.secret).where(self.own))[0][0]
        self._standing = database.prepared(_standing_query(assignment))
        self._add = database.prepared(_next_attempt(database.insert_new(submissions)))
        self._all = (
            select(*(submissions.c[name] for name in Submitted._fields))
            .where(submissions.c.assignment == assignment)
            .order_by(submissions.c.student, submissions.c.exercise, submissions.c.number)
        )
        self._theirs = database.prepared(self._all.where(submissions.c.student == bindparam("who")))

    def standing(self, person: str = INSTRUCTOR) -> tuple[int, str | None]:
        """The assignment's revision, and the token of this person's link."""
        revision, token = self._standing(person=person)[0]
        return revision, token

    def holder(self, token: str) -> str | None:
        query = select(links.c.person).where(links.c.assignment == self.id, links.c.token == token)
        return next((row.person for row in self.database.rows(query)), None)

    def tokens(self) -> dict[str, str]:
        query = select(links.c.person, links.c.token).where(links.c.assignment == self.id)
        return {row.person: row.token for row in self.database.rows(query)}

    def revoke(self, person: str) -> str:
        """Give this person a new token, which ends the old link and the sessions it opened."""
        token = _token()
        theirs = update(links).where(links.c.assignment == self.id, links.c.person == person)
        self.database.change(theirs.values(token=token))
        return token

    def submit(self, new: Submitted) -> bool:
        """Record an attempt, if its number is the next. Of several rivals, exactly one wins."""
        time, answers = int(new.time.timestamp()), json.dumps(new.answers, ensure_ascii=False)
        row = new._asdict() | {"assignment": self.id, "time": time, "answers": answers}
        return bool(self._add(**{f"new_{name}": value for name, value in row.items()}) == 1)

    def attempts(self, student: str, exercise: str) -> list[Submitted]:
        return [one for one in self.submissions(student) if one.exercise == exercise]

    def submissions(self, student: str | None = None) -> list[Submitted]:
        """One student's or everyone's, by student, exercise and number."""
        rows = self.database.rows(self._all) if student is None else self._theirs(who=student)
        return [
            Submitted(who, exercise, number, datetime.fromtimestamp(time, UTC), json.loads(answers))
            for who, exercise, number, time, answers in rows
        ]

    def count(self) -> int:
        query = select(func.count()).where(submissions.c.assignment == self.id)
        return int(self.database.rows(query)[0][0])

    @contextmanager
    def locked(self) -> Iterator["Turn"]:
        """A transaction that servers take in turn."""
        with self.database.transaction() as connection:
            # FOR NO KEY UPDATE, which lets submissions go on meanwhile.
            query = select(assignments.c.revision).where(self.own).with_for_update(key_share=True)
            turn = Turn(self, connection, connection.execute(query).scalar_one())
            yield turn


class Turn:
    """What a server may do while it holds the assignment's lock."""

    def __init__(self, store: Store, connection: Connection, revision: int) -> None:
        self._store, self._connection = store, connection
        self.revision = revision

    def files(self) -> dict[str, str]:
        query = select(files.c.name, files.c.content).where(files.c.assignment == self._store.id)
        return {row.name: row.content for row in self._connection.execute(query)}

    def put(self, name: str, content: str) -> None:
        owner = self._store.id
        self._connection.execute(
            files.delete().where(files.c.assignment == owner, files.c.name == name)
        )
        self._connection.execute(
            files.insert().values(assignment=owner, name=name, content=content)
        )
        self.revise()

    def revise(self) -> None:
        self.revision += 1
        own = update(assignments).where(self._store.own)
        self._connection.execute(own.values(revision=self.revision))

    def give_links(self, students: Iterable[str]) -> None:
        """A link for the instructor, and for each of these students, who has none."""
        owner = self._store.id
        query = select(links.c.person).where(links.c.assignment == owner)
        lacking = {INSTRUCTOR, *students} - set(self._connection.scalars(query))
        if rows := [{"assignment": owner, "person": who, "token": _token()} for who in lacking]:
            self._connection.execute(links.insert(), rows)


def _standing_query(assignment: str) -> Select[Any]:
    theirs = links.c.assignment == assignment, links.c.person == bindparam("person")
    token = select(links.c.token).where(*theirs).scalar_subquery()
    return select(assignments.c.revision, token).where(assignments.c.id == assignment)


def _next_attempt(insert: Insert) -> Insert:
    """One statement that adds a submission only if all the earlier numbers are there."""
    new = {one.name: bindparam(f"new_{one.name}", type_=one.type) for one in submissions.c}
    same = (submissions.c[name] == new[name] for name in ("assignment", "student", "exercise"))
    made = select(func.count()).where(*same).scalar_subquery()
    return insert.from_select(list(new), select(*new.values()).where(made + 1 == new["number"]))


def _token() -> str:
    # 128 bits, in characters that no mail program takes for the end of a link.
    return secrets.token_hex(16)
