"""The 2D methods at scale, on the public strips, and on circles with known best packings."""

import csv
import random
import re
from pathlib import Path

from common import (
    ROOT,
    Packing,
    mean,
    measure,
    pack,
    random_size,
    run_parts_with_folder,
    write_scene,
)

# The least known radius of a circle that holds n circles, of radii 1 to n and of radius 1.
BEST_RADIUS_FOR_RISING = {10: 22.000193, 20: 58.400567, 30: 104.540364, 50: 220.565400}
BEST_RADIUS_FOR_EQUAL = {7: 3, 19: 4.863703, 37: 6.758770, 50: 7.947515, 100: 11.082150}


def strip_height(packing: Packing) -> float:
    height: float = packing.spaces[0]["size"][1]
    return height


def percent_above(value: float, best: float) -> float:
    return 100 * (value / best - 1)


def write_rectangles(count: int, strip_width: int, sides: tuple[int, int], seed: int = 1) -> Path:
    """Random rectangles. `sides` is the least and the greatest length of a side."""
    rng = random.Random(seed)
    sizes = (random_size(rng, 2, *sides) for _ in range(count))
    items = ",".join(f"(size:({width},{height}))" for width, height in sizes)
    return write_scene(f"Rectangles(width: {strip_width}, items: [{items}])", "Mm")


def write_circles(container: str, items: str) -> Path:
    return write_scene(f"Circles(container: {container}, items: [{items}])")


def random_shape(rng: random.Random) -> str:
    """A rectilinear shape made of three rectangles."""
    parts = []
    for _ in range(3):
        corner = random_size(rng, 2, 0, 12)
        size = random_size(rng, 2, 3, 14)
        parts.append(corner + size)
    return f"Rects({parts})"


def report(name: str, packing: Packing) -> None:
    print(f"{name}: {packing.run.cost}, {packing.fill_percent:.1f}% full")


def report_solve_time(scene: Path, method: str) -> None:
    """Prints the time without reading and writing, as `--verbose` gives it."""
    run = measure("pack", scene, "--method", method, "--verbose")
    last_line = run.stderr.strip().rpartition("\n")[2]
    print(f"  of which the solve: {last_line}")


def many_rectangles() -> None:
    scene = write_rectangles(100_000, strip_width=60_000, sides=(5, 400))
    for order in ("given", "height"):
        packing = pack(scene, "--method", "bl", "--order", order)
        report(f"bl, 100,000 rectangles, order {order}", packing)

    scene = write_rectangles(1_000_000, strip_width=200_000, sides=(5, 400))
    packing = pack(scene, "--method", "best-fit")
    report("best-fit, 1,000,000 rectangles, with reading, checking and writing", packing)
    report_solve_time(scene, "best-fit")


def many_rectilinear_pieces(rng: random.Random) -> None:
    shapes = [random_shape(rng) for _ in range(20)]
    in_rows = [(shape, 500) for shape in shapes]
    mixed = [(rng.choice(shapes), 1) for _ in range(10_000)]
    for name, rows in (("in rows", in_rows), ("mixed", mixed)):
        items = ",".join(f"(shape: {shape}, quantity: {quantity})" for shape, quantity in rows)
        scene = write_scene(f"Rectilinear(width: 1500, items: [{items}])")
        report(f"bl, 10,000 rectilinear pieces of 20 shapes, {name}", pack(scene, "--method", "bl"))
        report_solve_time(scene, "bl")


def many_circles(rng: random.Random) -> None:
    items = ",".join(f"(radius: {rng.uniform(1, 10):.3f})" for _ in range(2000))
    strip = "Strip(width: 500)"
    for container, order in ((strip, "given"), (strip, "area"), ("SmallestCircle", "area")):
        packing = pack(write_circles(container, items), "--method", "bl", "--order", order)
        report(f"bl, 2,000 circles, {container}, order {order}", packing)


def scale(_folder: Path) -> None:
    many_rectangles()
    rng = random.Random(2)
    many_rectilinear_pieces(rng)
    many_circles(rng)


def exact(folder: Path) -> None:
    packings = []
    for longest in (20, 100):
        for seed in range(10):
            sides = (longest // 10, longest)
            scene = write_rectangles(8, strip_width=2 * longest, sides=sides, seed=seed)
            packings.append(pack(scene, "--method", "exact"))
    proved = sum(packing.plan["optimal"] for packing in packings)
    slowest = max(packing.run.seconds for packing in packings)
    print(f"exact, 20 sets of 8 rectangles: {proved} proved, at most {slowest:.2f} s")

    smallest_strips = [folder / f"strips/C1_{number}.ron" for number in (1, 2, 3)]
    for scene in [ROOT / "scenes/nine-squares.ron", *smallest_strips]:
        packing = pack(scene, "--method", "exact", "--time", 10)
        print(
            f"exact, {scene.stem}: height {strip_height(packing)}, "
            f"proved {packing.plan['optimal']}, {packing.run.seconds:.2f} s"
        )


def rectpack_height(scene: Path, strip_width: int) -> int:
    """The best of three sorts. Needs `pip install rectpack`."""
    import rectpack

    matches = re.findall(r"size: \((\d+), (\d+)\)", scene.read_text())
    sizes = [(int(width), int(height)) for width, height in matches]
    heights: list[int] = []
    for sort in (rectpack.SORT_AREA, rectpack.SORT_PERI, rectpack.SORT_LSIDE):
        packer = rectpack.newPacker(pack_algo=rectpack.MaxRectsBl, sort_algo=sort, rotation=False)
        packer.add_bin(strip_width, sum(height for _, height in sizes))
        for size in sizes:
            packer.add_rect(*size)
        packer.pack()
        heights.append(max(y + height for _bin, _x, y, _width, height, _id in packer.rect_list()))
    return min(heights)


def strips(folder: Path) -> None:
    with (folder / "strips/optima.csv").open() as file:
        instances = list(csv.DictReader(file))
    for family in ("C", "N"):
        ours = []
        theirs = []
        for instance in instances:
            if not instance["file"].startswith(family):
                continue
            scene = folder / "strips" / instance["file"]
            optimum = int(instance["optimum"])
            ours.append(percent_above(strip_height(pack(scene, "--time", 2)), optimum))
            theirs.append(percent_above(rectpack_height(scene, int(instance["width"])), optimum))
        each = [round(percent, 1) for percent in ours]
        print(
            f"strips {family}, % above the optimum: search {mean(ours):.2f} {each}, "
            f"rectpack {mean(theirs):.2f}"
        )


def report_smallest_circle(name: str, items: str, best_known: float) -> None:
    packing = pack(write_circles("SmallestCircle", items), "--time", 2)
    radius = packing.spaces[0]["radius"]
    excess = percent_above(radius, best_known)
    print(f"smallest circle, {name}: {radius:.4f}, {excess:.2f}% above the best known")


def circles(_folder: Path) -> None:
    for count, best_known in BEST_RADIUS_FOR_RISING.items():
        items = ",".join(f"(radius: {radius})" for radius in range(1, count + 1))
        report_smallest_circle(f"radii 1..{count}", items, best_known)
    for count, best_known in BEST_RADIUS_FOR_EQUAL.items():
        items = f"(radius: 1, quantity: {count})"
        report_smallest_circle(f"{count} unit circles", items, best_known)


if __name__ == "__main__":
    run_parts_with_folder(__doc__, [scale, exact, strips, circles])
