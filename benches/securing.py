"""Securing and the drive: each judges the other on seeded orders, and both are timed."""

import json
import random
import subprocess
from collections import Counter
from collections.abc import Callable
from pathlib import Path
from typing import Any

from common import (
    PLAN,
    PROGRAM,
    SCRATCH,
    Argument,
    Packing,
    mean,
    measure,
    pack,
    run_parts,
    write_scene,
)

ORDERS = 60
# With the share of the volume and of the weight that an order may take, in m3 and kg.
VEHICLES = {
    "eu-semi": (88, 22_000),
    "eu-curtain": (88, 22_000),
    "20ft": (32, 20_000),
    "40hc": (74, 22_000),
    "eu-12t": (42, 5_000),
    "van": (13, 900),
}
KINDS = ("cartons", "pallets", "drums")


def random_row(rng: random.Random, kind: str) -> tuple[str, float, float]:
    """The fields of a row without its quantity, and the m3 and kg of one piece."""
    if kind == "drums":
        diameter, height = rng.choice([(58, 88), (45, 70), (40, 60)])
        size, density, more = (diameter, diameter, height), rng.uniform(200, 700), "cylinder: true"
    elif kind == "pallets":
        size = (120, rng.choice([80, 100]), rng.randint(70, 180))
        density, more = rng.uniform(120, 550), "friction: 0.45"
    else:
        size = (rng.randint(40, 110), rng.randint(30, 70), rng.randint(30, 80))
        density, more = rng.uniform(60, 250), rng.choice(["", "", "", 'pallet: "eur"'])
    volume = size[0] * size[1] * size[2] / 1e6
    weight = round(volume * density)
    return f"size: {size}, weight: {weight}, {more}".rstrip(", "), volume, weight


def random_order(seed: int, rules: str = "") -> Path:
    """Cartons, pallets, drums or a mix, for a fifth to four fifths of a vehicle."""
    rng = random.Random(seed)
    preset = list(VEHICLES)[seed % len(VEHICLES)]
    kinds = rng.choice([KINDS[:1], KINDS[:1], KINDS[1:2], KINDS[2:], KINDS])
    row_count = rng.randint(2, 6)
    stops = rng.choice([1, 1, 3])
    share = rng.uniform(0.2, 0.8) / row_count
    room, payload = VEHICLES[preset]
    rows = []
    for _ in range(row_count):
        fields, volume, weight = random_row(rng, rng.choice(kinds))
        quantity = max(1, int(share * min(room / volume, payload / weight)))
        rows.append(f"({fields}, quantity: {quantity}, stop: {rng.randint(1, stops)})")
    spaces = f'[(preset: "{preset}", count: 1)]'
    return write_scene(f"Load(spaces: {spaces}, cargo: [{', '.join(rows)}], rules: ({rules}))")


def as_arranged(seed: int) -> Packing:
    return pack(random_order(seed), "--time", 1)


def shortest(seed: int) -> Packing:
    """Packed with no journey, and then given the usual one."""
    plan = pack(random_order(seed, "journey: []"), "--time", 1).plan
    del plan["scene"]["problem"]["Load"]["rules"]["journey"]
    saved = SCRATCH / "shortest.json"
    saved.write_text(json.dumps(plan))
    return pack(saved)


def drive(*options: Argument) -> list[dict[str, Any]]:
    """The runs of the plan that was packed last."""
    command = [PROGRAM, "drive", str(PLAN), "--json", *map(str, options)]
    printed = subprocess.run(command, capture_output=True, text=True, check=False)
    return list(json.loads(printed.stdout)["runs"])


def orders() -> None:
    for packer in (shortest, as_arranged):
        print(f"{packer.__name__}:")
        judge(packer)


def judge(packer: Callable[[int], Packing]) -> None:
    totals: Counter[str] = Counter()
    lengths = []
    for seed in range(ORDERS):
        packing = packer(seed)
        space = packing.spaces[0]
        legs = {0} | {item["after_stop"] for item in space["securing"]}
        secured = [run for stop in legs for run in drive("--after-stop", stop)]
        fallen = sum(run["fallen"] for run in secured)
        if fallen:
            print(f"order {seed}: {fallen} fell although secured")
        unsecured = sum(run["fallen"] for run in drive("--unsecured"))
        totals.update(item["kind"] for item in space["securing"] if item["after_stop"] == 0)
        totals["secured runs"] += len(secured)
        totals["runs in which something gave way"] += sum(bool(run["gave_way"]) for run in secured)
        totals["fallen, secured"] += fallen
        totals["fallen, unsecured"] += unsecured
        totals["unsecured loads with a fall"] += unsecured > 0
        totals["securing warnings"] += sum("securing" in text for text in packing.plan["warnings"])
        totals["pieces left over"] += packing.pieces_left
        lengths.append(space["used_length"] / space["size"][0])
    for name, count in sorted(totals.items()):
        print(f"  {name}: {count}")
    print(f"  length used: {100 * mean(lengths):.0f}%")


def speed() -> None:
    for pieces, side in ((500, 52), (1000, 41), (2000, 32)):
        rows = ", ".join(
            f"(size: ({side + 3 * row}, {side}, {side - 2 * row}), weight: {2 + 4 * row}, "
            f"quantity: {pieces // 5}, stop: {row + 1})"
            for row in range(5)
        )
        pack(write_scene(f'Load(spaces: [(preset: "eu-semi", count: 1)], cargo: [{rows}])'))
        steps = measure("pack", PLAN, "--verbose").stderr.splitlines()
        securing = next(line.strip() for line in steps if "checking" in line)
        print(f"{pieces} pieces, 5 stops: {securing}; drive {measure('drive', PLAN).cost}")


if __name__ == "__main__":
    run_parts(__doc__, [orders, speed])
