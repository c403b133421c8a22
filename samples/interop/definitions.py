"""What each member of Members.java must do, written without reference to any circuit."""

from collections.abc import Callable
from typing import NamedTuple


class Definition(NamedTuple):
    """Takes basis state i of the data registers to sign(i) times basis state image(i)."""

    registers: list[int]
    image: Callable[[int], int] = lambda state: state
    sign: Callable[[int], int] = lambda state: 1


def moves(width: int, images: dict[int, int]) -> Definition:
    return Definition([width], lambda state: images.get(state, state))


def oracle(inputs: list[int], output: int, function: Callable[[int], int]) -> Definition:
    width = sum(inputs)
    return Definition(
        [*inputs, output], lambda state: state ^ (function(state % 2**width) << width)
    )


def negates(width: int, states: set[int]) -> Definition:
    return Definition([width], sign=lambda state: -1 if state in states else 1)


DEFINITIONS = {
    "swap": moves(5, {0b00110: 0b10111, 0b10111: 0b00110}),
    "twoSwaps": moves(3, {0b000: 0b010, 0b011: 0b000, 0b010: 0b011}),
    "borrowing": moves(6, {3: 40, 40: 3}),
    "asInThePaper": moves(4, {0b0010: 0b1011, 0b1011: 0b0010}),
    "cycle": moves(4, {1: 2, 2: 12, 12: 1}),
    "table": moves(3, dict(enumerate([3, 6, 0, 5, 7, 1, 4, 2]))),
    "timesThreePlusOne": moves(3, {x: (3 * x + 1) % 8 for x in range(8)}),
    "member": oracle([4], 1, lambda x: x in {1, 6, 11}),
    "add": oracle([2, 2], 3, lambda x: x % 4 + x // 4),
    "ascends": oracle([4], 1, lambda x: x % 4 < x // 4),
    "markedPhase": negates(5, {3, 20, 29}),
    "isPrimePhase": negates(4, {2, 3, 5, 7, 11, 13}),
}
