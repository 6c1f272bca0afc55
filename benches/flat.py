"""The 2D methods at scale, on the public strips, and on circles with known best packings."""

import csv
import random
import re

from common import ROOT, main, mean, measure, pack, scene


def height(run):
    return run.plan["spaces"][0]["size"][1]


def rectangles(count, width, sides, seed=1):
    pick = random.Random(seed)
    items = ",".join(f"(size:({pick.randint(*sides)},{pick.randint(*sides)}))" for _ in range(count))
    return scene(f"Rectangles(width: {width}, items: [{items}])", "Mm")


def report(name, run):
    print(f"{name}: {run.seconds:.2f} s, {run.megabytes:.0f} MB, {run.fill:.1f}% full")


def scale(_):
    for order in ("given", "height"):
        report(f"bl, 100,000 rectangles, order {order}", pack(rectangles(100_000, 60_000, (5, 400)), "--method", "bl", "--order", order))
    million = rectangles(1_000_000, 200_000, (5, 400))
    report("best-fit, 1,000,000 rectangles, with reading, checking and writing", pack(million, "--method", "best-fit"))
    print(f"  of which the solve: {measure('pack', million, '--method', 'best-fit', '--verbose')[2]}")
    pick = random.Random(2)
    part = lambda: (pick.randint(0, 12), pick.randint(0, 12), pick.randint(3, 14), pick.randint(3, 14))
    shapes = [f"Rects({[part() for _ in range(3)]})" for _ in range(20)]
    for name, rows in (("in rows", [(shape, 500) for shape in shapes]), ("mixed", [(pick.choice(shapes), 1) for _ in range(10_000)])):
        items = ",".join(f"(shape: {shape}, quantity: {count})" for shape, count in rows)
        file = scene(f"Rectilinear(width: 1500, items: [{items}])")
        report(f"bl, 10,000 rectilinear pieces of 20 shapes, {name}", pack(file, "--method", "bl"))
        print(f"  of which the solve: {measure('pack', file, '--method', 'bl', '--verbose')[2]}")
    items = ",".join(f"(radius: {pick.uniform(1, 10):.3f})" for _ in range(2000))
    for container, order in (("Strip(width: 500)", "given"), ("Strip(width: 500)", "area"), ("SmallestCircle", "area")):
        report(f"bl, 2,000 circles, {container}, order {order}", pack(scene(f"Circles(container: {container}, items: [{items}])"), "--method", "bl", "--order", order))


def exact(folder):
    runs = [pack(rectangles(8, 2 * longest, (longest // 10, longest), seed), "--method", "exact") for longest in (20, 100) for seed in range(10)]
    print(f"exact, 20 sets of 8 rectangles: {sum(run.plan['optimal'] for run in runs)} proved, at most {max(run.seconds for run in runs):.2f} s")
    for file in [ROOT / "scenes/nine-squares.ron", *(folder / f"strips/C1_{n}.ron" for n in (1, 2, 3))]:
        run = pack(file, "--method", "exact", "--time", 10)
        print(f"exact, {file.stem}: height {height(run)}, proved {run.plan['optimal']}, {run.seconds:.2f} s")


def rectpack_height(file, width):
    """The best of three sorts; needs `pip install rectpack`."""
    import rectpack

    sizes = [(int(w), int(h)) for w, h in re.findall(r"size: \((\d+), (\d+)\)", file.read_text())]
    heights = []
    for sort in (rectpack.SORT_AREA, rectpack.SORT_PERI, rectpack.SORT_LSIDE):
        packer = rectpack.newPacker(pack_algo=rectpack.MaxRectsBl, sort_algo=sort, rotation=False)
        packer.add_bin(width, sum(h for _, h in sizes))
        for size in sizes:
            packer.add_rect(*size)
        packer.pack()
        heights.append(max(y + h for _, _, y, _, h, _ in packer.rect_list()))
    return min(heights)


def strips(folder):
    rows = list(csv.DictReader((folder / "strips/optima.csv").open()))
    for name in "CN":
        chosen = [(folder / "strips" / row["file"], int(row["width"]), int(row["optimum"])) for row in rows if row["file"][0] == name]
        ours = [100 * (height(pack(file, "--time", 2)) / optimum - 1) for file, _, optimum in chosen]
        theirs = [100 * (rectpack_height(file, width) / optimum - 1) for file, width, optimum in chosen]
        print(f"strips {name}, % above the optimum: search {mean(ours):.2f} {[round(x, 1) for x in ours]}, rectpack {mean(theirs):.2f}")


def circles(_):
    rising = {10: 22.000193, 20: 58.400567, 30: 104.540364, 50: 220.565400}
    equal = {7: 3, 19: 4.863703, 37: 6.758770, 50: 7.947515, 100: 11.082150}
    cases = [(f"radii 1..{n}", ",".join(f"(radius: {r + 1})" for r in range(n)), best) for n, best in rising.items()]
    for name, items, best in cases + [(f"{n} unit circles", f"(radius: 1, quantity: {n})", best) for n, best in equal.items()]:
        radius = pack(scene(f"Circles(container: SmallestCircle, items: [{items}])"), "--time", 2).plan["spaces"][0]["radius"]
        print(f"smallest circle, {name}: {radius:.4f}, {100 * (radius / best - 1):.2f}% above the best known")


main(__doc__, [scale, exact, strips, circles], takes_folder=True)
