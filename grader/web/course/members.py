"""Who is the same person in several assignments, and so has one link for them all.

Every assignment stores that link itself. So it works whichever of them are served, in any order.
"""

from collections import Counter, defaultdict
from collections.abc import Sequence
from dataclasses import dataclass, field

from grader.assignment.person_columns import folded
from grader.assignment.roster import Student
from grader.web.site import Site
from grader.web.store.links import INSTRUCTOR, Link


@dataclass
class Member:
    student: Student
    """As their newest assignment has them. The instructor is one with no id."""
    links: dict[Site, Link] = field(default_factory=dict)
    """What each of their assignments holds."""

    @property
    def link(self) -> Link:
        """Of those made since the last revocation, the one most in use, or else the oldest."""
        latest = max(link.revoked for link in self.links.values())
        valid = Counter(link for link in self.links.values() if link.revoked == latest)
        return min(valid, key=lambda link: (-valid[link], link.created))


def members(sites: Sequence[Site]) -> list[Member]:
    """The instructor, then every student of these assignments, which come oldest first."""
    by_id: dict[str, list[Member]] = defaultdict(list)
    for site in sites:
        people = Student(INSTRUCTOR), *site.snapshot.students.values()
        links = site.links.all()
        for student in people:
            link, namesakes = links[student.id], by_id[student.id]
            fitting = [one for one in namesakes if link in one.links.values()]
            fitting += [one for one in namesakes if may_be_one(student, one.student)]
            if not fitting:
                namesakes.append(Member(student))
            member = fitting[0] if fitting else namesakes[-1]
            name, email = student.name or member.student.name, student.email or member.student.email
            member.student = Student(student.id, name, email, student.aliases)
            member.links[site] = link
    return [member for namesakes in by_id.values() for member in namesakes]


def may_be_one(one: Student, other: Student) -> bool:
    """Whether two rosters mean one person by an id. Two classes may both number theirs from 1."""
    emails = {one.email.casefold(), other.email.casefold()}
    if len(emails) == 1 and one.email:
        return True
    shorter, longer = sorted((set(folded(who.name).split()) for who in (one, other)), key=len)
    return shorter <= longer if shorter else "" in emails


def share_links(sites: Sequence[Site]) -> list[Member]:
    """Give each member's link to those of their assignments that lack it."""
    everyone = members(sites)
    lacking: dict[Site, dict[str, Link]] = defaultdict(dict)
    for member in everyone:
        link = member.link
        for site in (site for site, held in member.links.items() if held != link):
            lacking[site][member.student.id] = link
    for site, wanted in lacking.items():
        site.links.share(wanted)
    return everyone


def clashes(everyone: Sequence[Member]) -> list[str]:
    """The ids that stand for more than one person."""
    return [id_ for id_, count in Counter(one.student.id for one in everyone).items() if count > 1]
