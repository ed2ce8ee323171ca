"""Due dates, and the times of submission that forms and LMSs write, in English or Italian."""

import re
from collections.abc import Sequence
from datetime import UTC, date, datetime, time, timedelta
from typing import NamedTuple

from grader._errors import GraderError
from grader.assignment.zones import local_zone, named_zone, read_zone, unknown_zone, zone_name

_MONTHS = {
    name: number
    for names in (
        "jan feb mar apr may jun jul aug sep oct nov dec",
        "gen feb mar apr mag giu lug ago set ott nov dic",
    )
    for number, name in enumerate(names.split(), 1)
}
_WEEKDAYS = {
    name: number
    for names in ("mon tue wed thu fri sat sun", "lun mar mer gio ven sab dom")
    for number, name in enumerate(names.split())
}
_WEEKDAY = re.compile(rf"({'|'.join(_WEEKDAYS)})[^\W\d]{{0,6}}\W+")
_DATE = re.compile(
    r"(\d{1,4}|[a-z]{3,9})(?:st|nd|rd|th)?\.?[-/. ]+(\d{1,2}|[a-z]{3,9})(?:st|nd|rd|th)?"
    r"[-/., ]+(\d{4}|\d{1,2})(?!\d)(?:t|[, ]+(?:at |a |alle |ore )*|$)"
)
_CLOCK = re.compile(
    r"(\d{1,2})(?:[:.](\d\d)(?:[:.](\d\d)(?:[.,]\d+)?)?|(?= ?[ap]\.? ?m))"
    r" ?(?:([ap])\.? ?m\b\.?)? ?"
)
# "Due on the 31st at midnight" means the end of that day.
_CLOCK_WORDS = {"noon": "12:00", "mezzogiorno": "12:00", "midnight": "24:00", "mezzanotte": "24:00"}
_CLOCK_WORD = re.compile(rf"\b(?:{'|'.join(_CLOCK_WORDS)})\b|(?<=\bore )\d\d?(?![\d:.])")
_END_OF_DAY = time(23, 59, 59)
_SPREADSHEET_EPOCH = datetime(1899, 12, 30)


class _Written(NamedTuple):
    """The parts of a date and time, as far as they were written."""

    day: date
    clock: time | None
    zone: str = ""
    weekday: int | None = None


def read_time(text: str, day_first: bool = True) -> datetime | None:
    """The time that `text` gives, or None. `day_first` settles a date such as 03/04/2026."""
    if not (written := _written(text, day_first)):
        return None
    zone = read_zone(written.zone) if written.zone else None
    if written.zone and not zone:
        return None
    return datetime.combine(written.day, written.clock or time(), zone)


def _written(text: str, day_first: bool) -> _Written | None:
    text = " ".join(text[:100].lower().split())
    text = _CLOCK_WORD.sub(lambda found: _CLOCK_WORDS.get(found[0]) or f"{found[0]}:00", text)
    if re.fullmatch(r"[4-6]\d{4}(?:[.,]\d+)?", text):  # a date cell that lost its format
        seconds = round(float(text.replace(",", ".")) * 86400)
        moment = _SPREADSHEET_EPOCH + timedelta(seconds=seconds)
        return _Written(moment.date(), None if text.isdecimal() else moment.time())
    # "Mar" is a month in English and a Tuesday in Italian, so try the whole text first.
    if (whole := _parts(text, day_first)) or not (weekday := _WEEKDAY.match(text)):
        return whole
    rest = _parts(text[weekday.end() :], day_first)
    return rest and rest._replace(weekday=_WEEKDAYS[weekday[1]])


def _parts(text: str, day_first: bool) -> _Written | None:
    if not (found := _DATE.match(text)):
        return None
    a, b, c = found.groups()
    if len(a) == 4 and a.isdigit():
        year, month, day = a, b, c
    elif b.isalpha() or (day_first and a.isdigit()):
        day, month, year = a, b, c
    else:
        month, day, year = a, b, c
    clock = _CLOCK.match(text, found.end())
    zone = text[(clock or found).end() :]
    try:
        number = _MONTHS[month[:3]] if month.isalpha() else int(month)
        on = date(int(year) + 2000 * (len(year) < 3), number, int(day))
        written = _Written(on, _clock(*clock.groups()) if clock else None, zone)
    except (KeyError, ValueError):
        return None
    # Other years are slips, and the calendar's ends have no time zone.
    return written if 1971 <= on.year < 3000 and not re.match(r"[\d:.]", zone) else None


