"""Which tests `make quick` leaves to `make test`.

Most slow tests are known by their kind, and need no mark: see `is_slow`. If another takes over a
second or two, give it `@pytest.mark.slow`, or name it in `NAMED`.
"""

from fnmatch import fnmatchcase
from pathlib import Path

BANK = {path.stem for path in (Path(__file__).parents[2] / "exercises").glob("*/*.toml")}
QUICK_EXERCISE = "drum-stop"
# A browser, a database server, `grader serve` in a process of its own, and a built wheel.
FIXTURES = {"chromium", "postgres", "command", "unpacked"}
NAMED = [
    # They start or kill processes.
    "test_killed_at_every_step",
    "test_it_is_assigned_keyed_graded_and_exported",
    "test_the_failure_is_one_message",
    "test_the_zip_sets_itself_up_and_marks",
    "test_a_plugin_that_marking_needs_is_carried_*",
    "test_a_corrupt_cache_is_dropped",
    "test_without_the_extra_*",
    "test_whose_values_are_used",
    "test_setup_asks_apt_*",
    "test_a_cache_that_cannot_be_made_*",
    # They simulate whole classes.
    "test_scattered_slips_form_no_cluster",
    "test_honest_classes_raise_next_to_no_flags",
    "test_copiers_are_found_with_their_source",
    "test_each_key_earns_full_marks_and_a_neighbours_*",
    "test_grade_gives_the_same_marks_on_the_exported_file",
    "test_keys_earn_full_marks_*",
    "test_each_student_has_whole_sheets_*",
    "test_twenty_rings_*",
    # They go through every exercise, device, unit or page.
    "test_what_new_writes_passes_lint_and_the_schema",
    "test_a_spoilt_file_gets_a_report_and_a_page",
    "test_the_whole_bank_*",
    "test_agrees_with_statics_*",
    "test_every_unit_of_the_vocabulary_*",
    "test_the_examples_run",
    "test_the_commands_in_the_manual_run",
    "test_the_bank_uses_every_device",
]
# Each test of the service migrates a database of its own, and those of LTI make RSA keys too.
WEB_FOLDER = Path(__file__).parents[1] / "web"
QUICK_ON_THE_WEB = [
    "*/test_access.py::*",
    "*/test_instructor.py::*",
    "*/test_practice.py::*",
    "*/test_store.py::*",
    "*::test_launch_submit_and_pass_back_then_an_override*",
    "*::test_totals_have_weights_*",
]


def is_slow(item):
    """Whether a test needs a service, uses Hypothesis, sweeps the bank, or is named above."""
    values = item.callspec.params.values() if hasattr(item, "callspec") else ()
    words = {value for value in values if isinstance(value, str)}
    is_web = WEB_FOLDER in item.path.parents
    return bool(
        FIXTURES & set(item.fixturenames)
        or "postgres" in words
        or getattr(item.function, "is_hypothesis_test", False)
        or words & (BANK - {QUICK_EXERCISE})
        or (is_web and not any(fnmatchcase(item.nodeid, one) for one in QUICK_ON_THE_WEB))
        or any(fnmatchcase(item.originalname, pattern) for pattern in NAMED)
    )
