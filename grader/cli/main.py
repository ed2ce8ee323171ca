"""The `grader` command."""

import gc
import io
import os
import sys
from importlib import import_module
from typing import Annotated

import typer

from grader._errors import GraderError
from grader.cli._terminal import complain, say

# The command `grade` is the function `grade` in `_grade.py`; `list` is `list_` in `_list.py`.
COMMANDS = (
    "demo",
    "list",
    "show",
    "solve",
    "check",
    "assign",
    "sheets",
    "key",
    "grade",
    "override",
    "totals",
    "export",
    "serve",
    "new",
    "lint",
    "schema",
    "plugins",
)


def _version(wanted: bool) -> None:
    if wanted:
        from importlib.metadata import version

        say(version("exercise-grader"))
        raise typer.Exit


def _root(
    version: Annotated[
        bool, typer.Option("--version", callback=_version, is_eager=True, help="Show the version.")
    ] = False,
) -> None:
    """Randomised, unit-aware exercises: variants, answer keys and marking."""


def build(only: str | None = None) -> typer.Typer:
    """The application; with `only` one command, so that the others cost no time to import."""
    app = typer.Typer(no_args_is_help=True, add_completion=False, pretty_exceptions_enable=False)
    app.callback()(_root)
    for name in [only] if only in COMMANDS else COMMANDS:
        module = import_module(f"grader.cli._{name}")
        command = getattr(module, f"{name}_", None) or getattr(module, str(name))
        # `check` must take a negative answer, such as -870, and not read it as an option.
        app.command(name, context_settings={"ignore_unknown_options": name == "check"})(command)
    return app


def run(arguments: list[str]) -> int:
    """Run one command, and give its exit code."""
    try:
        build(arguments[0] if arguments else None)(arguments, prog_name="grader")
    except SystemExit as done:
        return int(done.code or 0)
    except GraderError as error:
        complain(str(error))
        return 2
    except BrokenPipeError:
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
    except OSError as error:
        complain(f"{error.filename or 'a file'}: {error.strerror or error}.")
        return 2
    except Exception as error:
        from grader._host import blame

        if (fault := blame(error)) is None:
            raise
        complain(str(fault))
        return 2
    return 0


def main() -> None:
    # A class is millions of objects that live to the end, and rescanning them finds no garbage.
    gc.set_threshold(50_000, 20, 100)
    # Our matrices are tiny, and BLAS's threads would only spin beside the real work.
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    for stream in (sys.stdout, sys.stderr):
        # A pipe on Windows has a code page that lacks θ and ≤.
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="replace")
    code = run(sys.argv[1:])
    gc.freeze()  # skips a last, slow collection at exit
    sys.exit(code)
