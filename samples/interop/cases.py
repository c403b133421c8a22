"""The exported circuits, each with an input and the state that must come out."""

import json
import zlib
from pathlib import Path

import numpy as np

from definitions import DEFINITIONS
from states import Matrix, Vector, apply, measure, product_state

EXPORTS = Path(__file__).parent / "target" / "exports"
GATE_SETS = ["MULTI_CONTROLLED", "TOFFOLI", "CLIFFORD_T", "CLIFFORD_T_MEASURED"]
EIGHTH_TURNS = {"Z": 4, "CZ": 4, "MCZ": 4, "S": 2, "SDG": -2, "T": 1, "TDG": -1}


class Case:
    """One circuit. Its input is a random product state, with the clean ancillas at zero.

    Product states span the whole space, so a circuit that differs from its definition in any
    image or any phase gives another output for almost every such input.
    """

    def __init__(self, group: str, name: str) -> None:
        self.group = group
        self.name = name
        self.description = json.loads(self.text("json"))
        self.registers: list[int] = self.description["data"]
        self.data = sum(self.registers)
        self.clean: int = self.description["clean"]
        self.qubits: int = self.data + self.clean + self.description["borrowed"]
        self.measures: bool = self.description["bits"] > 0
        self.seed = zlib.crc32(str(self).encode()) >> 1
        random = np.random.default_rng(self.seed)
        self.angles = [
            (random.uniform(1.1, 2.0), random.uniform(-3, 3)) for _ in range(self.qubits)
        ]
        self.angles[self.data : self.data + self.clean] = [(0.0, 0.0)] * self.clean

    def __str__(self) -> str:
        return f"{self.group}-{self.name}"

    def text(self, extension: str) -> str:
        return (EXPORTS / self.group / f"{self.name}.{extension}").read_text("ascii")

    def expected(self) -> Vector:
        state = product_state(self.angles)
        if self.group == "built":
            return self._follow_gates(state)
        definition = DEFINITIONS[self.name]
        before = state.reshape(-1, 2**self.data)
        after = np.zeros_like(before)
        for index in range(2**self.data):
            after[:, definition.image(index)] = definition.sign(index) * before[:, index]
        return after.ravel()

    def _follow_gates(self, state: Vector) -> Vector:
        """A circuit from the builder is defined by its gate list; its measurements are certain."""
        bits = [0] * self.description["bits"]
        for kind, controls, target, angle, condition, written in self.description["gates"]:
            if kind == "MEASURE":
                bits[written], state = measure(state, target, np.random.default_rng(0))
            elif condition < 0 or bits[condition]:
                matrix = np.eye(2 ** (len(controls) + 1), dtype=complex)
                matrix[-2:, -2:] = _on_target(kind, angle)
                state = apply(state, matrix, [*controls, target])
        return state


def _on_target(kind: str, angle: float) -> Matrix:
    if kind == "H":
        return np.array(np.sqrt(0.5) * np.array([[1, 1], [1, -1]]), complex)
    if kind in {"X", "CNOT", "TOFFOLI", "MCX"}:
        return np.array([[0, 1], [1, 0]], complex)
    turn = angle if kind == "PHASE" else EIGHTH_TURNS[kind] * np.pi / 4
    return np.array([[1, 0], [0, np.exp(1j * turn)]], complex)


def annotated_cases() -> list[Case]:
    return [Case(gates, name) for gates in GATE_SETS for name in DEFINITIONS]


def built_cases() -> list[Case]:
    names = sorted(path.stem for path in (EXPORTS / "built").glob("*.json"))
    if not names:
        raise FileNotFoundError(f"{EXPORTS} holds no circuits. Start the checks with ./run.")
    return [Case("built", name) for name in names]
