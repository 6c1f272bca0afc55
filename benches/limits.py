"""Refusals under a 2 GB memory cap, and every kind of work at ten times its usual size."""

import os
import random
import resource
import subprocess
import tempfile
import time
import zipfile

from common import PROGRAM, SCRATCH, main, scene

CAP = 2 << 30
HEADER = "name,length (cm),width (cm),height (cm),quantity\n"


def run(*arguments, cap=resource.RLIM_INFINITY):
    """Gives the status, the wall time, the peak memory and the first line of an error."""
    started = time.perf_counter()
    with tempfile.TemporaryFile() as errors:
        limit = lambda: resource.setrlimit(resource.RLIMIT_AS, (cap, cap))
        process = subprocess.Popen([PROGRAM, *map(str, arguments)], stdout=subprocess.DEVNULL, stderr=errors, preexec_fn=limit)
        _, status, usage = os.wait4(process.pid, 0)
        errors.seek(0)
        said = [line for line in errors.read().decode().splitlines() if line and not line.startswith(("note", "warning"))]
    return os.waitstatus_to_exitcode(status), time.perf_counter() - started, usage.ru_maxrss / 1024, "".join(said[:1])


def repeated(name, start, unit, count, end=""):
    """Written in pieces, so that this process stays small: a child's peak memory starts from its parent's."""
    with (SCRATCH / name).open("w") as file:
        file.write(start)
        for _ in range(count // 1000):
            file.write(unit * 1000)
        file.write(end)
    return SCRATCH / name


def archive(name, entries):
    with zipfile.ZipFile(SCRATCH / name, "w", zipfile.ZIP_DEFLATED) as file:
        for entry, content in entries.items():
            file.writestr(entry, content) if isinstance(content, str) else file.write(content, entry)
    return SCRATCH / name


def xlsx(row, count):
    sheet = repeated("sheet.xml", "<worksheet><sheetData>", row, count, "</sheetData></worksheet>")
    kinds = "http://schemas.openxmlformats.org/officeDocument/2006/relationships"
    return archive("a.xlsx", {
        "_rels/.rels": f'<Relationships><Relationship Id="a" Type="{kinds}/officeDocument" Target="xl/workbook.xml"/></Relationships>',
        "xl/workbook.xml": '<workbook xmlns:r="r"><sheets><sheet name="A" sheetId="1" r:id="a"/></sheets></workbook>',
        "xl/_rels/workbook.xml.rels": f'<Relationships><Relationship Id="a" Type="{kinds}/worksheet" Target="worksheets/sheet1.xml"/></Relationships>',
        "xl/worksheets/sheet1.xml": sheet,
    })


def ods(rows, columns, text="x"):
    cell = f'<table:table-cell table:number-columns-repeated="{columns}" office:value-type="string"><text:p>{text}</text:p></table:table-cell>'
    table = f'<table:table table:name="A"><table:table-row table:number-rows-repeated="{rows}">{cell}</table:table-row></table:table>'
    return archive("a.ods", {"mimetype": "application/vnd.oasis.opendocument.spreadsheet", "META-INF/manifest.xml": "<a/>", "content.xml": table})


def refusals():
    ron = lambda start, unit, count, end: repeated("a.ron", f"(version: 1, problem: {start}", unit, count, end)
    plan = '{"version": 1, "problem": "load", "units": {"length": "mm", "weight": "kg"}, "spaces": ['
    cases = {
        "a 300 MB file": lambda: repeated("a.csv", "", "x" * 100, 3_000_000),
        "250 MB on one line": lambda: repeated("a.csv", "", "x" * 100, 2_500_000),
        "250 MB of commas": lambda: repeated("a.csv", HEADER, "," * 100, 2_500_000),
        "250 MB that is not UTF-8": lambda: latin(250),
        "5 million rows": lambda: repeated("a.csv", HEADER, "a,1,1,1,1\n", 5_000_000),
        "120 million cells": lambda: repeated("a.csv", HEADER, "1," * 249 + "1\n", 480_000),
        "a workbook of 500 MB unpacked": lambda: xlsx(" " * 100, 5_000_000),
        "a workbook of 5 million rows": lambda: xlsx("<row><c><v>1</v></c></row>", 5_000_000),
        "a workbook of 25 million cells": lambda: xlsx("<row>" + "<c><v>1</v></c>" * 100 + "</row>", 250_000),
        "an ods cell repeated 90 million times": lambda: ods(6000, 15_000),
        "a long ods cell repeated": lambda: ods(1000, 1000, "x" * 30_000),
        "16 million cargo rows": lambda: ron("Load(cargo: [", "(size:(1,1,1)),", 16_000_000, "]))"),
        "1.1 million cargo rows": lambda: ron("Load(cargo: [", "(size:(1,1,1)),", 1_100_000, "]))"),
        "80 million spaces": lambda: ron("Load(cargo: [], spaces: [", "(),", 80_000_000, "]))"),
        "3 million spaces": lambda: ron("Load(cargo: [], spaces: [", "(),", 3_000_000, "]))"),
        "19 million rectangles": lambda: ron("Rectangles(width: 9, items: [", "(size:(1,1)),", 19_000_000, "]))"),
        "40 million points": lambda: ron("Rectilinear(width: 9, items: [(shape: Outline([", "(1,1),", 40_000_000, "]))]))"),
        "100,000 fine polygons": lambda: ron("Rectilinear(width: 9, items: [", "(shape: Polygon(points: [(0, 0), (9, 0), (0, 9)], step: 0.005)),", 100_000, "]))"),
        "10,000 times 1,000 racks": lambda: ron("Load(cargo: [], spaces: [(size: (9000, 9000, 9000), hall: (docks: [], racks: [", "(position: (0, 0), bays: 1, levels: 1, clear_height: 9, repeat: (1000, 1), pitch: (0, 0)),", 10_000, "]))]))"),
        "brackets 100 million deep": lambda: ron("Load(cargo: [(colour: ", "(", 100_000_000, ""),
        "a million rectangles, cut off": lambda: ron("Rectangles(width: 9, items: [", "(size: (1, 1)),\n", 1_000_000, ""),
        "a plan of 13 million spaces": lambda: repeated("a.json", plan, '{"placements": []},', 13_000_000),
        "a plan of 15 million placements": lambda: repeated("a.json", plan + '{"placements": [', '{"position": []},', 15_000_000),
        "a position of 120 million numbers": lambda: repeated("a.json", plan + '{"placements": [{"position": [', "1,", 120_000_000),
        "an OR-Library line of 120 million numbers": lambda: repeated("a.txt", "1\n1\n9 9 9\n", "1 ", 120_000_000),
        "an OR-Library file of 15 million types": lambda: repeated("a.txt", "1\n1\n9 9 9\n15000000\n", "1 1 1 1 1 1 1 1\n", 15_000_000),
    }
    for name, write in cases.items():
        file = write()
        status, seconds, megabytes, said = run("pack", file, cap=CAP)
        print(f"{name}: status {status}, {seconds:.2f} s, {megabytes:.0f} MB; {said.replace(str(SCRATCH), '')[:150]}")
        file.unlink()


def latin(megabytes):
    with (SCRATCH / "a.csv").open("wb") as file:
        for _ in range(megabytes):
            file.write(b"\xe9a" * 500_000)
    return SCRATCH / "a.csv"


def report(name, *arguments):
    status, seconds, megabytes, said = run(*arguments)
    print(f"{name}: {seconds:.1f} s, {megabytes:.0f} MB" + (f"; STATUS {status}: {said}" if status else ""))


def tenfold():
    pick = random.Random(1)
    rows = lambda count, row: ", ".join(row() for _ in range(count))
    sides = lambda count, least, most: tuple(pick.randint(least, most) for _ in range(count))
    cartons = lambda kinds, each: rows(kinds, lambda: f"(size: {sides(3, 20, 90)}, weight: {pick.randint(2, 40)}, quantity: {each})")
    cases = {
        "100,000 boxes in one space by DBL": (lambda: f"Load(spaces: [(section: (2000, 1000))], cargo: [{cartons(100, 1000)}])", ("--method", "dbl", "--support", 0)),
        "400,000 boxes in containers by search": (lambda: f'Load(spaces: [(preset: "40hc")], cargo: [{cartons(1000, 400)}])', ("--time", 5)),
        "a million rectangles by best-fit": (lambda: f"Rectangles(width: 50000, items: [{rows(1_000_000, lambda: f'(size: {sides(2, 1, 99)})')}])", ("--method", "best-fit")),
        "20,000 circles by bottom-left": (lambda: f"Circles(container: Strip(width: 1500), items: [{rows(20_000, lambda: f'(radius: {pick.randint(2, 9)})')}])", ("--method", "bl")),
    }
    plan = SCRATCH / "plan.json"
    for name, (problem, options) in cases.items():
        report(name, "pack", scene(problem()), *options, "-o", plan)
        report("  check", "check", plan)
        for kind in ("pdf", "png", "xlsx", "glb"):
            report(f"  .{kind}", "pack", plan, "-o", SCRATCH / f"out.{kind}")
        report("  render", "render", plan, "-o", SCRATCH / "out.png")


main(__doc__, [refusals, tenfold])
