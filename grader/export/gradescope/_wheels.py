"""Packing what is installed back into wheels, with no network and no build tools."""

import csv
import hashlib
import io
import json
import re
from base64 import urlsafe_b64encode
from collections.abc import Iterable, Iterator
from importlib.metadata import Distribution, PackageNotFoundError, distribution, entry_points
from importlib.util import find_spec
from pathlib import Path

from grader._errors import GraderError
from grader._host import host
from grader.exercise.exercise import Exercise
from grader.export._markup import zip_bytes

PRODUCT = "exercise-grader"
_OF_THE_INSTALL = {"RECORD", "INSTALLER", "REQUESTED", "direct_url.json", "uv_cache.json"}
_CLUTTER = re.compile(r"(^|/)(__pycache__|\.[^/]*)(/|$)|\.pyc$")
_EDITABLE_SHIM = re.compile(r"[^/]*\.pth|__?editable[^/]*\.py")
_MAX_BYTES = 100_000_000


def needed(exercises: Iterable[Exercise]) -> list[Distribution]:
    """The product, the plugins that marking uses, and dependencies that an index may lack."""
    plugins = host()
    devices = (use.id for exercise in exercises for use in exercise.spec.devices)
    used = {plugins.devices.owners[device] for device in devices} | set(plugins.units)
    owners = {point.name: point.dist for point in entry_points(group="grader")}
    found = [distribution(PRODUCT)]
    for name in sorted(used):
        if (owner := owners.get(name)) is None:
            raise GraderError(f"the plugin '{name}' is in no package. Install it with pip.")
        found.append(owner)
    found += (one for one in with_dependencies(found) if one.read_text("direct_url.json"))
    return list({one.name: one for one in found}.values())


def with_dependencies(roots: Iterable[Distribution]) -> list[Distribution]:
    found = {one.name: one for one in roots}
    waiting = list(found.values())
    while waiting:
        for requirement in waiting.pop().requires or ():
            if re.search(r";.*\bextra\b", requirement):
                continue
            try:
                one = distribution(re.split(r"[^\w.-]", requirement.strip())[0])
            except PackageNotFoundError:  # it is for another platform
                continue
            if found.setdefault(one.name, one) is one:
                waiting.append(one)
    return list(found.values())


def is_portable(package: Distribution) -> bool:
    """Whether it is pure Python, and so runs on another machine."""
    return "-none-any" in (package.read_text("WHEEL") or "-none-any")


def wheel(package: Distribution) -> tuple[str, bytes]:
    """The name and the content of a wheel of a pure package."""
    stem = f"{re.sub(r'[-_.]+', '_', package.name).lower()}-{package.version}"
    info = f"{stem}.dist-info"
    paths = dict(_recorded(package, info))
    if _is_editable(package) or not paths:
        paths = {name: path for name, path in paths.items() if not _EDITABLE_SHIM.fullmatch(name)}
        paths |= dict(_sources(package))
    paths = {name: path for name, path in sorted(paths.items()) if not _CLUTTER.search(name)}
    if sum(path.stat().st_size for path in paths.values()) > _MAX_BYTES:
        raise GraderError(f"the package {package.name} is over {_MAX_BYTES // 10**6} MB.")
    files = {name: path.read_bytes() for name, path in paths.items()}
    metadata = package.read_text("METADATA") or package.read_text("PKG-INFO") or ""
    files[f"{info}/METADATA"] = metadata.encode()
    files[f"{info}/entry_points.txt"] = (package.read_text("entry_points.txt") or "").encode()
    files[f"{info}/WHEEL"] = (
        f"Wheel-Version: 1.0\nGenerator: {PRODUCT}\nRoot-Is-Purelib: true\nTag: py3-none-any\n"
    ).encode()
    files[f"{info}/RECORD"] = _record(files, f"{info}/RECORD")
    return f"{stem}-py3-none-any.whl", zip_bytes(files)


def _is_editable(package: Distribution) -> bool:
    origin = json.loads(package.read_text("direct_url.json") or "{}")
    return bool(origin.get("dir_info", {}).get("editable"))


def _recorded(package: Distribution, info: str) -> Iterator[tuple[str, Path]]:
    """The installed files, except scripts, which pip makes again when it installs the wheel."""
    for file in (package.files or ()) if package.read_text("RECORD") else ():
        top, *rest = file.parts
        path = Path(str(file.locate()))
        if top == ".." or file.is_absolute() or not path.is_file():
            continue
        if not top.endswith(".dist-info"):
            yield file.as_posix(), path
        elif file.name not in _OF_THE_INSTALL:
            yield "/".join([info, *rest]), path


def _sources(package: Distribution) -> Iterator[tuple[str, Path]]:
    """The files of an editable install, which are wherever its modules are imported from."""
    names = {point.module.partition(".")[0] for point in package.entry_points}
    names.update((package.read_text("top_level.txt") or "").split())
    names.add(re.sub(r"[-.]", "_", package.name).lower())
    for name in sorted(names):
        if (spec := find_spec(name)) is None:
            continue
        folders = [Path(folder) for folder in spec.submodule_search_locations or ()]
        if not folders and spec.origin:
            yield Path(spec.origin).name, Path(spec.origin)
        for folder in folders:
            for path in filter(Path.is_file, folder.rglob("*")):
                yield f"{name}/{path.relative_to(folder).as_posix()}", path


def _record(files: dict[str, bytes], own_name: str) -> bytes:
    text = io.StringIO()
    rows = csv.writer(text, lineterminator="\n")
    for name, content in files.items():
        digest = urlsafe_b64encode(hashlib.sha256(content).digest()).decode().rstrip("=")
        rows.writerow([name, f"sha256={digest}", len(content)])
    rows.writerow([own_name, "", ""])
    return text.getvalue().encode()
