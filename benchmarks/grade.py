"""`grader grade` on whole classes, beside plain pint in the same run.

Each student answers the seven asks of their own variant of drum-stop, and a fifth of the answers
are wrong. The grader's time is that of the whole process, with every feedback page written. Pint's
is that of parsing, converting and comparing the same answers, with its registry already built.
"""

import argparse
import csv
import os
import random
import shutil
import subprocess
import sys
import tempfile
import time
from pathlib import Path

import pint

GRADER = [sys.executable, "-m", "grader"]
SIZES = (300, 1000, 10_000)
START_PINT = [sys.executable, "-c", "import pint; pint.UnitRegistry()"]
# Units that plain pint reads rightly, with how many of them make one of the key's.
UNITS = {
    "N": [("N", 1), ("kN", 1e-3), ("newton", 1)],
    "N*m": [("N*m", 1), ("N*mm", 1e3)],
    "rad/s**2": [("rad/s^2", 1)],
    "s": [("s", 1), ("ms", 1e3)],
}


def run(command):
    """Seconds on the clock, seconds of CPU, and peak megabytes."""
    start = time.perf_counter()
    process = subprocess.Popen(command, stdout=subprocess.DEVNULL)
    _, status, usage = os.wait4(process.pid, 0)
    process.returncode = os.waitstatus_to_exitcode(status)
    if process.returncode:
        sys.exit(f"failed: {command}")
    megabytes = usage.ru_maxrss / (2**20 if sys.platform == "darwin" else 2**10)
    return time.perf_counter() - start, usage.ru_utime + usage.ru_stime, megabytes


def make_class(folder, size):
    """Assign a class and answer for it. Gives each answer with its key."""
    folder.mkdir()
    (folder / "roster.csv").write_text("id\n" + "".join(f"s{n:05}\n" for n in range(size)))
    out = folder / "class"
    assign = ["assign", "drum-stop", "--roster", folder / "roster.csv", "--out", out, "--seed", "1"]
    run([*GRADER, *assign])
    run([*GRADER, "key", out])
    draw, rows, pairs = random.Random(1), {}, []
    with (out / "key.csv").open(encoding="utf-8-sig") as file:
        for key in csv.DictReader(file):
            unit, scale = draw.choice(UNITS[key["unit"]])
            if draw.random() < 0.2:
                scale *= draw.choice([2, 10, draw.uniform(0.5, 0.95), draw.uniform(1.05, 2)])
            answer = f"{float(key['value']) * scale:.4g} {unit}"
            rows.setdefault(key["student"], {"id": key["student"]})[key["ask"]] = answer
            pairs.append((answer, float(key["value"]), key["unit"]))
    with (folder / "responses.csv").open("w", newline="") as file:
        writer = csv.DictWriter(file, list(next(iter(rows.values()))))
        writer.writeheader()
        writer.writerows(rows.values())
    return pairs


def grade(folder, size):
    results = folder / "class/results"
    shutil.rmtree(results, ignore_errors=True)
    measured = run([*GRADER, "grade", folder / "class", folder / "responses.csv"])
    assert len(list(results.glob("feedback/*.html"))) == size
    return measured


def plain_pint(pairs):
    registry = pint.UnitRegistry()
    start = time.perf_counter()
    right = sum(
        abs(registry.Quantity(answer).to(unit).magnitude - key) <= 0.01 * key
        for answer, key, unit in pairs
    )
    assert 0.75 < right / len(pairs) < 0.85
    return time.perf_counter() - start


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--rounds", type=int, default=3, help="the best of them is reported")
    rounds = range(parser.parse_args().rounds)
    grades, parsings, starts = [], [], []
    with tempfile.TemporaryDirectory() as scratch:
        pairs = {size: make_class(Path(scratch, str(size)), size) for size in SIZES}[10_000]
        # Turn about, so that a slow spell of the machine falls on both sides.
        for _ in rounds:
            starts.append(run(START_PINT)[0])
            grades.append({size: grade(Path(scratch, str(size)), size) for size in SIZES})
            parsings.append(plain_pint(pairs))
    best, parsing, starting = {}, min(parsings), min(starts)
    for size in SIZES:
        best[size], cpu, peak = min(one[size] for one in grades)
        print(f"grade {size:>6} students: {best[size]:6.2f} s ({cpu:.2f} s CPU), {peak:.0f} MB")
    print(f"plain pint on {len(pairs)} answers: {parsing:.2f} s")
    print(f"starting Python and a pint registry: {starting:.2f} s")
    print(f"10,000 students / plain pint: {best[10_000] / parsing:.2f} (at most 0.67)")
    print(f"10,000 students / 1,000: {best[10_000] / best[1000]:.1f} (at most 11)")
    print(f"300 students / starting pint: {best[300] / starting:.2f} (at most 3)")


if __name__ == "__main__":
    main()
