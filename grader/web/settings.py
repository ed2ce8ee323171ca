"""The teacher's settings for the service, which the assignment folder keeps beside its rules."""

import re
from collections.abc import Mapping
from dataclasses import asdict, dataclass, field, replace
from pathlib import Path
from typing import Annotated, Any
from urllib.parse import urlsplit

from pydantic import BeforeValidator, StrictInt

from grader._errors import GraderError, suggest
from grader.files.atomic import write_file
from grader.files.locks import turn_at
from grader.files.stored import Entries, Flag, OptionalText, Text, read_stored, stored_text

FILE = "serving.json"
SOLUTIONS = ("due", "attempts", "now", "never")
PRACTICE = ("answers", "solutions", "off")
MOST_ATTEMPTS = 100

_ORIGIN = re.compile(r"https?://(?:[A-Za-z0-9.-]+|\[::1\])(?::\d{1,5})?(?=[/?]|$)")
# Canvas's ids are numbers, and a single id may be written without a list.
_Ids = Annotated[
    tuple[Text, ...], BeforeValidator(lambda ids: ids if isinstance(ids, list) else [ids])
]


def origin(url: str) -> str:
    """`https://host:port` of a web address, or "" if it is none."""
    return match[0] if (match := _ORIGIN.match(url)) and url.isprintable() else ""


def _is_private(url: str) -> bool:
    """Whether what is sent to this address is safe from onlookers."""
    if not origin(url):
        return False
    return url.startswith("https:") or urlsplit(url).hostname in ("localhost", "127.0.0.1", "::1")


@dataclass(frozen=True)
class Platform:
    """An LMS with which the service is registered."""

    issuer: OptionalText
    client_id: Text
    deployments: _Ids
    login_url: str
    token_url: str
    keys_url: str
    site: OptionalText = ""
    """Where people open the LMS, if that is neither the issuer's nor the login's address."""
    courses: _Ids = ()
    """The LMS's ids of the courses that may launch. The first teacher to launch sets it."""
    enrol: Flag = True
    """Whether a student who is not in the class is added to it."""
    for_course: Flag = False
    """Whether it was made for a course, or for another assignment of one."""

    def __post_init__(self) -> None:
        if not (self.issuer and self.client_id and self.deployments):
            raise GraderError("an LMS needs its issuer, a client id and a deployment id.")
        for url in (self.login_url, self.token_url, self.keys_url, self.site or self.login_url):
            if not _is_private(url):
                raise GraderError(f"'{url[:100]}' is not an address that starts with https://.")

    def may_call(self, url: str) -> bool:
        """Only an LMS on this computer, as in a trial, may name an address without TLS."""
        return _is_private(url) and url.startswith(("https:", self.token_url[:5]))

    @property
    def key(self) -> tuple[str, str]:
        return self.issuer, self.client_id

    @property
    def origins(self) -> set[str]:
        return set(filter(None, map(origin, (self.issuer, self.login_url, self.site))))


@dataclass(frozen=True)
class Settings:
    max_attempts: StrictInt = 3
    """At each exercise."""
    solutions: str = "due"
    practice: str = "answers"
    platforms: Entries[Platform] = ()
    weight: float = 1.0
    """What its points are multiplied by in a course's totals."""
    drop_lowest: StrictInt = 0
    """How many of each student's lowest marks the totals leave out."""
    added: Mapping[str, Flag] = field(default_factory=dict)
    """The folders beside this one that the instructor has added, and whether each still is."""

    def __post_init__(self) -> None:
        if type(self.max_attempts) is not int or not 1 <= self.max_attempts <= MOST_ATTEMPTS:
            raise GraderError(f"the attempts must be a whole number from 1 to {MOST_ATTEMPTS}.")
        for word, words in ((self.solutions, SOLUTIONS), (self.practice, PRACTICE)):
            if word not in words:
                raise GraderError(f"'{word}' is not a choice here.{suggest(str(word), words)}")
        if not (0 <= self.weight <= 1e6 and self.drop_lowest >= 0):
            raise GraderError("a weight is from 0 to a million, and 0 or more marks are dropped.")
        if any(name != Path(name).name or name.startswith(".") for name in self.added):
            raise GraderError("`added` takes only the names of folders beside this one.")

    def platform(self, key: tuple[str, str]) -> Platform | None:
        return next((one for one in self.platforms if one.key == key), None)


def read_settings(folder: Path) -> Settings:
    return read_stored(folder / FILE, Settings)


def change_settings(folder: Path, changes: Mapping[str, Any]) -> None:
    with turn_at(folder / FILE):
        before = read_settings(folder)
        if (after := replace(before, **changes)) != before:
            write_file(folder / FILE, stored_text(**asdict(after)))
