"""An underscore means "this package only", and no package is crowded."""

from pathlib import Path

import pytest

from tests.support.layout import crowded_packages, private_imports

ROOT = Path(__file__).parents[1]
MADE_UP = [
    "grader/__init__.py",
    "grader/_errors.py",
    "grader/web/_app.py",
    "grader/web/site.py",
    "grader/web/lti/_protocol.py",
    "plugins/grader_friction/__init__.py",
    "plugins/grader_friction/_brakes/_levers.py",
    "docs/example/grader_tanks/__init__.py",
]


def checkout(root, files):
    for name, source in (dict.fromkeys(MADE_UP, "") | files).items():
        (root / name).parent.mkdir(parents=True, exist_ok=True)
        (root / name).write_text(source, encoding="utf-8")
    return root


def test_nothing_private_is_imported_from_outside_its_package():
    assert private_imports(ROOT) == [], "drop the underscore, or use the package's interface"


def test_no_package_is_crowded():
    assert crowded_packages(ROOT) == {}, "gather modules with one job into a subpackage"


@pytest.mark.parametrize(
    ("path", "source", "name"),
    [
        ("grader/cli/a.py", "import grader.web._app", "grader.web._app"),
        ("grader/cli/a.py", "from grader.web import _app as app", "grader.web._app"),
        ("grader/cli/a.py", "from grader.web._app import make", "grader.web._app.make"),
        ("grader/cli/a.py", "from grader.web.site import _look", "grader.web.site._look"),
        ("grader/cli/a.py", "from ..web import _app", "grader.web._app"),
        ("grader/cli/a.py", "def lazy(): import grader.web._app", "grader.web._app"),
        ("grader/cli/a.py", "from grader.web import site; site._look()", "grader.web.site._look"),
        ("grader/cli/a.py", "from pint._typing import Unit", "pint._typing.Unit"),
        ("grader/web/a.py", "from .lti import _protocol", "grader.web.lti._protocol"),
        ("grader/website/a.py", "import grader.web._app", "grader.web._app"),
        ("plugins/grader_friction/a.py", "import grader._errors", "grader._errors"),
        ("docs/a.py", "import grader._errors", "grader._errors"),
        ("benchmarks/a.py", "import grader; grader._errors.GraderError", "grader._errors"),
        ("tests/cli/test_a.py", "import grader.web._app", "grader.web._app"),
        ("tests/friction/test_a.py", "import grader._errors", "grader._errors"),
        ("tests/test_a.py", "import grader_friction._brakes", "grader_friction._brakes"),
    ],
)
def test_a_planted_private_import_is_found(tmp_path, path, source, name):
    assert private_imports(checkout(tmp_path, {path: source})) == [f"{path}:1: {name}"]


@pytest.mark.parametrize(
    ("path", "source"),
    [
        ("grader/web/a.py", "from grader.web._app import _helper"),
        ("grader/web/__init__.py", "from . import _app"),
        ("grader/web/lti/a.py", "from grader.web.site import _look; import grader._errors"),
        ("grader/cli/a.py", "from __future__ import annotations; from grader import __version__"),
        ("grader/cli/a.py", "from grader.web.site import Row; Row._fields"),
        ("plugins/grader_friction/a.py", "import grader_friction._brakes"),
        ("docs/example/grader_tanks/a.py", "import grader_tanks._tank"),
        ("tests/web/lti/test_a.py", "import grader.web.lti._protocol, grader.web._app"),
        ("tests/friction/brakes/test_a.py", "import grader_friction._brakes._levers"),
    ],
)
def test_a_package_may_use_what_is_its_own(tmp_path, path, source):
    assert private_imports(checkout(tmp_path, {path: source})) == []


@pytest.mark.parametrize(
    ("package", "modules", "crowded"),
    [
        ("grader/render/html", 15, False),
        ("grader/render/html", 16, True),
        ("plugins/grader_machines", 16, True),
        ("grader/cli", 30, False),
    ],
)
def test_a_sixteenth_module_crowds_a_package(tmp_path, package, modules, crowded):
    names = ["__init__", *(f"module_{n}" for n in range(modules))]
    root = checkout(tmp_path, {f"{package}/{name}.py": "" for name in names})
    assert crowded_packages(root) == ({package: modules} if crowded else {})
