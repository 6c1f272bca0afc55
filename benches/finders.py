"""How the three DBL finders grow with the number of different cuboids."""

import random

from common import main, pack, scene

# A finder is not run on more once it has taken this long.
PATIENCE = 4


def cuboids(count):
    sides = random.Random(1)
    rows = (tuple(sides.randint(10, 90) for _ in range(3)) for _ in range(count))
    cargo = ", ".join(f"(size: {size}, orientation: Fixed)" for size in rows)
    return scene(f"Load(spaces: [(section: (600, 600))], cargo: [{cargo}], rules: (support: 0))")


def growth():
    finders = ["naive", "sweep", "indexed"]
    for count in [100, 300, 1000, 3000, 10_000, 30_000]:
        file = cuboids(count)
        runs = {finder: pack(file, "--method", "dbl", "--order", "volume", "--finder", finder) for finder in finders}
        assert all(run.plan["spaces"] == runs["indexed"].plan["spaces"] for run in runs.values()), "the finders differ"
        figures = (f"{finder} {run.seconds:.2f} s, {run.megabytes:.0f} MB" for finder, run in runs.items())
        print(f"{count} cuboids, {runs['indexed'].fill:.1f}% full: {'; '.join(figures)}")
        finders = [finder for finder, run in runs.items() if run.seconds < PATIENCE or finder == "indexed"]


main(__doc__, [growth])
