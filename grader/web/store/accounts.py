"""What is stored for LTI: the tool's key, spent nonces, and the students' LMS accounts."""

import time
from collections.abc import Sequence
from functools import cached_property
from typing import Any

from jwcrypto.jwk import JWK
from sqlalchemy import ColumnElement, Select, and_, func, or_, select, update

from grader.web.store._schema import accounts, assignments, nonces, submissions
from grader.web.store.submissions import Store

# No assignment has this revision, so setting it makes passback check the mark again.
_UNCHECKED = -1
_LONGEST_WAIT = 900
_LEASE = 120


class Accounts:
    def __init__(self, store: Store) -> None:
        self._store, self._database = store, store.database
        self._own = accounts.c.assignment == store.id

    @cached_property
    def tool_key(self) -> JWK:
        """The key that signs our messages to an LMS. The first server to need it makes it."""
        query = select(assignments.c.tool_key).where(self._store.own)
        if self._database.rows(query)[0][0] is None:
            pem = JWK.generate(kty="RSA", size=2048).export_to_pem(True, None).decode()
            unset = update(assignments).where(self._store.own, assignments.c.tool_key.is_(None))
            self._database.change(unset.values(tool_key=pem))
        return JWK.from_pem(self._database.rows(query)[0][0].encode())

    def spend(self, nonce: str, seconds: int) -> bool:
        """True the first time, on whichever server. It is remembered for `seconds`."""
        now, database = int(time.time()), self._database
        database.change(nonces.delete().where(nonces.c.expires < now))
        row = {"assignment": self._store.id, "nonce": nonce, "expires": now + seconds}
        return database.change(database.insert_new(nonces), **row) == 1

    def student(self, issuer: str, subject: str) -> str | None:
        query = select(accounts.c.student).where(self._is(issuer, subject))
        return next((row.student for row in self._database.rows(query)), None)

    def subject(self, issuer: str, student: str) -> str | None:
        query = select(accounts.c.subject).where(self._own, accounts.c.issuer == issuer)
        rows = self._database.rows(query.where(accounts.c.student == student))
        return next((row.subject for row in rows), None)

    def join(self, issuer: str, subject: str, student: str) -> bool:
        """Tie an account to a student, unless either is already tied to another."""
        row = {"assignment": self._store.id, "issuer": issuer, "subject": subject}
        start = {"submissions": 0, "revision": _UNCHECKED, "next_try": 0, "failures": 0}
        self._database.change(self._database.insert_new(accounts), **row, **start, student=student)
        return self.student(issuer, subject) == student

    def forget(self, student: str) -> None:
        self._database.change(accounts.delete().where(self._own, accounts.c.student == student))

    def aim(self, issuer: str, subject: str, client_id: str, lineitem: str) -> None:
        """Send this account's mark to this column of the gradebook from now on."""
        moved = or_(
            accounts.c.lineitem.is_distinct_from(lineitem),
            accounts.c.client_id.is_distinct_from(client_id),
        )
        self._aim(and_(self._is(issuer, subject), moved), client_id, lineitem)

    def aim_the_rest(self, issuer: str) -> None:
        """If all accounts that have a column have the same, give it to those that have none.

        They came in through another assignment's activity, and then opened this from their list.
        """
        columns = self.columns(issuer)
        if len(columns) == 2 and (None, None) in columns:
            [(client_id, lineitem)] = columns - {(None, None)}
            rest = and_(self._own, accounts.c.issuer == issuer, accounts.c.lineitem.is_(None))
            self._aim(rest, client_id, lineitem)

    def columns(self, issuer: str) -> set[tuple[Any, Any]]:
        """Each client id and gradebook column to which marks go."""
        query = select(accounts.c.client_id, accounts.c.lineitem).distinct()
        theirs = query.where(self._own, accounts.c.issuer == issuer)
        return set(map(tuple, self._database.rows(theirs)))

    def _aim(self, which: ColumnElement[bool], client_id: str, lineitem: str) -> None:
        unsent = {"score": None, "submitted": None, "revision": _UNCHECKED, "next_try": 0}
        column = {"client_id": client_id, "lineitem": lineitem}
        self._database.change(update(accounts).where(which).values(**column, **unsent))

    def all(self) -> Sequence[Any]:
        return self._database.rows(select(accounts).where(self._own).order_by(accounts.c.student))

    def behind(self, revision: int, most: int = 100) -> Sequence[Any]:
        """The accounts whose mark may have changed, and that are not waiting to be tried again.

        There is no queue to lose: this follows from the submissions themselves.
        """
        count = (
            select(func.count())
            .where(submissions.c.assignment == self._store.id)
            .where(submissions.c.student == accounts.c.student)
            .scalar_subquery()
        )
        query: Select[Any] = select(accounts).where(
            self._own,
            accounts.c.lineitem.is_not(None),
            accounts.c.next_try <= time.time(),
            or_(accounts.c.revision < revision, accounts.c.submissions != count),
        )
        return self._database.rows(query.order_by(accounts.c.next_try).limit(most))

    def claim(self, row: Any) -> bool:
        """Keep other servers off this account for a while. False if one got there first."""
        return self._set(row, accounts.c.next_try == row.next_try, next_try=time.time() + _LEASE)

    def settle(self, row: Any, **sent: object) -> None:
        # Moodle refuses a score with the same second as the one before.
        self._set(row, **sent, failures=0, error=None, next_try=time.time() + 1)

    def postpone(self, row: Any, error: str) -> None:
        wait = min(2 ** min(row.failures + 1, 20), _LONGEST_WAIT)
        # The LMS may have taken the score before it failed, so what it holds is not known.
        self._set(
            row, maximum=None, failures=row.failures + 1, error=error, next_try=time.time() + wait
        )

    def hurry(self) -> None:
        failed = update(accounts).where(self._own, accounts.c.failures > 0)
        self._database.change(failed.values(next_try=0))

    def _set(self, row: Any, *also: ColumnElement[bool], **values: object) -> bool:
        same = and_(self._is(row.issuer, row.subject), accounts.c.lineitem == row.lineitem, *also)
        return self._database.change(update(accounts).where(same).values(**values)) == 1

    def _is(self, issuer: str, subject: str) -> ColumnElement[bool]:
        return and_(self._own, accounts.c.issuer == issuer, accounts.c.subject == subject)
