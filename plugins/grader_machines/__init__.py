"""Drives and machine elements: a device per file, and the bank of exercises."""

from importlib import import_module
from pathlib import Path

from grader.plugin import Device, Text, hookimpl, say

# In the order of a course. Each module has a `DEVICE`, and is named after its id.
_DEVICES: list[str] = [
    # Drives
    "_drives.belt_drive",
    "_drives.gear_train",
    "_drives.epicyclic_train",
    "_drives.gear_forces",
    "_drives.power_screw",
    "_drives.inclined_plane",
    "_drives.hoist",
    # Dynamics of machines
    "_elements.flywheel",
    "_elements.slider_crank",
    "_elements.vibration",
    # Machine elements
    "_elements.bearing_life",
    "_elements.helical_spring",
    "_elements.round_shaft",
]
# Each is a folder of the bank.
_SUBJECTS = {
    "drives": say("Belts and gears", "Cinghie e ingranaggi"),
    "lifting": say("Screws, ramps and hoists", "Viti, piani inclinati e argani"),
    "dynamics": say("Flywheels, cranks and vibration", "Volani, manovellismi e vibrazioni"),
    "elements": say("Bearings, springs and shafts", "Cuscinetti, molle e alberi"),
}


@hookimpl
def grader_devices() -> list[Device]:
    return [import_module(f"{__name__}.{name}").DEVICE for name in _DEVICES]


@hookimpl
def grader_device_ids() -> list[str]:
    return [name.rpartition(".")[2].replace("_", "-") for name in _DEVICES]


@hookimpl
def grader_subjects() -> dict[str, Text]:
    return _SUBJECTS


@hookimpl
def grader_exercises() -> list[Path]:
    package = Path(__file__).parent
    # The wheel carries the bank inside this package; a checkout keeps it at the top.
    bank = package / "bank" if (package / "bank").is_dir() else package.parents[1] / "exercises"
    return [path for folder in _SUBJECTS for path in sorted(bank.glob(f"{folder}/*.toml"))]
