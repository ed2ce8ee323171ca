"""The links that open one assignment: each person's own, and the one that their course shares."""

import secrets
import time
from collections.abc import Mapping
from typing import NamedTuple

from sqlalchemy import bindparam, func, or_, select, update

from grader.web.store._schema import assignments, links
from grader.web.store.database import Database

INSTRUCTOR = ""
"""The instructor, as a person who has a link. No student has this id."""

_TOKEN = func.coalesce(links.c.shared, links.c.token)


class Link(NamedTuple):
    token: str
    """Of the link that is handed out, and to which a session is tied."""
    created: float
    revoked: float
    """When its forerunner was revoked, or 0."""


class Links:
    def __init__(self, database: Database, assignment: str) -> None:
        self._database, self._own = database, links.c.assignment == assignment
        token = select(_TOKEN).where(self._own, links.c.person == bindparam("person"))
        standing = select(assignments.c.revision, token.scalar_subquery())
        self._standing = database.prepared(standing.where(assignments.c.id == assignment))

    def standing(self, person: str = INSTRUCTOR) -> tuple[int, str | None]:
        """The assignment's revision, and the token of this person's link, in one query."""
        revision, token = self._standing(person=person)[0]
        return revision, token

    def holder(self, token: str) -> str | None:
        either = or_(links.c.token == token, links.c.shared == token)
        query = select(links.c.person).where(self._own, either)
        return next((row.person for row in self._database.rows(query)), None)

    def all(self) -> dict[str, Link]:
        query = select(links.c.person, _TOKEN, links.c.created, links.c.revoked).where(self._own)
        return {person: Link(*link) for person, *link in self._database.rows(query)}

    def revoke(self, person: str) -> str:
        """Give this person a new token, which ends the old links and the sessions they opened."""
        # It must be later than the last revocation, which a fast clock may have stamped.
        link = Link(new_token(), time.time(), max(time.time(), self.all()[person].revoked + 1))
        theirs = update(links).where(self._own, links.c.person == person)
        self._database.change(theirs.values(shared=None, **link._asdict()))
        return link.token

    def share(self, wanted: Mapping[str, Link]) -> None:
        """Let these links in too. One that follows a revocation ends the person's own link."""
        with self._database.transaction() as connection:
            for person, link in sorted(wanted.items()):  # in one order, or servers could deadlock
                theirs = update(links).where(self._own, links.c.person == person)
                ended = theirs.where(links.c.revoked < link.revoked)
                connection.execute(ended.values(token=new_token(), revoked=link.revoked))
                current = theirs.where(links.c.revoked == link.revoked)
                connection.execute(current.values(shared=link.token, created=link.created))


def new_token() -> str:
    # 128 bits, in characters that no mail program takes for the end of a link.
    return secrets.token_hex(16)
