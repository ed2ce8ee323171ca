"""`grader.solve`: quantities in and out, around the engine's floats."""

from collections.abc import Iterator, Mapping, Sequence
from functools import lru_cache
from typing import Any

from grader._errors import GraderError
from grader._host import host
from grader.model.case import Case
from grader.model.device import Device
from grader.model.model import Model
from grader.model.parts import Use
from grader.quantities.given import to_quantity
from grader.quantities.unit import Kind


def solve(
    devices: str | Device | Sequence[str | Device],
    given: Mapping[str, Any],
    *,
    find: str | None = None,
) -> Mapping[str, Any]:
    """The givens and results of some devices by name: pint quantities, words, or booleans.

    A given is a number, a pint quantity from any registry, or text with a decimal point. With
    `find`, one result is given in place of that given. A result is computed when it is looked up,
    and raises GraderError if it is impossible or its givens are not there.
    """
    listed = [devices] if isinstance(devices, str | Device) else devices
    if not listed:
        raise GraderError("name at least one device. `grader list` shows them.")
    model = _model(tuple(one if isinstance(one, Device) else host().devices[one] for one in listed))
    return _Results(Case(model, model.read(given), find))


@lru_cache(maxsize=256)
def _model(devices: tuple[Device, ...]) -> Model:
    host()  # A device may use a plugin's units.
    return Model([Use(device) for device in devices])


class _Results(Mapping[str, Any]):
    def __init__(self, case: Case) -> None:
        self._variables = case.model.variables
        self._solution = case.solution

    def __getitem__(self, name: str) -> Any:
        value = self._solution[name]
        kind = self._variables[name].kind
        return to_quantity(value, kind) if isinstance(kind, Kind) else value

    def __contains__(self, name: object) -> bool:
        return name in self._solution

    def __iter__(self) -> Iterator[str]:
        return iter(self._solution)

    def __len__(self) -> int:
        return len(self._solution)

    def __repr__(self) -> str:
        return f"<results: {', '.join(self)}>"
