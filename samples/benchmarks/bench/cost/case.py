"""What a case is, and the inputs on which its circuits are checked."""

import random
from collections.abc import Callable
from dataclasses import dataclass
from typing import Literal

Kind = Literal["permutation", "oracle", "phase"]
EXHAUSTIVE_BITS = 12
SAMPLES = 1024


@dataclass(frozen=True)
class Case:
    """One function, defined twice: as a Java member for Qubake, and in Python for all checks."""

    family: str
    #: What the function is, which tells a peer whether it has a construction for it.
    operation: str
    #: The width of one operand.
    size: int
    kind: Kind
    inputs: int
    #: The bits of an oracle's result; 0 for a permutation, 1 for a phase oracle.
    outputs: int
    function: Callable[[int], int]
    java: str
    #: The states that a sparse case moves or marks, or else inputs that sampling would miss.
    points: tuple[int, ...] = ()
    constant: int = 0

    @property
    def name(self) -> str:
        return f"{self.operation} {self.size}" + (" phase" if self.kind == "phase" else "")

    def table(self) -> list[int]:
        return [self.function(x) for x in range(1 << self.inputs)]

    def cycles(self) -> list[list[int]]:
        """Returns a permutation's cycles of two or more states."""
        cycles: list[list[int]] = []
        seen: set[int] = set()
        for start in self.points or range(1 << self.inputs):
            cycle = []
            state = start
            while state not in seen:
                seen.add(state)
                cycle.append(state)
                state = self.function(state)
            if len(cycle) > 1:
                cycles.append(cycle)
        return cycles

    def probes(self, zero_result: bool) -> str:
        """Returns lines of input, output and sign: the points, their neighbours, then others."""
        generator = random.Random(self.name)
        near = [point ^ 1 << bit for point in self.points for bit in range(self.inputs)]
        if self.inputs <= EXHAUSTIVE_BITS:
            others = generator.sample(range(1 << self.inputs), 1 << self.inputs)
        else:
            others = [0, (1 << self.inputs) - 1]
            others += [generator.getrandbits(self.inputs) for _ in range(SAMPLES)]
        near = generator.sample(near, min(len(near), SAMPLES))
        lines = []
        for x in dict.fromkeys([*self.points, *near, *others]):
            value = self.function(x)
            if self.kind == "permutation":
                lines.append(f"{x:x} {value:x} 0\n")
            elif self.kind == "phase":
                lines.append(f"{x:x} {x:x} {value}\n")
            else:
                y = 0 if zero_result else generator.getrandbits(self.outputs)
                lines.append(f"{x | y << self.inputs:x} {x | (y ^ value) << self.inputs:x} 0\n")
        return "".join(lines)
