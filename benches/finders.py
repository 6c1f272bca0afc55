"""How the three DBL finders grow with the number of different cuboids."""

import random
from pathlib import Path

from common import pack, random_size, run_parts, write_scene

COUNTS = [100, 300, 1000, 3000, 10_000, 30_000]
# A finder that has taken this long is not run on more cuboids.
MAX_SECONDS = 4
# The finder that the others must agree with. It runs on every count.
REFERENCE = "indexed"


def write_cuboids(count: int) -> Path:
    """Random cuboids in a space of open length, with no rotation and no gravity."""
    rng = random.Random(1)
    sizes = [random_size(rng, 3, 10, 90) for _ in range(count)]
    cargo = ", ".join(f"(size: {size}, orientation: Fixed)" for size in sizes)
    space = "(section: (600, 600))"
    return write_scene(f"Load(spaces: [{space}], cargo: [{cargo}], rules: (support: 0))")


def growth() -> None:
    finders = ["naive", "sweep", REFERENCE]
    for count in COUNTS:
        scene = write_cuboids(count)
        packings = {
            finder: pack(scene, "--method", "dbl", "--order", "volume", "--finder", finder)
            for finder in finders
        }
        reference = packings[REFERENCE]
        costs = []
        for finder, packing in packings.items():
            assert packing.spaces == reference.spaces, "the finders differ"
            costs.append(f"{finder} {packing.run.cost}")
            if packing.run.seconds >= MAX_SECONDS and finder != REFERENCE:
                finders.remove(finder)
        print(f"{count} cuboids, {reference.fill_percent:.1f}% full: {'; '.join(costs)}")


if __name__ == "__main__":
    run_parts(__doc__, [growth])
