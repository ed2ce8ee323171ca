"""The asks that a heading or a question names."""

import re

from grader.responses.asks import Asks
from grader.responses.attempt import AskId

TAG = re.compile(r"\[ ?([^\[\]]{1,200}?) ?\]")
_UNIT_AFTER = re.compile(r" ?(?:\((?:in )?((?:[^()]|\([^()]*\))+)\)|\[(?:in )?([^\[\]]+)\])")
_LAST_BRACKETS = re.compile(r"\w[^()]*\((?:in )?([^()]{1,30})\)[ ?:.*]*$")


def mentions(text: str, asks: Asks) -> list[tuple[str, list[AskId], str]]:
    """Each ask that a heading names: the name as written, its candidates and its unit."""
    ask_ids, unit = asks.with_unit(text)
    if ask_ids and not text.startswith("["):
        return [(text, ask_ids, unit)]
    found, end = [], 0
    for tag in TAG.finditer(text):
        ask_ids, unit = asks.with_unit(tag[1])
        if not ask_ids or tag.start() < end:
            continue
        if not unit and (after := _UNIT_AFTER.match(text, tag.end())):
            written = after[1] or after[2]
            if not asks.is_exact(written):
                unit, end = written, after.end()
        found.append((tag[1], ask_ids, unit))
    if len(found) == 1 and not found[0][2]:
        name, ask_ids, _ = found[0]
        last = _LAST_BRACKETS.search(TAG.sub("", text)[-200:])
        if last and asks.is_unit(ask_ids[0], last[1]):
            return [(name, ask_ids, last[1])]
    return found
