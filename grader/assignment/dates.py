"""Reading the times of submission that forms and LMSs write, in English or Italian."""

import re
from collections.abc import Sequence
from datetime import datetime, time, timedelta, timezone, tzinfo

from grader._errors import GraderError

_MONTHS = {
    name: number
    for names in (
        "jan feb mar apr may jun jul aug sep oct nov dec",
        "gen feb mar apr mag giu lug ago set ott nov dic",
    )
    for number, name in enumerate(names.split(), 1)
}
_WEEKDAY = re.compile(
    r"^(?:[a-z]+day|[a-z]+d[iì]'?|sabato|domenica|mon|tue|wed|thu|fri|sat|sun)\W+"
)
_DATE = re.compile(
    r"(\d{1,4}|[a-z]{3,9})\.?[-/. ]+(\d{1,2}|[a-z]{3,9})[-/., ]+(\d{4}|\d{1,2})(?!\d)"
    r"(?:t|[, ]+(?:at |alle |ore )*|$)"
)
_CLOCK = re.compile(
    r"(\d{1,2})[:.](\d\d)(?:[:.](\d\d)(?:[.,]\d+)?)? ?(?:([ap])\.? ?m\.?)? ?"
    r"([a-z]{1,5})? ?(?:([+-])(\d{1,2}):?(\d\d)?)?"
)
_ZONES = {
    **dict.fromkeys(("z", "utc", "gmt", "wet"), 0),
    "bst": 1,
    "west": 1,
    "cet": 1,
    "cest": 2,
    "eet": 2,
    "eest": 3,
    "edt": -4,
    "est": -5,
    "cdt": -5,
    "cst": -6,
    "mdt": -6,
    "mst": -7,
    "pdt": -7,
    "pst": -8,
}
_SPREADSHEET_EPOCH = datetime(1899, 12, 30)


def read_time(text: str, day_first: bool = True) -> datetime | None:
    """The time that `text` gives, or None. `day_first` settles a date such as 03/04/2026."""
    text = _WEEKDAY.sub("", " ".join(text[:100].lower().split()))
    if re.fullmatch(r"[4-6]\d{4}(?:[.,]\d+)?", text):  # a date cell that lost its format
        return _SPREADSHEET_EPOCH + timedelta(seconds=round(float(text.replace(",", ".")) * 86400))
    if not (date := _DATE.match(text)):
        return None
    a, b, c = date.groups()
    if len(a) == 4 and a.isdigit():
        year, month, day = a, b, c
    elif b.isalpha() or (day_first and a.isdigit()):
        day, month, year = a, b, c
    else:
        month, day, year = a, b, c
    try:
        number = _MONTHS[month[:3]] if month.isalpha() else int(month)
        midnight = datetime(int(year) + 2000 * (len(year) < 3), number, int(day))
        moment = datetime.combine(midnight, _clock(text[date.end() :]))
    except (KeyError, ValueError):
        return None
    # Other years are slips, and the calendar's ends have no time zone.
    return moment if 1971 <= moment.year < 3000 else None


def _clock(text: str) -> time:
    if not text:
        return time()
    if not (match := _CLOCK.fullmatch(text)):
        raise ValueError(text)
    hour, minute, second, half, name, sign, hours, minutes = match.groups()
    zone: tzinfo | None = None
    if sign:
        offset = timedelta(hours=int(hours), minutes=int(minutes or 0))
        zone = timezone(-offset if sign == "-" else offset)
    elif name in _ZONES:
        zone = timezone(timedelta(hours=_ZONES[name]))
    hours_of_day = int(hour) % 12 + 12 * (half == "p") if half else int(hour)
    return time(hours_of_day, int(minute), int(second or 0), tzinfo=zone)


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


def read_due(text: str) -> datetime:
    """A due date, in this computer's time zone unless it names one. A day lasts to its end."""
    moment = read_time(text)
    if moment is None or read_time(text, day_first=False) not in (None, moment):
        raise GraderError(
            f"cannot tell which date '{text}' is. Write it as 2026-03-31 or '2026-03-31 18:00'."
        )
    if not re.search(r"[ tT]\d{1,2}[:.]\d\d", text):
        moment = moment.replace(hour=23, minute=59, second=59)
    return moment if moment.tzinfo else moment.astimezone()


def comparable(moment: datetime, due: datetime | None) -> datetime:
    """`moment` with a time zone: its own, or else that of the due date, or else the computer's."""
    if moment.tzinfo:
        return moment
    zone = due.tzinfo if due and due.tzinfo else datetime.now().astimezone().tzinfo
    return moment.replace(tzinfo=zone)
