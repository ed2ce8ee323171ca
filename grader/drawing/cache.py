"""Drawings that are laid out once, however many students share them."""

import pickle
from collections.abc import Callable, Mapping
from typing import Any, TypeAlias, cast

from grader.drawing.sketch import Sketch
from grader.drawing.svg import Room, sketch_svg
from grader.files.workers import SharedCache

_Call: TypeAlias = tuple[str, tuple[Any, ...], dict[str, Any]]
_MOST_DRAWINGS = 2000


class _Recorder:
    """Stands in for a Sketch, and only notes what it is told to draw."""

    polar = staticmethod(Sketch.polar)

    def __init__(self) -> None:
        self.calls: list[_Call] = []


def _noting(method: str) -> Callable[..., None]:
    return lambda self, *args, **keywords: self.calls.append((method, args, keywords))


for _method in vars(Sketch).keys() - vars(_Recorder).keys():
    if not _method.startswith("_"):
        setattr(_Recorder, _method, _noting(_method))


class Drawings:
    """The SVGs of one drawing function, remembered by what it draws.

    A function may read a load to learn which way an arrow points. The students for whom it points
    the same way still share a drawing, which they would not if the values read were the key.
    With a `view`, which gives all that the function gets, it need not even be run to know that.
    """

    def __init__(
        self,
        draw: Callable[[Sketch, Mapping[str, Any]], None],
        title: str,
        lang: str,
        room: Room,
        symbols: Mapping[str, str],
        view: Callable[[Mapping[str, Any]], Mapping[str, Any]] | None = None,
    ) -> None:
        self._draw, self._view = draw, view
        self._look = (title, lang, room, symbols)
        self._drawn: SharedCache[bytes, str] = SharedCache()

    def strokes(self, values: Mapping[str, Any]) -> bytes:
        """A key that is the same only where the same things are drawn."""
        if self._view:
            return pickle.dumps(self._view(values))
        self._draw(cast(Sketch, recorder := _Recorder()), values)
        return pickle.dumps(recorder.calls)

    def svg(self, values: Mapping[str, Any], strokes: bytes) -> str:
        if (svg := self._drawn.get(strokes)) is None:
            self._draw(sketch := Sketch(), self._view(values) if self._view else values)
            svg = sketch_svg(sketch, *self._look)
            if len(self._drawn) < _MOST_DRAWINGS:
                self._drawn[strokes] = svg
        return svg
