"""Cargo that is not a plain box: real loads of stillages, and seeded ones in the drive."""

import json
import os
import random
import subprocess
from pathlib import Path

from common import PROGRAM, SCRATCH, pack, run_parts_with_folder, write_scene

SEEDS = range(int(os.environ.get("ORDERS", 60)))
# Each with the length in cm that a pipe may have.
VEHICLES = {"20ft": 580, "40hc": 1180, "eu-semi": 1200, "us-48ft-flatbed": 1200}


def trucks(folder: Path) -> None:
    scenes = sorted((folder / "rules" / "trucks").glob("*-pieces.ron"))
    missed = [own.stem for own in scenes if pack(own, "--time", 1, "--threads", 2).pieces_left > 0]
    print(f"trucks, 1 s: {len(scenes) - len(missed)} of {len(scenes)} fit; missed {missed}")


def random_row(rng: random.Random, longest: int) -> str:
    sort = rng.choice(["pipes", "pipes", "rolls", "coils", "stillages", "machines"])
    if sort == "pipes":
        length, diameter = rng.choice([longest, longest // 2]), rng.randint(20, 60)
        weight = round(length * diameter * rng.uniform(0.003, 0.015))
        count = rng.randint(3, 40_000 // diameter**2)
        size = (length, diameter, diameter)
        return f"(size: {size}, weight: {weight}, quantity: {count}, lying: Along)"
    if sort == "rolls":
        diameter = rng.randint(30, 60)
        size = (rng.randint(150, 220), diameter, diameter)
        return f"(size: {size}, weight: 90, quantity: {rng.randint(5, 40)}, lying: Either)"
    if sort == "coils":
        way = rng.choice(["Along", "Across"])
        return (
            f"(size: (110, 130, 130), weight: {rng.randint(3000, 8000)}, stackable: false, "
            f"quantity: {rng.randint(1, 2)}, lying: {way})"
        )
    if sort == "stillages":
        return (
            f"(size: (120, 100, {rng.randint(50, 100)}), weight: {rng.randint(80, 300)}, "
            f'quantity: {rng.randint(6, 30)}, nesting: 4.5, stack_with: "cage")'
        )
    centre = (rng.randint(70, 230), rng.randint(45, 75), rng.randint(50, 110))
    return (
        f"(size: (300, 120, 160), weight: {rng.randint(1500, 6000)}, centre: {centre}, "
        "stackable: false, packaging: Machine)"
    )


def drives(_folder: Path) -> None:
    warned, failed = [], []
    for seed in SEEDS:
        rng = random.Random(seed)
        vehicle = rng.choice(list(VEHICLES))
        rows = ", ".join(random_row(rng, VEHICLES[vehicle]) for _ in range(rng.randint(1, 3)))
        scene = write_scene(f'Load(spaces: [(preset: "{vehicle}")], cargo: [{rows}])')
        plan = pack(scene, "--effort", 2000).plan
        if plan["verdict"] == "unsafe":
            warned.append(seed)
            continue
        path = SCRATCH / "plan.json"
        path.write_text(json.dumps(plan))
        if subprocess.run([PROGRAM, "drive", path], capture_output=True).returncode != 0:
            failed.append(seed)
    print(
        f"drives: {len(SEEDS)} orders; {len(warned)} have a safety warning {warned}; "
        f"of the others, something fell or gave way in {len(failed)} {failed}"
    )


if __name__ == "__main__":
    run_parts_with_folder(__doc__, [trucks, drives])
