"""The viewer and the recorder with the software driver. Needs Xvfb, xdotool and ffmpeg."""

import contextlib
import os
import re
import statistics
import subprocess
import time
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path
from typing import TextIO

from common import PLAN, PROGRAM, SCRATCH, Argument, measure, pack, run_parts, write_scene
from stores import write_racked_hall

DISPLAY = ":97"
# At the debug level the viewer logs its frame rate, and the time that it takes to land a box.
ENVIRONMENT = {
    **os.environ,
    "DISPLAY": DISPLAY,
    "RUST_LOG": "loadbay=debug",
    "NO_COLOR": "1",
    "LOADBAY_STATE": str(SCRATCH),
}

# How long Xvfb is given to start, the viewer to start and draw its first fine frame,
# and how long the idle viewer is watched.
SERVER_START_SECONDS = 0.7
VIEWER_START_SECONDS = 15
IDLE_SECONDS = 5

# Points in the window: above the load, where dragging orbits the camera, and on the load.
ON_BACKGROUND = (600, 110)
ON_CARGO = (600, 300)
# The mouse moves about as often as a frame is wanted, and turns round after so many moves.
SECONDS_PER_MOVE = 0.03
MOVES_PER_STROKE = 20

# The inside of a 40 ft container in cm³, and the share of it that the boxes take.
CONTAINER_VOLUME = 1200 * 235 * 239
FILLED_SHARE = 0.85
BOX_KINDS = 5


def plan_of_boxes(count: int) -> Path:
    """A plan of about that many boxes that fill a 40 ft container."""
    side = (FILLED_SHARE * CONTAINER_VOLUME / count) ** (1 / 3)
    rows = []
    for kind in range(BOX_KINDS):
        # From 1.2 down to 0.8 times the other sides.
        length = side * (1.2 - kind / 10)
        rows.append(
            f'(name: "Goods {kind}", size: ({length:.0f}, {side:.0f}, {side:.0f}), '
            f"weight: 2, quantity: {count // BOX_KINDS})"
        )
    scene = write_scene(f'Load(spaces: [(preset: "40ft")], cargo: [{", ".join(rows)}])')
    pack(scene, "--time", 0.5)
    return PLAN


def plan_of_hall() -> Path:
    pack(write_racked_hall())
    return PLAN


@dataclass
class Viewer:
    """A running viewer."""

    pid: int
    log: TextIO

    def skip_log(self) -> None:
        """Passes over all that has been logged so far."""
        self.log.read()

    def logged_numbers(self, followed_by: str) -> list[float]:
        """The numbers before some words in the part of the log that has not been read yet."""
        return [float(number) for number in re.findall(rf"([\d.]+) {followed_by}", self.log.read())]

    def cpu_seconds(self) -> float:
        fields = Path(f"/proc/{self.pid}/stat").read_text().split()
        user_ticks, system_ticks = fields[13:15]
        return (int(user_ticks) + int(system_ticks)) / os.sysconf("SC_CLK_TCK")


@contextlib.contextmanager
def open_viewer(plan: Path) -> Iterator[Viewer]:
    """Shows a plan on a display of its own, and stops both afterwards."""
    log_path = SCRATCH / "log"
    with log_path.open("w") as log_writer, log_path.open() as log_reader:
        server_command = ["Xvfb", DISPLAY, "-screen", "0", "1280x720x24"]
        server = subprocess.Popen(server_command, stderr=subprocess.DEVNULL)
        time.sleep(SERVER_START_SECONDS)
        program = subprocess.Popen(
            [PROGRAM, plan], env=ENVIRONMENT, stdout=log_writer, stderr=log_writer
        )
        try:
            time.sleep(VIEWER_START_SECONDS)
            viewer = Viewer(program.pid, log_reader)
            viewer.skip_log()
            yield viewer
        finally:
            for process in (program, server):
                process.terminate()
                process.wait()


def xdotool(*words: Argument) -> None:
    subprocess.run(["xdotool", *map(str, words)], env=ENVIRONMENT, check=True)


def move_mouse_to_and_fro(moves: int, pixels_per_move: int) -> None:
    words: list[Argument] = []
    for move in range(moves):
        is_rightward = (move // MOVES_PER_STROKE) % 2 == 0
        step = pixels_per_move if is_rightward else -pixels_per_move
        words += ["mousemove_relative", "--", step, 0, "sleep", SECONDS_PER_MOVE]
    xdotool(*words)


def report_orbit(name: str, plan: Path) -> None:
    with open_viewer(plan) as viewer:
        cpu_before = viewer.cpu_seconds()
        time.sleep(IDLE_SECONDS)
        idle_percent = 100 * (viewer.cpu_seconds() - cpu_before) / IDLE_SECONDS

        xdotool("mousemove", *ON_BACKGROUND, "sleep", 0.5, "mousedown", 1, "sleep", 0.3)
        viewer.skip_log()
        move_mouse_to_and_fro(moves=170, pixels_per_move=3)
        # The first rate includes idle time.
        rate = statistics.median(viewer.logged_numbers("frames a second")[1:])
        print(f"orbiting {name}: {rate:.1f} frames a second; idle {idle_percent:.1f}% of a core")


def orbit() -> None:
    report_orbit("500 boxes", plan_of_boxes(500))
    report_orbit("10,000 boxes", plan_of_boxes(10_000))
    report_orbit("a hall", plan_of_hall())


def drag() -> None:
    with open_viewer(plan_of_boxes(1000)) as viewer:
        select_box = ("mousemove", *ON_CARGO, "sleep", 0.5, "click", 1, "sleep", 0.5)
        xdotool(*select_box, "mousedown", 1, "sleep", 0.3)
        move_mouse_to_and_fro(moves=100, pixels_per_move=4)
        times = viewer.logged_numbers("ms to land")
        print(
            f"dragging among 1,000 boxes: median {statistics.median(times):.1f} ms "
            f"to land and check, over {len(times)} frames"
        )


def record() -> None:
    plan = plan_of_boxes(150)
    film = SCRATCH / "film.mp4"
    for duration, quality in ((2, "fine"), (10, "fine"), (10, "plain")):
        run = measure("record", plan, "-o", film, "--duration", duration, "--quality", quality)
        print(f"recording {duration} s of 150 boxes, {quality}: {run.cost}")


if __name__ == "__main__":
    run_parts(__doc__, [orbit, drag, record])
