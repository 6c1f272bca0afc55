"""Refusals under a 2 GB memory cap, and every kind of work at ten times its usual size."""

import random
import zipfile
from collections.abc import Iterator
from pathlib import Path

from common import (
    PLAN,
    SCRATCH,
    Argument,
    Measurement,
    random_size,
    run_parts,
    try_measure,
    write_scene,
)

MEMORY_CAP = 2 << 30
# A long message is cut to this many characters.
MESSAGE_LENGTH = 150
# Large files are written in pieces of this many repeats, so that this process stays small. A
# child's peak memory starts from its parent's.
REPEATS_PER_WRITE = 1000

# What a case is called, and its file. The functions that yield cases write each file only when it
# is asked for, so that there is one large file at a time.
Case = tuple[str, Path]


def write_repeated(name: str, start: str, unit: str, count: int, end: str = "") -> Path:
    """Writes `start`, then `unit` `count` times, then `end`."""
    path = SCRATCH / name
    with path.open("w") as file:
        file.write(start)
        for _ in range(count // REPEATS_PER_WRITE):
            file.write(unit * REPEATS_PER_WRITE)
        file.write(end)
    return path


def write_latin1_csv(megabytes: int) -> Path:
    path = SCRATCH / "a.csv"
    one_megabyte = "éa".encode("latin-1") * 500_000
    with path.open("wb") as file:
        for _ in range(megabytes):
            file.write(one_megabyte)
    return path


def write_archive(name: str, entries: dict[str, str | Path]) -> Path:
    """Each entry's content is a text, or a file to copy."""
    path = SCRATCH / name
    with zipfile.ZipFile(path, "w", zipfile.ZIP_DEFLATED) as archive:
        for entry, content in entries.items():
            if isinstance(content, Path):
                archive.write(content, entry)
            else:
                archive.writestr(entry, content)
    return path


def relationship(kind: str, target: str) -> str:
    """The XML by which one part of an xlsx file points to another."""
    kinds = "http://schemas.openxmlformats.org/officeDocument/2006/relationships"
    element = f'<Relationship Id="a" Type="{kinds}/{kind}" Target="{target}"/>'
    return f"<Relationships>{element}</Relationships>"


def write_xlsx(row: str, count: int) -> Path:
    """A workbook of one sheet, which repeats the XML `row`."""
    start = "<worksheet><sheetData>"
    end = "</sheetData></worksheet>"
    sheets = '<sheets><sheet name="A" sheetId="1" r:id="a"/></sheets>'
    entries: dict[str, str | Path] = {
        "_rels/.rels": relationship("officeDocument", "xl/workbook.xml"),
        "xl/workbook.xml": f'<workbook xmlns:r="r">{sheets}</workbook>',
        "xl/_rels/workbook.xml.rels": relationship("worksheet", "worksheets/sheet1.xml"),
        "xl/worksheets/sheet1.xml": write_repeated("sheet.xml", start, row, count, end),
    }
    return write_archive("a.xlsx", entries)


def write_ods(rows: int, columns: int, text: str = "x") -> Path:
    """A tiny workbook whose one cell is marked as repeated across and down."""
    cell = (
        f'<table:table-cell table:number-columns-repeated="{columns}" office:value-type="string">'
        f"<text:p>{text}</text:p></table:table-cell>"
    )
    row = f'<table:table-row table:number-rows-repeated="{rows}">{cell}</table:table-row>'
    entries: dict[str, str | Path] = {
        "mimetype": "application/vnd.oasis.opendocument.spreadsheet",
        "META-INF/manifest.xml": "<a/>",
        "content.xml": f'<table:table table:name="A">{row}</table:table>',
    }
    return write_archive("a.ods", entries)


def write_ron(start: str, unit: str, count: int, end: str = "]))") -> Path:
    """A scene. The usual `end` closes a list, the problem and the scene."""
    return write_repeated("a.ron", f"(version: 1, problem: {start}", unit, count, end)


def oversized_csv_files() -> Iterator[Case]:
    header = "name,length (cm),width (cm),height (cm),quantity\n"
    yield "a 300 MB file", write_repeated("a.csv", "", "x" * 100, 3_000_000)
    yield "250 MB on one line", write_repeated("a.csv", "", "x" * 100, 2_500_000)
    yield "250 MB of commas", write_repeated("a.csv", header, "," * 100, 2_500_000)
    yield "250 MB that is not UTF-8", write_latin1_csv(250)
    yield "5 million rows", write_repeated("a.csv", header, "a,1,1,1,1\n", 5_000_000)
    yield "120 million cells", write_repeated("a.csv", header, "1," * 249 + "1\n", 480_000)


def oversized_workbooks() -> Iterator[Case]:
    cell = "<c><v>1</v></c>"
    yield "a workbook of 500 MB unpacked", write_xlsx(" " * 100, 5_000_000)
    yield "a workbook of 5 million rows", write_xlsx(f"<row>{cell}</row>", 5_000_000)
    yield "a workbook of 25 million cells", write_xlsx(f"<row>{cell * 100}</row>", 250_000)
    yield "an ods cell repeated 90 million times", write_ods(6000, 15_000)
    yield "a long ods cell repeated", write_ods(1000, 1000, "x" * 30_000)


def oversized_scenes() -> Iterator[Case]:
    cargo = "Load(cargo: ["
    yield "16 million cargo rows", write_ron(cargo, "(size:(1,1,1)),", 16_000_000)
    yield "1.1 million cargo rows", write_ron(cargo, "(size:(1,1,1)),", 1_100_000)

    spaces = "Load(cargo: [], spaces: ["
    yield "80 million spaces", write_ron(spaces, "(),", 80_000_000)
    yield "3 million spaces", write_ron(spaces, "(),", 3_000_000)

    rectangles = "Rectangles(width: 9, items: ["
    yield "19 million rectangles", write_ron(rectangles, "(size:(1,1)),", 19_000_000)

    shapes = "Rectilinear(width: 9, items: ["
    outline = shapes + "(shape: Outline(["
    yield "40 million points", write_ron(outline, "(1,1),", 40_000_000, end="]))]))")
    polygon = "(shape: Polygon(points: [(0, 0), (9, 0), (0, 9)], step: 0.005)),"
    yield "100,000 fine polygons", write_ron(shapes, polygon, 100_000)

    racks = spaces + "(size: (9000, 9000, 9000), hall: (docks: [], racks: ["
    rack = (
        "(position: (0, 0), bays: 1, levels: 1, clear_height: 9, repeat: (1000, 1), pitch: (0, 0)),"
    )
    yield "10,000 times 1,000 racks", write_ron(racks, rack, 10_000, end="]))]))")

    yield "brackets 100 million deep", write_ron(cargo + "(colour: ", "(", 100_000_000, end="")
    line = "(size: (1, 1)),\n"
    yield "a million rectangles, cut off", write_ron(rectangles, line, 1_000_000, end="")


def oversized_plans() -> Iterator[Case]:
    units = '{"length": "mm", "weight": "kg"}'
    spaces = f'{{"version": 1, "problem": "load", "units": {units}, "spaces": ['
    file = write_repeated("a.json", spaces, '{"placements": []},', 13_000_000)
    yield "a plan of 13 million spaces", file

    placements = spaces + '{"placements": ['
    file = write_repeated("a.json", placements, '{"position": []},', 15_000_000)
    yield "a plan of 15 million placements", file

    file = write_repeated("a.json", placements + '{"position": [', "1,", 120_000_000)
    yield "a position of 120 million numbers", file


def oversized_or_library_files() -> Iterator[Case]:
    container = "1\n1\n9 9 9\n"
    file = write_repeated("a.txt", container, "1 ", 120_000_000)
    yield "an OR-Library line of 120 million numbers", file

    file = write_repeated("a.txt", container + "15000000\n", "1 1 1 1 1 1 1 1\n", 15_000_000)
    yield "an OR-Library file of 15 million types", file


def first_error_line(run: Measurement) -> str:
    for line in run.stderr.splitlines():
        if line and not line.startswith(("note", "warning")):
            return line
    return ""


def refusals() -> None:
    for cases in (
        oversized_csv_files(),
        oversized_workbooks(),
        oversized_scenes(),
        oversized_plans(),
        oversized_or_library_files(),
    ):
        for name, file in cases:
            run = try_measure("pack", file, memory_cap=MEMORY_CAP)
            message = first_error_line(run).replace(str(SCRATCH), "")
            print(f"{name}: status {run.status}, {run.cost}; {message[:MESSAGE_LENGTH]}")
            file.unlink()


def report(name: str, *arguments: Argument) -> None:
    run = try_measure(*arguments)
    failure = f"; STATUS {run.status}: {first_error_line(run)}" if run.status else ""
    print(f"{name}: {run.seconds:.1f} s, {run.megabytes:.0f} MB{failure}")


def report_every_command(name: str, problem: str, *options: Argument) -> None:
    """Packs a problem, and then checks, exports and renders its plan."""
    report(name, "pack", write_scene(problem), *options, "-o", PLAN)
    report("  check", "check", PLAN)
    for extension in ("pdf", "html", "png", "xlsx", "glb"):
        report(f"  .{extension}", "pack", PLAN, "-o", SCRATCH / f"out.{extension}")
    report("  render", "render", PLAN, "-o", SCRATCH / "out.png")


def random_load(rng: random.Random, space: str, kinds: int, quantity: int) -> str:
    rows = []
    for _ in range(kinds):
        size = random_size(rng, 3, 20, 90)
        rows.append(f"(size: {size}, weight: {rng.randint(2, 40)}, quantity: {quantity})")
    return f"Load(spaces: [{space}], cargo: [{', '.join(rows)}])"


def random_rectangles(rng: random.Random, count: int) -> str:
    items = ", ".join(f"(size: {random_size(rng, 2, 1, 99)})" for _ in range(count))
    return f"Rectangles(width: 50000, items: [{items}])"


def random_circles(rng: random.Random, count: int) -> str:
    items = ", ".join(f"(radius: {rng.randint(2, 9)})" for _ in range(count))
    return f"Circles(container: Strip(width: 1500), items: [{items}])"


def tenfold() -> None:
    rng = random.Random(1)
    load = random_load(rng, "(section: (2000, 1000))", kinds=100, quantity=1000)
    options = ("--method", "dbl", "--support", 0)
    report_every_command("100,000 boxes in one space by DBL", load, *options)

    load = random_load(rng, '(preset: "40hc")', kinds=1000, quantity=400)
    report_every_command("400,000 boxes in containers by search", load, "--time", 5)

    rectangles = random_rectangles(rng, 1_000_000)
    report_every_command("a million rectangles by best-fit", rectangles, "--method", "best-fit")

    circles = random_circles(rng, 20_000)
    report_every_command("20,000 circles by bottom-left", circles, "--method", "bl")


if __name__ == "__main__":
    run_parts(__doc__, [refusals, tenfold])
