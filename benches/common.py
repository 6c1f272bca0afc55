"""What the benchmarks share: running the built program, timing it, and verifying each plan."""

import argparse
import json
import os
import subprocess
import sys
import tempfile
import time
from dataclasses import dataclass
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
PROGRAM = os.environ.get("LOADBAY") or str(Path(os.environ.get("CARGO_TARGET_DIR", ROOT / "target")) / "release/loadbay")
_scratch = tempfile.TemporaryDirectory()
SCRATCH = Path(_scratch.name)


@dataclass
class Run:
    plan: dict
    seconds: float
    megabytes: float

    @property
    def fill(self):
        return 100 * self.plan["spaces"][0]["fill"] if self.plan["spaces"] else 0

    @property
    def left(self):
        return sum(row["quantity"] for row in self.plan["unplaced"])


def measure(*arguments):
    """Runs the program, and gives its wall time, its peak memory and the last line on stderr."""
    started = time.perf_counter()
    with tempfile.TemporaryFile() as errors:
        process = subprocess.Popen([PROGRAM, *map(str, arguments)], stdout=subprocess.DEVNULL, stderr=errors)
        _, status, usage = os.wait4(process.pid, 0)
        seconds = time.perf_counter() - started
        errors.seek(0)
        said = errors.read().decode().strip()
    if status != 0:
        sys.exit(f"loadbay {arguments} failed: {said}")
    return seconds, usage.ru_maxrss / 1024, said.rpartition("\n")[2]


def pack(file, *options):
    """Packs a file and has the plan verified. The time includes reading and writing."""
    plan = SCRATCH / "plan.json"
    seconds, megabytes, _ = measure("pack", file, *options, "-o", plan)
    measure("check", plan)
    return Run(json.loads(plan.read_text()), seconds, megabytes)


def scene(problem, unit="Cm"):
    path = SCRATCH / "scene.ron"
    path.write_text(f"(version: 1, units: (length: {unit}), problem: {problem})")
    return path


def mean(values):
    values = list(values)
    return sum(values) / len(values)


def main(description, parts, takes_folder=False):
    """Runs the parts named on the command line, or all of them."""
    parser = argparse.ArgumentParser(description=description)
    if takes_folder:
        parser.add_argument("folder", type=Path, help="the folder of public instances")
    parser.add_argument("parts", nargs="*", help=", ".join(part.__name__ for part in parts))
    arguments = parser.parse_args()
    if unknown := set(arguments.parts) - {part.__name__ for part in parts}:
        parser.error(f"no such part: {', '.join(unknown)}")
    sys.stdout.reconfigure(line_buffering=True)
    for part in parts:
        if not arguments.parts or part.__name__ in arguments.parts:
            part(*([arguments.folder] if takes_folder else []))
