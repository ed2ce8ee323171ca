"""Friction brakes, clutches and transients: a device per file, and the bank of exercises."""

from importlib import import_module
from pathlib import Path

from grader.plugin import Device, Text, hookimpl, say

# In the order of a course. Each module is named after its device's id.
_DEVICES = [
    "_brakes.crank_drum_brake",
    "_transients.rotor_stop",
    "_brakes.pad_brake",
    "_brakes.floating_pad_brake",
    "_brakes.short_shoe_brake",
    "_brakes.twin_shoe_brake",
    "_brakes.floating_shoe_brake",
    "_brakes.long_shoe_brake",
    "_brakes.pivoted_shoe_brake",
    "_brakes.disc_brake",
    "_brakes.band_brake",
    "_clutches.plate_clutch",
    "_clutches.cone_clutch",
    "_clutches.clutch_sizing",
    "_clutches.clutch_running_in",
    "_transients.clutch_engagement",
    "_transients.drive_transient",
]
_SUBJECTS = {
    "brakes": say("Brakes", "Freni"),
    "clutches": say("Clutches", "Frizioni"),
    "transients": say("Starting and engaging", "Avviamenti e innesti"),
    "general": say("Other subjects", "Altri argomenti"),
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
    paths = (path for subject in _SUBJECTS for path in (bank / subject).glob("*.toml"))
    return sorted(paths, key=lambda path: path.name)
