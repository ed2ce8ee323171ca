"""Print each direct dependency of the product, pinned to the lowest version that it allows."""

import re
import sys
import tomllib
from pathlib import Path

FLOOR = re.compile(r"(?P<name>[\w.-]+(?:\[.*\])?) *>= *(?P<version>[\w.]+)[^;]*(?P<marker>;.*)?")


def pin(requirement):
    if not (found := FLOOR.fullmatch(requirement)):
        sys.exit(f"pyproject.toml: '{requirement}' has no floor. Write it as 'name>=version'.")
    return f"{found['name']}=={found['version']}{found['marker'] or ''}"


if __name__ == "__main__":
    text = (Path(__file__).parents[1] / "pyproject.toml").read_text("utf-8")
    project = tomllib.loads(text)["project"]
    for requirement in project["dependencies"] + project["optional-dependencies"]["web"]:
        print(pin(requirement))