def _clock(hour: str, minute: str | None, second: str | None, half: str | None) -> time:
    hours = int(hour) % 12 + 12 * (half == "p") if half else int(hour)
    parts = hours, int(minute or 0), int(second or 0)
    return _END_OF_DAY if parts == (24, 0, 0) else time(*parts)


def read_times(
    texts: Sequence[str], day_first: bool | None
) -> list[tuple[datetime | None, datetime | None]]:
    """Each time of a column, and its other reading if nothing shows where the day stands."""
    if day_first is not None:
        return [(read_time(text, day_first), None) for text in texts]
    days = [read_time(text, True) for text in texts]
    months = [read_time(text, False) for text in texts]
    lead = months.count(None) - days.count(None)
    if lead or any(re.match(r"\d+\.\d+\.\d", text) for text in texts):
        return [(moment, None) for moment in (months if lead < 0 else days)]
    return [(one, None if one == other else other) for one, other in zip(days, months, strict=True)]


def read_due(text: str, zone: str = "", *, starts: bool = False) -> datetime:
    """A due date. A day lasts to its end, unless something `starts` on it.

    It is in the time zone that it names, or else in the one called `zone`, or else the computer's.
    """
    written = _one_reading(text)
    moment = datetime.combine(written.day, written.clock or (time() if starts else _END_OF_DAY))
    if not written.zone:
        place = named_zone(zone) if zone else local_zone(moment)
    elif not (place := read_zone(written.zone)):
        raise unknown_zone(text.strip()[-len(written.zone) :])
    due = moment.replace(tzinfo=place, fold=1)  # the later, of an hour that comes twice
    due = due.astimezone(UTC).astimezone(place)
    if due.replace(tzinfo=None) != moment:
        raise GraderError(f"the clocks skip '{text}' in {place}. Choose another time.")
    return due


def _one_reading(text: str) -> _Written:
    readings = {one for day_first in (True, False) if (one := _written(text, day_first))}
    fitting = [one for one in readings if one.weekday in (None, one.day.weekday())]
    if len(readings) == 1 and not fitting:
        day = readings.pop().day
        raise GraderError(f"'{text}' is not on that weekday: {day} is a {day:%A}. Check the date.")
    if len(fitting) != 1:
        raise GraderError(
            f"cannot tell which date '{text}' is. Write it as 2026-03-31, '2026-03-31 18:00' "
            "or '2026-03-31 18:00 Europe/Rome'."
        )
    return fitting[0]


def write_due(due: datetime) -> str:
    """A due date with its zone, in the form that `read_due` reads back."""
    clock = f"{due:%H:%M:%S}".removesuffix(":00")
    return f"{due:%Y-%m-%d} {clock} {zone_name(due) or f'{due:%z}'}".rstrip()


def comparable(moment: datetime, due: datetime | None) -> datetime:
    """`moment` with a time zone: its own, or else that of the due date, or else the computer's."""
    if moment.tzinfo:
        return moment
    return moment.replace(tzinfo=due.tzinfo) if due and due.tzinfo else moment.astimezone()


def time_after(moment: datetime, due: datetime) -> timedelta | None:
    """How long after `due` this is, by the clock in its zone; None if it is not after.

    So 18:00 to 18:00 is one day, also when the clocks change in between.
    """
    moment, due = comparable(moment, due), comparable(due, due)
    elapsed = moment.astimezone(UTC) - due.astimezone(UTC)
    if elapsed <= timedelta():
        return None
    # When two times share a zone, Python's subtraction ignores a change of the clocks.
    by_the_clock = moment.astimezone(due.tzinfo) - due
    return by_the_clock if by_the_clock > timedelta() else elapsed
