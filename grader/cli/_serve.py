"""`grader serve`. It imports the `web` extra only when it runs."""

import sys
from contextlib import ExitStack, closing, suppress
from datetime import UTC, datetime
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Any

import typer

from grader._errors import GraderError, at
from grader.assignment.dates import read_due
from grader.assignment.policy import Policy
from grader.cli._key_warnings import due_before_opening
from grader.cli._rule_options import Due, LatePenalty, Opens, one_of, opening, rule, rule_changes
from grader.cli._summary import say_rules
from grader.cli._terminal import complain, counted, say
from grader.files.atomic import write_file
from grader.tables.read import quoted

if TYPE_CHECKING:
    from grader.web.course.course import Course


def serve(
    folders: Annotated[
        list[Path] | None,
        typer.Argument(
            metavar="[DIR…]",
            help="Assignment folders, or a folder of them; or none, to offer the bank.",
        ),
    ] = None,
    port: Annotated[int, typer.Option(min=0, max=65535, help="0 takes any free port.")] = 8000,
    database: Annotated[
        str | None,
        typer.Option(metavar="URL", help="A postgresql:// URL; by default SQLite, in each DIR."),
    ] = None,
    host: Annotated[str, typer.Option(help="The address to listen on.")] = "127.0.0.1",
    url: Annotated[str | None, typer.Option(help="The public address, behind a proxy.")] = None,
    links: Annotated[
        Path | None,
        typer.Option(metavar="FILE", help="Write the students' links to a .csv or .xlsx."),
    ] = None,
    max_attempts: Annotated[int | None, rule("N", "Attempts at each exercise; 3 at first.")] = None,
    opens: Opens = None,
    due: Due = None,
    confirm_due: Annotated[
        str | None, rule("DATE", "Confirm a due date that was already past when it was set.")
    ] = None,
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
        from grader.web.course.course import Course
        from grader.web.course.flags import Flags
    except ModuleNotFoundError as error:
        raise GraderError(
            f"`grader serve` needs the extra `web`, and {error.name} is not installed. "
            "In the project's folder, run: pip install '.[web]'"
        ) from None

    options = {
        "--max-attempts": max_attempts,
        "--opens": opens,
        "--due": due,
        "--late-penalty": late_penalty,
        "--solutions": solutions,
        "--practice": practice,
    }
    given = {name: str(value) for name, value in options.items() if value is not None}
    for name, text in given.items():
        _read_flag(name, text, Policy())
    if not folders and (database or links or given or confirm_due):
        raise GraderError("practice on the bank has no class and stores nothing. Name a folder.")
    public = server.public_url(url) if url else ""
    with server.listen(host, port) as listener, ExitStack() as stack:
        local, course = server.local_url(listener), None
        if folders:
            course = stack.enter_context(
                closing(Course(folders, database, Flags(given, _read_flag)))
            )
            if confirm_due:
                _confirm(course, confirm_due)
            _announce(course, public or local, links)
            _warn(course)
        else:
            say(f"Offering the bank for practice at {public or local}/")
        say(f"Listening on {local}. Press Ctrl+C to stop.")
        sys.stdout.flush()
        with suppress(KeyboardInterrupt):
            server.run(course, listener, public)


def _read_flag(name: str, text: str, rules: Policy) -> dict[str, Any]:
    from grader.web.settings import PRACTICE, SOLUTIONS, Settings

    match name:
        case "--opens":
            return opening(text, rules.zone)
        case "--due":
            with at(name):
                return {"due": None if text.lower() in ("", "none") else read_due(text, rules.zone)}
        case "--late-penalty":
            return rule_changes((), None, None, None, text, None)
        case "--solutions":
            return {"solutions": one_of(name, text, SOLUTIONS)} if text else {}
        case "--practice":
            return {"practice": one_of(name, text, PRACTICE)} if text else {}
    return {"max_attempts": Settings(max_attempts=int(text)).max_attempts}


def _confirm(course: "Course", text: str) -> None:
    """It names the date, so that one left in a script confirms no later slip."""
    for site in course.sites.values():
        with at("--confirm-due"):
            date = read_due(text, site.snapshot.rules.zone)
        site.edit(confirm=[date.timestamp()])


def _announce(course: "Course", base: str, links: Path | None) -> None:
    from grader.web.instructor.downloads import links_file

    if links:
        write_file(links, links_file(course, base, as_workbook=links.suffix.lower() == ".xlsx"))
        links.chmod(0o600)
    for name, site in course.sites.items():
        snapshot, where = site.snapshot, f"{base}/{name}" if course.several else base
        say(f"Serving {site.folder} to {counted(len(snapshot.students), 'student')} at {where}/")
        say(f"Submissions are kept in {site.store.database.name}")
        say_rules(snapshot.rules)
        attempts = counted(snapshot.settings.max_attempts, "attempt")
        say(f"Each student has {attempts} at each exercise.")
        if course.several:
            say()
    say(f"Instructor's link (keep it secret): {base}/link/{course.members()[0].link.token}")
    listed = links or f"open that link, then download {base}/instructor/downloads/links.xlsx"
    say(f"Students' links: {listed}")


def _warn(course: "Course") -> None:
    from grader.web.course.members import clashes

    warnings = [
        *course.notes,
        *(f"{why} The folder is not served." for why in course.faults.values()),
    ]
    for site in course.sites.values():
        warnings.append(site.past_date_warning())
        warnings += (f"{site.folder}: {why}" for why in due_before_opening(site.snapshot.rules))
        if again := site.reopened(datetime.now(UTC)):
            warnings.append(
                f"{site.folder}: it is open to {quoted(again, 10)}, who may have seen the key."
            )
    if ids := clashes(course.members()):
        warnings.append(
            f"the rosters have different people under {quoted(ids, 10)}, and each has a link of "
            "their own. If they are one, run `grader assign` on both folders with one roster."
        )
    sys.stdout.flush()
    for warning in filter(None, warnings):
        complain(warning, "warning")
