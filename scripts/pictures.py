#!/usr/bin/env python3
"""Makes every picture of the manual and the gallery, with the built program.

It needs what scripts/test installs. With no graphics card it takes about ten minutes.
"""

import argparse
import os
import shutil
import subprocess
import tempfile
from collections.abc import Callable
from contextlib import AbstractContextManager
from pathlib import Path

from desktop import Desktop, open_viewer

ROOT = Path(__file__).resolve().parent.parent
TARGET = Path(os.environ.get("CARGO_TARGET_DIR", ROOT / "target"))
PROGRAM = os.environ.get("LOADBAY") or str(TARGET / "release/loadbay")
PICTURES = ROOT / "docs/pictures"
SCENES = ROOT / "scenes"
ORDER = ROOT / "docs/guide/order.csv"
ROUND = ROOT / "docs/guide/round.csv"

# The folder is deleted when this object is, at exit.
_scratch_folder = tempfile.TemporaryDirectory()
SCRATCH = Path(_scratch_folder.name)

# A budget in work gives the same plan each time.
EFFORT = ("--effort", 2000)
# The gallery's pictures are built into the program, so they are kept small.
THUMBNAIL_SIZE = "440x248"
THUMBNAIL_COLOURS = 220
# The warehouse is shown in the middle of its day.
WAREHOUSE_STEP = 330
PHONE_WIDTH = 380
PHONE_HEIGHT = 720

# Where things are in the window as it first opens.
NEW_WAREHOUSE_BUTTON = (460, 75)
RECORD_BUTTON = (288, 29)
FORKLIFTS_BUTTON = (705, 29)
AN_AISLE = (640, 330)

Argument = str | float | Path


def run(*command: Argument) -> None:
    words = [str(word) for word in command]
    result = subprocess.run(words, cwd=SCRATCH, capture_output=True, text=True)
    # A drive in which cargo falls ends with 1, and has still made its film.
    if result.returncode not in ((0, 1) if "drive" in words else (0,)):
        raise SystemExit(f"{' '.join(words)} failed: {result.stderr}")


def viewer(*arguments: Argument) -> AbstractContextManager[Desktop]:
    return open_viewer([PROGRAM, *map(str, arguments)], SCRATCH)


def keep(source: str, name: str, *changes: Argument) -> None:
    """Puts a picture from the scratch folder into the manual, with ImageMagick's changes."""
    run("convert", source, *changes, "-strip", "-quality", 88, PICTURES / name)


def keep_window(desktop: Desktop, name: str) -> None:
    desktop.photograph(SCRATCH / "window.png")
    keep("window.png", name)


def keep_side_by_side(sources: list[str], name: str, columns: int) -> None:
    layout = ("-tile", f"{columns}x", "-geometry", "+5+5", "-background", "#c9d1dc")
    run("montage", *sources, *layout, "joined.png")
    keep("joined.png", name)


def gallery() -> None:
    for scene in sorted(SCENES.glob("*.ron")):
        moment = ("--step", WAREHOUSE_STEP) if scene.stem == "warehouse" else ()
        run(PROGRAM, "render", scene, *moment, "--no-captions", "--size", "880x496", "-o", "a.png")
        smaller = ("-resize", THUMBNAIL_SIZE, "+dither", "-colors", THUMBNAIL_COLOURS, "-strip")
        run("convert", "a.png", *smaller, f"PNG8:{ROOT}/assets/gallery/{scene.stem}.png")


def demo() -> None:
    film = ("--drive", "--size", "640x360", "--fps", 11, "--duration", 21)
    run(PROGRAM, "record", SCENES / "truck.ron", *EFFORT, *film, "-o", PICTURES / "demo.gif")


def start() -> None:
    with viewer() as desktop:
        keep_window(desktop, "start.jpg")
    with viewer(ORDER) as desktop:
        keep_window(desktop, "import.png")


def load_sheet() -> None:
    with viewer(ORDER, "--space", "40hc") as desktop:
        desktop.press("Escape")
        desktop.press("End")
        keep_window(desktop, "window.jpg")
    run(PROGRAM, "pack", ORDER, "--space", "40hc", *EFFORT, "-o", "sheet.pdf")
    for page in (1, 2):
        run("pdftoppm", "-f", page, "-singlefile", "-r", 70, "-png", "sheet.pdf", f"page-{page}")
    keep_side_by_side(["page-1.png", "page-2.png"], "sheet.png", columns=2)


