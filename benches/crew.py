"""How far a plan is from a load that a crew would build. It shares no code with the product."""

import itertools
import math
from dataclasses import dataclass
from typing import Any

MILLIMETRES = {"mm": 1, "cm": 10, "m": 1000, "in": 25.4, "ft": 304.8}
# Pieces of one kind belong to one heap if no wider gap than this parts them, in mm.
HEAP_GAP = 50
# A piece is heavy on light if it weighs this many times as much as each piece under it.
HEAVY_RATIO = 3
# Lengths that differ by less are equal, in mm.
TOLERANCE = 1e-3
# A wall is thin if it is this many times as high as it is deep.
THIN_WALL = 5
# The room over a Euro pallet, in mm.
EUR = (1200, 800, 1656)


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


def count_in_thin_walls(pieces: list[Piece]) -> int:
    """The stacked pieces that reach too high for the depth of their row, from front to back."""

    def depth(piece: Piece) -> float:
        same = [own for own in pieces if own.row == piece.row and own.low[1:] == piece.low[1:]]
        beside = [own for own in same if own.gap_to(piece, 0) <= TOLERANCE]
        return max(own.high[0] for own in beside) - min(own.low[0] for own in beside)

    return sum(own.low[2] > 0 and own.high[2] > THIN_WALL * depth(own) for own in pieces)


def centre_of(pieces: list[Piece]) -> list[float]:
    weight = sum(piece.weight for piece in pieces)
    return [
        sum(own.weight * (own.low[axis] + own.high[axis]) / 2 for own in pieces) / weight
        for axis in range(3)
    ]


def weakest_tower(pieces: list[Piece]) -> float:
    """The least acceleration, in g, that tips some piece with all that rests on it alone."""
    upward = sorted(pieces, key=lambda piece: piece.low[2])
    carriers = [{low for low, other in enumerate(upward) if own.rests_on(other)} for own in upward]
    weakest = math.inf
    for first, piece in enumerate(upward):
        tower = {first}
        for index in range(first + 1, len(upward)):
            if carriers[index] and carriers[index] <= tower:
                tower.add(index)
        centre = centre_of([upward[index] for index in tower])
        under = [upward[index] for index in carriers[first]] or [piece]
        for axis in (0, 1):
            low = max(piece.low[axis], min(own.low[axis] for own in under))
            high = min(piece.high[axis], max(own.high[axis] for own in under))
            lever = min(centre[axis] - low, high - centre[axis])
            weakest = min(weakest, lever / (centre[2] - piece.low[2]))
    return weakest


def percent_bridging(pieces: list[Piece]) -> float:
    """Of the pieces above the lowest, those that rest on several."""
    carriers = [sum(map(piece.rests_on, pieces)) for piece in pieces if piece.low[2] > 0]
    return 100 * sum(count > 1 for count in carriers) / max(1, len(carriers))


def percent_off_eur_middle(pieces: list[Piece]) -> float:
    centre = centre_of(pieces)
    return 100 * max(abs(centre[axis] / EUR[axis] - 0.5) for axis in (0, 1))


def percent_of_eur_filled(pieces: list[Piece]) -> float:
    volumes = (math.prod(own.high[axis] - own.low[axis] for axis in range(3)) for own in pieces)
    return 100 * sum(volumes) / math.prod(EUR)
