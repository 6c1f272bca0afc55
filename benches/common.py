"""What the benchmarks share: running the built program, timing it, and verifying each plan."""

import argparse
import functools
import io
import json
import os
import random
import resource
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any

ROOT = Path(__file__).resolve().parent.parent
TARGET = Path(os.environ.get("CARGO_TARGET_DIR", ROOT / "target"))
PROGRAM = os.environ.get("LOADBAY") or str(TARGET / "release/loadbay")

# The folder is deleted when this object is, at exit.
_scratch_folder = tempfile.TemporaryDirectory()
SCRATCH = Path(_scratch_folder.name)
# Where `pack` leaves its plan, until it is called again.
PLAN = SCRATCH / "plan.json"

# A command-line argument, which is passed on as text.
Argument = str | float | Path


@dataclass
class Measurement:
    """One run of the program."""

    status: int
    seconds: float
    megabytes: float
    stderr: str

    @property
    def cost(self) -> str:
        """The wall time and the peak memory, in words."""
        return f"{self.seconds:.2f} s, {self.megabytes:.0f} MB"


@dataclass
class Packing:
    """A verified plan, and the run that made it. The time includes reading and writing."""

    plan: dict[str, Any]
    run: Measurement

    @property
    def spaces(self) -> list[dict[str, Any]]:
        return list(self.plan["spaces"])

    @property
    def fill_percent(self) -> float:
        """Of the first space."""
        return 100 * float(self.spaces[0]["fill"]) if self.spaces else 0

    @property
    def pieces_left(self) -> int:
        return sum(row["quantity"] for row in self.plan["unplaced"])


def try_measure(*arguments: Argument, memory_cap: int | None = None) -> Measurement:
    """Runs the program, which may fail. `memory_cap` limits its address space, in bytes."""
    apply_cap = None
    if memory_cap is not None:
        soft_and_hard = (memory_cap, memory_cap)
        apply_cap = functools.partial(resource.setrlimit, resource.RLIMIT_AS, soft_and_hard)
    started = time.perf_counter()
    with tempfile.TemporaryFile() as stderr:
        process = subprocess.Popen(
            [PROGRAM, *map(str, arguments)],
            stdout=subprocess.DEVNULL,
            stderr=stderr,
            preexec_fn=apply_cap,
        )
        # Unlike Popen.wait, this also gives the process's peak memory, in kilobytes.
        _, wait_status, usage = os.wait4(process.pid, 0)
        seconds = time.perf_counter() - started
        stderr.seek(0)
        return Measurement(
            status=os.waitstatus_to_exitcode(wait_status),
            seconds=seconds,
            megabytes=usage.ru_maxrss / 1024,
            stderr=stderr.read().decode(),
        )


def measure(*arguments: Argument) -> Measurement:
    """Runs the program, and ends the benchmark if it fails."""
    run = try_measure(*arguments)
    if run.status != 0:
        sys.exit(f"loadbay {arguments} failed: {run.stderr.strip()}")
    return run


def pack(file: Path, *options: Argument) -> Packing:
    """Packs a file into PLAN, and has the plan checked."""
    run = measure("pack", file, *options, "-o", PLAN)
    measure("check", PLAN)
    return Packing(json.loads(PLAN.read_text()), run)


def write_scene(problem: str, unit: str = "Cm") -> Path:
    """Writes a scene with a problem given in RON. It replaces the last scene."""
    path = SCRATCH / "scene.ron"
    path.write_text(f"(version: 1, units: (length: {unit}), problem: {problem})")
    return path


def random_size(rng: random.Random, dimensions: int, least: int, most: int) -> tuple[int, ...]:
    """Whole sides. A tuple prints as RON writes a size."""
    return tuple(rng.randint(least, most) for _ in range(dimensions))


def mean(values: Iterable[float]) -> float:
    listed = list(values)
    return sum(listed) / len(listed)


def run_parts(description: str, parts: Sequence[Callable[[], None]]) -> None:
    """Runs the parts named on the command line, or all of them."""
    parser = argparse.ArgumentParser(description=description)
    arguments = _parse_command_line(parser, [part.__name__ for part in parts])
    for part in parts:
        if part.__name__ in arguments.parts:
            part()


def run_parts_with_folder(description: str, parts: Sequence[Callable[[Path], None]]) -> None:
    """As `run_parts`, but the command line starts with a folder, which each part is given."""
    parser = argparse.ArgumentParser(description=description)
    parser.add_argument("folder", type=Path, help="the folder of public instances")
    arguments = _parse_command_line(parser, [part.__name__ for part in parts])
    for part in parts:
        if part.__name__ in arguments.parts:
            part(arguments.folder)


def _parse_command_line(parser: argparse.ArgumentParser, names: list[str]) -> argparse.Namespace:
    """Parses a command line that ends in the names of parts. No names stands for all."""
    parser.add_argument("parts", nargs="*", help=", ".join(names))
    arguments = parser.parse_args()
    if unknown := set(arguments.parts) - set(names):
        parser.error(f"no such part: {', '.join(unknown)}")
    arguments.parts = arguments.parts or names
    # The parts are slow, so each result should show at once, even through a pipe.
    if isinstance(sys.stdout, io.TextIOWrapper):
        sys.stdout.reconfigure(line_buffering=True)
    return arguments
