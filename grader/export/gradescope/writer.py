"""A Gradescope autograder: this product as a wheel, the assignment, and the two scripts."""

import json
from collections.abc import Iterator, Sequence
from dataclasses import asdict
from pathlib import Path

from grader._exporter import ExportFile, ExportJob
from grader.assignment import enrolment, overrides, policy
from grader.assignment.folder import RECORD, SETTINGS, Assignment
from grader.exercise.exercise import Exercise
from grader.exercise.load import load_exercise
from grader.export._markup import zip_bytes
from grader.export.gradescope._wheels import is_portable, needed, wheel, with_dependencies
from grader.export.gradescope.autograder import CONFIG, FOLDER, Config, fault_results
from grader.files.stored import FORMAT

_SCRIPTS = Path(__file__).parent / "scripts"
_STORED = (SETTINGS, RECORD, enrolment.FILE, policy.FILE, overrides.FILE)


def write(job: ExportJob) -> ExportFile:
    assignment = Assignment.open(job.source) if job.source.is_dir() else None
    exercises = assignment.exercises if assignment else (load_exercise(job.source),)
    if assignment is None:
        _ = exercises[0].stated.key  # fail at export, not on each upload
    config = Config(
        job.lang, job.options["solution"], None if assignment else exercises[0].id, job.withhold
    )
    # Read as text, since a checkout on Windows may have changed the line ends.
    files = {
        name: (_SCRIPTS / name).read_text(encoding="utf-8").encode()
        for name in ("setup.sh", "run_autograder")
    }
    files[CONFIG] = json.dumps({"format": FORMAT, **asdict(config)}, indent=2).encode()
    files["fault.json"] = json.dumps(fault_results(job.lang)).encode()
    files |= {f"{FOLDER}/{name}": data for name, data in _work(assignment, exercises)}
    packages = needed(exercises)
    carried = [one for one in packages if is_portable(one)]
    files |= {f"wheels/{name}": data for name, data in map(wheel, carried)}
    fetched = [f"{one.name}=={one.version}" for one in packages if one not in carried]
    files["requirements.txt"] = "".join(f"{line}\n" for line in fetched).encode()
    names = {one.name for one in packages}
    pins = (one for one in with_dependencies(packages) if one.name not in names)
    files["versions.txt"] = "".join(sorted(f"{p.name}=={p.version}\n" for p in pins)).encode()
    notes = list(_notes(assignment, exercises))
    notes += (f"{line} has compiled code, so setup.sh takes it from the index." for line in fetched)
    return ExportFile(data=zip_bytes(files), notes=notes)


def _work(
    assignment: Assignment | None, exercises: Sequence[Exercise]
) -> Iterator[tuple[str, bytes]]:
    for exercise in exercises:
        yield f"exercises/{exercise.id}.toml", exercise.source.encode()
        if exercise.picture:
            yield f"exercises/{exercise.picture.name}", exercise.picture.data
    if assignment:
        paths = (assignment.folder / name for name in _STORED)
        yield from ((path.name, path.read_bytes()) for path in paths if path.is_file())


def _notes(assignment: Assignment | None, exercises: Sequence[Exercise]) -> Iterator[str]:
    rules = policy.read_rules(assignment.folder) if assignment else policy.Policy()
    points = rules.maximum(exercises)
    yield (
        f"Set the autograder's points to {points:g}. Students upload a text file with lines such "
        f"as `{next(iter(exercises[0].asks))} = …`, which is marked with units and follow-through."
    )
    if assignment is None:
        yield (
            "Gradescope cannot draw variants, so everyone is marked against the stated case. For "
            "numbers of their own, export a folder made by `grader assign`."
        )
        return
    overrides.read_overrides(assignment.folder)  # a damaged file is refused now
    yield (
        "Gradescope shows no statement or figure, so hand out the sheets. The zip holds the "
        "roster and everyone's values as they are now: export again after any change."
    )
    if unlisted := sum("@" not in one.email + one.id for one in assignment.students):
        yield (
            f"{unlisted} of {len(assignment.students)} students have no email in the roster. "
            "They are found by the student id in Gradescope's roster, so fill that in."
        )
    yield "Gradescope decides which submission counts, whatever the folder's policy."
    if rules.due and rules.late_penalty and not rules.due.tzinfo:
        yield "The due date has no time zone, so it is read in the zone of Gradescope's timestamp."
