"""Replacing a folder of output, so that a kill leaves the old files or the new.

The new files are written beside the target, and the two folders change places in one step. A
manifest lists what was written: any other file in the target is somebody's own, and is kept.

A folder that must not move, such as the current one, has its entries replaced instead: the old
ones go out, then the new ones come in, and the next run finishes a change that was cut short.
"""

import os
import shutil
import stat
import sys
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path

from grader._errors import GraderError
from grader.files.atomic import cannot_write
from grader.files.locks import turn_at

MANIFEST = ".grader-files"
_INSIDE = ".grader-working"
_MOST_STRANGERS = 100


@contextmanager
def replacing_folder(target: Path, *, lasting: bool = False) -> Iterator[Path]:
    """Yield an empty folder, whose files replace those that an earlier call left in `target`.

    On an error `target` is left as it was. Callers with the same target take turns. `lasting`
    files are added to what is there, and no later call removes them.
    """
    folder = target.resolve()
    try:
        if folder.exists() and not folder.is_dir():
            raise GraderError(f"{target}: this is a file, and a folder is needed. Choose another.")
        with turn_at(folder):
            _settle(folder)
            whole = _can_move(folder)
            staging = (_beside(folder) if whole else folder / _INSIDE) / "new"
            staging.mkdir(parents=True)
            try:
                yield staging
                _commit(staging, folder, whole, lasting)
            finally:
                _settle(folder)
    except OSError as error:
        raise cannot_write(target, error) from None


def recover(target: Path) -> None:
    """Finish a replacement that was cut short, if there is one."""
    folder = target.resolve()
    try:
        with turn_at(folder):
            _settle(folder)
    except OSError as error:
        raise cannot_write(target, error) from None


def carry_over(target: Path, staging: Path, entry: str) -> None:
    """Keep a file or a subfolder as an earlier call wrote it."""
    for name in _manifest(target).intersection(_files(target, {entry})):
        _link_or_copy(target / name, staging / name)


def _link_or_copy(source: Path, copy: Path) -> None:
    copy.parent.mkdir(parents=True, exist_ok=True)
    # Links share their mode, so a read-only file is copied: `_remove` may have to change it.
    with suppress(OSError, NotImplementedError):
        if source.lstat().st_mode & stat.S_IWUSR:
            os.link(source, copy, follow_symlinks=False)
            return
    shutil.copy2(source, copy, follow_symlinks=False)


def _beside(folder: Path) -> Path:
    return folder.parent / f".{folder.name}{_INSIDE}"


def _can_move(folder: Path) -> bool:
    if not folder.exists():
        return True
    # Names can differ for one folder: by case on macOS, by a mapped drive on Windows.
    holds_cwd = any(up.exists() and folder.samefile(up) for up in (Path(), *Path.cwd().parents))
    if holds_cwd or os.path.ismount(folder):  # Path.is_mount raises on Windows before 3.12
        return False
    ours = _top_names(_manifest(folder))
    strangers = [entry for entry in folder.iterdir() if entry.name not in ours]
    return (
        os.access(folder.parent, os.W_OK)
        and len(strangers) <= _MOST_STRANGERS
        and all(entry.is_file() for entry in strangers)
    )


def _commit(staging: Path, folder: Path, whole: bool, lasting: bool) -> None:
    written = sorted(_files(staging))
    if not lasting:
        (staging / MANIFEST).write_text("\n".join(written) + "\n", encoding="utf-8")
    if not folder.exists():
        staging.rename(folder)
        return
    before = set() if lasting else _manifest(folder)
    replaced = None if whole else _top_names({*before, *written})
    for name in _files(folder, replaced):
        if name not in before and not (lasting and _same(folder / name, staging / name)):
            _link_or_copy(folder / name, _free_place(staging, name))
    if whole:
        shutil.copymode(folder, staging)
    if not (whole and _exchange(staging, folder)):
        ready = staging.rename(staging.with_name("ready"))
        if whole:
            folder.rename(ready.with_name("old"))


def _same(one: Path, other: Path) -> bool:
    return one.is_file() and other.is_file() and one.read_bytes() == other.read_bytes()


def _settle(folder: Path) -> None:
    """Finish a change that was committed, and clear away one that was not."""
    beside, inside = _beside(folder), folder / _INSIDE
    if (beside / "ready").exists() and not folder.exists():
        (beside / "ready").rename(folder)
    ready, landing, old = inside / "ready", inside / "landing", inside / "old"
    if ready.exists():
        _move_out(folder, ready, old)
        ready.rename(landing)
    if landing.exists():
        for entry in list(landing.iterdir()):
            entry.replace(folder / entry.name)
    for work in (beside, inside):
        _remove(work)


def _move_out(folder: Path, ready: Path, old: Path) -> None:
    """Move the entries that `ready` replaces into `old`: all of them, or else none."""
    old.mkdir(exist_ok=True)
    names = {entry.name for entry in ready.iterdir()}
    names |= _top_names(_manifest(folder)) if MANIFEST in names else set()
    try:
        for name in sorted(names, key=lambda name: name == MANIFEST):
            if os.path.lexists(folder / name):
                (folder / name).replace(old / name)
    except OSError:  # Windows will not move a file that a spreadsheet has open
        for entry in list(old.iterdir()):
            entry.replace(folder / entry.name)
        _remove(ready.rename(ready.with_name("new")).parent)
        raise


def _remove(work: Path) -> None:
    shutil.rmtree(work, ignore_errors=True)
    if work.exists():  # Windows will not delete a read-only file
        for path in work.rglob("*"):
            if path.is_file() and not path.is_symlink() and path.stat().st_nlink == 1:
                with suppress(OSError):
                    path.chmod(0o600)
        shutil.rmtree(work, ignore_errors=True)


def _manifest(folder: Path) -> set[str]:
    try:
        lines = (folder / MANIFEST).read_text(encoding="utf-8", errors="replace").splitlines()
    except FileNotFoundError:
        lines = []
    return {MANIFEST, *lines}


def _top_names(names: set[str]) -> set[str]:
    tops = {name.partition("/")[0] for name in names}
    return {top for top in tops if top == Path(top).name} - {"", "..", _INSIDE}


def _files(folder: Path, only: set[str] | None = None, prefix: str = "") -> Iterator[str]:
    """The relative names of the files and links below `folder`, or below `only` its entries."""
    with os.scandir(folder) as entries:
        for entry in entries:
            if only is not None and entry.name not in only:
                continue
            if entry.is_dir(follow_symlinks=False):
                yield from _files(Path(entry.path), None, f"{prefix}{entry.name}/")
            else:
                yield prefix + entry.name


def _free_place(staging: Path, name: str) -> Path:
    """Where somebody's own file goes: its old place, or `name.kept.ext` if that is now taken."""
    place = staging
    *folders, last = name.split("/")
    for part in folders:
        place /= f"{part}.kept" if (place / part).is_file() else part
    place /= last
    while os.path.lexists(place):
        place = place.with_name(f"{place.stem}.kept{place.suffix}")
    return place


def _exchange(one: Path, other: Path) -> bool:
    """Swap two folders in one step, if the system and the disk can."""
    import ctypes

    if sys.platform == "win32":
        return False
    libc = ctypes.CDLL(None)
    # RENAME_EXCHANGE on Linux and RENAME_SWAP on macOS are both 2, and AT_FDCWD is -100.
    a, b, swap, here = os.fsencode(one), os.fsencode(other), 2, -100
    if hasattr(libc, "renameat2"):
        return bool(libc.renameat2(here, a, here, b, swap) == 0)
    return hasattr(libc, "renamex_np") and libc.renamex_np(a, b, swap) == 0
