"""The load search on public instances, at scale, and beside PackingSolver."""

import os
import random
import time
from collections.abc import Iterable
from dataclasses import dataclass
from pathlib import Path

from common import Argument, mean, pack, random_size, run_parts_with_folder, write_scene

# The sets BR1 to BR15, and the instances of each that the reported means are over.
BR_SETS = range(1, 16)
BR_INSTANCES = range(1, 6)
THPACK9_INSTANCES = range(1, 48)
# No gravity, and full support.
SUPPORTS = (0, 1)
# For each of a box's three sides, PackingSolver's names for the rotations that put it upright.
ROTATIONS_BY_VERTICAL_SIDE = [("ZYX", "YZX"), ("XZY", "ZXY"), ("XYZ", "YXZ")]


@dataclass
class BoxType:
    sides: list[int]
    # One for each side.
    may_be_vertical: list[bool]
    quantity: int


@dataclass
class Instance:
    """One problem of an OR-Library file."""

    container: list[int]
    box_types: list[BoxType]


def br_file(folder: Path, br_set: int) -> Path:
    return folder / f"br/BR{br_set}.txt"


def read_first_instance(file: Path) -> Instance:
    lines = [line for line in file.read_text().splitlines() if line.strip()]
    rows = [[int(word) for word in line.split()] for line in lines]
    _instance_count, _number_and_seed, container, (type_count,), *type_rows = rows
    box_types = []
    # A row is the type's number, each side followed by its flag, and the quantity.
    for row in type_rows[:type_count]:
        flags = [bool(flag) for flag in row[2:7:2]]
        box_types.append(BoxType(sides=row[1:7:2], may_be_vertical=flags, quantity=row[7]))
    return Instance(container, box_types)


def mean_br_fill(file: Path, *options: Argument) -> float:
    return mean(pack(file, "--instance", number, *options).fill_percent for number in BR_INSTANCES)


def br(folder: Path, seconds: float = 2) -> None:
    for support in SUPPORTS:
        options = ("--time", seconds, "--threads", 2, "--support", support)
        fills = [mean_br_fill(br_file(folder, br_set), *options) for br_set in BR_SETS]
        by_set = " ".join(f"{fill:.1f}" for fill in fills)
        print(f"BR1-15, {seconds} s, support {support}: {mean(fills):.2f} ({by_set})")


def br_long(folder: Path) -> None:
    br(folder, seconds=10)


def thpack9(folder: Path) -> None:
    for support in SUPPORTS:
        options = ("--count", "auto", "--time", 1, "--threads", 2, "--support", support)
        counts = []
        for number in THPACK9_INSTANCES:
            packing = pack(folder / "thpack9.txt", "--instance", number, *options)
            assert packing.pieces_left == 0
            counts.append(len(packing.spaces))
        print(f"thpack9, 1 s, support {support}: {sum(counts)} containers {counts}")


def write_in_unit(instance: Instance, unit: str, factor: float) -> Path:
    """The instance as a scene in another unit, with every length multiplied by `factor`."""

    def converted(sides: Iterable[int]) -> tuple[float, ...]:
        return tuple(round(side * factor, 2) for side in sides)

    rows = []
    for box in instance.box_types:
        flags = ", ".join(str(flag).lower() for flag in box.may_be_vertical)
        size = converted(box.sides)
        rows.append(f"(size: {size}, orientation: Vertical({flags}), quantity: {box.quantity})")
    space = f"(size: {converted(instance.container)}, count: 1)"
    return write_scene(f"Load(spaces: [{space}], cargo: [{', '.join(rows)}])", unit)


def units(folder: Path) -> None:
    """The same loads in cm, in mm, and in inches at 0.39 in to the cm."""
    instances = [read_first_instance(br_file(folder, br_set)) for br_set in BR_SETS]
    for unit, factor in (("Cm", 1), ("Mm", 10), ("In", 0.39)):
        fills = []
        for instance in instances:
            scene = write_in_unit(instance, unit, factor)
            fills.append(pack(scene, "--time", 0.5).fill_percent)
        print(f"BR1-15, instance 1, 0.5 s, in {unit}: {mean(fills):.2f}")


