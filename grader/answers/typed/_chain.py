"""Cutting an answer into the links of its chain: `F = m a = 12 N` has three."""

import re
from collections.abc import Iterator

_THEREFORE = re.compile(
    r",? ?(?:[-=]+>|[→⇒⟹⟶∴➡]|\b(?:so|hence|thus|therefore|then|giving|gives|quindi|dunque|perciò"
    r"|allora|da cui)\b,?) ?(?=.*[0-9π])",
    re.IGNORECASE,
)
# After a digit, a tilde is a range (3~4) or LaTeX's space (3~s).
_EQUALS = re.compile(
    r" ?(?::?=+~?|[≈≃≅]=?|(?<![0-9])[~∼]=?|(?<![0-9])(?<![0-9] ):|(?<=[^\W\d][0-9]):|:(?= [^0-9]))"
    r" ?|,? ?\b(?:i\.? ?e\b\.?|that is|which is|namely|ovvero|ossia|cioè|cioe'?|pari a|uguale a"
    r"|equals|equal to)(?!\w),? ?",
    re.IGNORECASE,
)
_VERB = re.compile(
    r"(?:^| )(?:is|are|was|be|è|e'|sono|vale|valgono|risulta|sarà|viene)(?= )", re.IGNORECASE
)
_HEDGE = (
    r"circa|about|approx(?:imately|\.)?|around|roughly|nearly|exactly|ca?\.|ca|all'incirca"
    r"|esattamente"
)
_LEAD_IN = re.compile(
    rf"(?:(?:(?:{_HEDGE}|it takes|(?:i|we) (?:got|get|found|find|think|obtain(?:ed)?)|answer|ans\.?"
    r"|result|risposta|risultato|ottengo|si ottiene|ho trovato|servono|occorrono)(?![a-z])"
    r"|di(?= )|\(?[a-z]\)|[0-9]\)(?= )|[≈~=]) ?)+",
    re.IGNORECASE,
)
_PRECISION = (
    r"(?:to |a )?[0-9] ?(?:s\.? ?f\.?|d\.? ?p\.?|sig\.? ?figs?\.?|significant (?:figures|digits)"
    r"|decimal places?|decimali|cifre(?: significative| decimali)?)"
)
_ROUNDED = (
    r"circa|approx(?:imately|\.)?|ca\.?|roughly|exactly|rounded(?: up| down| off)?|arrotondat[oa]"
)
_ASIDE = re.compile(
    rf",? \(?(?:{_ROUNDED})(?: {_PRECISION})?\)?(?= |[.;]?$)|,? ?\({_PRECISION}\)"
    rf"|(?<=[^\W\d]),? {_PRECISION}$",
    re.IGNORECASE,
)
# After a digit, a comma could be a decimal mark and "!" a factorial.
_FULL_STOP = re.compile(r"(?: ?[.;]|(?<=[^\W\d])(?:,|!+))? ?$")
_NUMBER = r"-?[0-9][^=,;]*(?:,[0-9][^=,;]*)?"
_CONDITION = re.compile(
    rf"[0-9].*?(,? \(?(?:at|when|for|with|per|con|quando) [^\W\d]\w* ?= ?{_NUMBER}"
    r"|,? \(?(?:because|since|perch[éè]|poich[éè]|dato che) .*| \([^\W\d]\w* ?=[^0-9()]*\))$"
)


def without_condition(text: str) -> tuple[str, str]:
    """The text before an ending such as `at t = 2 s` or `since F = ma`, and that ending."""
    if (match := _CONDITION.search(text)) and not _THEREFORE.search(match[1]):
        return text[: match.start(1)], match[1].strip(" ,")
    return text, ""


def statements(text: str) -> list[list[str]]:
    """The links of each statement. An arrow or a "so" starts a new statement."""
    parts = (list(filter(None, _links(part))) for part in _split(text, _THEREFORE))
    return list(filter(None, parts))


def tidied(link: str) -> str:
    """Without an "about", a note of the figures, or a full stop."""
    if lead_in := _LEAD_IN.match(link):
        link = link[lead_in.end() :]
    return _FULL_STOP.sub("", _ASIDE.sub("", link), count=1)


def _links(statement: str) -> Iterator[str]:
    for link in _split(statement, _EQUALS):
        # "the force is 12 N" has a label, and "12 N is the force" has none.
        verb = _VERB.search(link)
        if verb and not re.match(r"[-+(]*[0-9]", link):
            yield link[: verb.start()].strip()
            link = link[verb.end() :]
        yield link.strip()


def _split(text: str, joint: re.Pattern[str]) -> Iterator[str]:
    """The parts between the joints that stand outside all brackets."""
    start = 0
    for match in joint.finditer(text):
        before = text[: match.start()]
        if before.count("(") <= before.count(")"):
            yield text[start : match.start()]
            start = match.end()
    yield text[start:]
