"""What the second library adds to the CPU time of a command.

Each command runs as a whole process, by turns with the library and with its entry point hidden.
"""

import argparse
import os
import subprocess
import sys
import tempfile
from pathlib import Path
from statistics import median

GRADER = """
import importlib.metadata as metadata, sys
hidden, installed = sys.argv.pop(1), metadata.entry_points
metadata.entry_points = lambda **wanted: [p for p in installed(**wanted) if p.name != hidden]
from grader.cli.main import main
main()
"""
COMMANDS = (
    "check 2m 200cm",
    "solve drum-stop",
    "grade class answers.csv",
    "list",
)


def cpu_seconds(command, folder, hidden=""):
    before = os.times()
    arguments = [sys.executable, "-c", GRADER, hidden, *command.split()]
    subprocess.run(arguments, cwd=folder, check=True, capture_output=True)
    after = os.times()
    return after.children_user + after.children_system - sum(before[2:4])


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--rounds", type=int, default=9)
    rounds = parser.parse_args().rounds
    with tempfile.TemporaryDirectory() as folder:
        Path(folder, "roster.csv").write_text("id\ns1\ns2\n")
        Path(folder, "answers.csv").write_text("id,t_stop\ns1,2 s\ns2,3 s\n")
        cpu_seconds("assign drum-stop --roster roster.csv --out class --seed 1", folder)
        for command in COMMANDS:
            pairs = [
                (cpu_seconds(command, folder, "machines"), cpu_seconds(command, folder))
                for _ in range(rounds)
            ]
            without, both = map(median, zip(*pairs, strict=True))
            # Runs that are neighbours in time share the machine's slow spells.
            ratio = median(second / first for first, second in pairs)
            print(f"{command:26}{without:5.2f} s without, {both:5.2f} s with: {ratio:.2f}")


if __name__ == "__main__":
    main()