def report_large_order(kinds: int, quantity: int, seconds: float, more_fields: str = "") -> None:
    """Packs random cartons into containers. `more_fields` is RON to add to each cargo row."""
    rng = random.Random(kinds)
    rows = []
    for _ in range(kinds):
        size = random_size(rng, 3, 200, 900)
        weight = rng.randint(2, 40)
        rows.append(f"(size: {size}, weight: {weight}, quantity: {quantity}{more_fields})")
    scene = write_scene(f'Load(spaces: [(preset: "40hc")], cargo: [{", ".join(rows)}])', "Mm")
    packing = pack(scene, "--time", seconds, "--threads", 2)
    fill_percent = 100 * mean(space["fill"] for space in packing.spaces)
    print(
        f"{kinds * quantity} pieces of {kinds} types{more_fields}, {seconds} s: "
        f"{packing.pieces_left} left, {len(packing.spaces)} containers, "
        f"{fill_percent:.1f}% full, {packing.run.cost}"
    )


def scale(_folder: Path) -> None:
    report_large_order(kinds=1000, quantity=40, seconds=5)
    report_large_order(kinds=1000, quantity=40, seconds=5, more_fields=", max_load: 150")
    report_large_order(kinds=1000, quantity=1, seconds=0.08)
    report_large_order(kinds=50, quantity=20, seconds=0.08)
    report_large_order(kinds=1000, quantity=1, seconds=2)
    report_large_order(kinds=10_000, quantity=1, seconds=2)
    report_large_order(kinds=100_000, quantity=1, seconds=5)


def run_packingsolver(instance: Instance, seconds: float) -> tuple[float, float]:
    """Its fill in percent, which is 0 if it has no plan, and the seconds that it took.

    Needs `pip install packingsolver3d`.
    """
    import packingsolver3d as peer

    items = []
    for box in instance.box_types:
        rotations = []
        for is_allowed, names in zip(box.may_be_vertical, ROTATIONS_BY_VERTICAL_SIDE, strict=True):
            if is_allowed:
                rotations += [peer.Rotation(name) for name in names]
        items.append(peer.ItemType(*box.sides, copies=box.quantity, rotations=rotations))
    length, width, height = instance.container

    started = time.perf_counter()
    bins = (peer.BinType(length, width, height),)
    result = peer.box.solve(peer.Instance(bins, tuple(items), peer.Objective.KNAPSACK), seconds)
    elapsed = time.perf_counter() - started
    return 100 * (result.value or 0) / (length * width * height), elapsed


def packingsolver(folder: Path, seconds: float = 2) -> None:
    """Both solvers run on one core, with no gravity. Only instances that both solve count."""
    os.sched_setaffinity(0, {min(os.sched_getaffinity(0))})
    our_fills = []
    their_fills = []
    their_times = []
    for br_set in BR_SETS:
        file = br_file(folder, br_set)
        their_fill, their_time = run_packingsolver(read_first_instance(file), seconds)
        their_times.append(their_time)
        packing = pack(file, "--support", 0, "--threads", 1, "--time", seconds)
        if their_fill > 0:
            our_fills.append(packing.fill_percent)
            their_fills.append(their_fill)
    print(
        f"BR1-15, instance 1, {seconds} s on one core: PackingSolver has a plan for "
        f"{len(their_fills)} of {len(BR_SETS)} (mean {mean(their_times):.1f} s); "
        f"on those, loadbay {mean(our_fills):.2f}, PackingSolver {mean(their_fills):.2f}"
    )


def packingsolver_long(folder: Path) -> None:
    packingsolver(folder, seconds=5)


if __name__ == "__main__":
    run_parts_with_folder(
        __doc__, [br, br_long, thpack9, units, scale, packingsolver, packingsolver_long]
    )
