"""What every view needs: the service that it belongs to, the language, and pages."""

from dataclasses import dataclass, field
from datetime import UTC, datetime
from functools import cache
from pathlib import Path
from typing import NoReturn

from flask import current_app, g, request, url_for
from jinja2 import Environment
from markupsafe import Markup
from werkzeug.exceptions import HTTPException

from grader._text import LANGUAGES
from grader.render.html.environment import TEMPLATES, environment, page_style
from grader.render.language import N_, tr
from grader.web._limits import Limits
from grader.web._signer import Signer
from grader.web.site import Site
from grader.web.store.folder_sync import digest

_HERE = Path(__file__).parent


@dataclass
class Service:
    site: Site | None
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


def site() -> Site:
    if (found := service().site) is None:
        refuse(404, N_("There is no such page."))
    return found


def now() -> datetime:
    return datetime.now(UTC).replace(microsecond=0)


def address(path: str = "") -> str:
    """The full address of one of the service's own paths."""
    return (service().url or request.url_root.rstrip("/")) + path


def lang() -> str:
    """The language of the page. Answers are read in the assignment's, whatever this is."""
    if "lang" not in g:
        here = service()
        usual = here.site.course.assignment.lang if here.site else None
        wishes = (request.args.get("lang"), here.signer.cookie("lang"), usual)
        chosen = next((wish for wish in wishes if wish in LANGUAGES), None)
        g.lang = chosen or request.accept_languages.best_match(LANGUAGES, LANGUAGES[0])
    return str(g.lang)


def say(message: str, /, **values: object) -> str:
    return tr(lang(), message, **values)


def page(template: str, /, **values: object) -> str:
    here, language = service(), lang()
    title = here.site.course.title(language) if here.site else say(N_("Practice"))
    shared = {"title": title, "csrf": g.get("csrf", ""), "role": g.get("role"), "site": here.site}
    return _environment(language).get_template(template).render(shared | values)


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
    env.filters["moment"] = _moment
    return env


def _moment(time: datetime) -> Markup:
    """With its zone. The script rewrites it in the reader's own."""
    text = f"{time:%Y-%m-%d %H:%M} {time:%Z}".strip()
    return Markup('<time datetime="{}">{}</time>').format(time.isoformat(), text)
