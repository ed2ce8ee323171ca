"""What the reader of an answer knows of its ask."""

from typing import NamedTuple


class Asked(NamedTuple):
    """What an exercise says about an ask that bears on reading its answer."""

    labels: tuple[str, ...] = ()
    """Its name, and then its label in each language."""
    arithmetic: bool = True
