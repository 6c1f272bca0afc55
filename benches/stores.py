"""Warehouses, and long cargo lists."""

import random

from common import SCRATCH, main, measure, pack, scene


def large_hall():
    """14 rows of 24 bays and 5 levels: 5,040 pallet places."""
    hall = """(size: (80, 44, 10), hall: (docks: [(position: (0, 22))],
        aisles: [(position: (0, 0), size: (5, 44)), (position: (5, 1.6), size: (72, 3.2), repeat: (1, 7), pitch: (0, 6))],
        racks: [(name: "A", position: (6, 0.3), bays: 24, levels: 5, clear_height: 1.7, beam_load: 3000, repeat: (1, 7), pitch: (0, 6)),
                (name: "B", position: (6, 5), bays: 24, levels: 5, clear_height: 1.7, beam_load: 3000, repeat: (1, 7), pitch: (0, 6))]))"""
    cargo = ", ".join(f'(size: (0.6, 0.4, 0.5), weight: {5 + n}, quantity: 1200, pallet: "eur", priority: {n % 3})' for n in range(50))
    return scene(f"Load(spaces: [{hall}], cargo: [{cargo}])", "M")


def halls():
    pillars = ", ".join(f"(position: ({6 * x}, {6 * y}, 0), size: (0.5, 0.5, 6))" for x in range(1, 10) for y in range(1, 5))
    plain = f"Load(spaces: [(size: (60, 30, 6), count: 1, obstacles: [{pillars}])], cargo: [(size: (1.2, 0.8, 1.5), weight: 500, quantity: 4000)])"
    for name, file, options in (("5,040 rack places", large_hall, ()), ("60 × 30 × 6 m with 36 pillars", lambda: scene(plain, "M"), ("--time", 5))):
        run = pack(file(), *options)
        print(f"{name}: {len(run.plan['spaces'][0]['placements'])} pallets, {run.left} left, {run.seconds:.2f} s, {run.megabytes:.0f} MB")


def lists():
    """Needs `pip install openpyxl`. The space takes nothing, so the time is that of reading."""
    import openpyxl

    pick = random.Random(1)
    rows = [["name", "length (cm)", "width (cm)", "height (cm)", "weight (kg)", "quantity"]]
    rows += [[f"Article {n}", *(pick.randint(200, 900) / 10 for _ in range(4)), 1] for n in range(100_000)]
    (SCRATCH / "list.csv").write_text("".join(",".join(map(str, row)) + "\n" for row in rows))
    workbook = openpyxl.Workbook(write_only=True)
    sheet = workbook.create_sheet()
    for row in rows:
        sheet.append(row)
    workbook.save(SCRATCH / "list.xlsx")
    for name in ("list.csv", "list.xlsx"):
        seconds, megabytes, _ = measure("pack", SCRATCH / name, "--space", "1x1x1", "--method", "dbl")
        print(f"100,000 rows of {name}: {seconds:.2f} s, {megabytes:.0f} MB")


if __name__ == "__main__":
    main(__doc__, [halls, lists])
