"""The product's own wording in each language, from the catalogues under `locale/`."""

from functools import cache
from pathlib import Path

LOCALES = Path(__file__).parent / "locale"


def N_(message: str) -> str:
    """Mark a message for the catalogues, where it is translated later."""
    return message


def tr(lang: str, message: str, /, **values: object) -> str:
    """The message in `lang`, with its {fields} filled in."""
    text = catalogue(lang).get(message, message)
    return text.format_map(values) if values else text


def listed(lang: str, items: list[str]) -> str:
    """`a, b and c`."""
    if len(items) < 2:
        return "".join(items)
    return tr(lang, "{first} and {last}", first=", ".join(items[:-1]), last=items[-1])


@cache
def catalogue(lang: str) -> dict[str, str]:
    # The .po files are read as they are, so that there is no compiled copy to go stale.
    messages: dict[str, str] = {}
    for path in sorted((LOCALES / lang).glob("*.po")):
        from babel.messages.pofile import read_po

        with path.open("rb") as file:
            messages |= {
                str(one.id): str(one.string) for one in read_po(file) if one.id and one.string
            }
    return messages