def keep_phones(page: Path, presses: list[list[str]], name: str) -> None:
    """Shows the page for the dock several times, each after some of its buttons are pressed."""
    frames = []
    for index, buttons in enumerate(presses):
        clicks = "".join(f"document.querySelector('{button}').click();" for button in buttons)
        # Each copy starts afresh, and ends its glide at once.
        before = "<script>localStorage.clear(); matchMedia = () => ({ matches: true })</script>"
        copy = page.read_text().replace("<header>", before + "<header>")
        (SCRATCH / f"{index}.html").write_text(f'{copy}<script type="module">{clicks}</script>')
        size = f"width={PHONE_WIDTH} height={PHONE_HEIGHT}"
        frames.append(f'<iframe src="{index}.html" {size} style="border:0;margin:5px"></iframe>')
    body = f'<body style="margin:0;background:#c9d1dc;display:flex">{"".join(frames)}'
    (SCRATCH / "phones.html").write_text(body)

    width = len(presses) * (PHONE_WIDTH + 10)
    options = ["--headless", "--enable-unsafe-swiftshader", "--hide-scrollbars"]
    options += ["--disable-background-networking", "--disable-component-update", "--no-first-run"]
    options += ["--no-sandbox"] if os.geteuid() == 0 else []
    options += [f"--user-data-dir={SCRATCH}/browser", f"--window-size={width},1000"]
    shot = ("--virtual-time-budget=3000", f"--screenshot={SCRATCH}/phones.png")
    run(shutil.which("chromium") or "chromium", *options, *shot, SCRATCH / "phones.html")
    keep("phones.png", name, "-crop", f"{width}x{PHONE_HEIGHT + 10}+0+0", "+repage")


def phones() -> None:
    run(PROGRAM, "pack", ROUND, "--space", "eu-12t", *EFFORT, "-o", "round.html")
    presses = [[], ["[value=load]", "#next", "#next"], ["[value=stops]"]]
    keep_phones(SCRATCH / "round.html", presses, "phones.png")


def keep_frames(film: str, seconds: list[float], name: str, columns: int) -> None:
    frames = [f"frame-{index}.png" for index in range(len(seconds))]
    for second, frame in zip(seconds, frames, strict=True):
        run("ffmpeg", "-y", "-ss", second, "-i", film, "-frames:v", 1, frame)
    keep_side_by_side(frames, name, columns)


def delivery() -> None:
    film = ("--unload", "--size", "560x316", "--fps", 1, "--duration", 24)
    run(PROGRAM, "record", ROUND, "--space", "eu-12t", *EFFORT, *film, "-o", "round.mp4")
    keep_frames("round.mp4", [3, 6, 12, 18], "round.jpg", columns=2)


def road() -> None:
    run(PROGRAM, "render", SCENES / "container.ron", *EFFORT, "-o", "secured.png")
    keep("secured.png", "secured.jpg")
    film = ("--side-by-side", "--manoeuvre", "pull-away", "--size", "720x404", "--fps", 12)
    run(PROGRAM, "drive", SCENES / "truck.ron", *EFFORT, *film, "-o", PICTURES / "drive.gif")


def warehouse() -> None:
    with viewer() as desktop:
        desktop.click(*NEW_WAREHOUSE_BUTTON)
        desktop.settle()
        desktop.click(*AN_AISLE)
        keep_window(desktop, "layout.png")
    with viewer(SCENES / "warehouse.ron", *EFFORT) as desktop:
        desktop.press("End")
        desktop.click(*FORKLIFTS_BUTTON)
        keep_window(desktop, "forklifts.jpg")


def warehouse_film() -> None:
    film = ("--size", "520x292", "--fps", 8, "--duration", 12)
    run(
        PROGRAM,
        "record",
        SCENES / "warehouse.ron",
        *EFFORT,
        *film,
        "-o",
        PICTURES / "warehouse.gif",
    )


def filming() -> None:
    with viewer(SCENES / "pallets.ron") as desktop:
        desktop.press("End")
        desktop.click(*RECORD_BUTTON)
        keep_window(desktop, "record.jpg")
    film = ("--size", "400x226", "--fps", 1, "--duration", 24)
    run(PROGRAM, "record", SCENES / "pallets.ron", *EFFORT, *film, "-o", "film.mp4")
    keep_frames("film.mp4", [1, 5, 9, 16, 19, 23], "shots.jpg", columns=3)


def bottom_left() -> None:
    film = ("--why", "--size", "720x404", "--fps", 10, "--duration", 10)
    run(PROGRAM, "record", SCENES / "five-rectangles.ron", *film, "-o", PICTURES / "why.gif")
    steps = {"rectilinear": 14, "circles-in-rectangle": 9, "open-length": 12}
    for scene, step in steps.items():
        picture = ("--method", "bl", "--why", "--step", step, "--size", "520x440")
        run(PROGRAM, "render", SCENES / f"{scene}.ron", *picture, "-o", f"{scene}.png")
    keep_side_by_side([f"{scene}.png" for scene in steps], "why.png", columns=3)


PARTS: list[Callable[[], None]] = [
    gallery,
    demo,
    start,
    load_sheet,
    phones,
    delivery,
    road,
    warehouse,
    warehouse_film,
    filming,
    bottom_left,
]


def main() -> None:
    parts = {part.__name__: part for part in PARTS}
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("parts", nargs="*", help=f"any of {', '.join(parts)}; all by default")
    names = parser.parse_args().parts or list(parts)
    if unknown := set(names) - set(parts):
        parser.error(f"no such part: {', '.join(unknown)}")
    for name in names:
        print(name, flush=True)
        parts[name]()


if __name__ == "__main__":
    main()
