"""Seeded orders, judged as a crew would: furniture, mixed pallets, and orders known to fit."""

import os
import random
import statistics
from collections.abc import Iterable

import crew
from common import mean, pack, run_parts, write_scene

# FIRST and ORDERS may choose other seeds.
FIRST = int(os.environ.get("FIRST", 0))
SEEDS = range(FIRST, FIRST + int(os.environ.get("ORDERS", 20)))

ROOM_OF_40HC = 1203.2 * 235 * 269.7
UPRIGHT, ANY_WAY = "orientation: Upright", "orientation: Any"
# The size in cm, the weight and the load that it bears in kg, and how it may stand.
FURNITURE = [
    ((215, 95, 75), 66, 140, UPRIGHT),  # sofa
    ((165, 92, 74), 50, 110, UPRIGHT),  # small sofa
    ((86, 84, 76), 26, 60, UPRIGHT),  # armchair
    ((185, 96, 15), 54, 400, ANY_WAY),  # table
    ((60, 55, 90), 15, 45, UPRIGHT),  # chairs
    ((165, 50, 82), 60, 125, UPRIGHT),  # sideboard
    ((145, 46, 52), 33, 100, UPRIGHT),  # bench
    ((115, 66, 16), 28, 0, ANY_WAY),  # glass table
    ((210, 45, 22), 47, 400, ANY_WAY),  # bed frame
    ((170, 115, 13), 24, 120, ANY_WAY),  # headboard
    ((52, 45, 58), 14, 60, UPRIGHT),  # nightstand
    ((205, 60, 18), 57, 450, ANY_WAY),  # wardrobe
    ((195, 38, 13), 30, 300, ANY_WAY),  # bookcase
    ((125, 10, 85), 14, 0, UPRIGHT),  # mirror
    ((38, 38, 55), 4, 13, UPRIGHT),  # lamp
    ((62, 62, 44), 11, 50, ANY_WAY),  # ottoman
    ((200, 25, 25), 13, 60, ANY_WAY),  # rug
]
# How many articles in 20 are of a sort, the ranges of its sides in cm and of its density in kg/m3,
# and how many times its own weight a case bears.
GROCERIES = [
    (5, [(28, 45), (20, 30), (11, 17)], (600, 850), (12, 35)),  # cans and jars
    (5, [(22, 40), (16, 27), (18, 33)], (430, 750), (4, 11)),  # bottles
    (7, [(30, 48), (18, 32), (14, 27)], (180, 700), (3, 10)),  # dry goods
    (3, [(45, 60), (30, 44), (26, 46)], (45, 110), (2, 4)),  # paper and crisps
]


def pack_order(space: str, rows: Iterable[str], unit: str = "Cm") -> list[list[crew.Piece]]:
    problem = f"Load(spaces: [{space}], cargo: [{', '.join(rows)}])"
    packing = pack(write_scene(problem, unit))
    return [crew.pieces_of(packing.plan, own) for own in packing.spaces]


def furniture_rows(rng: random.Random) -> list[str]:
    """15 kinds that fill 70 to 80% of a 40hc."""
    kinds = []
    for usual_size, weight, max_load, orientation in rng.sample(FURNITURE, 15):
        size = tuple(round(side * rng.uniform(0.9, 1.1)) for side in usual_size)
        volume = size[0] * size[1] * size[2]
        strength = f"max_load: {max_load}" if max_load else "stackable: false"
        # Small pieces come in greater numbers, but take less of the room.
        wanted = rng.uniform(0.6, 1.4) * volume**-0.35 * (1 if max_load else 0.4)
        kinds.append((volume, wanted, f"size: {size}, weight: {weight}, {strength}, {orientation}"))
    rest = rng.uniform(0.7, 0.8) * ROOM_OF_40HC
    rows = []
    # The largest come first, so that the small ones make up for their rounding.
    kinds.sort(reverse=True)
    for index, (volume, wanted, fields) in enumerate(kinds):
        scale = rest / sum(each * count for each, count, _ in kinds[index:])
        quantity = max(1, round(scale * wanted))
        rest -= quantity * volume
        rows.append(f"({fields}, quantity: {quantity})")
    return rows


