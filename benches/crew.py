"""How far a plan is from a load that a crew would build. It shares no code with the product."""

import itertools
from dataclasses import dataclass
from typing import Any

MILLIMETRES = {"mm": 1, "cm": 10, "m": 1000, "in": 25.4, "ft": 304.8}
# Pieces of one kind belong to one heap if no wider gap than this parts them, in mm.
HEAP_GAP = 50
# A piece is heavy on light if it weighs this many times as much as each piece under it.
HEAVY_RATIO = 3
# Lengths that differ by less are equal, in mm.
TOLERANCE = 1e-3


@dataclass
class Piece:
    row: int
    weight: float
    low: list[float]
    high: list[float]

    def gap_to(self, other: "Piece", axis: int) -> float:
        """Negative where the two overlap on that axis."""
        return max(self.low[axis], other.low[axis]) - min(self.high[axis], other.high[axis])

    def rests_on(self, other: "Piece") -> bool:
        touches = abs(self.low[2] - other.high[2]) < TOLERANCE
        return touches and max(self.gap_to(other, 0), self.gap_to(other, 1)) < -TOLERANCE


def pieces_of(plan: dict[str, Any], space: dict[str, Any]) -> list[Piece]:
    scale = MILLIMETRES[plan["units"]["length"]]
    cargo = plan["scene"]["problem"]["Load"]["cargo"]
    pieces = []
    for placement in space["placements"]:
        low = [scale * value for value in placement["position"]]
        high = [start + scale * side for start, side in zip(low, placement["size"], strict=True)]
        row = placement["item"]
        pieces.append(Piece(row, cargo[row].get("weight", 0), low, high))
    return pieces


def heaps_per_kind(pieces: list[Piece]) -> float:
    heap_of = list(range(len(pieces)))
    for first, second in itertools.combinations(range(len(pieces)), 2):
        one, other = pieces[first], pieces[second]
        if one.row != other.row or heap_of[first] == heap_of[second]:
            continue
        if all(one.gap_to(other, axis) <= HEAP_GAP + TOLERANCE for axis in range(3)):
            joined, kept = heap_of[first], heap_of[second]
            heap_of = [kept if heap == joined else heap for heap in heap_of]
    return len(set(heap_of)) / len({piece.row for piece in pieces})


def count_heavy_on_light(pieces: list[Piece]) -> int:
    count = 0
    for piece in pieces:
        below = [other.weight for other in pieces if piece.rests_on(other)]
        if below and 0 < HEAVY_RATIO * max(below) <= piece.weight:
            count += 1
    return count


def percent_off_middle(space: dict[str, Any]) -> float:
    """Of the centre of gravity, along or across, whichever is greater."""
    shares = [space["centre_of_gravity"][axis] / space["size"][axis] for axis in (0, 1)]
    return 100 * max(abs(float(share) - 0.5) for share in shares)
