"""One assignment's rows in the database: its secret, its state and its submissions."""

import json
import secrets
import time
from collections.abc import Iterable, Iterator, Mapping
from contextlib import contextmanager
from datetime import UTC, datetime
from typing import NamedTuple

from sqlalchemy import Connection, Insert, Table, bindparam, func, select, update

from grader.web.store._schema import assignments, files, keys_seen, links, submissions
from grader.web.store.database import Database
from grader.web.store.links import INSTRUCTOR, new_token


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
        database.change(database.insert_new(assignments), **first, created=time.time())
        [row] = database.rows(select(assignments).where(self.own))
        self.secret: str = row.secret
        self.created: float = row.created
        self.moved_to: str | None = row.moved_to
        self._add = database.prepared(_next_attempt(database.insert_new(submissions)))
        self._all = (
            select(*(submissions.c[name] for name in Submitted._fields))
            .where(submissions.c.assignment == assignment)
            .order_by(submissions.c.student, submissions.c.exercise, submissions.c.number)
        )
        self._theirs = database.prepared(self._all.where(submissions.c.student == bindparam("who")))

    def flags(self) -> dict[str, str] | None:
        """The text that each option of `grader serve` last had; None if there is no record."""
        [(text,)] = self.database.rows(select(assignments.c.flags).where(self.own))
        return None if text is None else dict(json.loads(text))

    def keep_flags(self, flags: Mapping[str, str]) -> None:
        self.database.change(update(assignments).where(self.own).values(flags=json.dumps(flags)))

    def note_key(self, student: str, exercise: str) -> None:
        row = {"assignment": self.id, "student": student, "exercise": exercise}
        self.database.change(self.database.insert_new(keys_seen), **row)

    def keys_seen(self) -> set[tuple[str, str]]:
        """Each student and exercise whose key a server has shown."""
        query = select(keys_seen.c.student, keys_seen.c.exercise)
        return set(map(tuple, self.database.rows(query.where(keys_seen.c.assignment == self.id))))

    def submit(self, new: Submitted) -> bool:
        """Record an attempt, if its number is the next. Of several rivals, exactly one wins."""
        seconds, answers = int(new.time.timestamp()), json.dumps(new.answers, ensure_ascii=False)
        row = new._asdict() | {"assignment": self.id, "time": seconds, "answers": answers}
        return bool(self._add(**{f"new_{name}": value for name, value in row.items()}) == 1)

    def attempts(self, student: str, exercise: str) -> list[Submitted]:
        return [one for one in self.submissions(student) if one.exercise == exercise]

    def submissions(self, student: str | None = None) -> list[Submitted]:
        """One student's or everyone's, by student, exercise and number."""
        rows = self.database.rows(self._all) if student is None else self._theirs(who=student)
        return [
            Submitted(who, exercise, number, datetime.fromtimestamp(at, UTC), json.loads(answers))
            for who, exercise, number, at, answers in rows
        ]

    def used(self) -> dict[tuple[str, str], int]:
        """How many attempts each student has made at each exercise."""
        keys = submissions.c.student, submissions.c.exercise
        query = select(*keys, func.count()).where(submissions.c.assignment == self.id)
        return {(who, id_): n for who, id_, n in self.database.rows(query.group_by(*keys))}

    def count(self) -> int:
        return self._count(submissions)

    def count_keys_seen(self) -> int:
        return self._count(keys_seen)

    def _count(self, table: Table) -> int:
        query = select(func.count()).where(table.c.assignment == self.id)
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

    def confirmed(self) -> frozenset[float] | None:
        """The due dates that may release keys; None until they are first kept."""
        text = self._connection.scalar(select(assignments.c.confirmed).where(self._store.own))
        return None if text is None else frozenset(json.loads(text))

    def confirm(self, dates: Iterable[float]) -> None:
        own = update(assignments).where(self._store.own)
        self._connection.execute(own.values(confirmed=json.dumps(sorted(dates))))
        self.revise()

    def first_submission(self) -> int | None:
        query = select(func.min(submissions.c.time))
        first = self._connection.scalar(query.where(submissions.c.assignment == self._store.id))
        return None if first is None else int(first)

    def give_links(self, students: Iterable[str]) -> None:
        """A link for the instructor, and for each of these students, who has none."""
        owner = self._store.id
        query = select(links.c.person).where(links.c.assignment == owner)
        lacking = {INSTRUCTOR, *students} - set(self._connection.scalars(query))
        if rows := [{"assignment": owner, "person": who, "token": new_token()} for who in lacking]:
            self._connection.execute(links.insert().values(created=time.time()), rows)


def _next_attempt(insert: Insert) -> Insert:
    """One statement that adds a submission only if all the earlier numbers are there."""
    new = {one.name: bindparam(f"new_{one.name}", type_=one.type) for one in submissions.c}
    same = (submissions.c[name] == new[name] for name in ("assignment", "student", "exercise"))
    made = select(func.count()).where(*same).scalar_subquery()
    return insert.from_select(list(new), select(*new.values()).where(made + 1 == new["number"]))
