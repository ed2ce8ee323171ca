"""Which assignment a request is for. Each has the same pages, under its own name."""

import re
from collections.abc import Iterable
from typing import NamedTuple
from wsgiref.types import StartResponse, WSGIApplication, WSGIEnvironment

from grader.web.course.course import Course
from grader.web.site import Site

KEY = "grader.mount"
_OF_AN_ASSIGNMENT = re.compile(
    r"/(?:exercise|read|practice|instructor/(?!course|lms|downloads/(?:links|totals)\.))"
)


class Mount(NamedTuple):
    root: str
    """The path of the whole service."""
    site: Site | None = None
    prefix: str = ""
    """`/week-1`, if the address names the assignment."""


def mounted(app: WSGIApplication, course: Course | None) -> WSGIApplication:
    def route(environ: WSGIEnvironment, start: StartResponse) -> Iterable[bytes]:
        root, path = environ.get("SCRIPT_NAME", ""), environ.get("PATH_INFO", "")
        mount = Mount(root)
        if course:
            name, _, rest = path.removeprefix("/").partition("/")
            if site := course.sites.get(name):
                mount, path = Mount(root, site, f"/{name}"), f"/{rest}"
            elif not course.several:
                mount = Mount(root, course.oldest_first[0])
            elif _OF_AN_ASSIGNMENT.match(path):
                # A bookmark or an open form from when the first assignment was served alone.
                site = course.oldest_first[0]
                mount = Mount(root, site, f"/{site.name}")
        environ.update({KEY: mount, "SCRIPT_NAME": root + mount.prefix, "PATH_INFO": path})
        return app(environ, start)

    return route
