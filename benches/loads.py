"""The load search on public instances, at scale, and beside PackingSolver."""

import os
import random
import time

from common import main, mean, pack, scene

CLASSES = range(1, 16)
REPORTED = range(1, 6)


def br_fills(folder, *options):
    return [[pack(folder / f"br/BR{c}.txt", "--instance", i, *options).fill for i in REPORTED] for c in CLASSES]


def br(folder, seconds=2):
    for support in (0, 1):
        fills = br_fills(folder, "--time", seconds, "--threads", 2, "--support", support)
        by_class = " ".join(f"{mean(row):.1f}" for row in fills)
        print(f"BR1-15, {seconds} s, support {support}: {mean(map(mean, fills)):.2f} ({by_class})")


def br_long(folder):
    br(folder, 10)


def thpack9(folder):
    for support in (0, 1):
        options = ("--count", "auto", "--time", 1, "--threads", 2, "--support", support)
        runs = [pack(folder / "thpack9.txt", "--instance", i, *options) for i in range(1, 48)]
        assert not any(run.left for run in runs)
        counts = [len(run.plan["spaces"]) for run in runs]
        print(f"thpack9, 1 s, support {support}: {sum(counts)} containers {counts}")


def instance(file, wanted):
    """The container, and each box type as its sides, their flags and its quantity."""
    lines = iter([list(map(int, line.split())) for line in file.read_text().splitlines() if line.strip()][1:])
    for _ in range(wanted):
        _, container, (count,) = next(lines), next(lines), next(lines)
        types = [(row[1:7:2], row[2:7:2], row[7]) for row in (next(lines) for _ in range(count))]
    return container, types


def units(folder):
    """The same loads in mm, and in inches at 0.39 in to the cm."""
    for unit, factor in (("Cm", 1), ("Mm", 10), ("In", 0.39)):
        fills = []
        for c in CLASSES:
            container, types = instance(folder / f"br/BR{c}.txt", 1)
            size = lambda sides: tuple(round(side * factor, 2) for side in sides)
            flags = lambda up: ", ".join(str(bool(flag)).lower() for flag in up)
            cargo = ", ".join(f"(size: {size(s)}, orientation: Vertical({flags(up)}), quantity: {n})" for s, up, n in types)
            fills.append(pack(scene(f"Load(spaces: [(size: {size(container)}, count: 1)], cargo: [{cargo}])", unit), "--time", 0.5).fill)
        print(f"BR1-15, instance 1, 0.5 s, in {unit}: {mean(fills):.2f}")


def cartons(types, each, rules=""):
    sides = random.Random(types)
    row = lambda: f"(size: {tuple(sides.randint(200, 900) for _ in range(3))}, weight: {sides.randint(2, 40)}, quantity: {each}{rules})"
    return scene(f'Load(spaces: [(preset: "40hc")], cargo: [{", ".join(row() for _ in range(types))}])', "Mm")


def scale(_):
    for types, each, seconds, rules in [
        (1000, 40, 5, ""), (1000, 40, 5, ", max_load: 150"), (1000, 1, 0.08, ""), (50, 20, 0.08, ""),
        (1000, 1, 2, ""), (10_000, 1, 2, ""), (100_000, 1, 5, ""),
    ]:
        run = pack(cartons(types, each, rules), "--time", seconds, "--threads", 2)
        fill = 100 * mean(space["fill"] for space in run.plan["spaces"])
        print(f"{types * each} pieces of {types} types{rules}, {seconds} s: {run.left} left, {len(run.plan['spaces'])} containers, "
              f"{fill:.1f}% full, {run.seconds:.2f} s, {run.megabytes:.0f} MB")


def packingsolver(folder, seconds=2):
    """Needs `pip install packingsolver3d`. Both run on one core, with no gravity."""
    import packingsolver3d as peer

    os.sched_setaffinity(0, {min(os.sched_getaffinity(0))})
    turns = [("ZYX", "YZX"), ("XZY", "ZXY"), ("XYZ", "YXZ")]
    ours, theirs, their_times = [], [], []
    for c in CLASSES:
        file = folder / f"br/BR{c}.txt"
        (length, width, height), types = instance(file, 1)
        rotations = lambda up: [peer.Rotation(name) for flag, names in zip(up, turns) if flag for name in names]
        items = tuple(peer.ItemType(*sides, copies=count, rotations=rotations(up)) for sides, up, count in types)
        started = time.perf_counter()
        result = peer.box.solve(peer.Instance((peer.BinType(length, width, height),), items, peer.Objective.KNAPSACK), seconds)
        their_times.append(time.perf_counter() - started)
        theirs.append(100 * (result.value or 0) / (length * width * height))
        ours.append(pack(file, "--support", 0, "--threads", 1, "--time", seconds).fill)
    both = [(a, b) for a, b in zip(ours, theirs) if b]
    print(f"BR1-15, instance 1, {seconds} s on one core: PackingSolver has a plan for {len(both)} of {len(ours)} "
          f"(mean {mean(their_times):.1f} s); on those, loadbay {mean(a for a, _ in both):.2f}, PackingSolver {mean(b for _, b in both):.2f}")


def packingsolver_long(folder):
    packingsolver(folder, 5)


main(__doc__, [br, br_long, thpack9, units, scale, packingsolver, packingsolver_long], takes_folder=True)
