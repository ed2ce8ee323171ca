"""Time zones, by name, abbreviation or offset."""

import re
import warnings
from datetime import datetime, timedelta, timezone, tzinfo
from functools import cache
from zoneinfo import ZoneInfo, available_timezones

from grader._errors import GraderError, nearest

# IST and AST are left out: each stands for several zones.
_HOURS = {
    name: hours
    for hours, names in {
        -10: "hst", -9: "akst", -8: "pst akdt", -7: "pdt mst", -6: "mdt cst", -5: "cdt est",
        -4: "edt", 0: "z utc gmt wet", 1: "bst west cet", 2: "cest eet sast", 3: "eest msk",
        8: "awst hkt sgt", 9: "jst kst", 10: "aest", 11: "aedt", 12: "nzst", 13: "nzdt",
    }.items()
    for name in names.split()
}  # fmt: skip
_OFFSET = re.compile(r"(?:utc|gmt)? ?([+-])([01]?\d)(?::?([0-5]\d))?")


@cache
def _names() -> dict[str, str]:
    return {name.lower(): name for name in available_timezones() if "/" in name or name == "UTC"}


def read_zone(text: str) -> tzinfo | None:
    """The zone that `Europe/Rome`, `CET` or `+01:00` stands for; None if it is not known."""
    text = text.lower().replace("−", "-").strip("()[] ")
    if offset := _OFFSET.fullmatch(text):
        span = timedelta(hours=int(offset[2]), minutes=int(offset[3] or 0))
        return timezone(-span if offset[1] == "-" else span)
    if text in _HOURS:
        return timezone(timedelta(hours=_HOURS[text]))
    name = "/" in text and _names().get(text.replace(" ", "_"))
    return ZoneInfo(name) if name else None


def named_zone(name: str) -> tzinfo:
    """The zone that a stored file names."""
    try:
        return ZoneInfo(name)
    except (KeyError, ValueError, OSError):
        raise unknown_zone(name) from None


def unknown_zone(text: str) -> GraderError:
    places = {name.rpartition("/")[2]: name for name in sorted(_names().values())}
    place = nearest(text.rpartition("/")[2], places) if len(text) > 3 else None
    guess = f"Did you mean '{places[place]}'?" if place else "Name one such as Europe/Rome."
    return GraderError(f"there is no time zone '{text[:60]}'. {guess}")


def zone_name(moment: datetime | None) -> str:
    """The name of the zone that `moment` is in; "" if it has only an offset."""
    return moment.tzinfo.key or "" if moment and isinstance(moment.tzinfo, ZoneInfo) else ""


def local_zone(moment: datetime) -> tzinfo | None:
    """This computer's zone: by its name where that can be found, or else its offset at `moment`."""
    plain = moment.astimezone()
    try:
        import tzlocal

        with warnings.catch_warnings(action="ignore"):
            tzlocal.reload_localzone()
            zone = ZoneInfo(tzlocal.get_localzone_name())
    except (ImportError, LookupError, ValueError, OSError, TypeError):
        return plain.tzinfo
    return zone if plain.astimezone(zone).utcoffset() == plain.utcoffset() else plain.tzinfo
