"""The viewer and the recorder with the software driver. Needs Xvfb, xdotool and ffmpeg."""

import contextlib
import os
import re
import statistics
import subprocess
import time

from common import PROGRAM, SCRATCH, main, measure, pack, scene
from stores import large_hall

DISPLAY = {**os.environ, "DISPLAY": ":97", "RUST_LOG": "loadbay=debug", "NO_COLOR": "1", "LOADBAY_STATE": str(SCRATCH)}


def boxes(count):
    """A plan of about that many boxes that fill a 40 ft container."""
    side = (0.85 * 1200 * 235 * 239 / count) ** (1 / 3)
    cargo = ", ".join(f'(name: "Goods {n}", size: ({side * (1.2 - n / 10):.0f}, {side:.0f}, {side:.0f}), weight: 2, quantity: {count // 5})' for n in range(5))
    pack(scene(f'Load(spaces: [(preset: "40ft")], cargo: [{cargo}])'), "--time", 0.5)
    return SCRATCH / "plan.json"


def xdotool(*words):
    subprocess.run(["xdotool", *map(str, words)], env=DISPLAY, check=True)


@contextlib.contextmanager
def window(plan):
    """Yields the viewer's process, and a function that gives what it has logged since the last call."""
    with (SCRATCH / "log").open("w") as log, (SCRATCH / "log").open() as reader:
        server = subprocess.Popen(["Xvfb", ":97", "-screen", "0", "1280x720x24"], stderr=subprocess.DEVNULL)
        time.sleep(0.7)
        viewer = subprocess.Popen([PROGRAM, plan], env=DISPLAY, stdout=log, stderr=log)
        try:
            time.sleep(5)
            reader.read()
            yield viewer, reader.read
        finally:
            for process in (viewer, server):
                process.terminate()
                process.wait()


def cpu_seconds(process):
    fields = open(f"/proc/{process.pid}/stat").read().split()
    return (int(fields[13]) + int(fields[14])) / os.sysconf("SC_CLK_TCK")


def wiggle(steps, stride):
    xdotool(*(word for step in range(steps) for word in ("mousemove_relative", "--", stride if step % 40 < 20 else -stride, 0, "sleep", 0.03)))


def orbit():
    for name, plan in (("500 boxes", lambda: boxes(500)), ("10,000 boxes", lambda: boxes(10_000)), ("a hall", lambda: pack(large_hall()) and SCRATCH / "plan.json")):
        with window(plan()) as (viewer, logged):
            before = cpu_seconds(viewer)
            time.sleep(5)
            idle = 100 * (cpu_seconds(viewer) - before) / 5
            xdotool("mousemove", 600, 110, "sleep", 0.5, "mousedown", 1, "sleep", 0.3)
            logged()
            wiggle(170, 3)
            rates = [float(rate) for rate in re.findall(r"([\d.]+) frames a second", logged())]
            print(f"orbiting {name}: {statistics.median(rates[1:]):.1f} frames a second; idle {idle:.1f}% of a core")


def drag():
    with window(boxes(1000)) as (_, logged):
        xdotool("mousemove", 600, 300, "sleep", 0.5, "click", 1, "sleep", 0.5, "mousedown", 1, "sleep", 0.3)
        wiggle(100, 4)
        times = [float(ms) for ms in re.findall(r"([\d.]+) ms to land", logged())]
        print(f"dragging among 1,000 boxes: median {statistics.median(times):.1f} ms to land and check, over {len(times)} frames")


def record():
    plan = boxes(150)
    for duration in (2, 10):
        seconds, megabytes, _ = measure("record", plan, "-o", SCRATCH / "film.mp4", "--duration", duration)
        print(f"recording {duration} s of 150 boxes: {seconds:.1f} s, {megabytes:.0f} MB")


main(__doc__, [orbit, drag, record])
