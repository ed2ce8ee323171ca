"""`grader serve`. It imports the `web` extra only when it runs."""

import sys
from contextlib import suppress
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Any

import typer

from grader._errors import GraderError
from grader.assignment.policy import remember
from grader.cli._rule_options import Due, LatePenalty, one_of, rule, rule_changes
from grader.cli._summary import counted, say_rules
from grader.cli._terminal import say
from grader.files.atomic import write_file

if TYPE_CHECKING:
    from grader.web.site import Site


def serve(
    folder: Annotated[
        Path | None,
        typer.Argument(metavar="[DIR]", help="An assignment folder; or none, to offer the bank."),
    ] = None,
    port: Annotated[int, typer.Option(min=0, max=65535, help="0 takes any free port.")] = 8000,
    database: Annotated[
        str | None,
        typer.Option(metavar="URL", help="A postgresql:// URL; by default SQLite, in DIR."),
    ] = None,
    host: Annotated[str, typer.Option(help="The address to listen on.")] = "127.0.0.1",
    url: Annotated[str | None, typer.Option(help="The public address, behind a proxy.")] = None,
    links: Annotated[
        Path | None, typer.Option(metavar="FILE", help="Write the students' links to a CSV file.")
    ] = None,
    max_attempts: Annotated[int | None, rule("N", "Attempts at each exercise; 3 at first.")] = None,
    due: Due = None,
    late_penalty: LatePenalty = None,
    solutions: Annotated[
        str | None, rule("due|attempts|now|never", "When students see the key and the solution.")
    ] = None,
    practice: Annotated[
        str | None, rule("answers|solutions|off", "What practice on other numbers shows.")
    ] = None,
) -> None:
    """Let students answer in the browser, by a link of their own or from an LMS."""
    try:
        from grader.web import server
        from grader.web.settings import PRACTICE, SOLUTIONS, Settings
    except ModuleNotFoundError as error:
        raise GraderError(
            f"`grader serve` needs the extra `web`, and {error.name} is not installed. "
            "In the project's folder, run: pip install '.[web]'"
        ) from None

    rules = rule_changes((), None, None, due, late_penalty, None)
    given: dict[str, Any] = {
        "max_attempts": max_attempts,
        "solutions": solutions and one_of("--solutions", solutions, SOLUTIONS),
        "practice": practice and one_of("--practice", practice, PRACTICE),
    }
    settings = {name: value for name, value in given.items() if value is not None}
    Settings(**settings)  # refuses a value that is out of range
    if folder is None and (database or links or rules or settings):
        raise GraderError("practice on the bank has no class and stores nothing. Name a folder.")
    public = server.public_url(url) if url else ""
    with server.listen(host, port) as listener:
        local = server.local_url(listener)
        site = _open(folder, database, rules, settings) if folder else None
        if site:
            _announce(site, public or local, links)
        else:
            say(f"Offering the bank for practice at {public or local}/")
        say(f"Listening on {local}. Press Ctrl+C to stop.")
        sys.stdout.flush()
        with suppress(KeyboardInterrupt):
            server.run(site, listener, public)
    if site:
        site.store.database.close()


def _open(
    folder: Path, database: str | None, rules: dict[str, Any], settings: dict[str, Any]
) -> "Site":
    from grader.web.settings import change_settings
    from grader.web.site import Site

    def change(_: object) -> None:
        remember(folder, rules)
        change_settings(folder, settings)

    site = Site(folder, database)
    if rules or settings:
        site.edit(change)
    return site


def _announce(site: "Site", base: str, links: Path | None) -> None:
    from grader.web.instructor import links_file

    course = site.course
    if links:
        write_file(links, links_file(site, base))
        links.chmod(0o600)
    say(f"Serving {site.folder} to {counted(len(course.students), 'student')} at {base}/")
    say(f"Submissions are kept in {site.store.database.name}")
    say_rules(course.rules)
    say(f"Each student has {counted(course.settings.max_attempts, 'attempt')} at each exercise.")
    say(f"Instructor's link (keep it secret): {base}/link/{site.store.standing()[1]}")
    where = links or f"open that link, then download {base}/instructor/downloads/links.csv"
    say(f"Students' links: {where}")
