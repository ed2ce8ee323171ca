"""A worked solution as plain text."""

from collections.abc import Callable, Iterator

from grader.exercise.exercise import Variant
from grader.render.document import passages
from grader.render.maths.notation import PLAIN


def solution_text(variant: Variant, lang: str, prose: Callable[[str], str]) -> Iterator[str]:
    """Its lines. `prose` writes a caption, which a terminal wraps and Gradescope does not."""
    for passage in passages(variant, lang, PLAIN):
        yield from (f"    {one}" for one in passage.listed)
        if passage.rows or passage.name:
            yield "\n" + prose(passage.caption) if passage.caption else ""
        for formula, numbers, result in passage.rows:
            yield f"    {''.join(formula)}"
            yield from (f"        {text.strip()}" for text in ("".join(numbers), result) if text)
