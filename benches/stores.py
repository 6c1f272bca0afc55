"""Warehouses, and long cargo lists."""

import csv
import json
import random
import subprocess
from pathlib import Path
from typing import Any

from common import PROGRAM, ROOT, SCRATCH, Packing, measure, pack, run_parts, write_scene

# 14 rows of 24 bays and 5 levels, which is 5,040 pallet places. Lengths are in metres.
RACKED_HALL = """(
    size: (80, 44, 10),
    hall: (
        docks: [(position: (0, 22))],
        aisles: [
            (position: (0, 0), size: (5, 44)),
            (position: (5, 1.6), size: (72, 3.2), repeat: (1, 7), pitch: (0, 6))
        ],
        racks: [
            (name: "A", position: (6, 0.3), bays: 24, levels: 5, clear_height: 1.7,
                beam_load: 3000, repeat: (1, 7), pitch: (0, 6)),
            (name: "B", position: (6, 5), bays: 24, levels: 5, clear_height: 1.7,
                beam_load: 3000, repeat: (1, 7), pitch: (0, 6))
        ]
    )
)"""

# One row of a cargo list.
Row = list[str | float]


def write_racked_hall() -> Path:
    """Cartons of 50 kinds, for 5,000 pallets."""
    cargo = ", ".join(
        f"(size: (0.6, 0.4, 0.5), weight: {5 + kind}, quantity: 1200, "
        f'pallet: "eur", priority: {kind % 3})'
        for kind in range(50)
    )
    return write_scene(f"Load(spaces: [{RACKED_HALL}], cargo: [{cargo}])", "M")


def write_pillared_hall() -> Path:
    """An open floor with a pillar every 6 m, and 4,000 pallets."""
    pillars = ", ".join(
        f"(position: ({x}, {y}, 0), size: (0.5, 0.5, 6))"
        for x in range(6, 60, 6)
        for y in range(6, 30, 6)
    )
    space = f"(size: (60, 30, 6), count: 1, obstacles: [{pillars}])"
    cargo = "(size: (1.2, 0.8, 1.5), weight: 500, quantity: 4000)"
    return write_scene(f"Load(spaces: [{space}], cargo: [{cargo}])", "M")


def report_hall(name: str, packing: Packing) -> None:
    pallets = len(packing.spaces[0]["placements"])
    print(f"{name}: {pallets} pallets, {packing.pieces_left} left, {packing.run.cost}")


def halls() -> None:
    report_hall("5,040 rack places", pack(write_racked_hall()))
    report_hall("60 × 30 × 6 m with 36 pillars", pack(write_pillared_hall(), "--time", 5))


def two_aisle_hall(aisle: float, inbound: str) -> Path:
    """Two docks on a main aisle, and two dead ends of this width off it, for 120 pallets."""
    space = f"""(size: (30, 16, 6), hall: (
        docks: [(position: (0, 4)), (position: (0, 12))],
        aisles: [
            (position: (0, 0), size: (5, 16)),
            (position: (5, {4 - aisle / 2}), size: (25, {aisle}), repeat: (1, 2), pitch: (0, 8))
        ],
        racks: [
            (position: (5.6, {2.7 - aisle / 2:.2f}), bays: 8, levels: 2, clear_height: 1.6,
                repeat: (1, 2), pitch: (0, 8)),
            (position: (5.6, {4.2 + aisle / 2:.2f}), bays: 8, levels: 2, clear_height: 1.6,
                repeat: (1, 2), pitch: (0, 8))
        ],
        inbound: [{inbound}],
    ))"""
    cargo = "(size: (1.2, 0.8, 1.4), weight: 400, quantity: 120)"
    return write_scene(f"Load(spaces: [{space}], cargo: [{cargo}])", "M")


def simulate(file: Path, forklift_count: int) -> dict[str, Any]:
    command = [PROGRAM, "simulate", str(file), "--json", "--forklifts", str(forklift_count)]
    return dict(json.loads(subprocess.run(command, capture_output=True, check=True).stdout))


def describe_driving(day: dict[str, Any]) -> str:
    driving = day["driving"]
    nearest, at_random = (driving[name] / driving["planned"] for name in ("nearest_free", "random"))
    return f"nearest free place {nearest:.2f} and random {at_random:.2f} times the driving"


def forklifts() -> None:
    hall = write_racked_hall()
    run = measure("simulate", hall, "--forklifts", 10)
    print(f"5,000 pallets, 10 forklifts: {run.cost}")
    for aisle in (3.2, 4.0):
        for inbound in ("", '(preset: "eu-semi")'):
            hall = two_aisle_hall(aisle, inbound)
            one, four = (simulate(hall, count) for count in (1, 4))
            print(
                f"aisles of {aisle} m, inbound [{inbound}]: four forklifts are "
                f"{one['seconds'] / four['seconds']:.2f} times as quick as one; "
                + describe_driving(four)
            )
    gallery = simulate(ROOT / "scenes/warehouse.ron", 4)
    print(f"the gallery's warehouse: {describe_driving(gallery)}")


def random_list(row_count: int) -> list[Row]:
    """A header, and then so many rows."""
    rng = random.Random(1)
    header: Row = ["name", "length (cm)", "width (cm)", "height (cm)", "weight (kg)", "quantity"]
    rows = [header]
    for number in range(row_count):
        sides_and_weight = [rng.randint(200, 900) / 10 for _ in range(4)]
        rows.append([f"Article {number}", *sides_and_weight, 1])
    return rows


def write_csv(rows: list[Row]) -> Path:
    path = SCRATCH / "list.csv"
    with path.open("w") as file:
        csv.writer(file, lineterminator="\n").writerows(rows)
    return path


def write_xlsx(rows: list[Row]) -> Path:
    """Needs `pip install openpyxl`."""
    import openpyxl

    path = SCRATCH / "list.xlsx"
    workbook = openpyxl.Workbook(write_only=True)
    sheet = workbook.create_sheet()
    for row in rows:
        sheet.append(row)
    workbook.save(path)
    return path


def lists() -> None:
    rows = random_list(100_000)
    for file in (write_csv(rows), write_xlsx(rows)):
        # Nothing fits this space, so the time is that of reading.
        run = measure("pack", file, "--space", "1x1x1", "--method", "dbl")
        print(f"100,000 rows of {file.name}: {run.cost}")


if __name__ == "__main__":
    run_parts(__doc__, [halls, forklifts, lists])
