"""The teacher's settings for the service, which the assignment folder keeps beside its rules."""

import re
from collections.abc import Mapping
from dataclasses import asdict, dataclass, replace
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
    """An LMS with which this assignment is registered."""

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
    def origins(self) -> set[str]:
        return set(filter(None, map(origin, (self.issuer, self.login_url, self.site))))


@dataclass(frozen=True)
class Settings:
    max_attempts: StrictInt = 3
    """At each exercise."""
    solutions: str = "due"
    practice: str = "answers"
    platforms: Entries[Platform] = ()

    def __post_init__(self) -> None:
        if type(self.max_attempts) is not int or not 1 <= self.max_attempts <= MOST_ATTEMPTS:
            raise GraderError(f"the attempts must be a whole number from 1 to {MOST_ATTEMPTS}.")
        for word, words in ((self.solutions, SOLUTIONS), (self.practice, PRACTICE)):
            if word not in words:
                raise GraderError(f"'{word}' is not a choice here.{suggest(str(word), words)}")

    def platform(self, issuer: object, client_id: object = None) -> Platform | None:
        """The registration meant. An LMS with only one need not name the client."""
        found = [
            one
            for one in self.platforms
            if one.issuer == issuer and client_id in (None, one.client_id)
        ]
        return found[0] if len(found) == 1 else None

    def others(self, issuer: str, client_id: str) -> tuple[Platform, ...]:
        return tuple(p for p in self.platforms if (p.issuer, p.client_id) != (issuer, client_id))

    def registering(self, platform: Platform) -> dict[str, Any]:
        """The change that adds this registration, or replaces it."""
        return {"platforms": (*self.others(platform.issuer, platform.client_id), platform)}


def read_settings(folder: Path) -> Settings:
    return read_stored(folder / FILE, Settings)


def change_settings(folder: Path, changes: Mapping[str, Any]) -> None:
    with turn_at(folder / FILE):
        before = read_settings(folder)
        if (after := replace(before, **changes)) != before:
            write_file(folder / FILE, stored_text(**asdict(after)))
