"""What every view needs: the service that it belongs to, the language, and pages."""

from dataclasses import dataclass, field
from datetime import UTC, datetime
from functools import cache
from pathlib import Path
from typing import Any, NoReturn

from flask import current_app, g, request, url_for
from jinja2 import Environment
from markupsafe import Markup
from werkzeug.exceptions import HTTPException

from grader._text import LANGUAGES
from grader.assignment.dates import write_due
from grader.render.html.environment import TEMPLATES, environment, page_style
from grader.render.language import N_, tr
from grader.web._limits import Limits
from grader.web._mounts import KEY, Mount
from grader.web._signer import Signer
from grader.web.course.course import Course
from grader.web.site import Site
from grader.web.store.folder_sync import digest

_HERE = Path(__file__).parent


@dataclass
class Service:
    course: Course | None
    """None where only the bank is offered."""
    signer: Signer
    url: str = ""
    """The address at which people reach it, where that is through a proxy."""
    limits: Limits = field(default_factory=Limits)


class Refusal(HTTPException):
    """A request that is turned down, with a sentence that says what to do."""

    def __init__(self, code: int, message: str) -> None:
        super().__init__(message)
        self.code = code


def refuse(code: int, message: str, /, **values: object) -> NoReturn:
    raise Refusal(code, say(message, **values))


def service() -> Service:
    found: Service = current_app.extensions["grader"]
    return found


def course() -> Course:
    if (found := service().course) is None:
        refuse(404, N_("There is no such page."))
    return found


def mount() -> Mount:
    found: Mount = request.environ[KEY]
    return found


def site() -> Site:
    """The assignment that the request is for."""
    if (found := mount().site) is None:
        refuse(404, N_("There is no such page."))
    return found


def course_url(endpoint: str, **values: Any) -> str:
    """The path of a page of the whole course, from any of its assignments."""
    return mount().root + url_for(endpoint, **values).removeprefix(request.script_root)


def site_url(target: Site, endpoint: str, **values: Any) -> str:
    """The path of a page of one assignment, from anywhere in the course."""
    root, path = mount().root, url_for(endpoint, **values).removeprefix(request.script_root)
    return f"{root}/{target.name}{path}" if course().several else root + path


def now() -> datetime:
    return datetime.now(UTC).replace(microsecond=0)


def address(path: str = "") -> str:
    """The full address of one of the service's own paths."""
    return (service().url or request.host_url.rstrip("/") + mount().root) + path


def lang() -> str:
    """The language of the page. Answers are read in the assignment's, whatever this is."""
    if "lang" not in g:
        here = service()
        about = here.course and (mount().site or here.course.oldest_first[-1])
        usual = about.snapshot.assignment.lang if about else None
        wishes = (request.args.get("lang"), here.signer.cookie("lang"), usual)
        chosen = next((wish for wish in wishes if wish in LANGUAGES), None)
        g.lang = chosen or request.accept_languages.best_match(LANGUAGES, LANGUAGES[0])
    return str(g.lang)


def say(message: str, /, **values: object) -> str:
    return tr(lang(), message, **values)


def page(template: str, /, **values: object) -> str:
    served, here = service().course, mount().site
    # In a course, only those who have been let in learn what an assignment is about.
    if here and ("snapshot" in g or (not course().several and here.snapshot.has_opened(now()))):
        title = title_of(here)
    else:
        title = say(N_("Course") if served else N_("Practice"))
    shared: dict[str, object] = {
        "title": title,
        "course": served,
        "site": here if "snapshot" in g else None,
    }
    shared |= {"csrf": g.get("csrf", ""), "role": g.get("role"), "preview": g.get("preview")}
    shared |= {"drafts": g.get("drafts"), "now": now()}
    return _environment(lang()).get_template(template).render(shared | values)


def title_of(one: Site) -> str:
    """In a course it takes the folder's name, unless it has a title: two may set one exercise."""
    snapshot = one.snapshot
    if snapshot.assignment.title or not course().several:
        return snapshot.title(lang())
    if len(snapshot.exercises) > 1 or not snapshot.has_opened(now()):
        return one.name
    return f"{one.name}: {snapshot.title(lang())}"


@cache
def assets() -> dict[str, str]:
    """The style sheets and the script, by name."""
    return {
        "web.css": page_style() + (_HERE / "static" / "web.css").read_text("utf-8"),
        "report.css": (TEMPLATES / "report.css").read_text("utf-8"),
        "web.js": (_HERE / "static" / "web.js").read_text("utf-8"),
    }


@cache
def _environment(language: str) -> Environment:
    env = environment(language, _HERE / "templates")
    env.globals.update(url=url_for, request=request, version=digest(repr(assets()))[:8])
    env.globals.update(course_url=course_url, site_url=site_url, title_of=title_of)
    env.filters.update(moment=moment, typed_date=write_due)
    return env


def moment(time: datetime) -> Markup:
    """With its zone. The script rewrites it in the reader's own."""
    text = f"{time:%Y-%m-%d %H:%M} {time:%Z}".strip()
    return Markup('<time datetime="{}">{}</time>').format(time.isoformat(), text)