def furniture() -> None:
    items, heavy, high, thin = [], 0, 0, 0
    for seed in SEEDS:
        rows = ", ".join(furniture_rows(random.Random(seed)))
        packing = pack(write_scene(f'Load(spaces: [(preset: "40hc")], cargo: [{rows}])'))
        items.append(sum(len(space["securing"]) for space in packing.spaces))
        for space in packing.spaces:
            pieces = crew.pieces_of(packing.plan, space)
            heavy += sum(piece.weight > 25 for piece in pieces)
            high += sum(piece.weight > 25 and piece.low[2] > 1500 for piece in pieces)
            thin += crew.count_in_thin_walls(pieces)
        verdict = packing.plan["verdict"]
        print(f"order {seed}: {len(packing.spaces)} x 40hc, {items[-1]} items, {verdict}")
    print(
        f"furniture: median {statistics.median(items)} items of securing, most {max(items)}; "
        f"{100 * high / heavy:.1f}% of the pieces over 25 kg have their base above 1.5 m; "
        f"{thin / len(items):.1f} pieces a load stand high in thin walls"
    )


def grocery_rows(rng: random.Random) -> list[str]:
    """40 articles, and 150 cases of them."""
    quantities = [1] * 40
    for article in rng.choices(range(40), [rng.uniform(0.1, 1) for _ in range(40)], k=110):
        quantities[article] += 1
    sorts = [sort for sort in GROCERIES for _ in range(2 * sort[0])]
    rows = []
    for article, (_, sides, densities, strengths) in enumerate(sorts):
        size = tuple(rng.randint(*side) for side in sides)
        weight = round(size[0] * size[1] * size[2] / 1e6 * rng.uniform(*densities), 1)
        max_load = round(weight * rng.uniform(*strengths))
        rows.append(
            f"(size: {size}, weight: {weight}, max_load: {max_load}, "
            f"quantity: {quantities[article]})"
        )
    return rows


def groceries() -> None:
    orders = [pack_order('(preset: "eur")', grocery_rows(random.Random(seed))) for seed in SEEDS]
    pallets = [pallet for order in orders for pallet in order]
    fills = [[crew.percent_of_eur_filled(pallet) for pallet in order] for order in orders]
    print(
        f"groceries: {len(pallets)} pallets {[len(order) for order in orders]}; "
        f"{sum(crew.weakest_tower(own) < 0.2 for own in pallets)} with a tower that tips below "
        f"0.2 g; {sum(crew.percent_off_eur_middle(own) > 10 for own in pallets)} over 10% off "
        f"balance; an order's fills differ by {mean(max(own) - min(own) for own in fills):.0f} "
        f"points; {mean(map(crew.percent_bridging, pallets)):.0f}% of the upper cases bridge"
    )


def wall_rows(rng: random.Random, room: tuple[int, int, int], stops: int) -> list[str]:
    """Walls of one kind from end to end, each with a light kind on top where there is room."""
    length, width, height = room
    rows: list[str] = []
    used = 0
    while True:
        size = (
            rng.randrange(350, 800, 10),
            rng.randrange(300, 600, 10),
            rng.randrange(200, 500, 10),
        )
        walls = min(rng.randint(1, 3), (length - used) // size[0])
        if walls == 0:
            return rows
        stop = stops - stops * used // length
        used += walls * size[0]
        across, layers = width // size[1], height // size[2] - rng.randint(0, 1)
        weight = round(size[0] * size[1] * size[2] / 1e9 * rng.uniform(80, 300), 1)
        top = (rng.randrange(300, size[0] + 1, 10), size[1] - rng.randrange(0, 60, 10), 200)
        top_weight = round(weight / 5, 1) if layers * size[2] + top[2] <= height else 0
        max_load = round(rng.uniform(1.05, 1.5) * ((layers - 1) * weight + top_weight), 1)
        rows.append(
            f"(size: {size}, weight: {weight}, max_load: {max_load}, stop: {stop}, "
            f"quantity: {walls * across * layers})"
        )
        if top_weight:
            rows.append(
                f"(size: {top}, weight: {top_weight}, max_load: 1, stop: {stop}, "
                f"quantity: {walls * across})"
            )


def walls() -> None:
    rooms = [(5896, 2350, 2393), (12032, 2350, 2697), (13620, 2480, 2700)]
    missed = []
    for seed in SEEDS:
        rng = random.Random(seed)
        room = rooms[seed % len(rooms)]
        rows = wall_rows(rng, room, stops=rng.randint(3, 6))
        if len(pack_order(f"(size: {room})", rows, "Mm")) > 1:
            missed.append(seed)
    print(f"walls: {len(SEEDS) - len(missed)} of {len(SEEDS)} fit; not {missed}")


if __name__ == "__main__":
    run_parts(__doc__, [furniture, groceries, walls])
