"""For a plugin's own tests. See docs/plugins.md."""

import sys
from collections.abc import Mapping
from typing import Any

from grader.authoring.device_check import device_faults, device_notes
from grader.plugin import Device

__all__ = ["check_device"]


def check_device(device: Device, *cases: Mapping[str, Any]) -> None:
    """Raise an AssertionError that lists every fault found in a device.

    It checks the dimensions and the texts; then it solves the device's `example`, under each of
    its options, with its worked solution, drawings and mistakes. Each of `cases` holds
    givens that replace or add to the example's, and is checked in the same way. A given that is
    None is left out. A note, such as of a word that is printed as a symbol, is only printed.
    """
    __tracebackhide__ = True
    if faults := device_faults(device, cases):
        listed = "".join(f"\n- {fault}" for fault in faults)
        raise AssertionError(f"the device '{device.id}' has faults:{listed}")
    # Not a warning, which a test suite may turn into an error.
    for note in device_notes(device):
        print(f"note: the device '{device.id}': {note}", file=sys.stderr)
